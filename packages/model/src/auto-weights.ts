import type { Vec3Like } from '@tickwork/math';

/** A stretch of a skeleton that one joint moves, in the model's space. */
export interface Bone {
  joint: number;
  from: Vec3Like;
  to: Vec3Like;
}

const INFLUENCES = 4;

/** A joint with less than this share of the nearest one's pull is left out, which keeps the bounds tight. */
const LEAST_PULL = 0.01;

function squaredDistance({ from, to }: Bone, point: Vec3Like): number {
  let along = 0;
  let length = 0;
  for (let axis = 0; axis < 3; axis++) {
    along += (point[axis] - from[axis]) * (to[axis] - from[axis]);
    length += (to[axis] - from[axis]) * (to[axis] - from[axis]);
  }
  const share = Math.min(1, Math.max(0, along / length || 0));
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const gap = from[axis] + (to[axis] - from[axis]) * share - point[axis];
    sum += gap * gap;
  }
  return sum;
}

/**
 * Four joints and weights for each vertex. A bone's pull falls with the sixth power of its distance, so a limb bends
 * over about its own thickness.
 */
export function weighByDistance(
  positions: Float32Array,
  bones: readonly Bone[],
): { joints: Uint16Array; weights: Float32Array } {
  const count = positions.length / 3;
  const joints = new Uint16Array(count * INFLUENCES);
  const weights = new Float32Array(count * INFLUENCES);
  for (let vertex = 0; vertex < count; vertex++) {
    const point = positions.subarray(vertex * 3, vertex * 3 + 3);
    const distances = new Map<number, number>();
    for (const bone of bones)
      distances.set(bone.joint, Math.min(distances.get(bone.joint) ?? Infinity, squaredDistance(bone, point) + 1e-20));
    const nearest = [...distances].sort((a, b) => a[1] - b[1]).slice(0, INFLUENCES);
    const pulls = nearest.map(([, distance]) => {
      const ratio = nearest[0][1] / distance;
      return Math.max(0, ratio * ratio * ratio - LEAST_PULL);
    });
    const total = pulls.reduce((sum, pull) => sum + pull);
    pulls.forEach((pull, place) => {
      joints[vertex * INFLUENCES + place] = nearest[place][0];
      weights[vertex * INFLUENCES + place] = pull / total;
    });
  }
  return { joints, weights };
}
