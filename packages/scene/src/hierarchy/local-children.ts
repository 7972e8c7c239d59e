// A local entity under a shared one has a `parent`, but is not among that parent's children, whose links are shared state.
// So a walk of the links never leaves the kind of entity that it starts from.
import { perWorld, seesLocal, type Entity, type World } from '@tickwork/core';
import { listSubtree, type Links } from './links.ts';

/** The local children of shared entities. */
export const localChildrenOf: (world: World) => Map<Entity, Set<Entity>> = perWorld(() => new Map());

/** Whether the entity is a local child of a shared one, and so is not among its parent's links. */
export function isLocalChild(world: World, links: Links, entity: Entity): boolean {
  return localChildrenOf(world).get(links.parent[entity])?.has(entity) ?? false;
}

export function forgetLocalChild(world: World, parent: Entity, child: Entity): void {
  const all = localChildrenOf(world);
  const siblings = all.get(parent);
  if (siblings?.delete(child) && siblings.size === 0) all.delete(parent);
}

export function addLocalChild(world: World, links: Links, parent: Entity, child: Entity): void {
  const all = localChildrenOf(world);
  all.set(parent, (all.get(parent) ?? new Set<Entity>()).add(child));
  links.parent[child] = parent;
}

/** `root` and its descendants of both kinds, parents first. */
export function listWholeSubtree(world: World, links: Links, root: Entity): Entity[] {
  const entities = listSubtree(links, root);
  const all = localChildrenOf(world);
  if (all.size === 0) return entities;
  const locals = entities.flatMap((entity) => [...(all.get(entity) ?? [])]);
  return entities.concat(locals.flatMap((child) => listSubtree(links, child)));
}

/** The same, but in a tick without the local entities under shared ones. */
export function listVisibleSubtree(world: World, links: Links, root: Entity): Entity[] {
  return seesLocal(world) ? listWholeSubtree(world, links, root) : listSubtree(links, root);
}
