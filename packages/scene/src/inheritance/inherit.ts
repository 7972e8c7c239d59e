import {
  addComponent,
  columns,
  hasBit,
  membersOf,
  perWorld,
  removeComponent,
  type Entity,
  type World,
} from '@tickwork/core';
import { nextInSubtree, skipSubtree } from '../hierarchy/links.ts';
import { createLockResolver } from '../locks/lock-sets.ts';
import { noteLookChanged } from './look-feed.ts';
import { InheritedState, LocalState, SETTINGS } from './state-columns.ts';
import { Transform } from '../transforms/transform.ts';
import { localChildrenOf } from '../hierarchy/local-children.ts';

/** Makes the function that works out an entity's settings from its own and its parent's, and says whether they changed. */
function createSettingsResolver(world: World): (entity: Entity, parent: Entity) => boolean {
  const local = columns(world, LocalState);
  const inherited = columns(world, InheritedState);
  const withLocal = membersOf(world, LocalState);
  const withInherited = membersOf(world, InheritedState);
  return (entity, parent) => {
    const hasOwn = hasBit(withLocal, entity);
    const inherits = hasBit(withInherited, parent);
    const had = hasBit(withInherited, entity);
    if (!hasOwn && !inherits) {
      if (had) removeComponent(world, entity, InheritedState);
      return had;
    }
    addComponent(world, entity, InheritedState);
    let changed = false;
    for (const setting of SETTINGS) {
      const column = inherited[setting];
      const code = (hasOwn ? local[setting][entity] : 0) || (inherits ? column[parent] : 0);
      changed ||= code !== column[entity];
      column[entity] = code;
    }
    return changed;
  };
}

const resolversOf = perWorld((world) => ({
  links: columns(world, Transform),
  localChildren: localChildrenOf(world),
  resolveSettings: createSettingsResolver(world),
  resolveLocks: createLockResolver(world),
}));

/** Brings inherited state and locks up to date from `root` down, passing over the branches that it does not affect. */
export function resolveSubtree(world: World, root: Entity): void {
  const { links, localChildren, resolveSettings, resolveLocks } = resolversOf(world);
  for (let entity = root; entity;) {
    const settingsChanged = resolveSettings(entity, links.parent[entity]);
    const changed = resolveLocks(entity, links.parent[entity]) || settingsChanged;
    if (changed) noteLookChanged(world);
    if (changed && localChildren.size > 0) localChildren.get(entity)?.forEach((child) => resolveSubtree(world, child));
    entity = changed ? nextInSubtree(links, root, entity) : skipSubtree(links, root, entity);
  }
}
