// Keeps a hierarchy of shared and local entities whole through despawns and restores.
import {
  addComponent,
  addHooks,
  addParker,
  columns,
  despawn,
  getHandle,
  isLocal,
  perWorld,
  query,
  resolveHandle,
  warnOnce,
  type Entity,
  type World,
} from '@tickwork/core';
import { resolveSubtree } from '../inheritance/inherit.ts';
import { CHOICES, LocalState } from '../inheritance/state-columns.ts';
import { marksOf, markSnapped } from '../transforms/marks.ts';
import { Transform } from '../transforms/transform.ts';
import { findBrokenLink, listSubtree, rebuildLinks } from './links.ts';
import { addLocalChild, isLocalChild, localChildrenOf } from './local-children.ts';

/** By handle, what to do in place of refusing a shared child. */
const leniencyOf = perWorld(() => new Map<number, () => void>());

function mendLinks(world: World): void {
  const links = columns(world, Transform);
  const entities = query(world, [Transform]);
  const isLoose = (entity: Entity): boolean => isLocalChild(world, links, entity);
  if (findBrokenLink(links, entities, isLoose)) rebuildLinks(links, entities, isLoose);
}

/** A restore knows nothing of a local parent's links to its shared children. */
const mendAfterRestores = perWorld((world) => addHooks(world, { restored: () => mendLinks(world) }));

/** For an entity that is local now, but was shared in a release: programs may have hung shared entities on it. */
export function allowSharedChildren(world: World, entity: Entity): void {
  leniencyOf(world).set(getHandle(world, entity), () => {
    mendAfterRestores(world);
    warnOnce(
      'setParent: a shared entity under a local camera makes the hash depend on that camera. Spawn it with Local.',
    );
  });
}

/** Throws if a shared child would go under a local parent. */
export function checkParentKind(world: World, child: Entity, parent: Entity): void {
  if (isLocal(world, child) || !isLocal(world, parent)) return;
  const allow = leniencyOf(world).get(getHandle(world, parent));
  if (allow) return allow();
  throw new Error(
    `setParent: entity ${child} is shared, so it cannot go under ${parent}, which is local. Spawn it with Local.`,
  );
}

/** Takes a local child off a parent that has gone, and hides it. Gives the function that puts it back or despawns it. */
function parkChild(world: World, parent: Entity, child: Entity): (isBack: boolean) => void {
  const links = columns(world, Transform);
  const { culling, pickable } = columns(world, LocalState);
  const handle = getHandle(world, child);
  addComponent(world, child, LocalState);
  const own = [culling[child], pickable[child]];
  culling[child] = CHOICES.culling.indexOf('hidden') + 1;
  pickable[child] = CHOICES.pickable.indexOf(false) + 1;
  links.parent[child] = 0;
  resolveSubtree(world, child);
  return (isBack) => {
    if (!resolveHandle(world, handle)) return;
    // The game may have found it another parent meanwhile.
    const isWaiting = links.parent[child] === 0;
    if (isWaiting && !isBack) return despawn(world, child);
    if (isWaiting) addLocalChild(world, links, parent, child);
    [culling[child], pickable[child]] = own;
    resolveSubtree(world, child);
    for (const entity of listSubtree(links, child)) markSnapped(marksOf(world), entity);
  };
}

export function keepKindsApart(world: World): void {
  const localChildren = localChildrenOf(world);
  addParker(world, (parent) => {
    const children = localChildren.get(parent);
    if (!children) return undefined;
    localChildren.delete(parent);
    const finishes = [...children].map((child) => parkChild(world, parent, child));
    return (isBack) => finishes.forEach((finish) => finish(isBack));
  });
  addHooks(world, {
    loaded: () => mendLinks(world),
    restored() {
      for (const children of localChildren.values()) for (const child of children) resolveSubtree(world, child);
    },
  });
}
