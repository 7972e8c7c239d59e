import type { ModelSkin } from '@tickwork/model';
import type { Accessors } from './accessors.ts';
import type { Json } from './json.ts';

/** `slots` gives each of the file's nodes its index in the model. */
export function readSkin(skin: Json, slots: Int32Array, accessors: Accessors): ModelSkin {
  const joints = skin.indices('joints', slots.length).map((node) => slots[node]);
  skin.reading.reserve(skin.place, joints.length * 64);
  const inverseBindMatrices = new Float32Array(joints.length * 16);
  if (skin.has('inverseBindMatrices')) {
    const stored = accessors.readFloats(accessors.find(skin, 'inverseBindMatrices'), 16);
    if (stored.length < inverseBindMatrices.length) {
      skin.fail(`it has ${joints.length} joints, but ${stored.length / 16} inverse bind matrices`);
    }
    inverseBindMatrices.set(stored.subarray(0, inverseBindMatrices.length));
  } else {
    for (let index = 0; index < inverseBindMatrices.length; index++) {
      if ((index % 16) % 5 === 0) inverseBindMatrices[index] = 1;
    }
  }
  return { name: skin.text('name', ''), joints, inverseBindMatrices };
}
