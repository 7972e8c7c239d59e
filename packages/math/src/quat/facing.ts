import { cross3, dot3, makeUnit, perpendicular } from '../directions.ts';
import type { NumberArray, Quat, QuatLike, Vec3Like } from '../types.ts';
import { writeQuat, writeUnitQuat, writeVec3 } from '../write.ts';
import { dot, identity } from './algebra.ts';
import { fromOrthonormalAxes } from './axes.ts';

const UP: Vec3Like = [0, 1, 0];

const forward = /* @__PURE__ */ new Float64Array(3);
const upward = /* @__PURE__ */ new Float64Array(3);
const side = /* @__PURE__ */ new Float64Array(3);
const start = /* @__PURE__ */ new Float64Array(3);
const end = /* @__PURE__ */ new Float64Array(3);

/**
 * Turns +Z, the way models face, to `direction`, with +Y as near to `up` as it can be. A zero direction gives the
 * identity. Looking straight along `up` keeps X where it was, as if the model had pitched there.
 */
export function lookAlong<T extends NumberArray = Quat>(direction: Vec3Like, up: Vec3Like = UP, out?: T): T {
  if (!makeUnit(writeVec3(direction[0], direction[1], direction[2], forward))) return identity(out);
  if (!makeUnit(writeVec3(up[0], up[1], up[2], upward))) upward[1] = 1;
  cross3(upward, forward, side);
  if (!makeUnit(side, 1e-7)) perpendicular(forward, 0, side);
  cross3(forward, side, upward);
  return fromOrthonormalAxes(side, upward, forward, out);
}

/**
 * The shortest turn from one direction to another, of any lengths. A zero one gives the identity. Opposite ones
 * turn about the axis nearest +Y, so that a character who turns round stays upright.
 */
export function between<T extends NumberArray = Quat>(from: Vec3Like, to: Vec3Like, out?: T): T {
  if (!makeUnit(writeVec3(from[0], from[1], from[2], start))) return identity(out);
  if (!makeUnit(writeVec3(to[0], to[1], to[2], end))) return identity(out);
  // Half of |start + end|² is 1 + cos, without the cancellation near a half turn.
  writeVec3(start[0] + end[0], start[1] + end[1], start[2] + end[2], end);
  const onePlusCosine = dot3(end, end) / 2;
  if (onePlusCosine > 1e-14) {
    cross3(start, end, side);
    return writeUnitQuat(side[0], side[1], side[2], onePlusCosine, out);
  }
  perpendicular(start, 1, side);
  return writeQuat(side[0], side[1], side[2], 0, out);
}

/** Faces the other way with the same up: a half turn about the rotation's own Y axis. */
export function opposite<T extends NumberArray = Quat>(q: QuatLike, out?: T): T {
  return dot(q, q) === 0 ? writeQuat(0, 1, 0, 0, out) : writeQuat(-q[2], q[3], q[0], -q[1], out);
}
