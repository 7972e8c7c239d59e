// The draws of every opaque batch and every caster are recorded once. They are indirect, and all views cull into the
// same buffers one after another, so the same bundles serve any number of cameras and shadow maps.
import { bindingsOf } from '../gpu/bindings.ts';
import { bindGroup } from '../gpu/gpu.ts';
import {
  BATCH,
  BATCH_STRIDE_WORDS,
  COLOR_FORMAT,
  CULLING,
  DEPTH_FORMAT,
  DRAW_WORDS,
  PASS,
  SHAPE,
} from '../gpu/layouts.ts';
import { nextPowerOfTwo } from '../gpu/memory.ts';
import type { Page } from '../gpu/pool.ts';
import { createBlock } from '../gpu/struct.ts';
import { isBundled, needsBundle, type Batch, type Draw } from '../scene/batch.ts';
import { entityBuffers, type Renderer } from './renderer.ts';

export interface Bundle {
  readonly bundle: GPURenderBundle;
  readonly draws: number;
}

/** What is made again whenever the renderer is stale. */
export interface Recording {
  readonly scene: GPUBindGroup;
  readonly cull: GPUBindGroup;
  readonly cluster: GPUBindGroup;
  readonly pages: Map<Page, GPUBindGroup>;
  readonly opaque: Bundle;
  /** Those that are not locked, and those that are. */
  readonly casters: [Bundle, Bundle];
}

type DrawEncoder = GPURenderPassEncoder | GPURenderBundleEncoder;

/** Two triangles for each line or point. */
export function vertexCountOf({ geometry }: Draw): number {
  const { primitive, corners } = geometry!;
  return primitive === 'triangles' ? corners.count : Math.floor(corners.count / (primitive === 'lines' ? 2 : 1)) * 6;
}

export function firstIndexOf({ geometry }: Draw): number {
  const { primitive, corners } = geometry!;
  return primitive === 'triangles' ? corners.start * (corners.format === 'uint16' ? 2 : 1) : 0;
}

export function isDrawable({ batch, geometry, pipeline }: Draw): boolean {
  return Boolean(geometry && pipeline && batch.surface?.group);
}

/** Returns a function that sets all but group 0 and the list of entities for a draw, passing over what is set already. */
export function createBinder(
  { gpu, batchRecords }: Renderer,
  pages: Recording['pages'],
  encoder: DrawEncoder,
): (draw: Draw, pipeline: GPURenderPipeline) => void {
  let last: { pipeline?: GPURenderPipeline; surface?: GPUBindGroup; page?: Page; format?: GPUIndexFormat } = {};
  return ({ id, batch, geometry }, pipeline) => {
    const { page } = geometry!.room;
    const { format } = geometry!.corners;
    const surface = batch.surface!.group;
    if (!pages.has(page))
      pages.set(
        page,
        bindGroup(gpu, bindingsOf(gpu).batch, [page.buffer, { buffer: batchRecords.buffer, size: BATCH.words * 4 }]),
      );
    if (pipeline !== last.pipeline) encoder.setPipeline(pipeline);
    if (page !== last.page || format !== last.format) encoder.setIndexBuffer(page.buffer, format);
    encoder.setBindGroup(1, pages.get(page), [id * BATCH_STRIDE_WORDS * 4]);
    if (surface !== last.surface) encoder.setBindGroup(2, surface);
    if (batch.custom) encoder.setBindGroup(3, batch.custom.group);
    last = { pipeline, surface, page, format };
  };
}

function passesOf(batch: Batch): number {
  return (
    (isBundled(batch) ? PASS.opaque : 0) |
    (batch.roles.caster ? PASS.caster : 0) |
    (batch.roles.lockedCaster ? PASS.lockedCaster : 0) |
    (batch.look.state.culling === 'always' ? PASS.neverCulled : 0) |
    (batch.boxed ? PASS.boxed : 0) |
    (batch.shape & SHAPE.billboard ? PASS.billboard : 0)
  );
}

