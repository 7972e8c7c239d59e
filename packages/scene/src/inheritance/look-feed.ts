import { createFeed, perWorld, type ChangeFeed, type World } from '@tickwork/core';

/** Publishes whenever any entity's resolved settings, locks, lights or textures may have changed. It names no entities. */
export const lookFeedOf: (world: World) => ChangeFeed = perWorld((world) => createFeed(world));

export function noteLookChanged(world: World): void {
  lookFeedOf(world).publish();
}
