// What the kernels need to bound a mesh in a pose, and to pose its vertices.
import { assetById, assetVersion, engineOf, onAssetReleased, perWorld, type World } from '@tickwork/core';
import { BOX_FLOATS, MeshReach, SkinData } from '@tickwork/kernels';
import { readAttribute, vertexCount, type Mesh } from '@tickwork/mesh';
import { MESH } from '@tickwork/scene';
import { createBlocks, type Blocks } from './blocks.ts';

export interface Influences {
  /** For each vertex; 0 for a mesh with no skin. */
  readonly count: number;
  readonly joints: Uint32Array;
  /** Each vertex's sum to 1. One with no weight at all follows its first joint. */
  readonly weights: Float32Array;
}

export interface BakedMesh {
  readonly mesh: Mesh;
  readonly version: number;
  /** The address of its `MeshReach`. */
  readonly reach: number;
  /** The addresses of its `SkinData`, made on first need. */
  readonly vectors: Partial<Record<PosedVectors, number>>;
  readonly blocks: Blocks;
}

export type PosedVectors = 'position' | 'normal' | 'tangent';

export function readInfluences(mesh: Mesh): Influences {
  const sets: [Float32Array, Float32Array][] = [];
  for (let set = 0; mesh.attributes[`joints${set}`] && mesh.attributes[`weights${set}`]; set++) {
    sets.push([readAttribute(mesh, `joints${set}`)!, readAttribute(mesh, `weights${set}`)!]);
  }
  const vertices = vertexCount(mesh);
  const count = sets.reduce((sum, [, setWeights]) => sum + setWeights.length / (vertices || 1), 0);
  const joints = new Uint32Array(vertices * count);
  const weights = new Float32Array(vertices * count);
  for (let vertex = 0; vertex < vertices && count > 0; vertex++) {
    let slot = vertex * count;
    let sum = 0;
    for (const [setJoints, setWeights] of sets) {
      const width = setWeights.length / vertices;
      for (let at = vertex * width; at < (vertex + 1) * width; at++, slot++) {
        joints[slot] = setJoints[at];
        sum += weights[slot] = Math.max(0, setWeights[at] || 0);
      }
    }
    if (sum === 0) weights[vertex * count] = 1;
    else for (slot = vertex * count; slot < (vertex + 1) * count; slot++) weights[slot] /= sum;
  }
  return { count, joints, weights };
}

function emptyBox(): number[] {
  return [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
}

function grow(box: number[], points: Float32Array, point: number): void {
  for (let axis = 0; axis < 3; axis++) {
    box[axis] = Math.min(box[axis], points[point * 3 + axis]);
    box[axis + 3] = Math.max(box[axis + 3], points[point * 3 + axis]);
  }
}

function boxRound(points: Float32Array | undefined): number[] {
  if (!points?.length) return [0, 0, 0, 0, 0, 0];
  const box = emptyBox();
  for (let point = 0; point < points.length / 3; point++) grow(box, points, point);
  return box;
}

/** From least and greatest corners to the kernel's centres and half extents. */
function packBoxes(boxes: number[][]): Float32Array {
  const packed = new Float32Array(boxes.length * BOX_FLOATS);
  boxes.forEach((box, index) => {
    for (let axis = 0; axis < 3; axis++) {
      packed[index * BOX_FLOATS + axis] = (box[axis] + box[axis + 3]) / 2;
      packed[index * BOX_FLOATS + BOX_FLOATS / 2 + axis] = (box[axis + 3] - box[axis]) / 2;
    }
  });
  return packed;
}

function bakeReach(blocks: Blocks, mesh: Mesh): number {
  const positions = readAttribute(mesh, 'position');
  const { count, joints, weights } = readInfluences(mesh);
  const boxes = new Map<number, number[]>(joints.length > 0 ? [] : [[0, boxRound(positions)]]);
  joints.forEach((joint, slot) => {
    if (weights[slot] === 0) return;
    if (!boxes.has(joint)) boxes.set(joint, emptyBox());
    grow(boxes.get(joint)!, positions, Math.floor(slot / count));
  });
  return blocks.struct(MeshReach, {
    boxCount: boxes.size,
    joints: blocks.copy(Uint32Array.from(boxes.keys())),
    boxes: blocks.copy(packBoxes([...boxes.values()])),
    targetCount: mesh.morphTargets.length,
    targetBoxes: blocks.copy(packBoxes(mesh.morphTargets.map((target) => boxRound(target.positions)))),
  });
}

/** The address of the `SkinData` for one of the mesh's attributes, which it must have. */
export function skinDataOf({ mesh, vectors, blocks }: BakedMesh, attribute: PosedVectors): number {
  if (vectors[attribute]) return vectors[attribute];
  const length = vertexCount(mesh) * 3;
  const stored = readAttribute(mesh, attribute)!;
  const offsets = new Float32Array(length * mesh.morphTargets.length);
  mesh.morphTargets.forEach((target, index) => offsets.set(target[`${attribute}s`] ?? [], index * length));
  const { count, joints, weights } = readInfluences(mesh);
  return (vectors[attribute] = blocks.struct(SkinData, {
    vertexCount: vertexCount(mesh),
    // A tangent's fourth number is its handedness.
    vectors: blocks.copy(stored.length === length ? stored : stored.filter((_, index) => index % 4 < 3)),
    targetCount: mesh.morphTargets.length,
    offsets: blocks.copy(offsets),
    influences: count,
    joints: blocks.copy(joints),
    weights: blocks.copy(weights),
  }));
}

const cacheOf = perWorld((world) => {
  const meshes = new Map<Mesh, BakedMesh>();
  let byId: (BakedMesh | undefined)[] = [];
  let version = -1;
  const forget = (mesh: Mesh): void => {
    meshes.get(mesh)?.blocks.free();
    meshes.delete(mesh);
  };
  onAssetReleased(world, (asset) => forget(asset as Mesh));

  function bake(id: number): BakedMesh | undefined {
    const mesh = assetById(world, MESH, id);
    if (!mesh) return undefined;
    if (meshes.get(mesh)?.version !== mesh.version) {
      forget(mesh);
      const blocks = createBlocks(engineOf(world).heap);
      meshes.set(mesh, { mesh, version: mesh.version, reach: bakeReach(blocks, mesh), vectors: {}, blocks });
    }
    return (byId[id] = meshes.get(mesh));
  }

  const find = (id: number): BakedMesh | undefined => {
    const baked = byId[id];
    return baked && baked.version === baked.mesh.version ? baked : bake(id);
  };
  return () => {
    if (version !== assetVersion(world)) byId = [];
    version = assetVersion(world);
    return find;
  };
});

/** Looks meshes up by asset id, baking each on first use and after each edit. Good until the world's assets change. */
export function bakedMeshesOf(world: World): (id: number) => BakedMesh | undefined {
  return cacheOf(world)();
}
