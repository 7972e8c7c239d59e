import { columns, hasComponent, Not, query, Transform, type Component, type Entity, type World } from 'tickwork';
import { listComponents } from 'tickwork/plugin';
import { createSearch } from './search.ts';

/** The lines of the tree, top to bottom. */
export interface Rows {
  readonly entities: Entity[];
  readonly depths: number[];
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
    const { parent, firstChild, nextSibling } = columns(world, Transform);
    for (const root of query(world, [Transform])) {
      if (parent[root]) continue;
      for (let entity = root, depth = 0; entity;) {
        add(entity, depth);
        if (firstChild[entity] && isExpanded(entity)) {
          entity = firstChild[entity];
          depth++;
        } else {
          for (; depth > 0 && !nextSibling[entity]; depth--) entity = parent[entity];
          entity = depth > 0 ? nextSibling[entity] : 0;
        }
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
  'tickwork.Name',
];

/** An entity's components, the most telling first. */
export function componentsOf(world: World, entity: Entity): Component[] {
  return listComponents(world)
    .filter((component) => hasComponent(world, entity, component))
    .sort((a, b) => PLAIN.indexOf(a.name) - PLAIN.indexOf(b.name));
}
