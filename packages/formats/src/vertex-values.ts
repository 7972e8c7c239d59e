// Attributes in the shapes that file formats want them. Each result is a new array.
import { exact } from '@tickwork/math';
import { type Mesh, readValues, vertexCount } from '@tickwork/mesh';
import type { Texture } from '@tickwork/scene';

export function hasPerVertex(mesh: Mesh, name: string): boolean {
  return mesh.attributes[name]?.instanceSpan === 0;
}

/** As many components as `blank` has. It stands in for those that are absent or not finite. */
export function vertexValues(mesh: Mesh, name: string, blank: readonly number[]): Float32Array {
  const buffer = hasPerVertex(mesh, name) ? mesh.attributes[name] : undefined;
  const source = buffer ? readValues(buffer) : [];
  const [from, to] = [buffer?.components ?? 0, blank.length];
  const values = new Float32Array(vertexCount(mesh) * to);
  for (let vertex = 0, at = 0; at < values.length; vertex++) {
    for (let part = 0; part < to; part++) {
      const value = part < from ? source[vertex * from + part] : NaN;
      values[at++] = Number.isFinite(value) ? value : blank[part];
    }
  }
  return values;
}

/** The first three components have length 1; `blank` stands in for a vector of no length. */
export function unitVectors(mesh: Mesh, name: string, blank: readonly number[]): Float32Array {
  const values = vertexValues(mesh, name, blank);
  for (let at = 0; at < values.length; at += blank.length) {
    const length = Math.sqrt(
      values[at] * values[at] + values[at + 1] * values[at + 1] + values[at + 2] * values[at + 2],
    );
    if (Math.abs(length - 1) < 1e-6) continue;
    for (let axis = 0; axis < 3; axis++) values[at + axis] = length > 0 ? values[at + axis] / length : blank[axis];
  }
  return values;
}

/** The UVs that a texture samples, with its transform applied and V running up, as OBJ and POV-Ray have them. */
export function upwardUvs(mesh: Mesh, texture: Texture | null | undefined): Float32Array | undefined {
  const { uvSet = 0, scale = [1, 1], rotation = 0, offset = [0, 0] } = texture ?? {};
  if (!hasPerVertex(mesh, `uv${uvSet}`)) return undefined;
  const uvs = vertexValues(mesh, `uv${uvSet}`, [0, 0]);
  const [cos, sin] = [exact.cos(rotation), exact.sin(rotation)];
  for (let at = 0; at < uvs.length; at += 2) {
    const u = uvs[at] * scale[0];
    const v = uvs[at + 1] * scale[1];
    uvs[at] = offset[0] + cos * u + sin * v;
    uvs[at + 1] = 1 - (offset[1] - sin * u + cos * v);
  }
  return uvs;
}
