// Between the world and the canvas, whose points are CSS pixels from its top left corner.
import { checkComponent, type Entity, type World } from '@tickwork/core';
import { ray, vec3, vec4, type Ray, type Vec3Like } from '@tickwork/math';
import { listViews, screenOf, viewOf, type CameraView } from './view.ts';
import { Camera } from './camera.ts';
import { checkVector } from '../transforms/local-transform.ts';

/** The size that a world with no canvas takes its screen to be. It starts at 1280×720. */
export function setScreenSize(world: World, width: number, height: number): void {
  if (!(width > 0 && height > 0 && width * height < Infinity))
    throw new Error(`setScreenSize takes a width and a height above 0, not ${width} and ${height}.`);
  Object.assign(screenOf(world), { width, height });
}

/** The viewport in pixels. */
function areaOf(world: World, { viewport, output }: CameraView): number[] {
  const { width, height } = output ?? screenOf(world);
  return viewport.map((fraction, index) => fraction * (index & 1 ? height : width));
}

function viewAt(world: World, views: CameraView[], x: number, y: number): CameraView | undefined {
  return views.findLast((view) => {
    const [left, top, width, height] = areaOf(world, view);
    return !view.output && x >= left && x < left + width && y >= top && y < top + height;
  });
}

export function checkedView(world: World, camera: Entity, action: string): CameraView {
  checkComponent(world, camera, Camera, action);
  return viewOf(world, camera);
}

/** The camera whose picture is at a point of the canvas. */
export function cameraAt(world: World, x: number, y: number): Entity | null {
  return viewAt(world, listViews(world), x, y)?.camera || null;
}

/** The ray through a point of the canvas: from the given camera, or else from the one whose picture is there. */
export function pointerRay(world: World, x: number, y: number, camera?: Entity | null, out?: Ray): Ray {
  checkVector('pointerRay', [x, y], 2);
  const views = camera ? [checkedView(world, camera, 'pointerRay')] : listViews(world);
  const view = viewAt(world, views, x, y) ?? views.at(-1)!;
  const [left, top, width, height] = areaOf(world, view);
  const across = (((x - left) / width) * 2 - 1) / view.projection[0];
  const up = (1 - ((y - top) / height) * 2) / view.projection[5];
  const [origin, direction] =
    view.fov > 0
      ? [
          [0, 0, 0],
          [across, up, -1],
        ]
      : [
          [across, up, Math.max(0, -view.near)],
          [0, 0, -1],
        ];
  const local = ray.create(origin, direction, out);
  return ray.transform(local, view.matrix, local);
}

export interface ScreenPoint {
  x: number;
  y: number;
  /** Metres in front of the camera. Behind it, this is negative, and `x` and `y` mean nothing. */
  depth: number;
}

/** Where a point is on the canvas, as the given camera sees it, or else the topmost one. */
export function worldToScreen(world: World, point: Vec3Like, camera?: Entity | null): ScreenPoint {
  checkVector('worldToScreen', point, 3);
  const view = camera ? checkedView(world, camera, 'worldToScreen') : listViews(world).at(-1)!;
  const [left, top, width, height] = areaOf(world, view);
  const place = [point[0], point[1], point[2], 1];
  const [x, y, , w] = vec4.transformMat4(place, view.viewProjection, new Float64Array(4));
  const depth = vec3.dot(vec3.subtract(view.matrix.subarray(12, 15), place), view.matrix.subarray(8, 11));
  return { x: left + ((x / w + 1) / 2) * width, y: top + ((1 - y / w) / 2) * height, depth };
}
