// Steps that few animators take. Each component puts its code here when a world first meets it, so that a game which has
// no use for it does not download it.
import { perWorld, type Bitset, type Entity, type World } from '@tickwork/core';
import type { BakedRig } from './baking/bake-rig.ts';
import type { RootMover } from './root-motion/apply-root-motion.ts';

/** A step that only the animators in `members` take. */
interface Step<Code> {
  readonly members: Bitset;
  readonly code: Code;
}

export interface OptionalSteps {
  rootMotion?: Step<RootMover>;
  controls?: Step<(entity: Entity, baked: BakedRig) => void>;
}

export const optionalStepsOf: (world: World) => OptionalSteps = perWorld(() => ({}));
