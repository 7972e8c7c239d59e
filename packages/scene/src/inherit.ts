import { addComponent, columns, hasComponent, removeComponent, type Entity, type World } from '@tickwork/core';
import { nextInSubtree, skipSubtree } from './links.ts';
import { resolveLocks } from './lock-sets.ts';
import { noteLookChanged } from './look-version.ts';
import { InheritedState, LocalState, SETTINGS } from './state-columns.ts';
import { Transform } from './transform.ts';

/** Works out the entity's settings from its own and its parent's. Says whether they changed. */
function resolveSettings(world: World, entity: Entity, parent: Entity): boolean {
  const hasOwn = hasComponent(world, entity, LocalState);
  const inherits = hasComponent(world, parent, InheritedState);
  const had = hasComponent(world, entity, InheritedState);
  if (!hasOwn && !inherits) {
    if (had) removeComponent(world, entity, InheritedState);
    return had;
  }
  addComponent(world, entity, InheritedState);
  const local = columns(world, LocalState);
  const inherited = columns(world, InheritedState);
  let changed = false;
  for (const setting of SETTINGS) {
    const column = inherited[setting];
    const code = (hasOwn ? local[setting][entity] : 0) || (inherits ? column[parent] : 0);
    changed ||= code !== column[entity];
    column[entity] = code;
  }
  return changed;
}

/** Brings inherited state and locks up to date from `root` down, passing over the branches that it does not affect. */
export function resolveSubtree(world: World, root: Entity): void {
  const links = columns(world, Transform);
  for (let entity = root; entity;) {
    const settingsChanged = resolveSettings(world, entity, links.parent[entity]);
    const changed = resolveLocks(world, entity, links.parent[entity]) || settingsChanged;
    if (changed) noteLookChanged(world);
    entity = (changed ? nextInSubtree : skipSubtree)(links, root, entity);
  }
}
