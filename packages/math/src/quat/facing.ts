import { cross, makeUnit, perpendicular, read } from '../directions.ts';
import type { NumberArray, Quat, QuatLike, Vec3Like } from '../types.ts';
import { writeQuat } from '../write.ts';
import { dot, identity, normalize } from './algebra.ts';
import { fromOrthonormalAxes } from './axes.ts';

const UP: Vec3Like = [0, 1, 0];

const forward = /* @__PURE__ */ new Float64Array(3);
const upward = /* @__PURE__ */ new Float64Array(3);
const side = /* @__PURE__ */ new Float64Array(3);
const start = /* @__PURE__ */ new Float64Array(3);
const turn = /* @__PURE__ */ new Float64Array(4);
const end = /* @__PURE__ */ new Float64Array(3);

/**
 * Turns +Z, the way models face, to `direction`, with +Y as near to `up` as it can be. A zero direction gives the
 * identity. Looking straight along `up` keeps X where it was, as if the model had pitched there.
 */
export function lookAlong<T extends NumberArray = Quat>(direction: Vec3Like, up: Vec3Like = UP, out?: T): T {
  if (!makeUnit(read(direction, 0, forward))) return identity(out);
  if (!makeUnit(read(up, 0, upward))) upward[1] = 1;
  cross(upward, forward, side);
  if (!makeUnit(side, 1e-7)) perpendicular(forward, 0, side);
  cross(forward, side, upward);
  return fromOrthonormalAxes(side, upward, forward, out);
}

/**
 * The shortest turn from one direction to another, of any lengths. A zero one gives the identity. Opposite ones
 * turn about the axis nearest +Y, so that a character who turns round stays upright.
 */
export function rotationTo<T extends NumberArray = Quat>(from: Vec3Like, to: Vec3Like, out?: T): T {
  if (!makeUnit(read(from, 0, start))) return identity(out);
  if (!makeUnit(read(to, 0, end))) return identity(out);
  // Half of |start + end|² is 1 + cos, without the cancellation near a half turn.
  turn[3] = 0;
  for (let axis = 0; axis < 3; axis++) {
    end[axis] += start[axis];
    turn[3] += (end[axis] * end[axis]) / 2;
  }
  if (turn[3] > 1e-14) {
    cross(start, end, turn);
  } else {
    perpendicular(start, 1, turn);
    turn[3] = 0;
  }
  return normalize(turn, out);
}

/** Faces the other way with the same up: a half turn about the rotation's own Y axis. */
export function opposite<T extends NumberArray = Quat>(q: QuatLike, out?: T): T {
  return dot(q, q) === 0 ? writeQuat(0, 1, 0, 0, out) : writeQuat(-q[2], q[3], q[0], -q[1], out);
}
