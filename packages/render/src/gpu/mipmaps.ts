import mipmapWgsl from '../shaders/mipmap.wgsl?raw';
import { bindGroup, perGpu, type Gpu } from './gpu.ts';
import { levelView, runScreenPass, screenModule, screenPipeline } from './screen-pass.ts';

const pipelinesOf = perGpu((gpu) => ({
  module: screenModule(gpu, 'mipmap', mipmapWgsl),
  byFormat: new Map<GPUTextureFormat, GPURenderPipeline>(),
}));

export function mipLevels(width: number, height: number): number {
  return 32 - Math.clz32(Math.max(width, height));
}

/** Fills each level from the one before. An sRGB format is read and written as linear light, so it is averaged as that. */
export function encodeMipmaps(gpu: Gpu, encoder: GPUCommandEncoder, texture: GPUTexture): void {
  const { module, byFormat } = pipelinesOf(gpu);
  const { format } = texture;
  const constants = { IS_COLOR: Number(format.endsWith('srgb')) };
  const pipeline =
    byFormat.get(format) ?? gpu.device.createRenderPipeline(screenPipeline(module, 'shrink', { format }, constants));
  byFormat.set(format, pipeline);
  for (let level = 1; level < texture.mipLevelCount; level++) {
    const group = bindGroup(gpu, pipeline.getBindGroupLayout(0), [levelView(texture, level - 1)]);
    runScreenPass(encoder, levelView(texture, level), pipeline, group);
  }
}

export function makeMipmaps(gpu: Gpu, texture: GPUTexture): void {
  if (texture.mipLevelCount === 1) return;
  const encoder = gpu.device.createCommandEncoder();
  encodeMipmaps(gpu, encoder, texture);
  gpu.device.queue.submit([encoder.finish()]);
}
