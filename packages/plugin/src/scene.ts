// What a plugin that moves or simulates entities must know of the scene, and a game need not.
import { columns, hasBit, hasComponent, type Entity, type World } from '@tickwork/core';
import { AFFINE_FLOATS } from '@tickwork/kernels';
import { CHOICES, JointMount, listViews, marksOf, resolvedCode, rowsToMatrix } from '@tickwork/scene';

/** Whether the entity has been spawned or teleported since the present tick, or else the last, began. A restore forgets it. */
export function wasTeleported(world: World, entity: Entity): boolean {
  return hasBit(marksOf(world).snapped, entity);
}

/** The same as `getSceneState(world, entity).collidable`, but quick enough for every entity in every tick. */
export function isCollidable(world: World, entity: Entity): boolean {
  return CHOICES.collidable[resolvedCode(world, entity, 'collidable') - 1] ?? true;
}

/**
 * For an entity that is attached to a joint, the 4×4 matrix that lies between its parent and its own transform, as the
 * `animation` stage left it. `null` for any other entity.
 */
export function getJointOffset<Out extends Float32Array | Float64Array>(
  world: World,
  entity: Entity,
  out: Out,
): Out | null {
  if (!hasComponent(world, entity, JointMount)) return null;
  return rowsToMatrix(columns(world, JointMount).matrix, entity * AFFINE_FLOATS, out);
}

export interface ScreenView {
  /** `null` for the view of a world that has no camera. */
  readonly camera: Entity | null;
  /** From the camera's space to the world, as it is drawn in this frame, with no scale. */
  readonly matrix: Float64Array;
}

/** What the player sees from: the cameras that draw on the canvas and are not hidden by another. For frames, not ticks. */
export function listScreenViews(world: World): ScreenView[] {
  return listViews(world).flatMap(({ camera, matrix, output }) => (output ? [] : { camera: camera || null, matrix }));
}
