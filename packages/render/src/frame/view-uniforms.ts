import type { CameraView } from '@tickwork/scene';
import { perGpu } from '../gpu/gpu.ts';
import { LIGHT, PASS, VIEW } from '../gpu/layouts.ts';
import { createBlock, type Block } from '../gpu/struct.ts';
import type { Renderer } from './renderer.ts';
import { lightClusters, setViewProjection } from './view-pass.ts';
import { rowsOf } from '../scene/rows.ts';

/** One for each view of a frame. */
const blocksOf = perGpu((): Block[] => []);

/** All but the shadows. */
export function viewUniforms(
  renderer: Renderer,
  view: CameraView,
  index: number,
  [width, height]: number[],
  pixelRatio: number,
): Block {
  const { world, gpu, lights, display, environment } = renderer;
  const { sky, exposure, bloomThreshold, environmentIntensity, environmentRotation } = display.settings;
  const block = (blocksOf(gpu)[index] ??= createBlock(VIEW.words));
  const { f32, u32 } = block;
  u32.fill(0);
  const { at } = VIEW;
  setViewProjection(block, view.viewProjection, view.frustum);
  f32.set(view.matrix, at.camera);
  f32[at.focal] = view.projection[0];
  f32[at.focal + 1] = view.projection[5];
  f32[at.size] = width;
  f32[at.size + 1] = height;
  f32.set(sky.zenith, at.zenith);
  f32.set(sky.horizon, at.horizon);
  f32.set(sky.ground, at.ground);
  f32[at.environmentTurn] = Math.cos(environmentRotation);
  f32[at.environmentTurn + 1] = Math.sin(environmentRotation);
  if (lights.entities.length > lights.directional)
    f32.set(lightClusters(gpu)?.slicing(renderer, view) ?? [], at.slicing);
  for (let axis = 0; axis < 3 && lights.directional > 0; axis++)
    f32[at.toSun + axis] = -lights.records.f32[LIGHT.at.direction + axis];
  u32[at.perspective] = Number(view.fov > 0);
  u32[at.layers] = view.layers;
  u32[at.wanted] = PASS.opaque;
  u32[at.entities] = rowsOf(gpu).words * 32;
  u32[at.directionalLights] = lights.directional;
  u32[at.lights] = lights.entities.length;
  f32[at.environmentIntensity] = environmentIntensity;
  f32[at.environmentLevels] = environment.levels;
  f32[at.pixelRatio] = pixelRatio;
  f32[at.exposure] = exposure;
  f32[at.bloomThreshold] = bloomThreshold;
  f32[at.time] = Math.max(0, world.time.elapsed - (1 - world.time.alpha) * world.time.step);
  return block;
}
