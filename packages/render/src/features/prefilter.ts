// Turns an equirectangular image into the two cube maps that light a scene.
import type { PixelImage } from '@tickwork/scene';
import { bindGroup, perGpu, pipelineFor, type Gpu } from '../gpu/gpu.ts';
import { COLOR_FORMAT } from '../gpu/layouts.ts';
import { createGpuTexture, destroy, nextPowerOfTwo } from '../gpu/memory.ts';
import { mipLevels } from '../gpu/mipmaps.ts';
import { samplerFor } from '../gpu/samplers.ts';
import { levelView, runScreenPass, screenModule, screenPipeline } from '../gpu/screen-pass.ts';
import { uploadPixels } from '../gpu/upload-image.ts';
import prefilterWgsl from '../shaders/prefilter.wgsl?raw';

/** Texels along a face of the irradiance map, and of the roughest level of the radiance map. */
const SMALLEST = 16;
const LARGEST = 1024;

const moduleOf = perGpu((gpu) => screenModule(gpu, 'prefilter', prefilterWgsl));

/** The radiance map, rougher with each level, and the irradiance map; `undefined` while their pipelines compile. */
export function prefilterEnvironment(gpu: Gpu, image: PixelImage): GPUTexture[] | undefined {
  const pipelines = ['radiance', 'irradiance'].map((name) =>
    pipelineFor(gpu, name, () => screenPipeline(moduleOf(gpu), name, { format: COLOR_FORMAT })),
  );
  if (!pipelines.every((pipeline) => pipeline !== undefined)) return undefined;
  const source = uploadPixels(gpu, image, true);
  const sampler = samplerFor(
    gpu,
    { minFilter: 'trilinear', magFilter: 'bilinear', wrapU: 'repeat', wrapV: 'clamp' },
    1,
  );
  const encoder = gpu.device.createCommandEncoder();
  const sizes = [Math.min(Math.max(nextPowerOfTwo(source.width / 4), SMALLEST * 8), LARGEST), SMALLEST];
  const cubes = pipelines.map((pipeline, which) => {
    const mipLevelCount = mipLevels(sizes[which] / SMALLEST, 1);
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.RENDER_ATTACHMENT;
    const cube = createGpuTexture(gpu, {
      label: image.name,
      size: [sizes[which], sizes[which], 6],
      mipLevelCount,
      format: COLOR_FORMAT,
      usage,
    });
    const group = bindGroup(gpu, pipeline.getBindGroupLayout(0), [source.createView(), sampler]);
    for (let level = 0; level < mipLevelCount; level++) {
      for (let face = 0; face < 6; face++)
        runScreenPass(encoder, levelView(cube, level, face), pipeline, group, {
          index: face | (level << 4) | (mipLevelCount << 8),
        });
    }
    return cube;
  });
  gpu.device.queue.submit([encoder.finish()]);
  destroy(gpu, source);
  return cubes;
}
