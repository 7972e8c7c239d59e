import { animationPlugin, findClip, play, posedVectors, type ClipRef } from '@tickwork/animation';
import { columns, createCoreApp, hasComponent, warnOptionNames, type Entity, type World } from '@tickwork/core';
import { AFFINE_FLOATS } from '@tickwork/kernels';
import type { Mat4 } from '@tickwork/math';
import { cloneMesh, readAttribute, removeAttribute, setAttribute, transformMesh, type Mesh } from '@tickwork/mesh';
import {
  Deformed,
  getDescendants,
  getMaterial,
  getMesh,
  getName,
  rowsToMatrix,
  scenePlugin,
  Transform,
  updateSubtree,
} from '@tickwork/scene';
import type { Model, ModelNode } from './model.ts';
import { spawnModel } from './spawn-model.ts';
import { validateModel } from './validate.ts';

export interface PoseOptions {
  /** Without one, the rest pose. */
  clip?: ClipRef;
  /** Seconds into the clip. Past its end the clip holds its last pose. */
  time?: number;
}

/** Puts a newly spawned model in a pose, and holds it there. */
function holdPose(world: World, root: Entity, model: Model, { clip, time = 0 }: PoseOptions): void {
  if (clip !== undefined) play(world, root, findClip(model, clip, 'clip'), { time, speed: 0, loop: 'clamp' });
}

function poseMesh(world: World, entity: Entity, mesh: Mesh): void {
  for (const name of ['position', 'normal', 'tangent'] as const) {
    const values = readAttribute(mesh, name)?.slice();
    if (!values) continue;
    const posed = posedVectors(world, entity, name);
    const width = (values.length / posed.length) * 3;
    for (let vertex = 0; vertex < posed.length / 3; vertex++)
      values.set(posed.subarray(vertex * 3, vertex * 3 + 3), vertex * width);
    setAttribute(mesh, name, values);
  }
}

function bakeEntity(world: World, entity: Entity, source: Mesh, matrix: Mat4): ModelNode {
  const mesh = cloneMesh(source);
  if (hasComponent(world, entity, Deformed)) poseMesh(world, entity, mesh);
  for (const name of Object.keys(mesh.attributes)) if (/^(joints|weights)\d+$/.test(name)) removeAttribute(mesh, name);
  mesh.morphTargets = [];
  const parts = [{ mesh: transformMesh(mesh, matrix), material: getMaterial(world, entity)! }];
  return {
    name: getName(world, entity),
    parent: -1,
    position: [0, 0, 0],
    rotation: [0, 0, 0, 1],
    scale: [1, 1, 1],
    parts,
  };
}

/** Spawns a model in a world of its own, in a pose, and calls `visit` for each mesh that it draws, with its world matrix. */
export async function visitPosed<Result>(
  model: Model,
  pose: PoseOptions,
  visit: (world: World, entity: Entity, mesh: Mesh, matrix: Mat4) => Result,
): Promise<Result[]> {
  validateModel(model);
  // One entity for each node and part at most, with the root and a playback.
  const app = await createCoreApp({
    capacity: model.nodes.reduce((sum, { parts }) => sum + 1 + parts.length, 2),
    memory: 0x60000000,
  });
  try {
    const { world } = app;
    app.use(scenePlugin);
    app.use(animationPlugin);
    const root = spawnModel(world, model);
    holdPose(world, root, model, pose);
    // One pass for all: getWorldMatrix would walk to the root for each mesh.
    updateSubtree(world, root);
    const { worldMatrix } = columns(world, Transform);
    return getDescendants(world, root).flatMap((entity) => {
      const mesh = getMesh(world, entity);
      return mesh ? [visit(world, entity, mesh, rowsToMatrix(worldMatrix, entity * AFFINE_FLOATS))] : [];
    });
  } finally {
    app.dispose();
  }
}

/** As `bakeModel`, but a translation of `far` or more stays on its node, since 32-bit vertices would lose their shape in it. */
export async function bakeNearOrigin(model: Model, pose: PoseOptions, far: number): Promise<Model> {
  const nodes = await visitPosed(model, pose, (world, entity, mesh, matrix) => {
    const position: ModelNode['position'] = [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      if (Math.abs(matrix[12 + axis]) >= far) [position[axis], matrix[12 + axis]] = [matrix[12 + axis], 0];
    }
    return { ...bakeEntity(world, entity, mesh, matrix), position };
  });
  return { name: model.name, nodes, clips: [], colorations: [], warnings: [...model.warnings] };
}

/** A flat copy of a model in one pose: a node for each part, with its vertices in world space, and no skins or clips. */
export async function bakeModel(model: Model, pose: PoseOptions = {}): Promise<Model> {
  warnOptionNames('bakeModel', pose, ['clip', 'time']);
  return bakeNearOrigin(model, pose, Infinity);
}
