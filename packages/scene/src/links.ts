// The hierarchy is four columns. Children form a list in the order they were attached, and the first child's
// `previousSibling` is the last, so attaching and detaching take the same time however wide the tree is.
import type { Entity } from '@tickwork/core';

export interface Links {
  readonly parent: Uint32Array;
  readonly firstChild: Uint32Array;
  readonly nextSibling: Uint32Array;
  readonly previousSibling: Uint32Array;
}

export function unlink({ parent, firstChild, nextSibling, previousSibling }: Links, child: Entity): void {
  const above = parent[child];
  if (!above) return;
  const next = nextSibling[child];
  const previous = previousSibling[child];
  previousSibling[next || firstChild[above]] = previous;
  if (firstChild[above] === child) firstChild[above] = next;
  else nextSibling[previous] = next;
  parent[child] = nextSibling[child] = previousSibling[child] = 0;
}

/** Makes an entity with no parent the last child of `above`. */
export function link({ parent, firstChild, nextSibling, previousSibling }: Links, child: Entity, above: Entity): void {
  const first = (firstChild[above] ||= child);
  if (first !== child) nextSibling[(previousSibling[child] = previousSibling[first])] = child;
  previousSibling[first] = child;
  parent[child] = above;
}

/** The entity after `entity` and all its descendants in a walk of `root`'s subtree, or 0 at the end. */
export function skipSubtree({ parent, nextSibling }: Links, root: Entity, entity: Entity): Entity {
  while (entity && entity !== root && !nextSibling[entity]) entity = parent[entity];
  return entity === root ? 0 : nextSibling[entity];
}

/** The entity after `entity` in a depth-first, parents-first walk of `root`'s subtree, or 0 at the end. */
export function nextInSubtree(links: Links, root: Entity, entity: Entity): Entity {
  return links.firstChild[entity] || skipSubtree(links, root, entity);
}

/** `root` and its descendants, parents first. */
export function listSubtree(links: Links, root: Entity): Entity[] {
  const entities: Entity[] = [];
  for (let entity = root; entity; entity = nextInSubtree(links, root, entity)) entities.push(entity);
  return entities;
}

/** Whether `entity` is `root` or lies under it. */
export function isInSubtree(links: Links, root: Entity, entity: Entity): boolean {
  // No entity is further below the root than the subtree is large, so the climb can stop when a walk of the subtree
  // does. That keeps building a long chain linear, from either end.
  for (let walker = root; entity && walker; walker = nextInSubtree(links, root, walker)) {
    if (entity === root) return true;
    entity = links.parent[entity];
  }
  return false;
}
