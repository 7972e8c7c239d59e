import { createIndexArray, createMesh, type Mesh, triangulatePolygon } from '@tickwork/mesh';
import type { ModelNode } from '@tickwork/model';
import type { Reading } from '../reading.ts';
import type { ObjPart } from './grouping.ts';
import type { Origin } from './origins.ts';
import { ABSENT, type ObjData } from './parse-obj.ts';
import { RowSet } from './rows.ts';
import { forEachElement } from './smoothing.ts';
import { finishColors } from './vertex-colors.ts';

/** Cutting up a polygon can take time that grows with the square of its corners. */
const MAX_FACE_CORNERS = 65_536;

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

function gatherPositions({ rows: { data, count } }: RowSet, source: Float64Array, origin: Origin): Float32Array {
  const positions = new Float32Array(count * 3);
  for (let at = 0; at < positions.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) positions[at + axis] = source[data[at] * 3 + axis] - origin[axis];
  }
  return positions;
}

function buildMesh(
  reading: Reading,
  data: ObjData,
  part: ObjPart,
  origin: Origin,
  vertices: RowSet,
  vertexOf: Int32Array,
): Mesh {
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
  const positions = gatherPositions(vertices, data.positions.data, origin);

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
export function buildMeshes(reading: Reading, data: ObjData, originOf: (node: ModelNode) => Origin): Mesh[] {
  finishColors(data);
  const vertices = new RowSet(reading, data.corners.count, data.positions.count);
  const vertexOf = new Int32Array(data.corners.count);
  return data.grouping.parts.map((part) => buildMesh(reading, data, part, originOf(part.node), vertices, vertexOf));
}
