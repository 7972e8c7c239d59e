// What the kernels know about each mesh that has an id: its box, and its tree if that is ready.
import { allocate, assetsOfKind, assetVersion, perWorld, release, type World } from '@tickwork/core';
import { MESH_ROW_BYTES, MESH_ROW_TREE, MESH_ROW_USED } from '@tickwork/kernels';
import { meshBounds, type Mesh } from '@tickwork/mesh';
import { MESH } from '@tickwork/scene';
import { workspaceOf, type Workspace } from './workspace.ts';

interface Row {
  readonly id: number;
  readonly mesh: Mesh;
  /** The mesh's version when the row was written. */
  version: number;
}

export interface MeshTable {
  readonly workspace: Workspace;
  address: number;
  /** How many ids there is room for. */
  room: number;
  rows: Row[];
  byMesh: Map<Mesh, Row>;
  byId: (Mesh | undefined)[];
  assetVersion: number;
  /** Told of each id whose mesh has been edited or replaced. */
  readonly listeners: ((id: number) => void)[];
}

const FIRST_ROOM = 64;

export const meshTableOf: (world: World) => MeshTable = perWorld((world) => {
  const workspace = workspaceOf(world);
  const address = allocate(workspace.heap, FIRST_ROOM * MESH_ROW_BYTES);
  return {
    workspace,
    address,
    room: FIRST_ROOM,
    rows: [],
    byMesh: new Map(),
    byId: [],
    assetVersion: -1,
    listeners: [],
  };
});

function clearRow({ workspace, address, listeners }: MeshTable, id: number): void {
  workspace.heap.u8.fill(0, address + id * MESH_ROW_BYTES, address + (id + 1) * MESH_ROW_BYTES);
  for (const listener of listeners) listener(id);
}

function writeRow(table: MeshTable, row: Row): void {
  const { f32 } = table.workspace.heap;
  const { min, max } = meshBounds(row.mesh);
  const at = (table.address + row.id * MESH_ROW_BYTES) >> 2;
  clearRow(table, row.id);
  f32.set(min, at);
  f32.set(max, at + 4);
  row.version = row.mesh.version;
}

function grow(table: MeshTable, room: number): void {
  const { heap } = table.workspace;
  const bytes = table.room * MESH_ROW_BYTES;
  const address = allocate(heap, room * MESH_ROW_BYTES);
  heap.u8.copyWithin(address, table.address, table.address + bytes);
  release(heap, table.address, bytes);
  table.address = address;
  table.room = room;
}

function listMeshes(table: MeshTable): void {
  const meshes = assetsOfKind(table.workspace.world, MESH);
  const lastId = meshes.at(-1)?.[0] ?? 0;
  if (lastId >= table.room) grow(table, lastId * 2);
  const gone = table.byMesh;
  table.rows = meshes.map(([id, mesh]) => {
    const known = gone.get(mesh);
    return known?.id === id && gone.delete(mesh) ? known : { id, mesh, version: -1 };
  });
  table.byMesh = new Map(table.rows.map((row) => [row.mesh, row]));
  table.byId = Array.from({ length: table.room }, () => undefined);
  for (const [id, mesh] of meshes) table.byId[id] = mesh;
  for (const { id } of gone.values()) clearRow(table, id);
}

/** A mesh can be edited at any time and tells no one, so every query looks at every version. */
export function updateMeshTable(table: MeshTable): void {
  const version = assetVersion(table.workspace.world);
  if (version !== table.assetVersion) listMeshes(table);
  table.assetVersion = version;
  const { rows } = table;
  for (let index = 0; index < rows.length; index++) {
    if (rows[index].version !== rows[index].mesh.version) writeRow(table, rows[index]);
  }
}

/** Lets the kernels use a tree by themselves, or with 0 stops them. */
export function publishTree({ workspace, address, byMesh }: MeshTable, mesh: Mesh, tree: number): void {
  const row = byMesh.get(mesh);
  if (row) workspace.heap.u32[(address + row.id * MESH_ROW_BYTES + MESH_ROW_TREE) >> 2] = tree;
}

/** The cast's clock when a kernel last used the mesh's tree. */
export function lastUsedByKernel({ workspace, address, byMesh }: MeshTable, mesh: Mesh): number {
  const row = byMesh.get(mesh);
  return row ? new Float64Array(workspace.heap.buffer, address + row.id * MESH_ROW_BYTES + MESH_ROW_USED, 1)[0] : 0;
}
