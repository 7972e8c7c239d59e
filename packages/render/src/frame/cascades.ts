// Fits the sun's shadow maps to a view. Sizes come in steps and centres lie on whole texels, so edges keep still while
// the camera moves or turns.
import { vec3, type Aabb } from '@tickwork/math';
import { aimedMatrix, projectionMatrix, viewProjectionOf, type CameraView } from '@tickwork/scene';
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

/** The least and the greatest of a box's points along a direction. */
function extent({ min, max }: Aabb, direction: Float64Array): [number, number] {
  const middle = (vec3.dot(min, direction) + vec3.dot(max, direction)) / 2;
  const reach = vec3.dot(vec3.subtract(max, min), direction.map(Math.abs)) / 2;
  return [middle - reach, middle + reach];
}

/** The least sphere round the part of a view between two depths: its depth and its radius. */
function sliceSphere({ fov, projection }: CameraView, near: number, far: number): [number, number] {
  const corner = Math.hypot(1 / projection[0], 1 / projection[5]);
  if (fov <= 0) return [(near + far) / 2, Math.hypot(corner, (far - near) / 2)];
  const depth = Math.min(far, ((near + far) / 2) * (1 + corner * corner));
  return [depth, Math.hypot(far - depth, far * corner)];
}

export function fitCascades(
  view: CameraView,
  toSun: ArrayLike<number>,
  scene: Aabb,
  size: number,
  asked: number | 'auto',
): { cascades: Cascade[]; distance: number } {
  const cascades: Cascade[] = [];
  const eye = view.matrix.subarray(12, 15);
  const forward = view.matrix.subarray(8, 11).map((value) => -value);
  const [gap, reach] = extent(scene, forward).map((depth) => depth - vec3.dot(eye, forward));
  const distance = asked === 'auto' ? stepUp(Math.max(USUAL_DISTANCE, gap * 4), 1) : asked;
  if (!(reach > 0 && gap < distance)) return { cascades, distance };

  const frame = aimedMatrix([0, 0, 0], toSun, [0, 1, 0]);
  const axes = [0, 4, 8].map((start) => frame.subarray(start, start + 3));
  const spans = axes.map((axis) => extent(scene, axis));
  const sceneRadius = stepUp(Math.max(spans[0][1] - spans[0][0], spans[1][1] - spans[1][0], 1e-4) / 2 / USABLE, 2);
  const depthStep = stepUp(Math.max(spans[2][1] - spans[2][0], sceneRadius) / 4, 1);
  const [bottom, top] = [Math.floor(spans[2][0] / depthStep) - 1, Math.ceil(spans[2][1] / depthStep) + 1].map(
    (steps) => steps * depthStep,
  );

  // The splits are not drawn in to the scene's far side, or they would change as the camera turns.
  const last = Math.min(distance, view.far);
  for (let index = 0; index < CASCADES; index++) {
    const far = last / GROWTH ** (CASCADES - 1 - index);
    const near = index === 0 ? Math.min(view.near, far) : far / GROWTH;
    if (far < gap) continue;
    const [depth, sliceRadius] = sliceSphere(view, near, far);
    const holdsAll = sceneRadius <= sliceRadius / USABLE;
    const radius = holdsAll ? sceneRadius : stepUp(sliceRadius / USABLE, 8);
    const texel = (radius * 2) / size;
    const center = vec3.addScaled(eye, forward, depth, new Float64Array(3));
    const position = vec3.scale(axes[2], top, new Float64Array(3));
    for (const side of [0, 1]) {
      const along = holdsAll ? (spans[side][0] + spans[side][1]) / 2 : vec3.dot(center, axes[side]);
      vec3.addScaled(position, axes[side], Math.round(along / texel) * texel, position);
    }
    const projection = projectionMatrix({ fov: 0, height: radius * 2, near: 0, far: top - bottom }, 1);
    cascades.push({ viewProjection: viewProjectionOf(projection, aimedMatrix(position, toSun, [0, 1, 0])), texel });
    if (holdsAll || far >= reach) break;
  }
  return { cascades, distance };
}
