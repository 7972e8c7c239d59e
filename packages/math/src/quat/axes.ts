import { cross, makeUnit, negate, perpendicular, read, removePart } from '../directions.ts';
import * as vec3 from '../lean/vec3.ts';
import type { Mat3, Mat4, NumberArray, Quat, QuatLike, Vec3, Vec3Like } from '../types.ts';
import { writeVec3 } from '../write.ts';
import { identity, normalize, rotateVector } from './algebra.ts';

/** Unit axes closer than this many radians count as parallel. */
const PARALLEL = 1e-6;

const frame = [
  /* @__PURE__ */ new Float64Array(3),
  /* @__PURE__ */ new Float64Array(3),
  /* @__PURE__ */ new Float64Array(3),
];
const scaled = /* @__PURE__ */ new Float64Array(4);
const spare = /* @__PURE__ */ new Float64Array(3);

/** Makes `frame` orthonormal and right-handed, keeping as much as it can of X, then of Y, then of Z. */
function straightenFrame(): boolean {
  let first = -1;
  for (let axis = 2; axis >= 0; axis--) if (makeUnit(frame[axis])) first = axis;
  if (first < 0) return false;
  cross(frame[1], frame[2], spare);
  if (vec3.dot(frame[0], spare) < 0) negate(frame[0]);

  const next = frame[(first + 1) % 3];
  const last = frame[(first + 2) % 3];
  removePart(next, frame[first]);
  if (!makeUnit(next, PARALLEL)) {
    cross(last, frame[first], next);
    if (!makeUnit(next, PARALLEL)) perpendicular(frame[first], (first + 1) % 3, next);
  }
  cross(frame[first], next, last);
  return true;
}

/** Each branch is the quaternion times its own largest component, so none loses digits. */
export function fromOrthonormalAxes<T extends NumberArray = Quat>(
  x: Float64Array,
  y: Float64Array,
  z: Float64Array,
  out?: T,
): T {
  const trace = x[0] + y[1] + z[2];
  if (trace > 0) {
    scaled[0] = y[2] - z[1];
    scaled[1] = z[0] - x[2];
    scaled[2] = x[1] - y[0];
    scaled[3] = 1 + trace;
  } else if (x[0] > y[1] && x[0] > z[2]) {
    scaled[0] = 1 + 2 * x[0] - trace;
    scaled[1] = x[1] + y[0];
    scaled[2] = x[2] + z[0];
    scaled[3] = y[2] - z[1];
  } else if (y[1] > z[2]) {
    scaled[0] = x[1] + y[0];
    scaled[1] = 1 + 2 * y[1] - trace;
    scaled[2] = y[2] + z[1];
    scaled[3] = z[0] - x[2];
  } else {
    scaled[0] = x[2] + z[0];
    scaled[1] = y[2] + z[1];
    scaled[2] = 1 + 2 * z[2] - trace;
    scaled[3] = x[1] - y[0];
  }
  return normalize(scaled, out);
}

function fromFrame<T extends NumberArray = Quat>(out?: T): T {
  return straightenFrame() ? fromOrthonormalAxes(frame[0], frame[1], frame[2], out) : identity(out);
}

/**
 * The rotation that takes the coordinate axes to these. They may be scaled, skewed or zero; a mirrored set is read
 * as having its X axis reversed.
 */
export function fromAxes<T extends NumberArray = Quat>(x: Vec3Like, y: Vec3Like, z: Vec3Like, out?: T): T {
  read(x, 0, frame[0]);
  read(y, 0, frame[1]);
  read(z, 0, frame[2]);
  return fromFrame(out);
}

/** `fromAxes` of the columns of a 4×4 matrix, or a 3×3 one of 9 numbers or of 12 (wgpu-matrix pads its columns). */
export function fromMat<T extends NumberArray = Quat>(m: ArrayLike<number>, out?: T): T {
  if (m.length !== 16 && m.length !== 12 && m.length !== 9) {
    throw new RangeError(`quat.fromMat needs a matrix of 9, 12 or 16 numbers, but got ${m.length}.`);
  }
  const stride = m.length === 9 ? 3 : 4;
  for (let axis = 0; axis < 3; axis++) read(m, axis * stride, frame[axis]);
  return fromFrame(out);
}

/** Column 0, 1 or 2 of the rotation's matrix: where it takes the X, Y or Z axis. */
export function column<T extends NumberArray = Vec3>(q: QuatLike, index: number, out?: T): T {
  if (index !== 0 && index !== 1 && index !== 2)
    throw new RangeError(`A rotation has columns 0, 1 and 2, not ${index}.`);
  writeVec3(0, 0, 0, spare);
  spare[index] = 1;
  return rotateVector(q, spare, out);
}

/** Where the rotation takes the three coordinate axes. */
export function toAxes(q: QuatLike): [Vec3, Vec3, Vec3];
export function toAxes<T extends readonly [NumberArray, NumberArray, NumberArray]>(q: QuatLike, out: T): T;
export function toAxes(
  q: QuatLike,
  out: readonly NumberArray[] = [new Float32Array(3), new Float32Array(3), new Float32Array(3)],
): readonly NumberArray[] {
  for (let axis = 0; axis < 3; axis++) column(q, axis, out[axis]);
  return out;
}

/** Writes the three columns of the rotation's matrix, `stride` apart. The length of `q` does not matter. */
export function writeColumns(q: QuatLike, stride: number, out: NumberArray): void {
  const x = q[0];
  const y = q[1];
  const z = q[2];
  const w = q[3];
  const squared = x * x + y * y + z * z + w * w;
  const twice = squared > 0 ? 2 / squared : 0;
  out[0] = 1 - twice * (y * y + z * z);
  out[1] = twice * (x * y + w * z);
  out[2] = twice * (x * z - w * y);
  out[stride] = twice * (x * y - w * z);
  out[stride + 1] = 1 - twice * (x * x + z * z);
  out[stride + 2] = twice * (y * z + w * x);
  out[2 * stride] = twice * (x * z + w * y);
  out[2 * stride + 1] = twice * (y * z - w * x);
  out[2 * stride + 2] = 1 - twice * (x * x + y * y);
}

/** A 3×3 matrix in wgpu-matrix's padded layout, or unpadded if `out` has 9 numbers. */
export function toMat3<T extends NumberArray = Mat3>(q: QuatLike, out?: T): T {
  const result = out ?? (new Float32Array(12) as NumberArray as T);
  const padded = result.length !== 9;
  writeColumns(q, padded ? 4 : 3, result);
  if (padded) result[3] = result[7] = result[11] = 0;
  return result;
}

export function toMat4<T extends NumberArray = Mat4>(q: QuatLike, out?: T): T {
  const result = out ?? (new Float32Array(16) as NumberArray as T);
  writeColumns(q, 4, result);
  result[3] = result[7] = result[11] = result[12] = result[13] = result[14] = 0;
  result[15] = 1;
  return result;
}
