// Spreads the glow by halving it a few times and adding the halves back together.
import type { Targets } from '../frame/targets.ts';
import { bindGroup, perGpu, pipelineFor, type Gpu } from '../gpu/gpu.ts';
import { COLOR_FORMAT } from '../gpu/layouts.ts';
import { createGpuTexture } from '../gpu/memory.ts';
import { blendState } from '../gpu/mesh-pipeline.ts';
import { mipLevels } from '../gpu/mipmaps.ts';
import { smoothSampler } from '../gpu/samplers.ts';
import { levelView, runScreenPass, screenModule, screenPipeline } from '../gpu/screen-pass.ts';
import bloomWgsl from '../shaders/bloom.wgsl?raw';

/** The chain stops at about 8 pixels, so the glow is the same share of the image at any size. */
const UNUSED_LEVELS = 3;

interface Step {
  pipeline: GPURenderPipeline;
  group: GPUBindGroup;
  target: GPUTextureView;
}

const storeOf = perGpu((gpu) => ({
  module: screenModule(gpu, 'bloom', bloomWgsl),
  steps: new WeakMap<Targets, Step[]>(),
}));

function planSteps(gpu: Gpu, targets: Targets, [halve, spread, add]: GPURenderPipeline[]): Step[] {
  const glow = targets.resolved[1];
  const size = [glow.width, glow.height].map((length) => Math.ceil(length / 2));
  const mipLevelCount = Math.max(1, mipLevels(size[1], 1) - UNUSED_LEVELS);
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.RENDER_ATTACHMENT;
  const chain = createGpuTexture(gpu, { label: 'bloom', size, mipLevelCount, format: COLOR_FORMAT, usage });
  targets.textures.push(chain);
  const levels = Array.from({ length: mipLevelCount }, (_, level) => levelView(chain, level));
  const step = (pipeline: GPURenderPipeline, source: GPUTextureView, target: GPUTextureView): Step => ({
    pipeline,
    group: bindGroup(gpu, pipeline.getBindGroupLayout(0), [source, smoothSampler(gpu)]),
    target,
  });
  return [
    ...levels.map((level, index) => step(halve, levels[index - 1] ?? glow.createView(), level)),
    ...levels
      .slice(1)
      .map((level, index) => step(spread, level, levels[index]))
      .reverse(),
    step(add, levels[0], targets.image),
  ];
}

export function addBloom(gpu: Gpu, encoder: GPUCommandEncoder, targets: Targets, strength: number): void {
  const { module, steps } = storeOf(gpu);
  const blends = { halve: blendState('none'), spread: blendState('alpha'), add: blendState('additive') };
  const pipelines = Object.entries(blends).map(([name, blend]) =>
    pipelineFor(gpu, `bloom ${name}`, () => screenPipeline(module, name, { format: COLOR_FORMAT, blend })),
  );
  if (!pipelines.every((pipeline) => pipeline !== undefined)) return;
  if (!steps.has(targets)) steps.set(targets, planSteps(gpu, targets, pipelines));
  const index = Math.round(Math.min(strength, 1000) * 1024);
  for (const { pipeline, group, target } of steps.get(targets)!)
    runScreenPass(encoder, target, pipeline, group, { loadOp: pipeline === pipelines[0] ? 'clear' : 'load', index });
}
