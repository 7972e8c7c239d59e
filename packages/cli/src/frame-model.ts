import { vec3 } from 'wgpu-matrix';
import { getModelInfo, visitVertices, type Model, type PoseOptions } from '@tickwork/model';
import type { CameraOptions } from '@tickwork/scene';
import type { Point } from './flags.ts';

export interface Shot {
  position?: Point;
  target?: Point;
  /** Vertical, in radians. */
  fov: number;
  aspect: number;
}

/** How much of the image's width or height the model spans. */
const FILL = 0.86;

/** Plain arrays keep double precision, which a small model far from the origin needs. */
const point = (): Point => [0, 0, 0];

/** From the front, a little to the right and above; and from higher up for what is flat, like a terrain. */
function defaultDirection([width, height, depth]: Point): Point {
  const tallness = Math.min(1, (2 * height) / Math.min(width, depth) || Number(height > 0));
  const pitch = 0.65 - 0.35 * tallness;
  const yaw = 0.5;
  return [Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), Math.cos(yaw) * Math.cos(pitch)];
}

/** Slides a camera along an axis of the image until the model has equal room on both sides. */
async function centerView(model: Model, pose: PoseOptions, position: Point, back: Point, along: Point): Promise<void> {
  const low = { slope: Infinity, depth: 1 };
  const high = { slope: -Infinity, depth: 1 };
  const offset = point();
  await visitVertices(model, pose, (vertex) => {
    const depth = -vec3.dot(vec3.subtract(vertex, position, offset), back);
    const slope = vec3.dot(offset, along) / depth;
    if (slope < low.slope) Object.assign(low, { slope, depth });
    if (slope > high.slope) Object.assign(high, { slope, depth });
  });
  vec3.addScaled(position, along, (low.slope + high.slope) / (1 / low.depth + 1 / high.depth) || 0, position);
}

/** The nearest place from which a camera that looks against `back` sees every vertex. With a target, it stays in line with it. */
async function fitView(model: Model, pose: PoseOptions, shot: Shot, origin: Point, back: Point): Promise<Point> {
  const right = vec3.normalize([back[2], 0, -back[0]], point());
  const up = vec3.cross(back, right, point());
  const slope = Math.tan(shot.fov / 2) * FILL;
  // Each side of the view is a plane, which is pushed out until it has passed every vertex.
  const axes = [
    { along: right, slope: slope * shot.aspect, high: -Infinity, low: -Infinity },
    { along: up, slope, high: -Infinity, low: -Infinity },
  ];
  let front = -Infinity;
  const offset = point();
  await visitVertices(model, pose, (vertex) => {
    const depth = vec3.dot(vec3.subtract(vertex, origin, offset), back);
    front = Math.max(front, depth);
    for (const axis of axes) {
      const across = vec3.dot(offset, axis.along);
      axis.high = Math.max(axis.high, depth * axis.slope + across);
      axis.low = Math.max(axis.low, depth * axis.slope - across);
    }
  });
  const position = vec3.copy(origin, point());
  let distance = front * 1.1;
  for (const { along, slope: spread, high, low } of axes) {
    const shift = shot.target ? 0 : (high - low) / 2;
    vec3.addScaled(position, along, shift, position);
    distance = Math.max(distance, (high - shift) / spread, (low + shift) / spread);
  }
  vec3.addScaled(position, back, distance, position);
  if (!shot.target) for (const { along } of axes) await centerView(model, pose, position, back, along);
  return position;
}

/** A camera for a posed model. What the shot leaves open is chosen so that the model fills the image. */
export async function frameModel(model: Model, pose: PoseOptions, shot: Shot): Promise<CameraOptions> {
  const { min, max } = (await getModelInfo(model, pose)).bounds;
  const size = vec3.subtract(max, min, point());
  const extent = vec3.length(size);
  const back = defaultDirection(size);
  let target = shot.target ?? vec3.lerp(min, max, 0.5, point());
  let position = shot.position ?? vec3.add(target, back, point());
  if (!shot.position && extent > 0) {
    position = await fitView(model, pose, shot, target, back);
    target = shot.target ?? vec3.addScaled(position, back, -extent, point());
  }
  const gap = Math.hypot(...position.map((value, axis) => Math.max(min[axis] - value, 0, value - max[axis])));
  const near = Math.max(gap / 4, Math.min(extent, vec3.distance(position, target) || extent) / 1000) || 0.01;
  return { position, target, fov: shot.fov, near };
}
