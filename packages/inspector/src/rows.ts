import {
  columns,
  getChildren,
  hasComponent,
  Local,
  Not,
  query,
  Transform,
  type Component,
  type Entity,
  type World,
} from 'tickwork';
import { listComponents } from 'tickwork/plugin';
import { createSearch } from './search.ts';

/** The lines of the tree, top to bottom. */
export interface Rows {
  readonly entities: Entity[];
  readonly depths: number[];
}

/** A quick test for the world as it is now. A shared entity's `firstChild` says nothing of its local children. */
export function createChildTest(world: World): (entity: Entity) => boolean {
  const { parent, firstChild } = columns(world, Transform);
  const parents = new Set(query(world, [Transform, Local]).map((child) => parent[child]));
  return (entity) => firstChild[entity] > 0 || (parents.size > 0 && parents.has(entity));
}

/** With a search, its matches and no nesting. Otherwise the scene, then the entities that have no place in it. */
export function listRows(world: World, isExpanded: (entity: Entity) => boolean, search: string, out: Rows): Rows {
  const { entities, depths } = out;
  let count = 0;
  const add = (entity: Entity, depth: number): void => {
    entities[count] = entity;
    depths[count++] = depth;
  };
  if (search.trim()) {
    const matches = createSearch(world, search);
    for (const entity of query(world, [])) if (matches(entity)) add(entity, 0);
  } else {
    const { parent } = columns(world, Transform);
    const hasChildren = createChildTest(world);
    // A walk with its own stack, as a hierarchy may be deeper than the call stack.
    const waiting: [entity: Entity, depth: number][] = [];
    for (const root of query(world, [Transform])) {
      if (parent[root]) continue;
      if (hasChildren(root)) waiting.push([root, 0]);
      else add(root, 0);
      while (waiting.length > 0) {
        const [entity, depth] = waiting.pop()!;
        add(entity, depth);
        if (!hasChildren(entity) || !isExpanded(entity)) continue;
        for (const child of getChildren(world, entity).reverse()) waiting.push([child, depth + 1]);
      }
    }
    for (const entity of query(world, [Not(Transform)])) add(entity, 0);
  }
  entities.length = depths.length = count;
  return out;
}

/** What nearly everything has, or the engine keeps for itself, and so says least about an entity. Least last. */
const PLAIN = [
  'Collider',
  'MeshRef',
  'Transform',
  'CollisionLayers',
  'Bounds',
  'tickwork.LocalState',
  'tickwork.InheritedState',
  'tickwork.Local',
  'tickwork.Name',
];

/** An entity's components, the most telling first. */
export function componentsOf(world: World, entity: Entity): Component[] {
  return listComponents(world)
    .filter((component) => hasComponent(world, entity, component))
    .sort((a, b) => PLAIN.indexOf(a.name) - PLAIN.indexOf(b.name));
}
