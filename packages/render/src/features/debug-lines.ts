import { LINE_FLOATS } from '../debug-line.ts';
import type { Renderer } from '../frame/renderer.ts';
import { bindGroup, perGpu, pipelineFor } from '../gpu/gpu.ts';
import { VIEW } from '../gpu/layouts.ts';
import { createSyncedBuffer } from '../gpu/memory.ts';
import { passState } from '../gpu/mesh-pipeline.ts';
import { createBlock } from '../gpu/struct.ts';
import linesWgsl from '../shaders/debug-lines.wgsl?raw';
import strokesWgsl from '../shaders/strokes.wgsl?raw';

const storeOf = perGpu((gpu) => ({
  module: gpu.device.createShaderModule({ label: 'debug lines', code: VIEW.wgsl + strokesWgsl + linesWgsl }),
  target: createSyncedBuffer(gpu, 'debug lines', GPUBufferUsage.VERTEX),
  block: createBlock(0),
  sentAt: -1,
}));

export function paintLines({ gpu, display, format, frame, viewUniform }: Renderer, pass: GPURenderPassEncoder): void {
  const store = storeOf(gpu);
  const pipeline = pipelineFor(gpu, `debug lines ${format.samples} ${format.glow}`, () => {
    const { module } = store;
    const { targets, ...state } = passState(format, 'alpha', 'test');
    const attributes = [0, 1, 2].map((slot): GPUVertexAttribute => ({
      shaderLocation: slot,
      offset: slot * 16,
      format: 'float32x4',
    }));
    const buffers: GPUVertexBufferLayout[] = [{ arrayStride: LINE_FLOATS * 4, stepMode: 'instance', attributes }];
    return { layout: 'auto', ...state, vertex: { module, buffers }, fragment: { module, targets } };
  });
  if (!pipeline) return;
  const lists = Object.values(display.lines);
  const floats = lists.reduce((sum, { length }) => sum + length, 0);
  if (store.sentAt !== frame) {
    if (store.block.f32.length < floats) store.block = createBlock(floats * 2);
    lists.reduce((start, list) => (store.block.f32.set(list, start), start + list.length), 0);
    store.target.put(0, store.block.u32, floats);
    store.sentAt = frame;
  }
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, bindGroup(gpu, pipeline.getBindGroupLayout(0), [viewUniform]));
  pass.setVertexBuffer(0, store.target.buffer);
  pass.draw(6, floats / LINE_FLOATS);
  gpu.stats.drawCalls++;
}
