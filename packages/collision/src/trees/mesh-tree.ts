import { allocate, release, structBytes, writeStruct } from '@tickwork/core';
import { BLOCK_BYTES, MeshTree, NODE_BYTES, TreePlan, VOLUME_AABB } from '@tickwork/kernels';
import { triangleCount, triangleIndices, type Mesh } from '@tickwork/mesh';
import { alignUp, fieldOf, planBytes, type Workspace } from './workspace.ts';

/** What a kind of volume other than the axis-aligned box adds to a tree. */
export interface VolumeFitter {
  readonly code: number;
  readonly bytesPerNode: number;
  fit(workspace: Workspace, tree: Tree): void;
}

export interface BuildSettings {
  leafSize: number;
  quality: 'best' | 'quick';
  fitter: VolumeFitter | null;
}

/** One block of the world's memory, which starts with a `MeshTree`. */
export interface Tree {
  readonly address: number;
  readonly bytes: number;
  readonly nodes: number;
  readonly nodeCount: number;
  readonly volumes: number;
  readonly depth: number;
  readonly triangles: number;
  readonly fitter: VolumeFitter | null;
}

const CACHE_LINE_BYTES = 64;

/** Where the kernels find a mesh, and room for a plan after it. */
interface Staged {
  positions: number;
  lastVertex: number;
  indices: number;
  end: number;
}

function stage({ heap, scratch }: Workspace, mesh: Mesh, vertices: Float32Array, extraBytes: number): Staged {
  const corners = triangleIndices(mesh);
  const positions = scratch((vertices.length + corners.length) * 4 + CACHE_LINE_BYTES + extraBytes);
  const indices = positions + vertices.length * 4;
  heap.f32.set(vertices, positions >> 2);
  heap.u32.set(corners, indices >> 2);
  const lastVertex = Math.max(0, vertices.length / 3 - 1);
  return { positions, lastVertex, indices, end: alignUp(indices + corners.length * 4, CACHE_LINE_BYTES) };
}

function fit(workspace: Workspace, tree: Tree, { positions, lastVertex, indices }: Staged): void {
  workspace.kernels.fitMeshTree(tree.address, positions, lastVertex, indices);
  tree.fitter?.fit(workspace, tree);
}

/** `vertices` are the mesh's positions, or those of a pose. */
export function createTree(workspace: Workspace, mesh: Mesh, vertices: Float32Array, settings: BuildSettings): Tree {
  const { heap, kernels, plan } = workspace;
  const { leafSize, quality, fitter } = settings;
  const triangles = triangleCount(mesh);
  const staged = stage(workspace, mesh, vertices, planBytes(triangles));
  const sorted = quality === 'best' ? 1 : 0;
  writeStruct(heap, plan, TreePlan, {
    items: staged.end,
    count: triangles,
    leafSize,
    sorted,
    nodes: 0,
    blocks: 0,
    depth: 0,
  });
  kernels.planMeshTree(plan, staged.positions, staged.lastVertex, staged.indices);

  const planned = (field: keyof typeof TreePlan): number => heap.u32[fieldOf(plan, TreePlan, field)];
  const nodeCount = planned('nodes');
  const boxedBytes = nodeCount * NODE_BYTES + planned('blocks') * BLOCK_BYTES;
  const bytes = structBytes(MeshTree) + CACHE_LINE_BYTES + boxedBytes + nodeCount * (fitter?.bytesPerNode ?? 0);
  const address = allocate(heap, bytes);
  const nodes = alignUp(address + structBytes(MeshTree), CACHE_LINE_BYTES);
  const tree = {
    address,
    bytes,
    nodes,
    nodeCount,
    volumes: nodes + boxedBytes,
    depth: planned('depth'),
    triangles,
    fitter,
  };
  writeStruct(heap, address, MeshTree, { ...tree, kind: fitter?.code ?? VOLUME_AABB, reach: 0, span: 0 });
  kernels.layOutMeshTree(address, plan);
  fit(workspace, tree, staged);
  return tree;
}

/** Follows moved vertices. The mesh must still have the triangles that the tree was made for. */
export function refitTree(workspace: Workspace, tree: Tree, mesh: Mesh, vertices: Float32Array): void {
  fit(workspace, tree, stage(workspace, mesh, vertices, 0));
}

export function releaseTree({ heap }: Workspace, tree: Tree): void {
  release(heap, tree.address, tree.bytes);
}
