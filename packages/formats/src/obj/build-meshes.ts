import { createIndexArray, createMesh, type Mesh, triangulatePolygon } from '@tickwork/mesh';
import type { Reading } from '../reading.ts';
import { decodeSrgb } from '../srgb.ts';
import type { ObjPart } from './grouping.ts';
import { ABSENT, type ObjData } from './parse-obj.ts';
import { RowSet } from './rows.ts';
import { forEachElement } from './smoothing.ts';

/** Cutting up a polygon can take time that grows with the square of its corners. */
const MAX_FACE_CORNERS = 65_536;

/** Vertex colours are sRGB, from 0 to 1 or from 0 to 255. A vertex without one is white. */
function linearizeColors({ colors }: ObjData): void {
  const values = colors.data.subarray(0, colors.count * 3);
  const white = values.some((value) => value >= 2) ? 255 : 1;
  values.forEach((value, index) => (values[index] = value < 0 ? 1 : decodeSrgb(Math.min(value / white, 1))));
}

/** The values that one column of the vertices' rows refers to, or undefined if no vertex has any. */
function gather(vertices: RowSet, column: number, source: Float32Array, width: number): Float32Array | undefined {
  const { data, count } = vertices.rows;
  let values: Float32Array | undefined;
  for (let vertex = 0; vertex < count; vertex++) {
    const row = data[vertex * 3 + column];
    if (row === ABSENT) continue;
    values ??= new Float32Array(count * width);
    for (let part = 0; part < width; part++) values[vertex * width + part] = source[row * 3 + part];
  }
  return values;
}

function buildMesh(reading: Reading, data: ObjData, part: ObjPart, vertices: RowSet, vertexOf: Int32Array): Mesh {
  const { shape } = part;
  const corners = data.corners.data;
  let capacity = 0;
  vertices.clear();
  forEachElement(data, part, (first, count) => {
    for (let corner = first; corner < first + count; corner++) {
      vertexOf[corner] = vertices.numberOf(corners[corner * 3], corners[corner * 3 + 1], corners[corner * 3 + 2]);
    }
    capacity += shape === 'triangles' ? (count - 2) * 3 : count * 2;
  });
  reading.reserve(undefined, vertices.rows.count * 44 + capacity * 4);
  const positions = gather(vertices, 0, data.positions.data, 3) as Float32Array;

  const indices = createIndexArray(capacity, vertices.rows.count);
  let length = 0;
  forEachElement(data, part, (first, count) => {
    if (shape === 'triangles' && count > 3) {
      if (count > MAX_FACE_CORNERS)
        reading.fail(undefined, `a face of ${count} corners is over the limit of ${MAX_FACE_CORNERS}`);
      for (const vertex of triangulatePolygon(positions, vertexOf.subarray(first, first + count)))
        indices[length++] = vertex;
      return;
    }
    for (let corner = first; corner < first + count; corner++) {
      // Inside a line, each corner ends one segment and starts the next.
      if (shape === 'lines' && corner > first + 1) indices[length++] = vertexOf[corner - 1];
      indices[length++] = vertexOf[corner];
    }
  });

  return createMesh({
    name: part.node.name,
    topology: shape,
    positions,
    colors: data.colors.count > 0 ? gather(vertices, 0, data.colors.data, 3) : undefined,
    uvs: data.uvs.count > 0 ? gather(vertices, 1, data.uvs.data, 2) : undefined,
    normals: data.normals.count > 0 ? gather(vertices, 2, data.normals.data, 3) : undefined,
    indices: length < capacity ? indices.slice(0, length) : indices,
  });
}

/** An indexed mesh for each part. Corners that agree in position, texture coordinate and normal share a vertex. */
export function buildMeshes(reading: Reading, data: ObjData): Mesh[] {
  linearizeColors(data);
  const vertices = new RowSet(reading, data.corners.count, data.positions.count);
  const vertexOf = new Int32Array(data.corners.count);
  return data.grouping.parts.map((part) => buildMesh(reading, data, part, vertices, vertexOf));
}
