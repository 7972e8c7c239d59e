// Fills the indirect draws, on the GPU, with the entities that one view sees. See shaders/cull.wgsl.
import { beginComputePass, bindGroup, bindGroupLayout, type Gpu, type LayoutEntry } from '../gpu/gpu.ts';
import {
  BATCH,
  BATCH_STRIDE_WORDS,
  CULLING,
  DRAW_WORDS,
  ENTITY_GROUP,
  MARK_BLOCK,
  PASS,
  SHAPE,
  sharedWgsl,
} from '../gpu/layouts.ts';
import {
  createGrowingBuffer,
  createSyncedBuffer,
  nextPowerOfTwo,
  type GrowingBuffer,
  type SyncedBuffer,
} from '../gpu/memory.ts';
import { createBlock } from '../gpu/struct.ts';
import { firstIndexOf, isBundled, slotCount, vertexCountOf, type Batch } from '../scene/batch.ts';
import type { Instances } from '../scene/instances.ts';
import cullWgsl from '../shaders/cull.wgsl?raw';
import { rowsOf } from '../scene/rows.ts';

export interface Culling {
  /** A `CULLING`, and the arguments of an indirect draw of no instances, for each draw. */
  readonly records: SyncedBuffer;
  readonly templates: SyncedBuffer;
  /** The results, for one view at a time. */
  readonly drawArguments: GrowingBuffer;
  readonly visible: GrowingBuffer;
  /** What the first pass leaves for the second. */
  readonly marks: GrowingBuffer;
  readonly slotEntities: GrowingBuffer;
  /** How many blocks of marks are in use. */
  blocks: number;
  readonly layout: GPUBindGroupLayout;
  readonly pipelines: GPUComputePipeline[];
  group?: GPUBindGroup;
}

/** The parts of the renderer that culling works on. */
interface CullingParts {
  readonly gpu: Gpu;
  readonly culling: Culling;
  readonly instances: Instances;
  readonly batchRecords: SyncedBuffer;
}

export function createCulling(gpu: Gpu): Culling {
  const { device } = gpu;
  const { STORAGE, INDIRECT, COPY_SRC } = GPUBufferUsage;
  const entries = (count: number, type: GPUBufferBindingType): LayoutEntry[] =>
    Array(count).fill({ visibility: GPUShaderStage.COMPUTE, buffer: { type } });
  const layout = bindGroupLayout(gpu, [
    ...entries(1, 'uniform'),
    ...entries(3, 'read-only-storage'),
    ...entries(4, 'storage'),
  ]);
  const module = device.createShaderModule({ label: 'cull', code: sharedWgsl() + cullWgsl });
  return {
    records: createSyncedBuffer(gpu, 'culling', STORAGE),
    templates: createSyncedBuffer(gpu, 'empty draws', COPY_SRC),
    drawArguments: createGrowingBuffer(gpu, 'draws', STORAGE | INDIRECT | COPY_SRC),
    visible: createGrowingBuffer(gpu, 'visible entities', STORAGE),
    marks: createGrowingBuffer(gpu, 'marks', STORAGE),
    slotEntities: createGrowingBuffer(gpu, 'entities by slot', STORAGE),
    blocks: 1,
    layout,
    pipelines: ['cull', 'compact'].map((entryPoint) =>
      device.createComputePipeline({
        layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
        compute: { module, entryPoint },
      }),
    ),
  };
}

function passesOf(batch: Batch): number {
  return (
    (isBundled(batch) ? PASS.opaque : 0) |
    (batch.roles.caster ? PASS.caster : 0) |
    (batch.roles.lockedCaster ? PASS.lockedCaster : 0) |
    (batch.look.state.culling === 'always' ? PASS.neverCulled : 0) |
    (batch.hasOwnBounds ? PASS.hasOwnBounds : 0) |
    (batch.shape & SHAPE.billboard ? PASS.billboard : 0)
  );
}

/**
 * Gives each draw its room in the list of visible entities. There is some to spare, so that spawning seldom leads here.
 * `entities` is the buffers of the view, the placements and the instances.
 */
export function layOutDraws(
  { gpu, instances, culling, batchRecords }: CullingParts,
  batches: Batch[],
  entities: GPUBuffer[],
): void {
  const ids = instances.draws.length;
  const records = createBlock(Math.max(ids * CULLING.words, culling.records.buffer.size / 4));
  const templates = new Uint32Array(ids * DRAW_WORDS);
  let room = 0;
  for (const batch of batches) {
    // At least 32, so that the room is whole words of marks.
    batch.capacity = nextPowerOfTwo(slotCount(batch) + 16);
    batch.draws.forEach((draw, level) => {
      const start = draw.id * CULLING.words;
      records.u32[start + CULLING.at.first] = draw.first = room;
      records.u32[start + CULLING.at.passes] = passesOf(batch);
      records.u32[start + CULLING.at.coarser] = batch.draws[level + 1]?.id ?? 0;
      records.f32[start + CULLING.at.reach] = draw.reach;
      records.f32.set(draw.geometry?.box ?? [], start + CULLING.at.center);
      if (draw.geometry) templates.set([vertexCountOf(draw), 0, firstIndexOf(draw)], draw.id * DRAW_WORDS);
      batchRecords.put(draw.id * BATCH_STRIDE_WORDS + BATCH.at.firstVisible, Uint32Array.of(room));
      room += batch.capacity;
    });
  }
  culling.records.put(0, records.u32);
  culling.templates.put(0, templates);
  culling.drawArguments.fit(templates.length);
  culling.visible.fit(1 + room);
  culling.slotEntities.fit(room);
  culling.blocks = Math.ceil(room / MARK_BLOCK.slots) || 1;
  culling.marks.fit(culling.blocks * MARK_BLOCK.words);
  const own = [culling.records, culling.drawArguments, culling.visible, culling.marks, culling.slotEntities];
  culling.group = bindGroup(gpu, culling.layout, [...entities, ...own.map(({ buffer }) => buffer)]);
}

/** Empties the draws, and then fills them in a compute pass, which it leaves open. */
export function beginCulling(
  { gpu, culling, instances }: CullingParts,
  encoder: GPUCommandEncoder,
): GPUComputePassEncoder {
  const { templates, drawArguments, marks, blocks, pipelines, group } = culling;
  const bytes = Math.min(instances.draws.length * DRAW_WORDS * 4, templates.buffer.size, drawArguments.buffer.size);
  encoder.copyBufferToBuffer(templates.buffer, 0, drawArguments.buffer, 0, bytes);
  encoder.clearBuffer(marks.buffer, 0, blocks * MARK_BLOCK.words * 4);
  const pass = beginComputePass(gpu, encoder);
  pass.setBindGroup(0, group);
  pass.setPipeline(pipelines[0]);
  pass.dispatchWorkgroups(Math.ceil((rowsOf(gpu).words * 32) / ENTITY_GROUP));
  pass.setPipeline(pipelines[1]);
  pass.dispatchWorkgroups(blocks);
  return pass;
}
