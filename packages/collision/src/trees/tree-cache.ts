import { onAssetReleased, perWorld, type World } from '@tickwork/core';
import { CAST_CLOCK } from '@tickwork/kernels';
import { readAttribute, type Mesh } from '@tickwork/mesh';
import { lastUsedByKernel, meshTableOf, publishTree, type MeshTable } from './mesh-table.ts';
import { createTree, refitTree, releaseTree, type Tree, type VolumeFitter } from './mesh-tree.ts';
import type { Workspace } from './workspace.ts';

/** A tree that the cache could give up. */
export interface EvictionCandidate {
  readonly mesh: Mesh;
  readonly bytes: number;
}

export interface TreeSettings {
  /** Whether a query that needs a tree builds one and keeps it. If not, it goes through the whole mesh each time. */
  automatic: boolean;
  /** The volume round each node. */
  kind: 'aabb' | 'obb' | 'sphere';
  /** The most triangles in a leaf, from 1 to 32. */
  leafSize: number;
  /** `'best'` sorts triangles by the surface area heuristic. `'quick'` takes them in the mesh's order. */
  quality: 'best' | 'quick';
  maxTrees: number;
  maxBytes: number;
  /** Chooses the tree to give up. The least recently used comes first. `undefined` keeps them all. */
  evict: (candidates: readonly EvictionCandidate[]) => EvictionCandidate | undefined;
}

export interface CacheEntry {
  readonly mesh: Mesh;
  readonly tree: Tree;
  /** The mesh's version when the tree was last fitted. */
  version: number;
  /** The pose that it was fitted to: an entity and a pose version, or two zeros. */
  entity: number;
  pose: number;
  lastUsed: number;
}

export interface TreeCache {
  readonly workspace: Workspace;
  readonly table: MeshTable;
  readonly settings: TreeSettings;
  fitter: VolumeFitter | null;
  readonly entries: Map<Mesh, CacheEntry>;
  readonly protectedMeshes: WeakSet<Mesh>;
  bytes: number;
  /** With automatic building off, the tree that the last query made for its own use. */
  throwaway: Tree | undefined;
}

/** Vertices that stand in for a mesh's own. `version` rises whenever they may have changed. */
export interface Pose {
  entity: number;
  version: number;
  read(): Float32Array;
}

/** Little more than a list of the triangles. */
const THROWAWAY = { leafSize: 32, quality: 'quick', fitter: null } as const;

export const treeCacheOf: (world: World) => TreeCache = perWorld((world) => {
  const table = meshTableOf(world);
  const { workspace } = table;
  const cache: TreeCache = {
    workspace,
    table,
    settings: {
      automatic: true,
      kind: 'aabb',
      leafSize: 24,
      quality: 'best',
      maxTrees: Infinity,
      maxBytes: Math.floor(workspace.heap.u8.length / 4),
      evict: (candidates) => candidates[0],
    },
    fitter: null,
    entries: new Map(),
    protectedMeshes: new WeakSet(),
    bytes: 0,
    throwaway: undefined,
  };
  onAssetReleased(world, (asset) => dropTree(cache, asset as Mesh));
  return cache;
});

export function dropTree(cache: TreeCache, mesh: Mesh): void {
  const entry = cache.entries.get(mesh);
  if (!entry) return;
  publishTree(cache.table, mesh, 0);
  releaseTree(cache.workspace, entry.tree);
  cache.entries.delete(mesh);
  cache.bytes -= entry.tree.bytes;
}

/** Evicts until the cache is within its limits, or only protected trees and that of `inUse` are left. */
export function trimCache(cache: TreeCache, inUse?: Mesh): void {
  const { entries, settings, table, protectedMeshes } = cache;
  const isOver = (): boolean => entries.size > settings.maxTrees || cache.bytes > settings.maxBytes;
  if (!isOver()) return;
  let candidates: EvictionCandidate[] = [...entries.values()]
    .filter(({ mesh }) => mesh !== inUse && !protectedMeshes.has(mesh))
    .map(({ mesh, tree, lastUsed }) => ({ mesh, tree, used: Math.max(lastUsed, lastUsedByKernel(table, mesh)) }))
    .sort((a, b) => a.used - b.used)
    .map(({ mesh, tree }) => ({ mesh, bytes: tree.bytes }));
  while (isOver() && candidates.length > 0) {
    const victim = settings.evict([...candidates]);
    if (!victim) return;
    if (!candidates.includes(victim)) throw new Error('setTreeSettings: evict must return one of its candidates.');
    dropTree(cache, victim.mesh);
    candidates = candidates.filter((candidate) => candidate !== victim);
  }
}

/** Builds the mesh's tree anew, with the present settings. */
export function addTree(cache: TreeCache, mesh: Mesh, vertices = readAttribute(mesh, 'position')): CacheEntry {
  const { workspace, settings, fitter } = cache;
  dropTree(cache, mesh);
  const tree = createTree(workspace, mesh, vertices, { ...settings, fitter });
  const entry = { mesh, tree, version: mesh.version, entity: 0, pose: 0, lastUsed: ++workspace.cast[CAST_CLOCK] };
  cache.entries.set(mesh, entry);
  cache.bytes += tree.bytes;
  trimCache(cache, mesh);
  return entry;
}

/** The tree for the mesh as it is now, or in a pose. It is good until another is asked for. */
export function treeFor(cache: TreeCache, mesh: Mesh, pose?: Pose): Tree {
  const { workspace } = cache;
  const entity = pose?.entity ?? 0;
  const poseVersion = pose?.version ?? 0;
  let entry = cache.entries.get(mesh);
  if (entry?.version !== mesh.version || entry.entity !== entity || entry.pose !== poseVersion) {
    const vertices = pose?.read() ?? readAttribute(mesh, 'position');
    if (!entry && !cache.settings.automatic) {
      const tree = createTree(workspace, mesh, vertices, THROWAWAY);
      if (cache.throwaway) releaseTree(workspace, cache.throwaway);
      return (cache.throwaway = tree);
    }
    if (!entry || mesh.layoutVersion > entry.version) {
      entry = addTree(cache, mesh, vertices);
    } else if (pose || entry.entity || mesh.attributes.position.version > entry.version) {
      refitTree(workspace, entry.tree, mesh, vertices);
    }
    entry.version = mesh.version;
    entry.entity = entity;
    entry.pose = poseVersion;
  }
  entry.lastUsed = workspace.cast[CAST_CLOCK];
  publishTree(cache.table, mesh, pose ? 0 : entry.tree.address);
  return entry.tree;
}
