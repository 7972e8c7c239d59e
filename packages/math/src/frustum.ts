import { dotColumns } from './directions.ts';
import type { Mat4Like, NumberArray, Vec3Like } from './types.ts';
import { isEmpty } from './volumes/create.ts';
import { createShape, loadShape, project } from './volumes/shape.ts';
import type { Sphere, Volume } from './volumes/types.ts';

export interface Frustum {
  /**
   * Six planes of four numbers (unit normal, constant), facing inwards: left, right, bottom, top, depth 0, depth 1.
   * A plane at infinity is (0, 0, 0, ∞).
   */
  readonly planes: Float64Array;
}

export type FrustumResult = 'outside' | 'crossing' | 'inside';

const PLANE_COUNT = 6;
const DEPTH_ZERO = 4;

const shape = /* @__PURE__ */ createShape();
const interval = /* @__PURE__ */ new Float64Array(2);

function setAtInfinity(planes: Float64Array, start: number): void {
  planes[start] = planes[start + 1] = planes[start + 2] = 0;
  planes[start + 3] = Infinity;
}

/** A frustum that holds all of space, to pass as `out`. */
export function create(): Frustum {
  const planes = new Float64Array(PLANE_COUNT * 4);
  for (let start = 0; start < planes.length; start += 4) setAtInfinity(planes, start);
  return { planes };
}

/** What a matrix maps into WebGPU's clip space, whose depth is 0..1. Depth may be reversed, and the far plane infinite. */
export function fromMatrix(viewProjection: Mat4Like, out: Frustum = create()): Frustum {
  const { planes } = out;
  for (let plane = 0; plane < PLANE_COUNT; plane++) {
    // The planes are w + x, w − x, w + y, w − y, z and w − z.
    const start = plane * 4;
    const row = plane >> 1;
    const sign = plane & 1 ? -1 : 1;
    for (let column = 0; column < 4; column++) {
      const w = plane === DEPTH_ZERO ? 0 : viewProjection[column * 4 + 3];
      planes[start + column] = w + sign * viewProjection[column * 4 + row];
    }
    const length = Math.sqrt(dotColumns(planes, start, start));
    if (length === 0) setAtInfinity(planes, start);
    else for (let column = 0; column < 4; column++) planes[start + column] /= length;
  }
  return out;
}

function along(planes: Float64Array, start: number, point: Vec3Like): number {
  return planes[start] * point[0] + planes[start + 1] * point[1] + planes[start + 2] * point[2];
}

/** The boundary counts. */
export function containsPoint({ planes }: Frustum, point: Vec3Like): boolean {
  for (let start = 0; start < PLANE_COUNT * 4; start += 4) {
    if (!(along(planes, start, point) >= -planes[start + 3])) return false;
  }
  return true;
}

function projectSphere({ center, radius }: Sphere, planes: Float64Array, start: number): void {
  const middle = along(planes, start, center);
  interval[0] = middle - radius;
  interval[1] = middle + radius;
}

/**
 * `outside` if the volume is wholly behind one plane, `inside` if it is behind none, and otherwise `crossing`, which
 * a volume just off a corner can be too.
 *
 * `lastPlanes[slot]` remembers the plane that rejected this volume, to be tried first next time. It makes the test
 * quicker and never changes the answer.
 */
export function classify({ planes }: Frustum, volume: Volume, lastPlanes?: NumberArray, slot = 0): FrustumResult {
  if (isEmpty(volume)) return 'outside';
  if (volume.kind !== 'sphere') loadShape(volume, shape);
  let plane = lastPlanes ? lastPlanes[slot] >>> 0 : 0;
  let crossing = false;
  for (let tried = 0; tried < PLANE_COUNT; tried++, plane++) {
    if (plane >= PLANE_COUNT) plane = 0;
    if (volume.kind === 'sphere') projectSphere(volume, planes, plane * 4);
    else project(shape, planes, plane * 4, interval);
    const boundary = -planes[plane * 4 + 3];
    if (interval[1] < boundary) {
      if (lastPlanes) lastPlanes[slot] = plane;
      return 'outside';
    }
    if (interval[0] < boundary) crossing = true;
  }
  return crossing ? 'crossing' : 'inside';
}
