import { cross, makeUnit, read, subtract } from '../directions.ts';
import { findCenter, project } from './shape.ts';
import type { Shape } from './shape.ts';

/** Added to each cosine, so that rounding cannot open a gap along the cross product of two parallel edges. */
const COSINE_ROUNDING = 1e-14;

/** Axis i of the first box dotted with axis j of the second, at i * 3 + j. */
const cosines = /* @__PURE__ */ new Float64Array(9);
const spans = /* @__PURE__ */ new Float64Array(9);
/** From the first centre to the second, along the first box's axes. */
const offset = /* @__PURE__ */ new Float64Array(3);
const halfA = /* @__PURE__ */ new Float64Array(3);
const halfB = /* @__PURE__ */ new Float64Array(3);
const fromA = /* @__PURE__ */ new Float64Array(3);
const fromB = /* @__PURE__ */ new Float64Array(3);
const across = /* @__PURE__ */ new Float64Array(3);

function relate(a: Shape, b: Shape): void {
  findCenter(a, fromA);
  findCenter(b, fromB);
  subtract(fromB, fromA, across);
  for (let i = 0; i < 3; i++) {
    const x = a.axes[i * 3];
    const y = a.axes[i * 3 + 1];
    const z = a.axes[i * 3 + 2];
    offset[i] = x * across[0] + y * across[1] + z * across[2];
    for (let j = 0; j < 3; j++) {
      cosines[i * 3 + j] = x * b.axes[j * 3] + y * b.axes[j * 3 + 1] + z * b.axes[j * 3 + 2];
      spans[i * 3 + j] = Math.abs(cosines[i * 3 + j]) + COSINE_ROUNDING;
    }
  }
}

function facesSeparate(): boolean {
  for (let i = 0; i < 3; i++) {
    const reachOfB = halfB[0] * spans[i * 3] + halfB[1] * spans[i * 3 + 1] + halfB[2] * spans[i * 3 + 2];
    if (Math.abs(offset[i]) > halfA[i] + reachOfB) return true;
    const reachOfA = halfA[0] * spans[i] + halfA[1] * spans[3 + i] + halfA[2] * spans[6 + i];
    const alongB = offset[0] * cosines[i] + offset[1] * cosines[3 + i] + offset[2] * cosines[6 + i];
    if (Math.abs(alongB) > reachOfA + halfB[i]) return true;
  }
  return false;
}

function edgesSeparate(): boolean {
  for (let i = 0, nextI = 1, lastI = 2; i < 3; nextI = lastI, lastI = i++) {
    for (let j = 0, nextJ = 1, lastJ = 2; j < 3; nextJ = lastJ, lastJ = j++) {
      const apart = offset[lastI] * cosines[nextI * 3 + j] - offset[nextI] * cosines[lastI * 3 + j];
      const reachOfA = halfA[nextI] * spans[lastI * 3 + j] + halfA[lastI] * spans[nextI * 3 + j];
      const reachOfB = halfB[nextJ] * spans[i * 3 + lastJ] + halfB[lastJ] * spans[i * 3 + nextJ];
      if (Math.abs(apart) > reachOfA + reachOfB) return true;
    }
  }
  return false;
}

function gapAlong(a: Shape, b: Shape, directions: Float64Array, start: number): boolean {
  project(a, directions, start, fromA);
  project(b, directions, start, fromB);
  return fromA[0] > fromB[1] || fromB[0] > fromA[1];
}

/** The same fifteen axes, tried the slow way, because an endless box has no centre and half size to work from. */
function endlessBoxesAreApart(a: Shape, b: Shape): boolean {
  for (let i = 0; i < 9; i += 3) {
    if (gapAlong(a, b, a.axes, i) || gapAlong(a, b, b.axes, i)) return true;
    for (let j = 0; j < 9; j += 3) {
      cross(read(a.axes, i, fromA), read(b.axes, j, fromB), across);
      if (makeUnit(across) && gapAlong(a, b, across, 0)) return true;
    }
  }
  return false;
}

/** Two boxes are apart only if there is a gap along a face normal of one, or square to an edge of each. */
export function boxesAreApart(a: Shape, b: Shape): boolean {
  for (let axis = 0; axis < 3; axis++) {
    halfA[axis] = (a.high[axis] - a.low[axis]) / 2;
    halfB[axis] = (b.high[axis] - b.low[axis]) / 2;
    if (halfA[axis] + halfB[axis] === Infinity) return endlessBoxesAreApart(a, b);
  }
  relate(a, b);
  return facesSeparate() || edgesSeparate();
}
