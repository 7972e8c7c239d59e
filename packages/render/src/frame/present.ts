// The last pass of a view: from its image to its place on the canvas, in a screenshot, or in a texture.
import { bindGroup, perGpu, pipelineFor, type Gpu } from '../gpu/gpu.ts';
import { smoothSampler } from '../gpu/samplers.ts';
import { runScreenPass, screenModule, screenPipeline, type ScreenPassOptions } from '../gpu/screen-pass.ts';
import presentWgsl from '../shaders/present.wgsl?raw';
import type { Targets } from './targets.ts';

export type Destination = 'canvas' | 'capture' | 'texture';

const moduleOf = perGpu((gpu) => screenModule(gpu, 'present', presentWgsl));

export function presentPipeline(gpu: Gpu, destination: Destination): GPURenderPipeline | undefined {
  return pipelineFor(gpu, destination, () => {
    const format = (
      { canvas: navigator.gpu.getPreferredCanvasFormat(), capture: 'rgba8unorm', texture: 'rgba8unorm-srgb' } as const
    )[destination];
    const constants = { ENCODES: Number(destination !== 'texture'), PREMULTIPLIES: Number(destination === 'canvas') };
    return screenPipeline(moduleOf(gpu), 'present', { format }, constants);
  });
}

export function present(
  gpu: Gpu,
  encoder: GPUCommandEncoder,
  { image, depth, groups }: Targets,
  destination: Destination,
  view: GPUTextureView,
  options: ScreenPassOptions & { area: number[] },
): void {
  const pipeline = presentPipeline(gpu, destination);
  if (!pipeline) return;
  if (!groups.has(pipeline))
    groups.set(pipeline, bindGroup(gpu, pipeline.getBindGroupLayout(0), [image, smoothSampler(gpu)]));
  const isStretched = depth.width !== options.area[2] || depth.height !== options.area[3];
  runScreenPass(encoder, view, pipeline, groups.get(pipeline)!, { ...options, index: Number(isStretched) });
}
