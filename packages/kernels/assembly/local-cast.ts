// Takes a cast into an entity's own space, in doubles. Distances along it keep their meaning.
import { CAST_DIRECTION, CAST_HALF_EXTENTS, CAST_ORIGIN } from '../src/tree-layout';
import { doubleAt, setDouble } from './probe';

/** A flattened entity is given this much thickness, relative to its size, so that its space has an inverse. */
const THICKNESS = 1e-8;

/** @inline */
function entry(matrix: usize, row: u32, column: u32): f64 {
  return <f64>load<f32>(matrix + row * 16 + column * 4);
}

/** One row of the inverse, applied to the cast. @inline */
function project(line: usize, axis: u32, cast: usize, matrix: usize, x: f64, y: f64, z: f64): void {
  const originX = doubleAt(cast, CAST_ORIGIN) - entry(matrix, 0, 3);
  const originY = doubleAt(cast, CAST_ORIGIN + 1) - entry(matrix, 1, 3);
  const originZ = doubleAt(cast, CAST_ORIGIN + 2) - entry(matrix, 2, 3);
  const direction = cast + CAST_DIRECTION * 8;
  const half = cast + CAST_HALF_EXTENTS * 8;
  setDouble(line, CAST_ORIGIN + axis, x * originX + y * originY + z * originZ);
  setDouble(
    line,
    CAST_DIRECTION + axis,
    x * doubleAt(direction, 0) + y * doubleAt(direction, 1) + z * doubleAt(direction, 2),
  );
  setDouble(
    line,
    CAST_HALF_EXTENTS + axis,
    abs(x) * doubleAt(half, 0) + abs(y) * doubleAt(half, 1) + abs(z) * doubleAt(half, 2),
  );
}

/** Writes origin, direction and half extents at `line`. Says whether the affine matrix leaves anything to meet. */
export function localizeCast(line: usize, cast: usize, matrix: usize): bool {
  let xx = entry(matrix, 0, 0);
  let xy = entry(matrix, 1, 0);
  let xz = entry(matrix, 2, 0);
  let yx = entry(matrix, 0, 1);
  let yy = entry(matrix, 1, 1);
  let yz = entry(matrix, 2, 1);
  let zx = entry(matrix, 0, 2);
  let zy = entry(matrix, 1, 2);
  let zz = entry(matrix, 2, 2);
  for (let attempt = 0; attempt < 2; attempt++) {
    // The cross products of the axes are the rows of the inverse, times the determinant.
    const ax = yy * zz - yz * zy;
    const ay = yz * zx - yx * zz;
    const az = yx * zy - yy * zx;
    const bx = zy * xz - zz * xy;
    const by = zz * xx - zx * xz;
    const bz = zx * xy - zy * xx;
    const cx = xy * yz - xz * yy;
    const cy = xz * yx - xx * yz;
    const cz = xx * yy - xy * yx;
    const determinant = xx * ax + xy * ay + xz * az;
    if (abs(determinant) > (abs(xx * ax) + abs(xy * ay) + abs(xz * az)) * 1e-13) {
      const scale = 1 / determinant;
      project(line, 0, cast, matrix, ax * scale, ay * scale, az * scale);
      project(line, 1, cast, matrix, bx * scale, by * scale, bz * scale);
      project(line, 2, cast, matrix, cx * scale, cy * scale, cz * scale);
      return true;
    }
    // With one dimension lost, those same products point along it.
    const size = abs(xx) + abs(xy) + abs(xz) + abs(yx) + abs(yy) + abs(yz) + abs(zx) + abs(zy) + abs(zz);
    const share = THICKNESS / size;
    xx += ax * share;
    xy += ay * share;
    xz += az * share;
    yx += bx * share;
    yy += by * share;
    yz += bz * share;
    zx += cx * share;
    zy += cy * share;
    zz += cz * share;
  }
  return false;
}
