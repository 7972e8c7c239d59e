// Turns the options of one node into a `ModelNode`. Faults are thrown without a place, which the caller adds.
import { suggestName } from '@tickwork/core';
import { quat } from '@tickwork/math';
import { createMaterial, type Material } from '@tickwork/scene';
import type { LookOptions, NodeOptions, PartOptions } from './model-options.ts';
import type { ModelCamera, ModelLight, ModelNode, ModelPart } from './model.ts';

/** What a part is made of, and what a node passes down. */
export type Look = Omit<ModelPart, 'mesh'>;

/** The material made from each set of options, so that nodes which share the options are drawn together. */
export type Materials = Map<object, Material>;

const PART_KEYS = ['mesh', 'material', 'colorations'];
const PLACE_KEYS = ['name', 'position', 'rotation', 'scale', 'children'];
const CONTENT_KEYS = ['parts', 'morphWeights', 'camera', 'light'];

function checkKeys(options: unknown, known: readonly string[], what: string): void {
  if (options instanceof Promise) throw new Error(`expected ${what}, but got a promise: await it`);
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new Error(`expected ${what}, not ${Array.isArray(options) ? 'a list' : String(options)}`);
  const stray = Object.keys(options).find((key) => !known.includes(key));
  if (stray !== undefined)
    throw new Error(
      `${what} has no option "${stray}".${suggestName(stray, known)} Its options are: ${known.join(', ')}`,
    );
}

function withChanges<Value extends object>(base: Value, changes: Partial<Value>, what: string): Value {
  checkKeys(changes, Object.keys(base), what);
  return { ...base, ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)) };
}

function numbers<Length extends number[]>(values: ArrayLike<number>, length: Length['length'], name: string): Length {
  const list = Array.from(values ?? []);
  if (list.length !== length || !list.every(Number.isFinite))
    throw new Error(`${name} must be ${length} finite numbers, not ${String(values)}`);
  return list as Length;
}

/** A whole material is used as it is, so that later changes to it show. */
function changeMaterial(base: Material, changes: Partial<Material>): Material {
  const material = withChanges(base, changes, 'a material');
  numbers(material.color, 3, 'color');
  numbers(material.emissive, 3, 'emissive');
  if (Object.keys(base).every((key) => changes[key as keyof Material] !== undefined)) return changes as Material;
  if (changes.alphaMode === undefined && (changes.opacity ?? 1) < 1) material.alphaMode = 'blend';
  return material;
}

function resolveLook({ material: own, colorations }: LookOptions, inherited: Look, materials: Materials): Look {
  if (own && !materials.has(own)) materials.set(own, changeMaterial(createMaterial(), own));
  const look = own ? { material: materials.get(own)! } : inherited;
  if (!colorations) return look;
  const added = Object.entries(colorations).map(([name, changes]) => [name, changeMaterial(look.material, changes)]);
  return { material: look.material, colorations: { ...look.colorations, ...Object.fromEntries(added) } };
}

function describePart(options: PartOptions, look: Look, materials: Materials): ModelPart {
  checkKeys(options, PART_KEYS, 'a part');
  if (!options.mesh?.attributes?.position) throw new Error('mesh must come from boxMesh, createMesh or the like');
  return { mesh: options.mesh, ...resolveLook(options, look, materials) };
}

function describeRotation(rotation: ArrayLike<number>): ModelNode['rotation'] {
  const result: ModelNode['rotation'] = [0, 0, 0, 1];
  if (rotation?.length !== 3) return quat.normalize(numbers(rotation, 4, 'rotation, unless it is 3 angles,'), result);
  const [x, y, z] = numbers(rotation, 3, 'rotation');
  return quat.fromEuler(x, y, z, 'xyz', result);
}

function describeCamera(options: Partial<ModelCamera>): ModelCamera {
  const fov = options.height === undefined ? Math.PI / 3 : 0;
  return withChanges({ fov, height: 10, near: 0.1, far: Infinity }, options, 'a camera');
}

function describeLight(options: Partial<ModelLight>): ModelLight {
  const cone = { innerAngle: 0, outerAngle: Math.PI / 4 };
  const defaults: ModelLight = { kind: 'directional', color: [1, 1, 1], intensity: 3, range: Infinity, ...cone };
  const light = withChanges(defaults, options, 'a light');
  if (!['directional', 'point', 'spot'].includes(light.kind))
    throw new Error(`a light's kind must be directional, point or spot, not ${light.kind}`);
  return light;
}

export function describeNode(
  options: NodeOptions,
  parent: number,
  inherited: Look,
  materials: Materials,
): { node: ModelNode; look: Look } {
  checkKeys(options, [...PLACE_KEYS, ...PART_KEYS, ...CONTENT_KEYS], 'a node');
  const { mesh, position = [0, 0, 0], rotation = [0, 0, 0, 1], scale = 1, morphWeights, camera, light } = options;
  for (const key of ['children', 'parts'] as const)
    if (!Array.isArray(options[key] ?? [])) throw new Error(`${key} must be a list`);
  const look = resolveLook(options, inherited, materials);
  const parts = [...(mesh === undefined ? [] : [{ mesh }]), ...(options.parts ?? [])];
  const node: ModelNode = {
    name: String(options.name ?? mesh?.name ?? ''),
    parent,
    position: numbers<ModelNode['position']>(position, 3, 'position'),
    rotation: describeRotation(rotation),
    scale: numbers<ModelNode['scale']>(typeof scale === 'number' ? [scale, scale, scale] : scale, 3, 'scale'),
    parts: parts.map((part) => describePart(part, look, materials)),
    ...(morphWeights && { morphWeights: [...morphWeights] }),
    ...(camera && { camera: describeCamera(camera) }),
    ...(light && { light: describeLight(light) }),
  };
  return { node, look };
}
