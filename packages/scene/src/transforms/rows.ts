import { mat4, type Mat4, type NumberArray } from '@tickwork/math';

/** Turns the three rows at `offset` into a column-major 4×4 matrix. */
export function rowsToMatrix<Out extends NumberArray = Mat4>(
  rows: ArrayLike<number>,
  offset: number,
  out: Out = mat4.create() as NumberArray as Out,
): Out {
  for (let column = 0; column < 4; column++) {
    for (let row = 0; row < 3; row++) out[column * 4 + row] = rows[offset + row * 4 + column];
    out[column * 4 + 3] = column === 3 ? 1 : 0;
  }
  return out;
}

/** Writes the top three rows of the column-major 4×4 matrix at `from`. */
export function matrixToRows(matrix: ArrayLike<number>, from: number, rows: NumberArray, offset: number): void {
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 4; column++) rows[offset + row * 4 + column] = matrix[from + column * 4 + row];
  }
}
