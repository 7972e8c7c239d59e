// An index is made by the first query that needs it, and each later one brings it up to date.
import { posedPositions, poseVersion } from '@tickwork/animation';
import {
  addHooks,
  columns,
  createStruct,
  createWatcher,
  engineOf,
  hasBit,
  membersOf,
  perWorld,
  setBit,
  type Bitset,
  type ChangeSource,
  type Component,
  type Entity,
  type World,
} from '@tickwork/core';
import { CALLER_TESTS, EntityIndex } from '@tickwork/kernels';
import type { Mesh } from '@tickwork/mesh';
import {
  Bounds,
  boundsFeedOf,
  defaultCode,
  Deformed,
  InheritedState,
  lookFeedOf,
  marksOf,
  MeshRef,
  transformFeedOf,
  updateDirtyEntities,
} from '@tickwork/scene';
import { CollisionLayers } from '../layers.ts';
import { createEntityTree } from './entity-tree.ts';
import { updateMeshTable } from './mesh-table.ts';
import type { Tree } from './mesh-tree.ts';
import { treeCacheOf, treeFor } from './tree-cache.ts';
import { fieldOf, type Workspace } from './workspace.ts';

export interface IndexOptions {
  /** Whoever has this is in the index. */
  component: Component;
  /** The inherited setting that leaves an entity out. */
  setting: 'pickable' | 'collidable';
  /** The address of a `ColliderColumns`, or 0. */
  colliders: number;
  /** Columns that a game may write directly, and that bear on a box or on who touches whom. */
  watched: ArrayBufferView[];
}

export interface Index {
  readonly workspace: Workspace;
  /** Of an `EntityIndex`. */
  readonly address: number;
  readonly boxes: Float32Array;
  /** Gathers the entities that were placed anew. Its reader clears it. */
  readonly placed: Bitset;
  /** Every query calls this first. With `thorough` it looks for writes to columns, as it does anyway once in a tick. */
  update(thorough?: boolean): void;
  markStale(entity: Entity): void;
  /** How many words of a bitset the index has ever covered. A restore does not lower it. */
  words(): number;
  meshOf(entity: Entity): Mesh | undefined;
  /** The tree of the entity's mesh, posed if the entity is. It is good until another is asked for. */
  treeOf(entity: Entity): Tree | undefined;
}

export function createIndex(world: World, { component, setting, colliders, watched }: IndexOptions): Index {
  const engine = engineOf(world);
  const cache = treeCacheOf(world);
  const { workspace, table } = cache;
  const { heap, kernels } = workspace;
  const members = membersOf(world, component);
  const tree = createEntityTree(workspace, members);
  const [stale, placed] = [engine.reserveBitset(), engine.reserveBitset()];
  const meshes = engine.reserveColumn(1);
  const hasMesh = membersOf(world, MeshRef);
  const ownMesh = columns(world, MeshRef).mesh;
  const isPosed = membersOf(world, Deformed);
  const address = createStruct(heap, EntityIndex, {
    tree: tree.address,
    stale,
    meshes,
    meshTable: 0,
    meshCount: 0,
    defaultSetting: 0,
    hiddenFrom: 0,
    hasSetting: membersOf(world, InheritedState),
    setting: columns(world, InheritedState)[setting],
    hasLayers: membersOf(world, CollisionLayers),
    layers: columns(world, CollisionLayers).layers,
    hasMesh,
    ownMesh,
    isPosed,
    worldBox: columns(world, Bounds).worldBox,
    worldMatrix: workspace.worldMatrix,
  });
  const tableField = fieldOf(address, EntityIndex, 'meshTable');
  const roomField = fieldOf(address, EntityIndex, 'meshCount');
  const settingField = fieldOf(address, EntityIndex, 'defaultSetting');
  const hiddenField = fieldOf(address, EntityIndex, 'hiddenFrom');
  const watcher = createWatcher(world);
  const values = [...watched, ownMesh].map((column): ChangeSource => [members, column]);
  const findEdits = watcher.watch([...values, [hasMesh], [isPosed]], stale);
  const hasMoved = watcher.watch([transformFeedOf(world), boundsFeedOf(world)], stale);
  const hasNewLook = watcher.watch([lookFeedOf(world)]);
  const marks = marksOf(world);
  const editedMeshes = new Set<number>();
  let isDirty = true;
  let mayBeEdited = true;

  table.listeners.push((id) => {
    editedMeshes.add(id);
    isDirty = true;
  });
  // At these moments a restored world and its original look alike, so both notice a write in the same query.
  const expectEdits = (): void => void (isDirty = mayBeEdited = true);
  addHooks(world, { before: expectEdits, after: expectEdits, restored: expectEdits });

  function gatherStale(): void {
    if (mayBeEdited) findEdits();
    if (editedMeshes.size === 0) return;
    const isEdited = new Uint8Array(table.room);
    for (const id of editedMeshes) isEdited[id] = 1;
    editedMeshes.clear();
    for (let entity = 0; entity < watcher.words * 32; entity++) {
      if (meshes[entity] === CALLER_TESTS ? hasBit(isPosed, entity) : isEdited[meshes[entity]]) setBit(stale, entity);
    }
  }

  function catchUp(): void {
    watcher.grow();
    const { words } = watcher;
    gatherStale();
    kernels.mergeBits(placed.byteOffset, stale.byteOffset, words);
    kernels.placeEntities(address, colliders, words);
    tree.update(words);
    isDirty = mayBeEdited = false;
  }

  function meshOf(entity: Entity): Mesh | undefined {
    return table.byId[meshes[entity] === CALLER_TESTS ? ownMesh[entity] : meshes[entity]];
  }

  return {
    workspace,
    address,
    boxes: tree.boxes,
    placed,
    update(thorough) {
      if (marks.anyDirty) updateDirtyEntities(world);
      updateMeshTable(table);
      heap.u32[tableField] = table.address;
      heap.u32[roomField] = table.room;
      heap.u32[hiddenField] = engine.visibleEnd();
      if (thorough) expectEdits();
      if (hasMoved()) isDirty = true;
      if (isDirty) catchUp();
      if (hasNewLook()) heap.u32[settingField] = defaultCode(world, setting);
    },
    markStale(entity) {
      setBit(stale, entity);
      isDirty = true;
    },
    words: () => watcher.words,
    meshOf,
    treeOf(entity) {
      const mesh = meshOf(entity);
      if (!mesh || meshes[entity] !== CALLER_TESTS) return mesh && treeFor(cache, mesh);
      return treeFor(cache, mesh, { entity, version: poseVersion(world), read: () => posedPositions(world, entity) });
    },
  };
}

/** Everything that has bounds, which includes every mesh, as rays see it. */
export const pickableIndexOf: (world: World) => Index = perWorld((world) =>
  createIndex(world, { component: Bounds, setting: 'pickable', colliders: 0, watched: [] }),
);

/** The same, as tests between subtrees see it. */
export const collidableIndexOf: (world: World) => Index = perWorld((world) =>
  createIndex(world, { component: Bounds, setting: 'collidable', colliders: 0, watched: [] }),
);
