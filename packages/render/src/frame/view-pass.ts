// What every pass over the scene starts with: its uniforms, and its culling.
import type { Frustum } from '@tickwork/math';
import { onDemand, type Gpu } from '../gpu/gpu.ts';
import { VIEW } from '../gpu/layouts.ts';
import type { Block } from '../gpu/struct.ts';
import { beginCulling } from './culling.ts';
import type { Renderer } from './renderer.ts';

export const lightClusters: (gpu: Gpu) => typeof import('../features/light-clusters.ts') | undefined = onDemand(
  () => import('../features/light-clusters.ts'),
);

export function setViewProjection({ f32 }: Block, viewProjection: Float64Array, { planes }: Frustum): void {
  f32.set(viewProjection, VIEW.at.viewProjection);
  // Shaders need not honour infinity.
  for (let at = 0; at < planes.length; at++) f32[VIEW.at.planes + at] = Math.min(planes[at], 1e30);
}

/**
 * Makes `view` the uniforms of what is encoded next, and fills the indirect draws with what it sees. Each pass has a
 * slot of its own to copy from, so that one which is as it was in the last frame uploads nothing.
 */
export function beginView(renderer: Renderer, encoder: GPUCommandEncoder, view: Block, hasPointLights = false): void {
  const { viewSlots, viewUniform } = renderer;
  const slot = renderer.passes++ * VIEW.words;
  viewSlots.put(slot, view.u32);
  encoder.copyBufferToBuffer(viewSlots.buffer, slot * 4, viewUniform, 0, VIEW.words * 4);
  const pass = beginCulling(renderer, encoder);
  if (hasPointLights) lightClusters(renderer.gpu)?.assignLights(renderer, pass);
  pass.end();
}
