import type { Vec3Like } from './types.ts';
import { createAabb } from './volumes/create.ts';
import { roundDown, roundUp } from './volumes/rounding.ts';
import type { Aabb } from './volumes/types.ts';

export { createAabb as create };
export { fitAabb as fromPoints } from './volumes/fit-simple.ts';

export function fromCenter(center: Vec3Like, halfExtents: Vec3Like, out: Aabb = createAabb()): Aabb {
  for (let axis = 0; axis < 3; axis++) {
    const low = roundDown(center[axis] - halfExtents[axis]);
    out.max[axis] = roundUp(center[axis] + halfExtents[axis]);
    out.min[axis] = low;
  }
  return out;
}
