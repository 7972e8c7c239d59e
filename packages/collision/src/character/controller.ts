import { checkComponent, columns, defineComponent, type ComponentType, type Entity, type World } from '@tickwork/core';
import type { Vec3Like } from '@tickwork/math';
import { checkVector } from '@tickwork/scene';
import { Collider } from '../collider.ts';
import { optionalStepsOf } from '../optional-steps.ts';
import { CHARACTER_FIELDS } from './fields.ts';
import { createCharacterMover } from './move-characters.ts';

/** An upright capsule that walks on colliders. The entity's origin is at its feet. Sizes are in metres, whatever its scale. */
export const CharacterController: ComponentType<typeof CHARACTER_FIELDS> = defineComponent(
  'CharacterController',
  CHARACTER_FIELDS,
  {
    requires: [Collider],
    setUp: ({ world }) =>
      void (optionalStepsOf(world).moveCharacters = createCharacterMover(world, CharacterController)),
  },
);

/** Adds to this tick's walk a displacement in the world, such as that of root motion. Walls stop it like any other. */
export function moveCharacter(world: World, entity: Entity, displacement: Vec3Like): void {
  checkComponent(world, entity, CharacterController, 'moveCharacter');
  checkVector('moveCharacter', displacement, 3);
  const total = columns(world, CharacterController).displacement;
  for (let axis = 0; axis < 3; axis++) total[entity * 3 + axis] += displacement[axis];
}
