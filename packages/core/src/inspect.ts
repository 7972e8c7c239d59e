// For tools that show a world whose components and systems they do not know.
import { assetTableOf } from './assets/asset.ts';
import type { Component } from './ecs/component.ts';
import { stateOf, type World, type WorldState } from './world.ts';

/** Every component that the world has been shown, in order of name. */
export function listComponents(world: World): Component[] {
  return stateOf(world).allStores.flatMap(({ component }) => component ?? []);
}

/** `kind:name#fingerprint`, or `undefined` for a number that is no asset's id. */
export function assetKey(world: World, id: number): string | undefined {
  return assetTableOf(world).slots[id]?.key;
}

/** The ids of all the assets, of every kind, that the world has used and not released. */
export function listAssetIds(world: World): number[] {
  return assetTableOf(world).slots.flatMap((slot, id) => (slot ? id : []));
}

/** Tells one listener how long each run of each system takes. With none, no clock is read. */
export function timeSystems(world: World, listener: WorldState['onSystemRun']): void {
  stateOf(world).onSystemRun = listener;
}
