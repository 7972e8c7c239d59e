import { assetById, columns, perWorld, query, withLocal, type Entity, type World } from '@tickwork/core';
import { exact, frustum, mat4, vec3, type Aabb, type Frustum, type Mat4 } from '@tickwork/math';
import { TEXTURE } from '../appearance/assets.ts';
import { frameScene } from './framing.ts';
import { Camera } from './camera.ts';
import { getDrawnMatrix } from '../transforms/drawn.ts';
import type { PixelImage } from '../appearance/texture.ts';

interface Lens {
  fov: number;
  height: number;
  near: number;
  far: number;
}

/** What one camera shows in one frame. Depth is reversed: 1 at the near plane and 0 at the far one. */
export interface CameraView extends Lens {
  /** 0 for the view of a world with no camera. */
  camera: Entity;
  /** From the camera's space to the world, with no scale. */
  matrix: Float64Array;
  projection: Float64Array;
  viewProjection: Float64Array;
  frustum: Frustum;
  /** Left, top, width and height, as fractions of the canvas or of `output`. */
  viewport: readonly number[];
  layers: number;
  output: PixelImage | undefined;
}

interface Screen {
  /** In CSS pixels. */
  width: number;
  height: number;
  /** What a renderer last drew. */
  drawn?: CameraView[];
}

export const screenOf: (world: World) => Screen = perWorld(() => ({ width: 1280, height: 720 }));

/** Depth is linear in an orthographic view, so it cannot reach to infinity. Metres. */
const ORTHOGRAPHIC_REACH = 10_000;

export function projectionMatrix({ fov, height, near, far }: Lens, aspect: number): Float64Array {
  const matrix = new Float64Array(16);
  matrix[5] = fov > 0 ? 1 / exact.tan(fov / 2) : 2 / height;
  matrix[0] = matrix[5] / aspect;
  if (fov > 0) {
    matrix[10] = near / (far - near);
    matrix[11] = -1;
    matrix[14] = near + near * matrix[10];
  } else {
    matrix[10] = 1 / (far === Infinity ? ORTHOGRAPHIC_REACH : far - near);
    matrix[14] = 1 + near * matrix[10];
    matrix[15] = 1;
  }
  return matrix;
}

/** Room for `aimedMatrix` to work in. */
const AXES = /* @__PURE__ */ Array.from({ length: 3 }, () => new Float64Array(3));

/** A rigid matrix at `position` whose +Z is along `back`, and whose +Y is as near to `up` as can be. */
export function aimedMatrix(position: ArrayLike<number>, back: ArrayLike<number>, up: ArrayLike<number>): Float64Array {
  const [x, y, z] = AXES;
  vec3.set(up[0], up[1], up[2], y);
  vec3.set(back[0], back[1], back[2], z);
  vec3.divScalar(z, vec3.length(z) || 1, z);
  if (vec3.lengthSq(z) === 0) z[2] = 1;
  vec3.cross(y, z, x);
  if (!(vec3.lengthSq(x) > vec3.lengthSq(y) * 1e-12)) vec3.cross(Math.abs(z[1]) < 0.9 ? [0, 1, 0] : [0, 0, -1], z, x);
  vec3.cross(z, vec3.divScalar(x, vec3.length(x), x), y);
  const matrix = new Float64Array(16);
  for (let row = 0; row < 3; row++) {
    matrix[row] = x[row];
    matrix[4 + row] = y[row];
    matrix[8 + row] = z[row];
    matrix[12 + row] = position[row];
  }
  matrix[15] = 1;
  return matrix;
}

export function viewProjectionOf(projection: Float64Array, matrix: Float64Array): Float64Array {
  const result = mat4.inverse(matrix, new Float64Array(16));
  return mat4.multiply(projection, result, result);
}

function withProjection(
  view: Omit<CameraView, 'projection' | 'viewProjection' | 'frustum'>,
  aspect: number,
): CameraView {
  const projection = projectionMatrix(view, aspect);
  const viewProjection = viewProjectionOf(projection, view.matrix);
  return Object.assign(view, { projection, viewProjection, frustum: frustum.fromMatrix(viewProjection) });
}

function workOutView(world: World, camera: Entity, drawn: Mat4): CameraView {
  const { fov, height, near, far, viewport, layers, output } = columns(world, Camera);
  const column = (index: number): number[] => [drawn[index * 4], drawn[index * 4 + 1], drawn[index * 4 + 2]];
  const image = assetById(world, TEXTURE, output[camera])?.image;
  const view = {
    camera,
    fov: fov[camera],
    height: height[camera],
    near: near[camera],
    far: far[camera],
    matrix: aimedMatrix(column(3), column(2), column(1)),
    viewport: [0, 1, 2, 3].map((index) => viewport[camera * 4 + index]),
    layers: layers[camera],
    output: image && 'pixels' in image ? image : undefined,
  };
  const surface = view.output ?? screenOf(world);
  return withProjection(view, (surface.width * view.viewport[2]) / (surface.height * view.viewport[3]));
}

