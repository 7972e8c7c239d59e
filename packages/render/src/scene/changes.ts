// Finds the entities that may belong in another batch, or need a new record.
import {
  anyMembers,
  clearBit,
  columns,
  forEachBit,
  hasBit,
  membersOf,
  setBit,
  sourcesOf,
  type Bitset,
  type Component,
  type Watch,
  type Watcher,
  type World,
} from '@tickwork/core';
import {
  Bounds,
  CameraLayers,
  Deformed,
  InheritedState,
  LightSet,
  localChildrenOf,
  lockedSet,
  lookFeedOf,
  MeshRef,
  nextInSubtree,
  SETTINGS,
  TextureSet,
  Transform,
} from '@tickwork/scene';
import { Billboard, DetailLevels, ScreenAnchor, SpriteRegion, Stroke, TextLabel, Tint } from '../components.ts';

/** The settings that tell one batch from another. */
export const DRAWN_SETTINGS = SETTINGS.filter((setting) => !['zOrder', 'pickable', 'collidable'].includes(setting));

/** Components that reach down a subtree. */
const INHERITED: Component[] = [Tint, Stroke, CameraLayers, ScreenAnchor, LightSet, TextureSet];

export interface Changes {
  /** Whether any entity has, or has had, a component that reaches down its subtree. */
  inherits: boolean;
  /** Adds to `dirty`. Says whether what is inherited from sets may have changed. */
  find(): boolean;
}

export function watchChanges(world: World, watcher: Watcher, mirrored: Bitset, dirty: Bitset): Changes {
  const findOwn = watcher.watch(
    [
      [mirrored],
      [lockedSet(world, 'shadows')],
      ...sourcesOf(world, MeshRef, 'mesh', 'material'),
      ...sourcesOf(world, Bounds, 'source'),
      ...sourcesOf(world, Deformed, 'joints'),
      ...sourcesOf(world, DetailLevels, 'digest', 'idDigest'),
      ...[InheritedState, Billboard, SpriteRegion, TextLabel].flatMap((component) => sourcesOf(world, component)),
    ],
    dirty,
  );
  const findSettings = watcher.watch(sourcesOf(world, InheritedState, ...DRAWN_SETTINGS), dirty);
  const hasNewLook = watcher.watch([lookFeedOf(world)]);
  const anyInherited = anyMembers(world, ...INHERITED);
  const roots = watcher.bitset();
  const links = columns(world, Transform);
  const localChildren = localChildrenOf(world);
  let findRoots: Watch | undefined;

  function markSubtree(root: number): void {
    for (let entity = root; entity; entity = nextInSubtree(links, root, entity)) {
      setBit(dirty, entity);
      clearBit(roots, entity);
      if (localChildren.size > 0) localChildren.get(entity)?.forEach(markSubtree);
    }
  }

  const changes: Changes = {
    inherits: false,
    find() {
      findOwn();
      const looksChanged = hasNewLook();
      if (looksChanged) findSettings();

      changes.inherits ||= anyInherited();
      if (!changes.inherits) return looksChanged;
      findRoots ??= watcher.watch(
        [
          ...sourcesOf(world, Transform, 'parent'),
          ...sourcesOf(world, Stroke, 'width'),
          ...sourcesOf(world, CameraLayers, 'mask'),
          ...sourcesOf(world, ScreenAnchor, 'anchor'),
          ...[Tint, LightSet, TextureSet].flatMap((component) => sourcesOf(world, component)),
        ],
        roots,
      );
      if (!findRoots()) return looksChanged;
      const living = membersOf(world, Transform);
      for (let word = 0; word < watcher.words; word++) roots[word] &= living[word];
      forEachBit(roots, watcher.words, (root) => hasBit(roots, root) && markSubtree(root));
      return true;
    },
  };
  return changes;
}
