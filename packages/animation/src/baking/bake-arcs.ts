import { ARC_ANGLE_VECTOR, ARC_KEY_VECTORS, ARC_SCALE_VECTOR } from '@tickwork/kernels';
import { exact } from '@tickwork/math';
import { LANES } from '../pose/local-pose.ts';

const ROTATION_FLOATS = 4 * LANES;
const KEY_FLOATS = ARC_KEY_VECTORS * LANES;

/** Gives each key of four interleaved rotation tracks its arc to the next. See `ARC_KEY_VECTORS`. */
export function withArcs(rotations: Float32Array): Float32Array {
  const count = rotations.length / ROTATION_FLOATS;
  const keys = new Float32Array(count * KEY_FLOATS);
  for (let key = 0; key < count; key++) {
    const first = key * ROTATION_FLOATS;
    keys.set(rotations.subarray(first, first + ROTATION_FLOATS), key * KEY_FLOATS);
    for (let lane = 0; lane < LANES && key + 1 < count; lane++) {
      let dot = 0;
      for (let at = first + lane; at < first + ROTATION_FLOATS; at += LANES)
        dot += rotations[at] * rotations[at + ROTATION_FLOATS];
      const cosine = Math.min(Math.abs(dot), 1);
      const angle = exact.acos(cosine);
      const scale = angle > 0 ? angle / Math.sqrt((1 - cosine) * (1 + cosine)) : 1;
      keys[key * KEY_FLOATS + ARC_ANGLE_VECTOR * LANES + lane] = angle * angle;
      keys[key * KEY_FLOATS + ARC_SCALE_VECTOR * LANES + lane] = dot < 0 ? -scale : scale;
    }
  }
  return keys;
}
