// What the engine's own layers use of wgpu-matrix's `mat4`, in a form that bundlers can shake.
import type { Mat4, Mat4Like, NumberArray, Vec3, Vec3Like } from '../types.ts';
import { writeVec3 } from '../write.ts';

/** Results are worked out here before any is stored, so `out` may be one of the inputs. */
const staged = /* @__PURE__ */ new Float64Array(16);

function store<T extends NumberArray>(values: Mat4Like, out: T | undefined): T {
  const result = out ?? (create() as NumberArray as T);
  for (let at = 0; at < 16; at++) result[at] = values[at];
  return result;
}

/** All zeros. */
export function create(): Mat4 {
  return new Float32Array(16);
}

export function scaling<T extends NumberArray = Mat4>(factors: Vec3Like, out?: T): T {
  staged.fill(0)[15] = 1;
  for (let axis = 0; axis < 3; axis++) staged[axis * 5] = factors[axis];
  return store(staged, out);
}

export function identity<T extends NumberArray = Mat4>(out?: T): T {
  return scaling([1, 1, 1], out);
}

export function getTranslation<T extends NumberArray = Vec3>(matrix: Mat4Like, out?: T): T {
  return writeVec3(matrix[12], matrix[13], matrix[14], out);
}

export function setTranslation<T extends NumberArray = Mat4>(matrix: Mat4Like, position: Vec3Like, out?: T): T {
  const result = store(matrix, out);
  for (let axis = 0; axis < 3; axis++) result[12 + axis] = position[axis];
  result[15] = 1;
  return result;
}

export function transpose<T extends NumberArray = Mat4>(matrix: Mat4Like, out?: T): T {
  for (let at = 0; at < 16; at++) staged[at] = matrix[(at & 3) * 4 + (at >> 2)];
  return store(staged, out);
}

export function multiply<T extends NumberArray = Mat4>(a: Mat4Like, b: Mat4Like, out?: T): T {
  for (let column = 0; column < 16; column += 4) {
    for (let row = 0; row < 4; row++) {
      staged[column + row] =
        a[row] * b[column] + a[row + 4] * b[column + 1] + a[row + 8] * b[column + 2] + a[row + 12] * b[column + 3];
    }
  }
  return store(staged, out);
}

/** The signed determinant of what is left without a column and a row. */
function cofactor(m: Mat4Like, column: number, row: number): number {
  // Taking the others in cyclic order leaves their determinant as it is.
  const a = ((column + 1) & 3) * 4;
  const b = ((column + 2) & 3) * 4;
  const c = ((column + 3) & 3) * 4;
  const x = (row + 1) & 3;
  const y = (row + 2) & 3;
  const z = (row + 3) & 3;
  const minor =
    m[a + x] * (m[b + y] * m[c + z] - m[b + z] * m[c + y]) +
    m[a + y] * (m[b + z] * m[c + x] - m[b + x] * m[c + z]) +
    m[a + z] * (m[b + x] * m[c + y] - m[b + y] * m[c + x]);
  // Subtracting from 0 never gives −0.
  return (column + row) & 1 ? 0 - minor : 0 + minor;
}

export function determinant(matrix: Mat4Like): number {
  let sum = 0;
  for (let row = 0; row < 4; row++) sum += matrix[row] * cofactor(matrix, 0, row);
  return sum;
}

export function inverse<T extends NumberArray = Mat4>(matrix: Mat4Like, out?: T): T {
  const divisor = determinant(matrix);
  for (let at = 0; at < 16; at++) staged[at] = cofactor(matrix, at & 3, at >> 2) / divisor;
  return store(staged, out);
}
