import type { ModelNode } from '@tickwork/model';

/** A root with no transform and nothing to draw, but for what `fields` says. */
export function plainNode(fields: Partial<ModelNode>): ModelNode {
  return { name: '', parent: -1, position: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1], parts: [], ...fields };
}

/** Rounding is left bit for bit. A quaternion of no length, which some exporters write, means no rotation. */
export function toUnitRotation([x, y, z, w]: ArrayLike<number> & Iterable<number>): ModelNode['rotation'] {
  const length = Math.sqrt(x * x + y * y + z * z + w * w);
  if (Math.abs(length - 1) < 1e-6) return [x, y, z, w];
  return length > 0 ? [x / length, y / length, z / length, w / length] : [0, 0, 0, 1];
}
