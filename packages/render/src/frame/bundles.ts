// The draws of every opaque batch and every caster are recorded once. They are indirect, and all views cull into the
// same buffers one after another, so the same bundles serve any number of cameras and shadow maps.
import { bindingsOf } from '../gpu/bindings.ts';
import { bindGroup } from '../gpu/gpu.ts';
import { BATCH, BATCH_STRIDE_WORDS, DEPTH_FORMAT, DRAW_WORDS } from '../gpu/layouts.ts';
import { colorFormats } from '../gpu/mesh-pipeline.ts';
import type { Page } from '../gpu/pool.ts';
import { isBundled, needsBundle, type Batch, type Draw } from '../scene/batch.ts';
import { layOutDraws } from './culling.ts';
import { entityBuffers, type Bundle, type Recording, type Renderer } from './renderer.ts';

type DrawEncoder = GPURenderPassEncoder | GPURenderBundleEncoder;

export function isDrawable({ batch, geometry, pipeline }: Draw): boolean {
  return Boolean(geometry && pipeline && batch.surface?.group);
}

/** Returns a function that sets all but group 0 for a draw of entities in `list`, passing over what is set already. */
export function createBinder(
  { gpu, batchRecords }: Renderer,
  groups: Recording['groups'],
  list: GPUBuffer,
  encoder: DrawEncoder,
): (draw: Draw, pipeline: GPURenderPipeline) => void {
  const pages = groups.get(list) ?? new Map<Page, GPUBindGroup>();
  groups.set(list, pages);
  let last: { pipeline?: GPURenderPipeline; surface?: GPUBindGroup; page?: Page; format?: GPUIndexFormat } = {};
  return ({ id, batch, geometry }, pipeline) => {
    const { page } = geometry!.room;
    const { format } = geometry!.corners;
    const surface = batch.surface!.group;
    if (!pages.has(page))
      pages.set(
        page,
        bindGroup(gpu, bindingsOf(gpu).batch, [
          page.buffer,
          { buffer: batchRecords.buffer, size: BATCH.words * 4 },
          list,
        ]),
      );
    if (pipeline !== last.pipeline) encoder.setPipeline(pipeline);
    if (page !== last.page || format !== last.format) encoder.setIndexBuffer(page.buffer, format);
    encoder.setBindGroup(1, pages.get(page), [id * BATCH_STRIDE_WORDS * 4]);
    if (surface !== last.surface) encoder.setBindGroup(2, surface);
    if (batch.custom) encoder.setBindGroup(3, batch.custom.group);
    last = { pipeline, surface, page, format };
  };
}

function record(
  renderer: Renderer,
  groups: Recording['groups'],
  draws: Draw[],
  first: GPUBindGroup,
  which: 'pipeline' | 'shadowPipeline',
): Bundle {
  const { gpu, format } = renderer;
  const { visible, drawArguments } = renderer.culling;
  const encoder = gpu.device.createRenderBundleEncoder({
    colorFormats: which === 'pipeline' ? colorFormats(format) : [],
    sampleCount: which === 'pipeline' ? format.samples : 1,
    depthStencilFormat: DEPTH_FORMAT,
  });
  const bind = createBinder(renderer, groups, visible.buffer, encoder);
  const ready = draws.filter((draw) => isDrawable(draw) && draw[which]);
  // Plain opaque draws come first, then alpha-masked ones, which cost more. Draws that blend or write no depth come
  // last, since what lies behind them must be there already.
  const rank = ({ batch: { look } }: Draw): number =>
    (look.state.depth === 'off' ? 4 : 0) +
    (look.state.depth === 'test' || look.state.blending !== 'none' ? 2 : 0) +
    Number(look.material.alphaMode === 'mask');
  // In the order that they were made in, which no batch's coming or going changes: it decides between coplanar batches.
  const pipelines = [...gpu.pipelines.values()];
  encoder.setBindGroup(0, first);
  for (const draw of ready.sort(
    (a, b) => rank(a) - rank(b) || pipelines.indexOf(a[which]) - pipelines.indexOf(b[which]),
  )) {
    bind(draw, draw[which]!);
    encoder[draw.geometry!.primitive === 'triangles' ? 'drawIndexedIndirect' : 'drawIndirect'](
      drawArguments.buffer,
      draw.id * DRAW_WORDS * 4,
    );
  }
  gpu.stats.bundlesRecorded++;
  return { bundle: encoder.finish(), draws: ready.length };
}

export function recordBundles(renderer: Renderer): Recording {
  const { gpu, instances, lights, clusters } = renderer;
  const batches = [...instances.batches.values()].filter(
    (batch) => (batch.recorded = batch.count > 0 && needsBundle(batch)),
  );
  const entities = entityBuffers(renderer);
  layOutDraws(renderer, batches, entities.slice(0, 3));
  const casting = bindGroup(gpu, bindingsOf(gpu).entities, entities);
  const lighting = [
    lights.target.buffer,
    clusters,
    lights.sets.buffer,
    ...renderer.shadows.resources(),
    ...renderer.environment.resources(),
  ];
  const scene = bindGroup(gpu, bindingsOf(gpu).scene, [...entities, ...lighting]);
  const groups: Recording['groups'] = new Map();
  const drawsOf = (test: (batch: Batch) => boolean): Draw[] => batches.filter(test).flatMap(({ draws }) => draws);
  return {
    scene,
    groups,
    opaque: record(renderer, groups, drawsOf(isBundled), scene, 'pipeline'),
    casters: [
      record(
        renderer,
        groups,
        drawsOf(({ roles }) => roles.caster),
        casting,
        'shadowPipeline',
      ),
      record(
        renderer,
        groups,
        drawsOf(({ roles }) => roles.lockedCaster),
        casting,
        'shadowPipeline',
      ),
    ],
  };
}
