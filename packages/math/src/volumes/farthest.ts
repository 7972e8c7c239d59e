import { dotColumns } from '../directions.ts';
import * as vec3 from '../lean/vec3.ts';
import { cos } from '../exact/circular.ts';
import { acos } from '../exact/inverse-circular.ts';
import { toWorld } from './shape.ts';
import type { Shape } from './shape.ts';

const corner = /* @__PURE__ */ new Float64Array(3);

/**
 * The most that a 3×3 matrix lengthens any vector, never underestimated: the root of the largest eigenvalue of MᵀM.
 * Under shear this is more than the longest column.
 */
function greatestStretch(m: Float64Array): number {
  const xx = dotColumns(m, 0, 0);
  const yy = dotColumns(m, 3, 3);
  const zz = dotColumns(m, 6, 6);
  const xy = dotColumns(m, 0, 3);
  const xz = dotColumns(m, 0, 6);
  const yz = dotColumns(m, 3, 6);
  const longest = Math.max(xx, yy, zz);
  const shear = Math.abs(xy) + Math.abs(xz) + Math.abs(yz);
  // Gershgorin's bound, which is tight when the only shear is rounding.
  if (shear <= longest * 1e-6) return Math.sqrt(longest + shear);

  const mean = (xx + yy + zz) / 3;
  const a = xx - mean;
  const b = yy - mean;
  const c = zz - mean;
  const spread = Math.sqrt((a * a + b * b + c * c + 2 * (xy * xy + xz * xz + yz * yz)) / 6);
  const determinant = a * (b * c - yz * yz) - xy * (xy * c - yz * xz) + xz * (xy * yz - b * xz);
  const cosine = Math.min(Math.max(determinant / (2 * spread * spread * spread), -1), 1);
  // The cubic's solution keeps only half its digits at a double root, hence the margin.
  return Math.sqrt(mean + spread * (2 * cos(acos(cosine) / 3) + 1e-7));
}

/** The radius that a sphere at `point` needs to hold the shape. */
export function farthestDistance(shape: Shape, point: Float64Array): number {
  const { low, high, radius } = shape;
  if (radius === Infinity || high[0] - low[0] + (high[1] - low[1]) + (high[2] - low[2]) === Infinity) return Infinity;
  if (radius > 0) return vec3.distance(shape.origin, point) + radius * greatestStretch(shape.axes);
  let farthest = 0;
  for (let index = 0; index < 8; index++) {
    corner[0] = index & 1 ? high[0] : low[0];
    corner[1] = index & 2 ? high[1] : low[1];
    corner[2] = index & 4 ? high[2] : low[2];
    toWorld(shape, corner, corner);
    farthest = Math.max(farthest, vec3.distance(corner, point));
  }
  return farthest;
}
