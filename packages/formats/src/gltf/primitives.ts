import {
  createMesh,
  type IndexArray,
  type Mesh,
  type MorphTarget,
  type Topology,
  VERTEX_FORMATS,
} from '@tickwork/mesh';
import { quote } from '../file-error.ts';
import { type Accessors, type Elements, toFloats } from './accessors.ts';
import { MODES, MORPH_SEMANTICS, SEMANTICS, SET_SEMANTICS } from './constants.ts';
import { repairInfluences } from './influences.ts';
import type { Json } from './json.ts';

/** What a compressed primitive holds in place of its accessors' data. */
export interface DecodedPrimitive {
  attributes: Map<string, Elements>;
  indices?: Elements;
}

export interface Primitive {
  mesh: Mesh;
  jointsNeeded: number;
}

const CORNERS_PER_SHAPE: Partial<Record<Topology, number>> = { triangles: 3, lines: 2 };

function attributeName(semantic: string): string {
  if (Object.hasOwn(SEMANTICS, semantic)) return SEMANTICS[semantic];
  const set = /^(TEXCOORD|JOINTS|WEIGHTS|COLOR)_(\d+)$/.exec(semantic);
  if (set) return SET_SEMANTICS[set[1]] + Number(set[2]);
  return /^_(?!_proto__$)/.test(semantic) ? semantic : `_${semantic}`;
}

function checkPositions(accessor: Json, { data, count }: Elements): void {
  accessor.reading.limit(accessor.place, 'vertices', count);
  // Primitives may share their vertices, but each takes time to check.
  accessor.reading.reserve(accessor.place, count);
  for (let index = 0; index < data.length; index++) {
    if (!Number.isFinite(data[index])) accessor.fail(`position ${Math.floor(index / 3)} holds ${data[index]}`);
  }
}

function readAttributes(list: Json, accessors: Accessors, decoded?: DecodedPrimitive): Record<string, Elements> {
  const attributes: Record<string, Elements> = {};
  for (const semantic of list.keys()) {
    const name = attributeName(semantic);
    const accessor = accessors.find(list, semantic);
    if (name !== 'position' && accessor.text('type').startsWith('MAT')) {
      list.warn(`${quote(semantic)} is left out: it holds matrices`);
      continue;
    }
    // glTF has tangents ignored where there are no normals.
    if (name === 'tangent' && !list.has('NORMAL')) continue;
    const unpacked = decoded?.attributes.get(semantic);
    const elements = unpacked ?? accessors.read(accessor);
    if (name === 'position') checkPositions(accessor, elements);
    if (elements.format === 'float32' || /^(position|normal|tangent|weights\d+)$/.test(name)) {
      const data = unpacked ? toFloats(accessor, unpacked) : accessors.readFloats(accessor);
      attributes[name] = { ...elements, data, format: 'float32', normalized: false };
    } else {
      attributes[name] = name === 'color' ? { ...elements, normalized: true } : elements;
    }
  }
  return attributes;
}

function toIndices(primitive: Json, { data, format, components }: Elements): IndexArray {
  if (components !== 1 || !format.startsWith('u')) primitive.fail('expected single unsigned integers', 'indices');
  primitive.reading.reserve(primitive.place, data.length * 2);
  const { max } = VERTEX_FORMATS[format];
  if (data.includes(max)) {
    primitive.warn(
      `index ${max} is the primitive restart value, which glTF forbids; it is read as a vertex`,
      'indices',
    );
    return new Uint32Array(data);
  }
  return data instanceof Uint16Array || data instanceof Uint32Array ? data : new Uint16Array(data);
}

function readMorphTarget(target: Json, name: string, accessors: Accessors): MorphTarget {
  const result: MorphTarget = { name };
  for (const semantic of target.keys()) {
    if (!Object.hasOwn(MORPH_SEMANTICS, semantic)) {
      target.warn(`only positions, normals and tangents morph; ${quote(semantic)} is left out`);
      continue;
    }
    const deltas = accessors.readFloats(accessors.find(target, semantic), 3);
    target.reading.reserve(target.place, deltas.length);
    result[MORPH_SEMANTICS[semantic as keyof typeof MORPH_SEMANTICS]] = deltas;
  }
  return result;
}

/** Undefined if there is nothing to draw. The mesh has one morph target for each of `targetNames`. */
export function readPrimitive(
  primitive: Json,
  { name, targetNames }: { name: string; targetNames: string[] },
  accessors: Accessors,
  decoded?: DecodedPrimitive,
): Primitive | undefined {
  const attributes = readAttributes(primitive.child('attributes'), accessors, decoded);
  if (!attributes.position?.count) {
    primitive.warn('the primitive is left out: it has no POSITION');
    return undefined;
  }
  const topology = decoded?.indices ? 'triangles' : primitive.choice('mode', MODES, 4);
  const stored =
    decoded?.indices ?? (primitive.has('indices') ? accessors.read(accessors.find(primitive, 'indices')) : null);
  let indices = stored && toIndices(primitive, stored);
  const corners = indices?.length ?? attributes.position.count;
  const spare = corners % (CORNERS_PER_SHAPE[topology] ?? 1);
  if (spare > 0) {
    primitive.warn(`${corners} corners do not make whole ${topology}; the last ${spare} are left out`);
    indices = indices?.subarray(0, corners - spare) ?? new Uint32Array(corners - spare).map((_, index) => index);
  }

  const jointsNeeded = repairInfluences(primitive, attributes);
  const targets = primitive.list('targets');
  primitive.reading.reserve(primitive.place, targetNames.length * 256);
  const morphTargets = targetNames.map((targetName, index) =>
    targets[index] ? readMorphTarget(targets[index], targetName, accessors) : { name: targetName },
  );
  const options = { name, topology, attributes, indices, morphTargets };
  return { mesh: primitive.reading.blame(primitive.place, () => createMesh(options)), jointsNeeded };
}
