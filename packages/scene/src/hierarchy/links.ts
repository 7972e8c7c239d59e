// The hierarchy is four columns. Children form a list in the order they were attached, and the first child's
// `previousSibling` is the last, so attaching and detaching take the same time however wide the tree is.
import type { Entity } from '@tickwork/core';

export interface Links {
  readonly parent: Uint32Array;
  readonly firstChild: Uint32Array;
  readonly nextSibling: Uint32Array;
  readonly previousSibling: Uint32Array;
}

/** A link counts only if it is returned, so one that a game has overwritten ends a walk and leads it to no stranger. */
export function firstChildOf({ parent, firstChild }: Links, entity: Entity): Entity {
  const child = firstChild[entity];
  return parent[child] === entity ? child : 0;
}

export function nextSiblingOf({ parent, firstChild, nextSibling, previousSibling }: Links, entity: Entity): Entity {
  const next = nextSibling[entity];
  return previousSibling[next] === entity && next !== firstChild[parent[entity]] ? next : 0;
}

export function unlink(links: Links, child: Entity): void {
  const { parent, firstChild, nextSibling, previousSibling } = links;
  const above = parent[child];
  if (!above) return;
  const next = nextSiblingOf(links, child);
  const previous = previousSibling[child];
  const follower = next || firstChild[above];
  if (previousSibling[follower] === child) previousSibling[follower] = previous;
  if (firstChild[above] === child) firstChild[above] = next;
  else if (nextSibling[previous] === child) nextSibling[previous] = next;
  parent[child] = nextSibling[child] = previousSibling[child] = 0;
}

/** Makes an entity with no parent the last child of `above`. */
export function link(links: Links, child: Entity, above: Entity): void {
  const { parent, firstChild, nextSibling, previousSibling } = links;
  const first = (firstChild[above] = firstChildOf(links, above) || child);
  if (first !== child) nextSibling[(previousSibling[child] = previousSibling[first])] = child;
  previousSibling[first] = child;
  parent[child] = above;
}

/** The entity after `entity` and all its descendants in a walk of `root`'s subtree, or 0 at the end. */
export function skipSubtree(links: Links, root: Entity, entity: Entity): Entity {
  for (; entity && entity !== root; entity = links.parent[entity]) {
    const next = nextSiblingOf(links, entity);
    if (next) return next;
  }
  return 0;
}

/** The entity after `entity` in a depth-first, parents-first walk of `root`'s subtree, or 0 at the end. */
export function nextInSubtree(links: Links, root: Entity, entity: Entity): Entity {
  return firstChildOf(links, entity) || skipSubtree(links, root, entity);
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

/** In a valid hierarchy, walks from the roots meet each of the entities, and no other. A loose one is a root, whatever its `parent`. */
export function findBrokenLink(
  links: Links,
  entities: readonly Entity[],
  isLoose: (entity: Entity) => boolean,
): string | undefined {
  const unmet = new Set(entities);
  for (const root of entities) {
    if (links.parent[root] && !isLoose(root)) continue;
    for (let entity = root; entity; entity = nextInSubtree(links, root, entity)) {
      if (!unmet.delete(entity)) return `entity ${entity} is in the hierarchy twice, or has no Transform`;
    }
  }
  for (const entity of unmet)
    return `the parent of entity ${entity} is ${links.parent[entity]}, which setParent did not write`;
  return undefined;
}

/** Makes the other three columns follow `parent`, and drops each parent that is not among the entities or closes a loop. */
export function rebuildLinks(links: Links, entities: readonly Entity[], isLoose: (entity: Entity) => boolean): void {
  const known = new Set(entities);
  const parents = entities.map((entity) => links.parent[entity]);
  const loose = new Set(entities.filter(isLoose));
  for (const entity of entities)
    links.parent[entity] = links.firstChild[entity] = links.nextSibling[entity] = links.previousSibling[entity] = 0;
  entities.forEach((entity, index) => {
    if (loose.has(entity)) links.parent[entity] = parents[index];
    else if (known.has(parents[index]) && !isInSubtree(links, entity, parents[index]))
      link(links, entity, parents[index]);
  });
}
