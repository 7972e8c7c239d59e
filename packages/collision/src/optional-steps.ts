// The systems of collision always have their places in the schedule. Each component puts its code here when a world first
// meets it, so that a game which has no use for it does not download it.
import { perWorld, type World } from '@tickwork/core';

export interface OptionalSteps {
  moveCharacters?(): void;
  detectOverlaps?(): void;
}

export const optionalStepsOf: (world: World) => OptionalSteps = perWorld(() => ({}));
