// The view of a world that has no camera.
import { columns, engineOf, membersOf, perWorld, reserve, type World } from '@tickwork/core';
import { BOX_BYTES, BOX_FLOATS } from '@tickwork/kernels';
import { vec3, type Aabb } from '@tickwork/math';
import { Bounds } from './bounds.ts';
import { MeshRef } from './mesh-ref.ts';
import { placeDueEntities } from './plugin.ts';

const boxOf = perWorld((world): Aabb => {
  const { heap } = engineOf(world);
  const box = new Float32Array(heap.buffer, reserve(heap, BOX_BYTES), BOX_FLOATS);
  return { kind: 'aabb', min: box.subarray(0, 3), max: box.subarray(4, 7) };
});

/** The box round every mesh, or every member of a bitset. Good until the next call. */
export function sceneBox(world: World, members: Int32Array = membersOf(world, MeshRef)): Aabb {
  placeDueEntities(world);
  const { kernels, words } = engineOf(world);
  const box = boxOf(world);
  kernels.mergeBoxes(members.byteOffset, words(), columns(world, Bounds).worldBox.byteOffset, box.min.byteOffset);
  return box;
}

interface Framing {
  center: Float32Array;
  radius: number;
  /** The entities to frame, if not every mesh. */
  members?: Int32Array;
}

export const framingOf: (world: World) => Framing = perWorld(() => ({ center: vec3.create(), radius: 0 }));

/** Room for a pose to change without moving the view. */
const SLACK = 1.1;

/** A sphere round the scene that moves no more than it must, so that what moves inside it is seen to move. */
export function frameScene(world: World): Framing {
  const framing = framingOf(world);
  const { min, max } = sceneBox(world, framing.members);
  const needed = vec3.distance(min, max) / 2;
  if (!(min[0] <= max[0] && needed > 0)) return { center: framing.center, radius: framing.radius || 1 };
  const center = vec3.lerp(min, max, 0.5);
  if (needed < framing.radius / 2 || needed > framing.radius * SLACK) {
    framing.radius = needed * SLACK;
    framing.center = center;
  }
  framing.radius = Math.max(framing.radius, needed);
  const distance = vec3.distance(center, framing.center);
  const excess = distance + needed - framing.radius;
  if (excess > 0 && distance > 0) vec3.lerp(framing.center, center, excess / distance, framing.center);
  return framing;
}
