import {
  addComponent,
  anyMembers,
  checkAlive,
  checkComponent,
  cloneEntities,
  columns,
  engineOf,
  hasBit,
  hasComponent,
  isLocal,
  membersOf,
  perWorld,
  removeComponent,
  seesLocal,
  warnOptionNames,
  type Component,
  type Entity,
  type World,
} from '@tickwork/core';
import { mat4 } from '@tickwork/math';
import { TextureSet } from '../inheritance/combine.ts';
import { resolveSubtree } from '../inheritance/inherit.ts';
import { LightSet } from '../appearance/light.ts';
import { firstChildOf, isInSubtree, link, listSubtree, nextSiblingOf, unlink } from './links.ts';
import { lockedSet } from '../locks/lock-sets.ts';
import { noteLookChanged } from '../inheritance/look-feed.ts';
import { marksOf, markSnapped, markTransformDirty } from '../transforms/marks.ts';
import { JointMount, JointMountScale, Transform } from '../transforms/transform.ts';
import { exactWorldMatrix, invertSpace, setLocalMatrix } from '../transforms/world-transform.ts';
import {
  addLocalChild,
  forgetLocalChild,
  isLocalChild,
  listVisibleSubtree,
  listWholeSubtree,
  localChildrenOf,
} from './local-children.ts';
import { checkParentKind } from './mixed-kinds.ts';

export interface ParentOptions {
  /** Change the local transform so that the entity stays where it is in the world. */
  keepWorld?: boolean;
}

const tablesOf = perWorld((world) => ({
  firstLocal: engineOf(world).firstLocal,
  links: columns(world, Transform),
  placed: membersOf(world, Transform),
  mounted: membersOf(world, JointMount),
  frozen: lockedSet(world, 'transforms'),
  /** Whether lights or textures depend on where entities hang. */
  hasSets: anyMembers(world, LightSet, TextureSet),
}));

function localUnder(world: World, child: Entity, parent: Entity): Float64Array {
  const matrix = exactWorldMatrix(world, child, 'setParent');
  return parent
    ? mat4.multiply(invertSpace(exactWorldMatrix(world, parent, 'setParent'), parent, 'setParent'), matrix, matrix)
    : matrix;
}

/** Attaches `child` as the last child of `parent`, or with `null` detaches it. Either gets a `Transform` if it has none. */
export function setParent(world: World, child: Entity, parent: Entity | null, options?: ParentOptions): void {
  if (options !== undefined) warnOptionNames('setParent', options, ['keepWorld']);
  checkAlive(world, child, 'setParent');
  if (parent !== null) checkAlive(world, parent, 'setParent');
  const above = parent ?? 0;
  const { links, placed, mounted, frozen, hasSets, firstLocal } = tablesOf(world);
  if (above >= firstLocal) checkParentKind(world, child, above);
  const isLoose = above > 0 && child >= firstLocal && above < firstLocal;
  // Giving it one would change shared state.
  if (isLoose) checkComponent(world, above, Transform, 'setParent');
  if (!hasBit(placed, child)) addComponent(world, child, Transform);
  if (above && !hasBit(placed, above)) addComponent(world, above, Transform);
  if (isInSubtree(links, child, above)) {
    throw new Error(
      `setParent: entity ${child} cannot go under ${above === child ? 'itself' : `its own descendant ${above}`}.`,
    );
  }

  if (options?.keepWorld) setLocalMatrix(world, child, localUnder(world, child, above));
  if (hasBit(mounted, child)) for (const part of [JointMount, JointMountScale]) removeComponent(world, child, part);
  if (links.parent[child] !== above) {
    if (child >= firstLocal) forgetLocalChild(world, links.parent[child], child);
    unlink(links, child);
    if (isLoose) addLocalChild(world, links, above, child);
    else if (above) link(links, child, above);
  }
  resolveSubtree(world, child);
  if (hasSets()) noteLookChanged(world);
  if (hasBit(frozen, child)) {
    const marks = marksOf(world);
    for (const entity of listWholeSubtree(world, links, child)) markTransformDirty(marks, entity);
  }
}

export function getParent(world: World, entity: Entity): Entity | null {
  checkAlive(world, entity, 'getParent');
  return (hasComponent(world, entity, Transform) && columns(world, Transform).parent[entity]) || null;
}

/** In the order they were attached, with the local children of a shared entity last. A tick does not see those. */
export function getChildren(world: World, entity: Entity): Entity[] {
  checkAlive(world, entity, 'getChildren');
  const links = columns(world, Transform);
  const children: Entity[] = [];
  for (let child = firstChildOf(links, entity); child; child = nextSiblingOf(links, child)) children.push(child);
  return seesLocal(world) ? [...children, ...(localChildrenOf(world).get(entity) ?? [])] : children;
}

/** Depth first, each parent before its children, without the entity itself. */
export function getDescendants(world: World, entity: Entity): Entity[] {
  checkAlive(world, entity, 'getDescendants');
  return listVisibleSubtree(world, columns(world, Transform), entity).slice(1);
}

/** No entity is its own ancestor. */
export function isAncestor(world: World, ancestor: Entity, entity: Entity): boolean {
  checkAlive(world, ancestor, 'isAncestor');
  checkAlive(world, entity, 'isAncestor');
  const links = columns(world, Transform);
  if (isLocal(world, ancestor) || !isLocal(world, entity))
    return ancestor !== entity && isInSubtree(links, ancestor, entity);
  while (isLocal(world, entity)) entity = links.parent[entity];
  return isInSubtree(links, ancestor, entity);
}

/** The entity, or else its nearest ancestor, that has the component: from the mesh that a ray hit to its character. */
export function findOwner(world: World, entity: Entity, component: Component): Entity | null {
  checkAlive(world, entity, 'findOwner');
  const { parent } = columns(world, Transform);
  while (entity && !hasComponent(world, entity, component)) entity = parent[entity];
  return entity || null;
}

/** Copies an entity and its descendants with all their components, sharing assets. The copy has the same parent. */
export function cloneSubtree(world: World, root: Entity): Entity {
  checkAlive(world, root, 'cloneSubtree');
  const links = columns(world, Transform);
  const originals = listSubtree(links, root);
  const copies = cloneEntities(world, originals, (made) => {
    const copy = made.get(root)!;
    links.parent[copy] = links.nextSibling[copy] = links.previousSibling[copy] = 0;
    const above = links.parent[root];
    if (isLocalChild(world, links, root)) addLocalChild(world, links, above, copy);
    else if (above) link(links, copy, above);
    if (hasComponent(world, root, Transform))
      for (const original of originals) markSnapped(marksOf(world), made.get(original)!);
  });
  noteLookChanged(world);
  return copies.get(root)!;
}
