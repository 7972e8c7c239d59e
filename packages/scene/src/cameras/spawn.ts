import {
  addComponent,
  assetId,
  checkComponent,
  columns,
  Local,
  spawn,
  warnOptionNames,
  type Entity,
  type World,
} from '@tickwork/core';
import type { Vec3Like } from '@tickwork/math';
import { TEXTURE } from '../appearance/assets.ts';
import { layerMask } from './layers.ts';
import { Camera } from './camera.ts';
import { checkVector, setPosition } from '../transforms/local-transform.ts';
import { lookAt } from '../transforms/orient.ts';
import type { Texture } from '../appearance/texture.ts';

export interface CameraOptions {
  position?: Vec3Like;
  /** A point to look at. */
  target?: Vec3Like;
  /** The vertical field of view in radians. */
  fov?: number;
  /** Makes the camera orthographic, showing this many metres from bottom to top. */
  height?: number;
  near?: number;
  far?: number;
  /** Left, top, width and height, as fractions of the canvas. */
  viewport?: readonly [number, number, number, number];
  /** The layers that it sees, from 0 to 31. The default is all. */
  layers?: readonly number[];
  order?: number;
  /** A texture from `createRenderTexture` to draw into, in place of the canvas. */
  output?: Texture;
  /** Makes it a `Local` entity, which is in no snapshot or hash. */
  local?: boolean;
}

function checkLens({ fov = 1, height, near = 0.1, far = Infinity }: CameraOptions): void {
  if (!(fov >= 0 && fov < Math.PI)) throw new Error(`spawnCamera: fov is in radians, from 0 to π, not ${fov}.`);
  if (height !== undefined && !(height > 0)) throw new Error(`spawnCamera: height must be above 0, not ${height}.`);
  if (fov > 0 && height === undefined && !(near > 0))
    throw new Error(`spawnCamera: near must be above 0, not ${near}.`);
  if (!(far > near)) throw new Error(`spawnCamera: far (${far}) must be beyond near (${near}).`);
}

export function spawnCamera(world: World, options: CameraOptions = {}): Entity {
  warnOptionNames('spawnCamera', options, [
    'position',
    'target',
    'fov',
    'height',
    'near',
    'far',
    'viewport',
    'layers',
    'order',
    'output',
    'local',
  ]);
  const { position, target, height, fov = height && 0, near, far, viewport, order, output } = options;
  checkLens(options);
  for (const point of [position, target]) if (point) checkVector('spawnCamera', point, 3);
  if (output && !(output.image && 'pixels' in output.image && output.image.pixels.length === 0))
    throw new Error('spawnCamera: output must be a texture from createRenderTexture.');
  if (viewport) checkVector('spawnCamera', viewport, 4);
  const layers = options.layers && layerMask('spawnCamera', options.layers);
  const camera = options.local ? spawn(world, Local) : spawn(world);
  const outputId = output && assetId(world, TEXTURE, output);
  addComponent(world, camera, Camera, { fov, height, near, far, viewport, layers, order, output: outputId });
  if (position) setPosition(world, camera, position);
  if (target) lookAt(world, camera, target);
  return camera;
}

export interface SplitOptions {
  /** Whether two players are side by side, or one above the other. With three, the first has a whole half. */
  direction?: 'columns' | 'rows';
}

/** Shares the canvas among one to four cameras, in reading order. */
export function splitScreen(world: World, cameras: readonly Entity[], options: SplitOptions = {}): void {
  warnOptionNames('splitScreen', options, ['direction']);
  const { direction = 'columns' } = options;
  if (!(cameras?.length >= 1 && cameras.length <= 4))
    throw new Error(`splitScreen takes 1 to 4 cameras, not ${cameras?.length}. For more, set Camera.viewport.`);
  for (const camera of cameras) checkComponent(world, camera, Camera, 'splitScreen');
  const { viewport, active } = columns(world, Camera);
  const count = cameras.length;
  cameras.forEach((camera, player) => {
    const cell = count === 3 && player > 0 ? player + 1 : player;
    const isHalf = count === 2 || (count === 3 && player === 0);
    const asRows =
      count === 1 ? [0, 0, 1, 1] : isHalf ? [0, cell / 2, 1, 0.5] : [(cell & 1) / 2, (cell >> 1) / 2, 0.5, 0.5];
    const [left, top, width, height] = asRows;
    viewport.set(direction === 'columns' && count < 4 ? [top, left, height, width] : asRows, camera * 4);
    active[camera] = 1;
  });
}
