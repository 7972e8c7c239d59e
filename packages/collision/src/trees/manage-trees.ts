// None of this is simulation state: it changes how long queries take, and never what they answer.
import {
  assetById,
  checkComponent,
  columns,
  describeUnknownOption,
  hasComponent,
  type Entity,
  type World,
} from '@tickwork/core';
import { MAX_LEAF_SIZE } from '@tickwork/kernels';
import type { Volume } from '@tickwork/math';
import type { Mesh } from '@tickwork/mesh';
import { getMesh, listSubtree, MESH, Transform } from '@tickwork/scene';
import { Collider } from '../collider.ts';
import { addTree, dropTree, treeCacheOf, treeFor, trimCache, type TreeSettings } from './tree-cache.ts';
import { FITTERS, readVolume } from './volumes.ts';
import { isLeaf, lanesOf, linkAt } from './walk.ts';

/** One mesh, or an entity, which stands for every mesh that it and its descendants draw or collide as. */
export type TreeTarget = Mesh | Entity;

export interface TreeInfo {
  kind: TreeSettings['kind'];
  /** How many levels of volumes it has. */
  depth: number;
  /** Each node holds up to four volumes. */
  nodes: number;
  bytes: number;
  protected: boolean;
}

const isLimit = (value: unknown): boolean => typeof value === 'number' && value >= 0;

const RULES: Record<keyof TreeSettings, [expected: string, isValid: (value: unknown) => boolean]> = {
  automatic: ['true or false', (value) => typeof value === 'boolean'],
  kind: [`'aabb', 'obb' or 'sphere'`, (value) => Object.hasOwn(FITTERS, value as string)],
  leafSize: [
    'a whole number from 1 to 32',
    (value) => Number.isInteger(value) && (value as number) >= 1 && (value as number) <= MAX_LEAF_SIZE,
  ],
  quality: [`'best' or 'quick'`, (value) => value === 'best' || value === 'quick'],
  maxTrees: ['0 or more', isLimit],
  maxBytes: ['0 or more', isLimit],
  evict: ['a function', (value) => typeof value === 'function'],
};

/** Changes the given settings. Trees that exist stay as they were built, until they are built again or evicted. */
export function setTreeSettings(world: World, settings: Partial<TreeSettings>): void {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(RULES, name))
      throw new Error(describeUnknownOption('setTreeSettings', name, Object.keys(RULES), 'setting'));
    const [expected, isValid] = RULES[name as keyof TreeSettings];
    if (!isValid(value)) throw new Error(`setTreeSettings: ${name} must be ${expected}, not ${String(value)}.`);
  }
  const cache = treeCacheOf(world);
  Object.assign(cache.settings, Object.fromEntries(given));
  cache.fitter = FITTERS[cache.settings.kind];
  trimCache(cache);
}

export function getTreeSettings(world: World): TreeSettings {
  return { ...treeCacheOf(world).settings };
}

function checkMesh(action: string, mesh: Mesh): void {
  if (!mesh?.attributes?.position) throw new Error(`${action}: expected a mesh, such as getMesh gives.`);
}

function meshesOf(action: string, world: World, target: TreeTarget): Mesh[] {
  if (typeof target !== 'number') {
    if (!target?.attributes?.position)
      throw new Error(`${action}: expected a mesh or an entity, not ${String(target)}.`);
    return [target];
  }
  checkComponent(world, target, Transform, action);
  const meshes = listSubtree(columns(world, Transform), target).flatMap((entity) => [
    getMesh(world, entity),
    hasComponent(world, entity, Collider) ? assetById(world, MESH, columns(world, Collider).mesh[entity]) : null,
  ]);
  return [...new Set(meshes)].filter((mesh) => mesh !== null && mesh !== undefined);
}

/** Builds trees now, with the present settings, in place of any there are. */
export function buildTrees(world: World, target: TreeTarget): void {
  for (const mesh of meshesOf('buildTrees', world, target)) addTree(treeCacheOf(world), mesh);
}

/** Fits the trees that exist to their meshes' vertices now, and not in the next query. */
export function refitTrees(world: World, target: TreeTarget): void {
  const cache = treeCacheOf(world);
  for (const mesh of meshesOf('refitTrees', world, target)) if (cache.entries.has(mesh)) treeFor(cache, mesh);
}

/** Frees trees, protected or not. */
export function removeTrees(world: World, target: TreeTarget): void {
  for (const mesh of meshesOf('removeTrees', world, target)) dropTree(treeCacheOf(world), mesh);
}

/** Keeps these meshes' trees, present or to come, from being evicted; with `false`, no longer. */
export function protectTrees(world: World, target: TreeTarget, isProtected = true): void {
  const cache = treeCacheOf(world);
  for (const mesh of meshesOf('protectTrees', world, target))
    cache.protectedMeshes[isProtected ? 'add' : 'delete'](mesh);
  trimCache(cache);
}

/** `null` if the mesh has no tree at present. */
export function getTreeInfo(world: World, mesh: Mesh): TreeInfo | null {
  checkMesh('getTreeInfo', mesh);
  const { entries, protectedMeshes } = treeCacheOf(world);
  const tree = entries.get(mesh)?.tree;
  if (!tree) return null;
  const kind = tree.fitter === FITTERS.obb ? 'obb' : tree.fitter ? 'sphere' : 'aabb';
  return { kind, depth: tree.depth, nodes: tree.nodeCount, bytes: tree.bytes, protected: protectedMeshes.has(mesh) };
}

/**
 * The volumes at one depth of a mesh's tree, from 0, in the mesh's own space. Leaves above that depth are included,
 * so the volumes always hold the whole mesh. It builds the tree if there is none.
 */
export function listTreeVolumes(world: World, mesh: Mesh, depth: number): Volume[] {
  checkMesh('listTreeVolumes', mesh);
  if (!(Number.isInteger(depth) && depth >= 0))
    throw new Error(`listTreeVolumes: depth must be a whole number, 0 or more, not ${String(depth)}.`);
  const cache = treeCacheOf(world);
  const { heap } = cache.workspace;
  if (!cache.entries.has(mesh)) buildTrees(world, mesh);
  const tree = treeFor(cache, mesh);
  const descend = (node: number, levels: number): Volume[] =>
    lanesOf(heap, node).flatMap((lane) => {
      const link = linkAt(heap, lane);
      return levels === 0 || isLeaf(link) ? readVolume(heap, tree, lane) : descend(link, levels - 1);
    });
  return descend(tree.nodes, depth);
}