/** Gives each draw its room in the list of visible entities. There is some to spare, so that spawning seldom leads here. */
function layOut(renderer: Renderer, batches: Batch[]): void {
  const ids = renderer.instances.draws.length;
  const culling = createBlock(Math.max(ids * CULLING.words, renderer.cullingRecords.buffer.size / 4));
  const templates = new Uint32Array(ids * DRAW_WORDS);
  let room = 0;
  for (const batch of batches) {
    batch.capacity = nextPowerOfTwo(batch.count + 16);
    batch.draws.forEach((draw, level) => {
      const start = draw.id * CULLING.words;
      culling.u32[start + CULLING.at.first] = draw.first = room;
      culling.u32[start + CULLING.at.passes] = passesOf(batch);
      culling.u32[start + CULLING.at.coarser] = batch.draws[level + 1]?.id ?? 0;
      culling.f32[start + CULLING.at.reach] = draw.reach;
      culling.f32.set(draw.geometry?.box ?? [], start + CULLING.at.center);
      if (draw.geometry) templates.set([vertexCountOf(draw), 0, firstIndexOf(draw)], draw.id * DRAW_WORDS);
      room += batch.capacity;
    });
  }
  renderer.cullingRecords.put(0, culling.u32);
  renderer.drawTemplates.put(0, templates);
  renderer.drawArguments.fit(templates.length);
  renderer.visible.fit(room);
}

function record(
  renderer: Renderer,
  pages: Recording['pages'],
  draws: Draw[],
  first: GPUBindGroup,
  which: 'pipeline' | 'shadowPipeline',
): Bundle {
  const { gpu, format, visible, drawArguments } = renderer;
  const encoder = gpu.device.createRenderBundleEncoder({
    colorFormats: which === 'pipeline' ? Array<GPUTextureFormat>(format.glow ? 2 : 1).fill(COLOR_FORMAT) : [],
    sampleCount: which === 'pipeline' ? format.samples : 1,
    depthStencilFormat: DEPTH_FORMAT,
  });
  const bind = createBinder(renderer, pages, encoder);
  const ready = draws.filter((draw) => isDrawable(draw) && draw[which]);
  // What writes no depth, or blends, must come after what lies behind it; what discards pixels is dearer, so next to last.
  const rank = ({ batch: { look } }: Draw): number =>
    (look.state.depth === 'off' ? 4 : 0) +
    (look.state.depth === 'test' || look.state.blending !== 'none' ? 2 : 0) +
    Number(look.material.alphaMode === 'mask');
  const pipelines = [...new Set(ready.map((draw) => draw[which]))];
  encoder.setBindGroup(0, first);
  for (const draw of ready.sort(
    (a, b) => rank(a) - rank(b) || pipelines.indexOf(a[which]) - pipelines.indexOf(b[which]),
  )) {
    bind(draw, draw[which]!);
    // A first instance other than 0 needs an optional feature, so the list is bound from the draw's own room.
    encoder.setVertexBuffer(0, visible.buffer, draw.first * 4, draw.batch.capacity * 4);
    encoder[draw.geometry!.primitive === 'triangles' ? 'drawIndexedIndirect' : 'drawIndirect'](
      drawArguments.buffer,
      draw.id * DRAW_WORDS * 4,
    );
  }
  gpu.stats.bundlesRecorded++;
  return { bundle: encoder.finish(), draws: ready.length };
}

export function recordBundles(renderer: Renderer): Recording {
  const { gpu, instances, lights, viewUniform, clusters } = renderer;
  const batches = [...instances.batches.values()].filter(
    (batch) => (batch.recorded = batch.count > 0 && needsBundle(batch)),
  );
  layOut(renderer, batches);
  const entities = entityBuffers(renderer);
  const casting = bindGroup(gpu, bindingsOf(gpu).entities, entities);
  const lighting = [
    lights.target.buffer,
    clusters,
    lights.sets.buffer,
    ...renderer.shadows.resources(),
    ...renderer.environment.resources(),
  ];
  const scene = bindGroup(gpu, bindingsOf(gpu).scene, [...entities, ...lighting]);
  const pages = new Map<Page, GPUBindGroup>();
  const drawsOf = (test: (batch: Batch) => boolean): Draw[] => batches.filter(test).flatMap(({ draws }) => draws);
  const culled = [renderer.cullingRecords.buffer, renderer.drawArguments.buffer, renderer.visible.buffer];
  return {
    scene,
    cull: bindGroup(gpu, renderer.cullPipeline.getBindGroupLayout(0), [...entities.slice(0, 3), ...culled]),
    cluster: bindGroup(gpu, renderer.clusterPipeline.getBindGroupLayout(0), [
      viewUniform,
      lights.target.buffer,
      clusters,
    ]),
    pages,
    opaque: record(renderer, pages, drawsOf(isBundled), scene, 'pipeline'),
    casters: [
      record(
        renderer,
        pages,
        drawsOf(({ roles }) => roles.caster),
        casting,
        'shadowPipeline',
      ),
      record(
        renderer,
        pages,
        drawsOf(({ roles }) => roles.lockedCaster),
        casting,
        'shadowPipeline',
      ),
    ],
  };
}
