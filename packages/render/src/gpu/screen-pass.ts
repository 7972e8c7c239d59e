// Passes that cover their target with one triangle.
import screenWgsl from '../shaders/screen.wgsl?raw';
import type { Gpu } from './gpu.ts';

export function screenModule(gpu: Gpu, label: string, wgsl: string): GPUShaderModule {
  return gpu.device.createShaderModule({ label, code: screenWgsl + wgsl });
}

export function screenPipeline(
  module: GPUShaderModule,
  entryPoint: string,
  target: GPUColorTargetState,
  constants?: Record<string, number>,
): GPURenderPipelineDescriptor {
  return { layout: 'auto', vertex: { module }, fragment: { module, entryPoint, constants, targets: [target] } };
}

export interface ScreenPassOptions {
  loadOp?: GPULoadOp;
  clearValue?: GPUColor;
  /** Left, top, width and height in pixels. */
  area?: readonly number[];
  /** Reaches the shader as `Screen.index`. */
  index?: number;
  timestampWrites?: GPURenderPassTimestampWrites;
}

export function runScreenPass(
  encoder: GPUCommandEncoder,
  view: GPUTextureView,
  pipeline: GPURenderPipeline,
  group: GPUBindGroup,
  { loadOp = 'clear', clearValue, area, index = 0, timestampWrites }: ScreenPassOptions = {},
): void {
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view, loadOp, clearValue, storeOp: 'store' }],
    timestampWrites,
  });
  if (area) pass.setViewport(area[0], area[1], area[2], area[3], 0, 1);
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, group);
  pass.draw(3, 1, 0, index);
  pass.end();
}

export function levelView(texture: GPUTexture, baseMipLevel: number, baseArrayLayer = 0): GPUTextureView {
  return texture.createView({ dimension: '2d', baseMipLevel, mipLevelCount: 1, baseArrayLayer, arrayLayerCount: 1 });
}
