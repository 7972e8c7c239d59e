import { dot3 } from './directions.ts';
import { column, fromMat, writeColumns } from './quat/axes.ts';
import type { Mat4, Mat4Like, NumberArray, QuatLike, Vec3Like } from './types.ts';
import { writeVec3 } from './write.ts';

const columns = /* @__PURE__ */ new Float64Array(9);

/** The matrix that scales, then rotates, then moves to `position`. */
export function composeMatrix<T extends NumberArray = Mat4>(
  position: Vec3Like,
  rotation: QuatLike,
  scale: Vec3Like,
  out?: T,
): T {
  const result = out ?? (new Float32Array(16) as NumberArray as T);
  writeColumns(rotation, 3, columns);
  for (let axis = 0; axis < 3; axis++) {
    result[axis * 4] = columns[axis * 3] * scale[axis];
    result[axis * 4 + 1] = columns[axis * 3 + 1] * scale[axis];
    result[axis * 4 + 2] = columns[axis * 3 + 2] * scale[axis];
    result[axis * 4 + 3] = 0;
  }
  result[12] = position[0];
  result[13] = position[1];
  result[14] = position[2];
  result[15] = 1;
  return result;
}

function columnLength(m: Mat4Like, start: number): number {
  return Math.sqrt(m[start] * m[start] + m[start + 1] * m[start + 1] + m[start + 2] * m[start + 2]);
}

/**
 * The reverse of `composeMatrix`. A mirroring matrix gets a negative X scale. Shear cannot be expressed, and is
 * dropped: the X axis and the XY plane are kept. The rotation is always a unit quaternion, even with a zero scale.
 */
export function decomposeMatrix(
  matrix: Mat4Like,
  outPosition: NumberArray,
  outRotation: NumberArray,
  outScale: NumberArray,
): void {
  fromMat(matrix, outRotation);
  // The sign is read from the rotation, so the two agree even where the determinant is lost in rounding.
  column(outRotation, 0, columns);
  const sign = dot3(columns, matrix) < 0 ? -1 : 1;
  writeVec3(sign * columnLength(matrix, 0), columnLength(matrix, 4), columnLength(matrix, 8), outScale);
  writeVec3(matrix[12], matrix[13], matrix[14], outPosition);
}
