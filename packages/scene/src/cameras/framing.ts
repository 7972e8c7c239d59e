// The view of a world that has no camera.
import { columns, engineOf, membersOf, perWorld, reserve, type World } from '@tickwork/core';
import { BOX_BYTES, BOX_FLOATS } from '@tickwork/kernels';
import { vec3, type Aabb } from '@tickwork/math';
import { Bounds } from '../bounds/bounds.ts';
import { MeshRef } from '../appearance/mesh-ref.ts';
import { updateDirtyEntities } from '../plugin.ts';

const boxOf = perWorld((world): Aabb => {
  const { heap } = engineOf(world);
  const box = new Float32Array(heap.buffer, reserve(heap, BOX_BYTES), BOX_FLOATS);
  return { kind: 'aabb', min: box.subarray(0, 3), max: box.subarray(4, 7) };
});

/** The box round every mesh, or every member of a bitset. Good until the next call. */
export function sceneBox(world: World, members: Int32Array = membersOf(world, MeshRef)): Aabb {
  updateDirtyEntities(world);
  const { kernels, words } = engineOf(world);
  const box = boxOf(world);
  kernels.mergeBoxes(members.byteOffset, words(), columns(world, Bounds).worldBox.byteOffset, box.min.byteOffset);
  return box;
}

interface Framing {
  min: Float32Array;
  max: Float32Array;
  /** The entities to frame, if not every mesh. */
  members?: Int32Array;
}

export const framingOf: (world: World) => Framing = perWorld(() => ({ min: vec3.create(), max: vec3.create() }));

/** Room for a pose to change without moving the view, as a share of the scene's diagonal. */
const SLACK = 0.03;

/** A box round the scene that moves no more than it must, so that what moves inside it is seen to move. */
export function frameScene(world: World): Framing {
  const framing = framingOf(world);
  const { min, max } = sceneBox(world, framing.members);
  const diagonal = vec3.distance(min, max);
  const held = vec3.distance(framing.min, framing.max);
  if (!(min[0] <= max[0] && diagonal > 0))
    return held > 0 ? framing : { min: vec3.create(-1, -1, -1), max: vec3.create(1, 1, 1) };
  const isNewScene = diagonal < held / 2 || diagonal > held * 1.25;
  for (let axis = 0; axis < 3; axis++) {
    const length = Math.max(framing.max[axis] - framing.min[axis], max[axis] - min[axis]);
    const start = Math.min(min[axis], Math.max(framing.min[axis], max[axis] - length));
    framing.min[axis] = isNewScene ? min[axis] - diagonal * SLACK : start;
    framing.max[axis] = isNewScene ? max[axis] + diagonal * SLACK : start + length;
  }
  return framing;
}
