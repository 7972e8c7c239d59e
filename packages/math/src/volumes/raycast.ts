import * as vec3 from '../lean/vec3.ts';
import type { Ray } from '../ray.ts';
import { isEmpty } from './create.ts';
import { createShape, loadShape, toLocal } from './shape.ts';
import type { Aabb, Obb, Sphere, Volume } from './types.ts';

const shape = /* @__PURE__ */ createShape();
const start = /* @__PURE__ */ new Float64Array(3);

function enterSphere({ center, radius }: Sphere, { origin, direction }: Ray): number {
  const x = center[0] - origin[0];
  const y = center[1] - origin[1];
  const z = center[2] - origin[2];
  if (Math.sqrt(x * x + y * y + z * z) <= radius) return 0;
  const speedSquared = vec3.dot(direction, direction);
  const nearest = (x * direction[0] + y * direction[1] + z * direction[2]) / speedSquared;
  if (!(nearest > 0)) return Infinity;
  // Measuring the miss itself, and not a difference of large squares, keeps a small, far sphere accurate.
  const missX = x - nearest * direction[0];
  const missY = y - nearest * direction[1];
  const missZ = z - nearest * direction[2];
  const depthSquared = radius * radius - (missX * missX + missY * missY + missZ * missZ);
  return depthSquared >= 0 ? Math.max(nearest - Math.sqrt(depthSquared / speedSquared), 0) : Infinity;
}

function enterBox(box: Aabb | Obb, { origin, direction }: Ray): number {
  const { axes, low, high } = loadShape(box, shape);
  toLocal(shape, origin, start);
  let enter = 0;
  let leave = Infinity;
  for (let axis = 0; axis < 3; axis++) {
    const speed = axes[axis * 3] * direction[0] + axes[axis * 3 + 1] * direction[1] + axes[axis * 3 + 2] * direction[2];
    // A ray that runs along a face would divide zero by zero.
    if (speed === 0) {
      if (!(start[axis] >= low[axis] && start[axis] <= high[axis])) return Infinity;
      continue;
    }
    const toLow = (low[axis] - start[axis]) / speed;
    const toHigh = (high[axis] - start[axis]) / speed;
    enter = Math.max(enter, Math.min(toLow, toHigh));
    leave = Math.min(leave, Math.max(toLow, toHigh));
  }
  return enter <= leave ? enter : Infinity;
}

/** How far along the ray it first touches the volume: 0 if it starts inside, `null` if it misses. */
export function raycast(volume: Volume, ray: Ray, maxDistance = Infinity): number | null {
  if (isEmpty(volume)) return null;
  const distance = volume.kind === 'sphere' ? enterSphere(volume, ray) : enterBox(volume, ray);
  return distance <= maxDistance && distance < Infinity ? distance : null;
}
