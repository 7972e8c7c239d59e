import { defineLink, type Bitset, type Entity, type Link } from '@tickwork/core';
import type { RootMover } from './root-motion/apply-root-motion.ts';
import type { BakedRig } from './baking/bake-rig.ts';

/** A step that only the animators in `members` take. */
interface Step<Code> {
  readonly members: Bitset;
  readonly code: Code;
}

export interface OptionalSteps {
  rootMotion?: Step<RootMover>;
  controls?: Step<(entity: Entity, baked: BakedRig) => void>;
}

export const rootMotionLink: Link<OptionalSteps['rootMotion']> = defineLink('RootMotion');
export const jointControlLink: Link<OptionalSteps['controls']> = defineLink('tickwork.JointControls');
