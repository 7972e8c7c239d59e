import {
  addComponent,
  checkAlive,
  columns,
  defineComponent,
  list,
  query,
  removeComponent,
  u16,
  type Entity,
  type World,
} from '@tickwork/core';
import { getChildren } from './hierarchy.ts';
import { nextInSubtree } from './links.ts';
import { Transform } from '../transforms/transform.ts';
import { listVisibleSubtree, localChildrenOf } from './local-children.ts';

/** UTF-16 code units. */
export const Name = defineComponent('tickwork.Name', { text: list(u16) });

function encode(name: string): Uint16Array {
  const units = new Uint16Array(name.length);
  for (let index = 0; index < name.length; index++) units[index] = name.charCodeAt(index);
  return units;
}

/** Any text; names need not be unique. The empty name is no name. */
export function setName(world: World, entity: Entity, name: string): void {
  checkAlive(world, entity, 'setName');
  if (typeof name !== 'string') throw new Error(`setName: a name is text, not ${String(name)}.`);
  if (name) addComponent(world, entity, Name, { text: encode(name) });
  else removeComponent(world, entity, Name);
}

export function getName(world: World, entity: Entity): string {
  checkAlive(world, entity, 'getName');
  let name = '';
  for (const unit of columns(world, Name).text.get(entity)) name += String.fromCharCode(unit);
  return name;
}

function isNamed(world: World, entity: Entity, name: string): boolean {
  return columns(world, Name).text.length(entity) === name.length && getName(world, entity) === name;
}

/** The first entity with the name: in the world by id, or depth first in a subtree, its root included. */
export function findByName(world: World, name: string, root?: Entity): Entity | null {
  if (root === undefined) return query(world, [Name]).find((entity) => isNamed(world, entity, name)) ?? null;
  checkAlive(world, root, 'findByName');
  const links = columns(world, Transform);
  for (let entity = root; entity; entity = nextInSubtree(links, root, entity))
    if (isNamed(world, entity, name)) return entity;
  if (localChildrenOf(world).size === 0) return null;
  return listVisibleSubtree(world, links, root).find((entity) => isNamed(world, entity, name)) ?? null;
}

/**
 * The first entity at a path of names, such as `'ship/deck/cannon'`, starting among the children of `root` or else
 * among the entities with no parent. Pass an array where a name has a slash in it.
 */
export function findByPath(world: World, path: string | readonly string[], root?: Entity): Entity | null {
  const { parent } = columns(world, Transform);
  const names = typeof path === 'string' ? path.split('/').filter(Boolean) : path;
  let found: readonly Entity[] = root === undefined ? [] : [root];
  names.forEach((name, depth) => {
    const atTop = depth === 0 && root === undefined;
    const candidates = atTop
      ? query(world, [Name]).filter((entity) => !parent[entity])
      : found.flatMap((entity) => getChildren(world, entity));
    found = candidates.filter((entity) => isNamed(world, entity, name));
  });
  return found[0] ?? null;
}
