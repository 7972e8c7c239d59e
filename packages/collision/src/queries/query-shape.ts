import type { QuatLike, Vec3Like } from '@tickwork/math';
import { checkVector } from '@tickwork/scene';
import { checkLength } from '../set-collider.ts';
import { createConvex, finishBox, finishCapsule, type Convex } from '../shapes/convex.ts';
import { turnAxis } from '../shapes/place.ts';
import { read, scale } from '../shapes/vector.ts';

/** In the world. A capsule's `start` and `end` are the centres of its caps. */
export type RoundShape =
  | { shape: 'sphere'; center: Vec3Like; radius: number }
  | { shape: 'capsule'; start: Vec3Like; end: Vec3Like; radius: number };

export type QueryShape = RoundShape | { shape: 'box'; center: Vec3Like; size: Vec3Like; rotation?: QuatLike };

export function placeShape(action: string, shape: QueryShape): Convex {
  const piece = createConvex();
  if (shape?.shape === 'sphere' || shape?.shape === 'capsule') {
    const ends = shape.shape === 'sphere' ? [shape.center, shape.center] : [shape.start, shape.end];
    checkLength(action, 'radius', shape.radius);
    ends.forEach((end, index) => {
      checkVector(action, end, 3);
      read(end, 0, piece.corners[index]);
    });
    return finishCapsule(piece, shape.radius);
  }
  if (shape?.shape !== 'box')
    throw new Error(`${action}: expected a shape such as { shape: 'sphere', center, radius }.`);
  const { center, size, rotation = [0, 0, 0, 1] } = shape;
  checkVector(action, center, 3);
  checkVector(action, rotation, 4);
  read(center, 0, piece.center);
  piece.edges.forEach((edge, axis) => {
    checkLength(action, `size[${axis}]`, size?.[axis]);
    scale(turnAxis(edge, axis, rotation, 0), size[axis] / 2, edge);
  });
  return finishBox(piece);
}
