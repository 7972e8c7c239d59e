// Finds the entities that may belong in another batch, or need a new record.
import {
  clearBit,
  anyMembers,
  columns,
  forEachBit,
  hasBit,
  membersOf,
  setBit,
  type Bitset,
  type Component,
  type World,
} from '@tickwork/core';
import {
  Bounds,
  CameraLayers,
  Deformed,
  InheritedState,
  LightSet,
  lockedSet,
  lookVersion,
  MeshRef,
  nextInSubtree,
  SETTINGS,
  TextureSet,
  Transform,
} from '@tickwork/scene';
import { Billboard, DetailLevels, ScreenAnchor, SpriteRegion, Stroke, TextLabel, Tint } from '../components.ts';
import { runWatches, type Watch, type Watcher } from './watcher.ts';

/** The settings that tell one batch from another. */
export const DRAWN_SETTINGS = SETTINGS.filter((setting) => !['zOrder', 'pickable', 'collidable'].includes(setting));

/** Components that reach down a subtree. */
const INHERITED: Component[] = [Tint, Stroke, CameraLayers, ScreenAnchor, LightSet, TextureSet];

export interface Changes {
  /** Whether any entity has, or has had, a component that reaches down its subtree. */
  inherits: boolean;
  /** Adds to `dirty`. Says whether what is inherited from sets may have changed. */
  find(dirty: Bitset): boolean;
}

export function watchChanges(world: World, watcher: Watcher, mirrored: Bitset): Changes {
  const watchComponent = (component: Component, ...fields: string[]): Watch[] => {
    const members = membersOf(world, component);
    const values = columns(world, component) as unknown as Record<string, Uint32Array>;
    return [watcher.watchBits(members), ...fields.map((field) => watcher.watchColumn(members, values[field]))];
  };
  const own = [
    watcher.watchBits(mirrored),
    watcher.watchBits(lockedSet(world, 'shadows')),
    watchComponent(MeshRef, 'mesh', 'material'),
    watchComponent(Bounds, 'source'),
    watchComponent(Deformed, 'joints'),
    watchComponent(DetailLevels, 'digest'),
    [InheritedState, Billboard, SpriteRegion, TextLabel].map((component) => watchComponent(component)),
  ].flat(2);
  const settings = watchComponent(InheritedState, ...DRAWN_SETTINGS);
  const anyInherited = anyMembers(world, ...INHERITED);
  const roots = watcher.bitset();
  const links = columns(world, Transform);
  let handedDown: Watch[] | undefined;
  let seenLooks = -1;

  function markSubtree(dirty: Bitset, root: number): void {
    for (let entity = root; entity; entity = nextInSubtree(links, root, entity)) {
      setBit(dirty, entity);
      clearBit(roots, entity);
    }
  }

  const changes: Changes = {
    inherits: false,
    find(dirty) {
      runWatches(own, dirty);
      const looksChanged = seenLooks !== lookVersion(world);
      seenLooks = lookVersion(world);
      if (looksChanged) runWatches(settings, dirty);

      changes.inherits ||= anyInherited();
      if (!changes.inherits) return looksChanged;
      handedDown ??= [
        watchComponent(Transform, 'parent'),
        watchComponent(Stroke, 'width'),
        watchComponent(CameraLayers, 'mask'),
        watchComponent(ScreenAnchor, 'anchor'),
        [Tint, LightSet, TextureSet].map((component) => watchComponent(component)),
      ].flat(2);
      if (!runWatches(handedDown, roots)) return looksChanged;
      const living = membersOf(world, Transform);
      for (let word = 0; word < watcher.words; word++) roots[word] &= living[word];
      forEachBit(roots, watcher.words, (root) => hasBit(roots, root) && markSubtree(dirty, root));
      return true;
    },
  };
  return changes;
}
