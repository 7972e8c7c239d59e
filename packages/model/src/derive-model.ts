import { warnOptionNames } from '@tickwork/core';
import { aabb, mat4, vec3, volume } from '@tickwork/math';
import {
  auraMesh,
  cloneMesh,
  transformMesh,
  primitiveKind,
  removeAttribute,
  wireframeMesh,
  readAttribute,
  type Mesh,
} from '@tickwork/mesh';
import { createMaterial, type Color, type Material } from '@tickwork/scene';
import type { Model, ModelNode, ModelPart } from './model.ts';
import { isSkinned } from './plan.ts';
import { restMatrices } from './rest-matrices.ts';
import { validateModel } from './validate.ts';

export interface AuraModelOptions {
  /** How far the shell stands off, in the model's units. By default a thirtieth of its radius. */
  thickness?: number;
  /** The light that it gives off. It may exceed 1. The default is a bright blue. */
  color?: Color;
  /** The default is 0.2. */
  opacity?: number;
  /** Keeps the model's own parts inside the shell, so that one entity plays clips for both. */
  withModel?: boolean;
}

export interface WireframeModelOptions {
  /** Keeps only borders, and edges where the surface turns by more than this. */
  creaseAngle?: number;
  /** By default the lines have the surface's colours, textures and colorations. */
  color?: Color;
  /** Keeps the model's own parts under the lines. */
  withModel?: boolean;
}

function remember<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => made.get(key) ?? made.set(key, make(key)).get(key)!;
}

/** The nodes, skins and clips stay, so the new parts move as the old ones do. */
function replaceParts(model: Model, withModel: boolean, derive: (part: ModelPart, node: number) => ModelPart[]): Model {
  const nodes = model.nodes.map((node, index): ModelNode => {
    const parts = node.parts.flatMap((part) => derive(part, index));
    const { camera: _camera, light: _light, ...bare } = node;
    return withModel ? { ...node, parts: [...node.parts, ...parts] } : { ...bare, parts };
  });
  const { name, clips, colorations, warnings } = model;
  return { name, nodes, clips: [...clips], colorations: [...colorations], warnings: [...warnings] };
}

/** From a part's space to the model's, at rest. A skin's joints all agree on it, or nearly, so the first stands for them. */
function partMatrix(model: Model, matrices: Float64Array[], index: number, part: ModelPart): Float64Array {
  const node = model.nodes[index];
  if (!isSkinned(node, part)) return matrices[index];
  const { joints, inverseBindMatrices } = node.skin!;
  return mat4.multiply(matrices[joints[0]], inverseBindMatrices.subarray(0, 16), new Float64Array(16));
}

function restRadius(model: Model, matrices: Float64Array[]): number {
  const boxOf = remember((mesh: Mesh) => aabb.fromPoints(readAttribute(mesh, 'position')));
  const whole = aabb.create();
  model.nodes.forEach(({ parts }, index) => {
    for (const part of parts)
      volume.merge(whole, volume.transform(boxOf(part.mesh), partMatrix(model, matrices, index, part)), whole);
  });
  return volume.isEmpty(whole) ? 0 : vec3.distance(whole.min, whole.max) / 2;
}

/** A matrix without its translation; or the identity, if it flattens things and so cannot be undone. */
function stretchOf(matrix: Float64Array): Float64Array {
  const stretch = mat4.setTranslation(matrix, [0, 0, 0], new Float64Array(16));
  return mat4.determinant(stretch) === 0 ? mat4.identity(stretch) : stretch;
}

/** The lengths of the axes and the angles between them, roughly, so that similar uses of a mesh share a shell. */
function describeStretch(stretch: Float64Array): string {
  const axes = [0, 4, 8].map((start) => stretch.subarray(start, start + 3));
  const lengths = axes.map((axis) => vec3.length(axis));
  const cosines = axes.map((axis, at) => vec3.dot(axis, axes[(at + 1) % 3]) / lengths[at] / lengths[(at + 1) % 3]);
  return [
    ...lengths.map((length) => length.toPrecision(2)),
    ...cosines.map((cosine) => Math.round(cosine * 20)),
  ].join();
}

/** It is made round the mesh as stretched, so that it is equally thick on all sides under any scale. */
function shellOf(mesh: Mesh, stretch: Float64Array, thickness: number): Mesh {
  const shell = auraMesh(transformMesh(removeAttribute(cloneMesh(mesh), 'color'), stretch), { thickness });
  return transformMesh(shell, mat4.inverse(stretch, new Float64Array(16)));
}

/** A glowing, translucent shell round a model, with the same nodes and clips. Lines and points have none. */
export function auraModel(model: Model, options: AuraModelOptions = {}): Model {
  warnOptionNames('auraModel', options, ['thickness', 'color', 'opacity', 'withModel']);
  validateModel(model);
  const matrices = restMatrices(model.nodes);
  const { thickness = restRadius(model, matrices) / 30, color = [0.05, 0.6, 2.2], opacity = 0.2 } = options;
  const material = createMaterial({ name: 'aura', color: [0, 0, 0], emissive: color, opacity, alphaMode: 'blend' });
  const shellsOf = remember<Mesh, Map<string, Mesh>>(() => new Map());
  return replaceParts(model, options.withModel ?? false, (part, node) => {
    if (primitiveKind(part.mesh.topology) !== 'triangles') return [];
    const stretch = stretchOf(partMatrix(model, matrices, node, part));
    const [shells, key] = [shellsOf(part.mesh), describeStretch(stretch)];
    if (!shells.has(key)) shells.set(key, shellOf(part.mesh, stretch, thickness));
    return [{ mesh: shells.get(key)!, material }];
  });
}

/** The line version of a model, unlit, with the same nodes and clips. */
export function wireframeModel(model: Model, options: WireframeModelOptions = {}): Model {
  warnOptionNames('wireframeModel', options, ['creaseAngle', 'color', 'withModel']);
  const { creaseAngle, color, withModel = false } = options;
  validateModel(model);
  const plain = color && createMaterial({ name: 'wireframe', color, unlit: true });
  const unlit = remember((material: Material): Material => ({ ...material, unlit: true }));
  const linesOf = remember((mesh: Mesh) => {
    const lines = wireframeMesh(mesh, { creaseAngle });
    return plain ? removeAttribute(lines, 'color') : lines;
  });
  return replaceParts(model, withModel, ({ mesh, material, colorations }) => {
    const part: ModelPart = { mesh: linesOf(mesh), material: plain ?? unlit(material) };
    if (colorations && !plain)
      part.colorations = Object.fromEntries(Object.entries(colorations).map(([name, other]) => [name, unlit(other)]));
    return [part];
  });
}
