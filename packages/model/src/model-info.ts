import { posedPositions } from '@tickwork/animation';
import { hasComponent, warnOptionNames } from '@tickwork/core';
import { readAttribute, triangleCount, vertexCount, type Mesh } from '@tickwork/mesh';
import { Deformed } from '@tickwork/scene';
import { visitPosed, type PoseOptions } from './bake-model.ts';
import type { Model } from './model.ts';

export interface ModelInfo {
  /** As drawn: a mesh counts each time it is used. */
  triangles: number;
  vertices: number;
  /** The exact box round the posed vertices, in world space; all zeros if there are none. */
  bounds: { min: number[]; max: number[] };
  /** A joint that several skins share counts once. */
  joints: number;
  clips: { name: string; duration: number }[];
  warnings: string[];
}

/** Calls `visit` with each posed vertex in world space, always in the same array, and returns the mesh of each part. */
export function visitVertices(model: Model, pose: PoseOptions, visit: (vertex: number[]) => void): Promise<Mesh[]> {
  const vertex = [0, 0, 0];
  return visitPosed(model, pose, (world, entity, mesh, matrix) => {
    const points = hasComponent(world, entity, Deformed)
      ? posedPositions(world, entity)
      : readAttribute(mesh, 'position');
    for (let at = 0; at < points.length; at += 3) {
      for (let axis = 0; axis < 3; axis++) {
        vertex[axis] =
          matrix[axis] * points[at] +
          matrix[4 + axis] * points[at + 1] +
          matrix[8 + axis] * points[at + 2] +
          matrix[12 + axis];
      }
      visit(vertex);
    }
    return mesh;
  });
}

export async function getModelInfo(model: Model, pose: PoseOptions = {}): Promise<ModelInfo> {
  warnOptionNames('getModelInfo', pose, ['clip', 'time']);
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  const meshes = await visitVertices(model, pose, (vertex) => {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], vertex[axis]);
      max[axis] = Math.max(max[axis], vertex[axis]);
    }
  });
  const triangles = meshes.reduce((sum, mesh) => sum + triangleCount(mesh), 0);
  const vertices = meshes.reduce((sum, mesh) => sum + vertexCount(mesh), 0);
  return {
    triangles,
    vertices,
    bounds: vertices > 0 ? { min, max } : { min: [0, 0, 0], max: [0, 0, 0] },
    joints: new Set([...new Set(model.nodes.map(({ skin }) => skin))].flatMap((skin) => skin?.joints ?? [])).size,
    clips: model.clips.map(({ name, duration }) => ({ name, duration })),
    warnings: [...model.warnings],
  };
}
