import { putValues } from '../buffers/attributes.ts';
import { markLayoutChanged } from '../buffers/changes.ts';
import type { Mesh } from '../mesh.ts';
import { readValues } from '../buffers/vertex-buffer.ts';

/** Changes the first three of every `width` numbers in place. Each vertex's vector is changed linearly. */
export type VectorMap = (values: Float32Array, width: number) => void;

/**
 * Writes the mapped vectors to `out` at unit length. One that the map squashes to nothing stays as it was.
 * `lengths` gets how long each was before it was normalised.
 */
export function mapUnitVectors(
  values: Float32Array,
  width: number,
  map: VectorMap,
  out: Float32Array,
  lengths?: Float64Array,
): Float32Array {
  out.set(values);
  map(out.subarray(0, values.length), width);
  for (let i = 0; i < values.length; i += width) {
    const length = Math.sqrt(out[i] * out[i] + out[i + 1] * out[i + 1] + out[i + 2] * out[i + 2]);
    const scale = 1 / length;
    for (let c = i; c < i + 3; c++) out[c] = length > 0 ? out[c] * scale : values[c];
    if (lengths) lengths[i / width] = length;
  }
  return out;
}

export function mapDeltas(mesh: Mesh, channel: 'positions' | 'normals' | 'tangents', map: VectorMap): void {
  if (!mesh.morphTargets.some((target) => target[channel])) return;
  mesh.morphTargets = mesh.morphTargets.map((target) => {
    const deltas = target[channel]?.slice();
    if (!deltas) return target;
    map(deltas, 3);
    return { ...target, [channel]: deltas };
  });
  markLayoutChanged(mesh);
}

export function mapDirections(mesh: Mesh, name: 'normal' | 'tangent' | 'bitangent', map: VectorMap): void {
  const buffer = mesh.attributes[name];
  if (!buffer || buffer.instanceSpan) return;
  const { components, count } = buffer;
  const lengths = mesh.morphTargets.length > 0 ? new Float64Array(count) : undefined;
  const out = new Float32Array(count * components);
  putValues(mesh, name, mapUnitVectors(readValues(buffer), components, map, out, lengths), components);
  if (!lengths || name === 'bitangent') return;
  // A delta shrinks with the vector it is added to, so that their sum points the right way at every weight.
  mapDeltas(mesh, `${name}s`, (deltas) => {
    map(deltas, 3);
    for (let i = 0; i < deltas.length; i++) deltas[i] /= lengths[Math.floor(i / 3)] || 1;
  });
}