/** The last view that was worked out of each camera, and the matrix that it was drawn with. */
const knownViewsOf = perWorld(() => ({
  drawn: mat4.create(),
  byCamera: new Map<Entity, { view: CameraView; drawn: Mat4; width: number; height: number }>(),
}));

function hasSameLens(world: World, view: CameraView): boolean {
  const { fov, height, near, far, viewport, layers, output } = columns(world, Camera);
  const { camera } = view;
  for (let side = 0; side < 4; side++) if (viewport[camera * 4 + side] !== view.viewport[side]) return false;
  return (
    fov[camera] === view.fov &&
    height[camera] === view.height &&
    near[camera] === view.near &&
    far[camera] === view.far &&
    layers[camera] === view.layers &&
    !output[camera] &&
    !view.output
  );
}

/** A camera that keeps still gives the same object again, so it must not be changed. */
export function viewOf(world: World, camera: Entity): CameraView {
  const { drawn, byCamera } = knownViewsOf(world);
  const { width, height } = screenOf(world);
  const known = byCamera.get(camera);
  getDrawnMatrix(world, camera, drawn);
  const isSame =
    known?.width === width && known.height === height && drawn.every((value, at) => Object.is(value, known.drawn[at]));
  if (isSame && hasSameLens(world, known.view)) return known.view;
  const view = workOutView(world, camera, drawn);
  byCamera.set(camera, { view, drawn: drawn.slice(), width, height });
  return view;
}

const DEFAULT_FOV = Math.PI / 4;
/** From in front, to the right and a little above. */
const DEFAULT_DIRECTION = [0.5, 0.36, 0.7877];

/** How far from its centre a perspective camera, turned as `matrix` is, must be to show all of a box. */
export function framingDistance(
  { min, max }: Pick<Aabb, 'min' | 'max'>,
  matrix: Float64Array,
  fov: number,
  aspect: number,
): number {
  const slope = exact.tan(fov / 2);
  let distance = 0;
  for (let corner = 0; corner < 8; corner++) {
    const offset = [0, 1, 2].map((axis) => (max[axis] - min[axis]) * (((corner >> axis) & 1) - 0.5));
    const [x, y, z] = [0, 4, 8].map((start) => vec3.dot(offset, matrix.subarray(start, start + 3)));
    distance = Math.max(distance, z + Math.max(Math.abs(x) / aspect, Math.abs(y)) / slope);
  }
  return distance;
}

function defaultView(world: World): CameraView {
  const { width, height } = screenOf(world);
  const box = frameScene(world);
  const matrix = aimedMatrix([0, 0, 0], DEFAULT_DIRECTION, [0, 1, 0]);
  const distance = framingDistance(box, matrix, DEFAULT_FOV, width / height) * 1.05;
  matrix.set(vec3.addScaled(vec3.lerp(box.min, box.max, 0.5), DEFAULT_DIRECTION, distance), 12);
  const lens = { fov: DEFAULT_FOV, height: 0, near: distance / 1000, far: Infinity };
  return withProjection(
    { camera: 0, ...lens, matrix, viewport: [0, 0, 1, 1], layers: ~0 >>> 0, output: undefined },
    width / height,
  );
}

function covers({ viewport: outer, output }: CameraView, inner: CameraView): boolean {
  const [left, top, width, height] = inner.viewport;
  const holds =
    outer[0] <= left && outer[1] <= top && outer[0] + outer[2] >= left + width && outer[1] + outer[3] >= top + height;
  return holds && output === inner.output;
}

/** The views to draw, in order: those into textures, then those on the canvas. One that another hides is left out. */
export function listViews(world: World): CameraView[] {
  const { active, order } = columns(world, Camera);
  // A tick that aims through the pointer needs the camera that is on the screen, local or not.
  const views = withLocal(world, () => query(world, [Camera]))
    .filter((camera) => active[camera])
    .map((camera) => viewOf(world, camera))
    .filter(({ viewport }) => viewport[2] > 0 && viewport[3] > 0)
    .sort((a, b) => Number(!a.output) - Number(!b.output) || order[a.camera] - order[b.camera]);
  if (views.every(({ output }) => output)) views.push(defaultView(world));
  return views.filter((view, index) => !views.some((other, at) => at > index && covers(other, view)));
}
