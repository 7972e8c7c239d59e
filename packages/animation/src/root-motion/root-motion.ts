import {
  addComponent,
  checkComponent,
  columns,
  defineComponent,
  membersOf,
  removeComponent,
  warnOptionNames,
  type ComponentType,
  type Entity,
  type World,
} from '@tickwork/core';
import { Transform } from '@tickwork/scene';
import { AnimationTarget, Animator } from '../rigs/animator.ts';
import { createRootMover } from './apply-root-motion.ts';
import { optionalStepsOf } from '../optional-steps.ts';
import { ROOT_MOTION_FIELDS } from './fields.ts';
import { checkNumber, findMovable, rigOf } from '../rigs/lookup.ts';

/** Takes a joint's movement and turn out of an animator's pose, and gives them to an entity. */
export const RootMotion: ComponentType<typeof ROOT_MOTION_FIELDS> = defineComponent('RootMotion', ROOT_MOTION_FIELDS, {
  requires: [Animator],
  setUp({ world }) {
    const code = createRootMover(world, columns(world, RootMotion));
    optionalStepsOf(world).rootMotion = { members: membersOf(world, RootMotion), code };
  },
});

export type RootMotionAxes = `${'x' | ''}${'y' | ''}${'z' | ''}`;

export interface RootMotionOptions {
  joint: string;
  /** The entity to move. The default is the one that is animated. */
  target?: Entity;
  /** A factor on the movement. */
  scale?: number;
  /** The default is `'xz'`. Movement along the other axes stays in the pose. */
  move?: RootMotionAxes;
  /** The default is `'y'`. */
  turn?: RootMotionAxes;
  /** What the target gets. What it does not is left in the columns of `RootMotion`, for a character controller. */
  apply?: 'all' | 'turn' | 'none';
}

function toSwitches(name: string, axes: string): number[] {
  if (typeof axes !== 'string' || !/^[xyz]*$/.test(axes))
    throw new Error(`setRootMotion: ${name} must be some of the letters x, y and z, not ${String(axes)}.`);
  return ['x', 'y', 'z'].map((axis) => Number(axes.includes(axis)));
}

/** With `null` the joint moves as its clips say again. */
export function setRootMotion(world: World, entity: Entity, options: RootMotionOptions | null): void {
  const rig = rigOf(world, entity, 'setRootMotion');
  if (options === null) return removeComponent(world, entity, RootMotion);
  if (typeof options === 'object')
    warnOptionNames('setRootMotion', options, ['joint', 'target', 'scale', 'move', 'turn', 'apply']);
  if (!options?.joint) throw new Error(`setRootMotion: expected options such as { joint: 'hips' }, or null.`);
  const { joint, target = entity, scale = 1, move = 'xz', turn = 'y', apply = 'all' } = options;
  checkComponent(world, target, Transform, 'setRootMotion');
  checkNumber('setRootMotion', 'scale', scale);
  if (!['all', 'turn', 'none'].includes(apply))
    throw new Error(`setRootMotion: apply must be all, turn or none, not ${String(apply)}.`);
  addComponent(world, entity, RootMotion, {
    joint: findMovable(rig, joint, 'setRootMotion').slot,
    target: target === entity ? 0 : target,
    scale,
    move: toSwitches('move', move),
    turn: toSwitches('turn', turn),
    movesTarget: Number(apply === 'all'),
    turnsTarget: Number(apply !== 'none'),
  });
  if (target !== entity) addComponent(world, target, AnimationTarget);
}
