// Fits the sun's shadow maps to a view. Sizes come in steps and centres lie on whole texels, so edges keep still while
// the camera moves or turns.
import type { Aabb } from '@tickwork/math';
import { aimedMatrix, type CameraView } from '@tickwork/scene';
import { CASCADES } from '../gpu/layouts.ts';

export interface Cascade {
  viewProjection: Float64Array;
  /** Metres across a texel. */
  texel: number;
}

/** How far shadows reach by default, in metres, unless the whole scene is further off than that. */
const USUAL_DISTANCE = 128;
/** Each cascade reaches this many times as far as the one before. */
const GROWTH = 3;
/** The share of a map's width that is clear of its fading rim. */
const USABLE = 0.9;

/** Rounds up to one of so many steps between two powers of two. */
function stepUp(value: number, steps: number): number {
  return 2 ** (Math.ceil(Math.log2(value) * steps) / steps);
}

const ORIGIN = [0, 0, 0];
const UP = [0, 1, 0];
/** Where a matrix's axes and position start. */
const [X, Y, Z, POSITION] = [0, 4, 8, 12];

/** The dot product of a column of one matrix and a column of another. */
function dotColumns(a: Float64Array, inA: number, b: Float64Array, inB: number): number {
  return a[inA] * b[inB] + a[inA + 1] * b[inB + 1] + a[inA + 2] * b[inB + 2];
}

/** How far a box's centre is along an axis of a matrix. */
function middleAlong({ min, max }: Aabb, matrix: Float64Array, axis: number): number {
  let sum = 0;
  for (let part = 0; part < 3; part++) sum += (min[part] + max[part]) * matrix[axis + part];
  return sum / 2;
}

/** How far the box reaches to either side of that. */
function reachAlong({ min, max }: Aabb, matrix: Float64Array, axis: number): number {
  let sum = 0;
  for (let part = 0; part < 3; part++) sum += (max[part] - min[part]) * Math.abs(matrix[axis + part]);
  return sum / 2;
}

/** Makes one row of an orthographic projection: 0 at `zero` along an axis of `frame`, and 1 a `unit` further. */
function setRow(projection: Float64Array, frame: Float64Array, axis: number, zero: number, unit: number): void {
  const row = axis / 4;
  for (let part = 0; part < 3; part++) projection[part * 4 + row] = frame[axis + part] / unit;
  projection[POSITION + row] = -zero / unit;
}

export function fitCascades(
  view: CameraView,
  toSun: ArrayLike<number>,
  scene: Aabb,
  size: number,
  asked: number | 'auto',
): { cascades: Cascade[]; distance: number } {
  const cascades: Cascade[] = [];
  const { matrix: eye, projection, fov } = view;
  const sceneDepth = dotColumns(eye, POSITION, eye, Z) - middleAlong(scene, eye, Z);
  const gap = sceneDepth - reachAlong(scene, eye, Z);
  const reach = sceneDepth + reachAlong(scene, eye, Z);
  const distance = asked === 'auto' ? stepUp(Math.max(USUAL_DISTANCE, gap * 4), 1) : asked;
  if (!(reach > 0 && gap < distance)) return { cascades, distance };

  const sun = aimedMatrix(ORIGIN, toSun, UP);
  const sceneRadius = stepUp(Math.max(reachAlong(scene, sun, X), reachAlong(scene, sun, Y), 5e-5) / USABLE, 2);
  const middle = middleAlong(scene, sun, Z);
  const halfHeight = reachAlong(scene, sun, Z);
  const depthStep = stepUp(Math.max(halfHeight * 2, sceneRadius) / 4, 1);
  const bottom = (Math.floor((middle - halfHeight) / depthStep) - 1) * depthStep;
  const top = (Math.ceil((middle + halfHeight) / depthStep) + 1) * depthStep;
  /** How far a corner of the view is from its axis: at a depth of 1, if it is in perspective. */
  const corner = Math.sqrt(projection[0] ** -2 + projection[5] ** -2);

  // The splits are not drawn in to the scene's far side, or they would change as the camera turns.
  const last = Math.min(distance, view.far);
  for (let index = 0; index < CASCADES; index++) {
    const far = last / GROWTH ** (CASCADES - 1 - index);
    const near = index === 0 ? Math.min(view.near, far) : far / GROWTH;
    if (far < gap) continue;
    // The least sphere round this slice of the view.
    const depth = fov > 0 ? Math.min(far, ((near + far) / 2) * (1 + corner * corner)) : (near + far) / 2;
    const sliceRadius = Math.sqrt((far - depth) ** 2 + (fov > 0 ? far * corner : corner) ** 2);
    const holdsAll = sceneRadius <= sliceRadius / USABLE;
    const radius = holdsAll ? sceneRadius : stepUp(sliceRadius / USABLE, 8);
    const texel = (radius * 2) / size;
    const viewProjection = new Float64Array(16);
    for (let axis = X; axis < Z; axis += 4) {
      const center = holdsAll
        ? middleAlong(scene, sun, axis)
        : dotColumns(eye, POSITION, sun, axis) - dotColumns(eye, Z, sun, axis) * depth;
      setRow(viewProjection, sun, axis, Math.round(center / texel) * texel, radius);
    }
    setRow(viewProjection, sun, Z, bottom, top - bottom);
    viewProjection[15] = 1;
    cascades.push({ viewProjection, texel });
    if (holdsAll || far >= reach) break;
  }
  return { cascades, distance };
}
