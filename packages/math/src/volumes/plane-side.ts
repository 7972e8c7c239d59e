import { read } from '../directions.ts';
import type { Plane } from '../plane.ts';
import { isEmpty } from './create.ts';
import { createShape, loadShape, project } from './shape.ts';
import type { Volume } from './types.ts';

/** The front is the side that the normal points to. */
export type PlaneSide = 'front' | 'crossing' | 'back';

const shape = /* @__PURE__ */ createShape();
const direction = /* @__PURE__ */ new Float64Array(3);
const interval = /* @__PURE__ */ new Float64Array(2);

/** Touching is `crossing`. An empty volume is at the `back`, just as it is outside every frustum. */
export function planeSide(volume: Volume, { normal, constant }: Plane): PlaneSide {
  if (isEmpty(volume)) return 'back';
  project(loadShape(volume, shape), read(normal, 0, direction), 0, interval);
  return interval[0] > -constant ? 'front' : interval[1] < -constant ? 'back' : 'crossing';
}
