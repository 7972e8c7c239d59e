import { columns, defineComponent, membersOf, ownedEntities, type Component } from '@tickwork/core';
import { optionalStepsOf } from '../optional-steps.ts';
import { Animator } from '../rigs/animator.ts';
import { createJointController } from './control-joints.ts';

const FIELDS = { controls: ownedEntities() };

/** On an animator that has any. They are in the order of their kinds, and then parents first. */
export const JointControls: Component<typeof FIELDS> = defineComponent('tickwork.JointControls', FIELDS, {
  requires: [Animator],
  setUp({ world }) {
    const code = createJointController(world, columns(world, JointControls).controls);
    optionalStepsOf(world).controls = { members: membersOf(world, JointControls), code };
  },
});
