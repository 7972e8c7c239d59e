import { copy } from '../quat/algebra.ts';
import type { QuatLike } from '../types.ts';
import { createObb } from './create.ts';
import { roundUp } from './rounding.ts';
import { createShape, findCenter, finiteSize, loadAxes } from './shape.ts';
import type { Shape } from './shape.ts';
import type { Obb } from './types.ts';

/** An oriented box being fitted: a rotation as it will be stored, and the intervals measured along its axes. */
export interface BoxFrame extends Shape {
  readonly rotation: Float32Array;
}

const center = /* @__PURE__ */ new Float64Array(3);
const halfExtents = /* @__PURE__ */ new Float64Array(3);

export function createBoxFrame(): BoxFrame {
  return Object.assign(createShape(), { rotation: new Float32Array(4) });
}

/** Rounds the rotation before anything is measured, so that the stored box has the very axes it was fitted on. */
export function orientFrame(frame: BoxFrame, rotation: QuatLike): void {
  loadAxes(copy(rotation, frame.rotation), frame.axes);
}

/** Half the surface area. Unlike the volume it still ranks flat boxes, and a trace of the edges ranks thin ones. */
export function frameCost({ low, high }: BoxFrame): number {
  const x = high[0] - low[0];
  const y = high[1] - low[1];
  const z = high[2] - low[2];
  return x + y + z === Infinity ? Infinity : x * y + y * z + z * x + 1e-9 * (x * x + y * y + z * z);
}

/** Stores the frame as a box, grown by as much as rounding moves its centre. */
export function storeFrame(frame: BoxFrame, out?: Obb): Obb {
  const { axes, low, high } = frame;
  findCenter(frame, center);
  for (let axis = 0; axis < 3; axis++) center[axis] = Math.fround(center[axis]);
  for (let axis = 0; axis < 3; axis++) {
    const x = axes[axis * 3] * center[0];
    const y = axes[axis * 3 + 1] * center[1];
    const z = axes[axis * 3 + 2] * center[2];
    const middle = x + y + z;
    const half = Math.max(high[axis] - middle, middle - low[axis]);
    // Along a slanted axis even the sums in double precision are rounded, which a flat box would not survive.
    const slanted = Math.abs(axes[axis * 3]) + Math.abs(axes[axis * 3 + 1]) + Math.abs(axes[axis * 3 + 2]) !== 1;
    halfExtents[axis] = roundUp(
      slanted ? half + 1e-14 * (Math.abs(x) + Math.abs(y) + Math.abs(z) + finiteSize(frame)) : half,
    );
  }
  return createObb(center, halfExtents, frame.rotation, out);
}
