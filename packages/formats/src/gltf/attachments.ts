import type { ModelCamera, ModelLight, ModelSkin } from '@tickwork/model';
import type { Color } from '@tickwork/scene';
import type { Accessors } from './accessors.ts';
import type { Json } from './json.ts';

export function readCamera(camera: Json): ModelCamera {
  if (camera.choice('type', { perspective: true, orthographic: false })) {
    const lens = camera.child('perspective');
    return { fov: lens.number('yfov'), height: 0, near: lens.number('znear'), far: lens.number('zfar', Infinity) };
  }
  const box = camera.child('orthographic');
  return { fov: 0, height: Math.abs(2 * box.number('ymag')), near: box.number('znear'), far: box.number('zfar') };
}

export function readLight(light: Json): ModelLight {
  const spot = light.child('spot');
  return {
    kind: light.choice('type', { directional: 'directional', point: 'point', spot: 'spot' } as const),
    color: light.vector<Color>('color', [1, 1, 1]),
    intensity: light.number('intensity', 1),
    range: light.number('range', 0) || Infinity,
    innerAngle: spot.number('innerConeAngle', 0),
    outerAngle: spot.number('outerConeAngle', Math.PI / 4),
  };
}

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
