import { putValues } from './attributes.ts';
import { markLayoutChanged } from './changes.ts';
import type { Mesh } from './mesh.ts';
import { load, normalize, rescale, store } from './vectors.ts';
import type { Triple } from './vectors.ts';
import { readValues } from './vertex-buffer.ts';

/** Changes a vertex's vector in place, linearly. */
export type VectorMap = (v: Triple, vertex: number) => void;

export function mapVectors(
  values: Float32Array,
  map: VectorMap,
  width = 3,
  out: Float32Array = values.slice(),
): Float32Array {
  if (out.length < values.length)
    throw new RangeError(`out has room for ${out.length} numbers, but ${values.length} are needed.`);
  const v: Triple = [0, 0, 0];
  for (let vertex = 0; vertex < values.length / width; vertex++) {
    map(load(values, vertex, v, width), vertex);
    store(out, vertex, v, width);
  }
  return out;
}

/** Maps unit vectors to unit vectors. One that the map squashes to nothing stays as it was. */
export function unitMap(map: VectorMap, lengths?: Float64Array): VectorMap {
  const mapped: Triple = [0, 0, 0];
  return (v, vertex) => {
    map(load(v, 0, mapped), vertex);
    const length = normalize(mapped);
    if (length > 0) load(mapped, 0, v);
    if (lengths) lengths[vertex] = length;
  };
}

export function mapDeltas(mesh: Mesh, channel: 'positions' | 'normals' | 'tangents', map: VectorMap): void {
  if (!mesh.morphTargets.some((target) => target[channel])) return;
  mesh.morphTargets = mesh.morphTargets.map((target) =>
    target[channel] ? { ...target, [channel]: mapVectors(target[channel], map) } : target,
  );
  markLayoutChanged(mesh);
}

export function mapDirections(mesh: Mesh, name: 'normal' | 'tangent' | 'bitangent', map: VectorMap): void {
  const buffer = mesh.attributes[name];
  if (!buffer || buffer.instanceSpan) return;
  const lengths = new Float64Array(buffer.count);
  putValues(mesh, name, mapVectors(readValues(buffer), unitMap(map, lengths), buffer.components), buffer.components);
  if (name === 'bitangent') return;
  // A delta shrinks with the vector it is added to, so that their sum points the right way at every weight.
  mapDeltas(mesh, `${name}s`, (v, vertex) => {
    map(v, vertex);
    rescale(v, 1 / (lengths[vertex] || 1));
  });
}
