import { fromMat, writeColumns } from './quat/axes.ts';
import type { Mat4, Mat4Like, NumberArray, QuatLike, Vec3Like } from './types.ts';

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
  writeColumns(outRotation, 3, columns);
  const mirrored = columns[0] * matrix[0] + columns[1] * matrix[1] + columns[2] * matrix[2] < 0;
  for (let axis = 0; axis < 3; axis++) {
    const x = matrix[axis * 4];
    const y = matrix[axis * 4 + 1];
    const z = matrix[axis * 4 + 2];
    outScale[axis] = Math.sqrt(x * x + y * y + z * z) * (mirrored && axis === 0 ? -1 : 1);
    outPosition[axis] = matrix[12 + axis];
  }
}
