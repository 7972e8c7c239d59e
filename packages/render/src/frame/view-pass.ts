// What every pass over the scene starts with: its uniforms, and its culling.
import type { Frustum } from '@tickwork/math';
import { beginComputePass } from '../gpu/gpu.ts';
import { CLUSTERS, DRAW_WORDS, ENTITY_GROUP, VIEW } from '../gpu/layouts.ts';
import type { Block } from '../gpu/struct.ts';
import type { Renderer } from './renderer.ts';

export function setViewProjection({ f32 }: Block, viewProjection: Float64Array, { planes }: Frustum): void {
  f32.set(viewProjection, VIEW.at.viewProjection);
  // Shaders need not honour infinity.
  for (let at = 0; at < planes.length; at++) f32[VIEW.at.planes + at] = Math.min(planes[at], 1e30);
}

/**
 * Makes `view` the uniforms of what is encoded next, and fills the indirect draws with what it sees. Each pass has a
 * slot of its own to copy from, so that one which is as it was in the last frame uploads nothing.
 */
export function beginView(renderer: Renderer, encoder: GPUCommandEncoder, view: Block, assignLights = false): void {
  const { viewSlots, viewUniform, drawTemplates, drawArguments, instances, watcher } = renderer;
  const { cull, cluster } = renderer.recording!;
  const slot = renderer.passes++ * VIEW.words;
  viewSlots.put(slot, view.u32);
  encoder.copyBufferToBuffer(viewSlots.buffer, slot * 4, viewUniform, 0, VIEW.words * 4);
  const bytes = Math.min(instances.draws.length * DRAW_WORDS * 4, drawTemplates.buffer.size, drawArguments.buffer.size);
  encoder.copyBufferToBuffer(drawTemplates.buffer, 0, drawArguments.buffer, 0, bytes);
  const pass = beginComputePass(renderer.gpu, encoder);
  pass.setPipeline(renderer.cullPipeline);
  pass.setBindGroup(0, cull);
  pass.dispatchWorkgroups(Math.ceil((watcher.words * 32) / ENTITY_GROUP));
  if (assignLights) {
    pass.setPipeline(renderer.clusterPipeline);
    pass.setBindGroup(0, cluster);
    pass.dispatchWorkgroups(1, 1, CLUSTERS[2]);
  }
  pass.end();
}
