// The ground under a point, read from the mesh itself so that it follows edits. Games ask for each walker in each tick,
// so the numbers pass through arrays: as arguments and results, JavaScript would box them.
import type { NumberArray, Vec3 } from '@tickwork/math';
import type { Terrain } from './terrain.ts';
import { elementStart, type VertexBuffer } from '../buffers/vertex-buffer.ts';
import { decodeComponent } from '../buffers/vertex-format.ts';

const X = 0;
const Y = 1;
const Z = 2;

/** X and Z are asked, and Y is the answer. */
const point = /* @__PURE__ */ new Float64Array(3);
/** The rise for each step along X, and along Z. */
const slope = /* @__PURE__ */ new Float64Array(3);
const near = /* @__PURE__ */ new Float64Array(3);
const far = /* @__PURE__ */ new Float64Array(3);
const right = /* @__PURE__ */ new Float64Array(3);
const front = /* @__PURE__ */ new Float64Array(3);

/** Not `readElement`: its one loop for every format boxes each number, which floats are spared here. */
function readVertex(positions: VertexBuffer, vertex: number, out: Float64Array): void {
  const start = elementStart(positions, vertex);
  for (let axis = X; axis <= Z; axis++) out[axis] = positions.data[start + axis];
  if (positions.format !== 'float32')
    for (let axis = X; axis <= Z; axis++) out[axis] = decodeComponent(positions, out[axis]);
}

/** The cell that holds `point`, along an axis whose vertices are `step` apart in the buffer; −1 if none does. */
function findCell(positions: VertexBuffer, axis: number, cells: number, step: number): number {
  readVertex(positions, 0, near);
  readVertex(positions, cells * step, far);
  const cell = ((point[axis] - near[axis]) / (far[axis] - near[axis])) * cells;
  // The stored edge is rounded, and a point on the exact one still counts.
  const slack = cells * 1e-6;
  return cell >= -slack && cell <= cells + slack ? Math.min(Math.max(Math.floor(cell), 0), cells - 1) : -1;
}

/** Fills in the height of `point` and the `slope` there. Says whether it is over the terrain. */
function findSurface({ mesh, columns, rows }: Terrain): boolean {
  const positions = mesh.attributes.position;
  const column = findCell(positions, X, columns - 1, 1);
  const row = findCell(positions, Z, rows - 1, columns);
  if (column < 0 || row < 0) return false;
  const vertex = row * columns + column;
  readVertex(positions, vertex, near);
  readVertex(positions, vertex + 1, right);
  readVertex(positions, vertex + columns, front);
  readVertex(positions, vertex + columns + 1, far);
  const width = far[X] - near[X];
  const depth = far[Z] - near[Z];
  // Both triangles have the ends of the diagonal, and differ in their third corner.
  const isNear = (point[X] - near[X]) / width + (point[Z] - near[Z]) / depth <= 1;
  slope[X] = (isNear ? right[Y] - near[Y] : far[Y] - front[Y]) / width;
  slope[Z] = (isNear ? front[Y] - near[Y] : far[Y] - right[Y]) / depth;
  point[Y] = right[Y] + slope[X] * (point[X] - near[X] - width) + slope[Z] * (point[Z] - near[Z]);
  return true;
}

/** The height of the drawn triangles at a point in the mesh's own space, or `null` beyond their edge. */
export function terrainHeight(terrain: Terrain, x: number, z: number): number | null {
  point[X] = x;
  point[Z] = z;
  return findSurface(terrain) ? point[Y] : null;
}

/** The unit normal of the triangle at a point, or `null` beyond the edge. */
export function terrainNormal<T extends NumberArray = Vec3>(terrain: Terrain, x: number, z: number, out?: T): T | null {
  if (terrainHeight(terrain, x, z) === null) return null;
  const normal = out ?? (new Float32Array(3) as NumberArray as T);
  const y = 1 / Math.sqrt(slope[X] * slope[X] + slope[Z] * slope[Z] + 1);
  normal[X] = 0 - slope[X] * y;
  normal[Y] = y;
  normal[Z] = 0 - slope[Z] * y;
  return normal;
}
