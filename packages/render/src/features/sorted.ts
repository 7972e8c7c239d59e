// The transparent and overlay queues. Their order changes with the view, so they are culled and sorted here, and
// neighbours in the order that share a batch are one draw.
import { columns, forEachBit, hasBit, membersOf, type Entity } from '@tickwork/core';
import { AFFINE_FLOATS, PLACEMENT_FLOATS } from '@tickwork/kernels';
import { defaultCode, InheritedState, Z_ORDER_BIAS, type CameraView } from '@tickwork/scene';
import { perGpu } from '../gpu/gpu.ts';
import { INSTANCE, SHAPE } from '../gpu/layouts.ts';
import { createSyncedBuffer, nextPowerOfTwo, type SyncedBuffer } from '../gpu/memory.ts';
import { createBlock } from '../gpu/struct.ts';
import { firstIndexOf, vertexCountOf, type Batch, type Draw } from '../scene/batch.ts';
import { areFinite } from '../scene/finite.ts';
import { batchOf } from '../scene/instances.ts';
import { sphereIsOutside } from '../scene/lights.ts';
import { createBinder, isDrawable } from '../frame/bundles.ts';
import type { Frame } from '../frame/frame.ts';
import type { Renderer } from '../frame/renderer.ts';
import { rowOf, rowsOf } from '../scene/rows.ts';

export interface Run {
  draw: Draw;
  first: number;
  count: number;
}

export interface Queues {
  readonly order: SyncedBuffer;
  /** Opaque entities that have a hook and then the transparent ones; and the overlay. */
  readonly runs: [Run[], Run[]];
}

const workOf = perGpu(() => ({
  /** One for each view of a frame. */
  orders: [] as SyncedBuffer[],
  /** A key is an entity in its low word, and its rank in its high one. */
  keys: new BigUint64Array(0),
  /** A draw list: 1 to say that it is sorted, and then the entities. */
  list: new Uint32Array(0),
  float: createBlock(1),
}));

/** The draw that shows an entity in a view, if any does. */
function chooseDraw(
  { placements: { values }, instances }: Renderer,
  view: CameraView,
  entity: Entity,
  batch: Batch,
): Draw | undefined {
  if ((instances.records.u32[entity * INSTANCE.words + INSTANCE.at.layers] & view.layers) === 0) return undefined;
  const at = entity * PLACEMENT_FLOATS;
  if (!areFinite(values, at, AFFINE_FLOATS)) return undefined;
  if (batch.shape & SHAPE.pinned) return view.output ? undefined : batch.draws[0];
  const x = values[at + 3];
  const y = values[at + 7];
  const z = values[at + 11];
  if (batch.look.state.culling !== 'always') {
    let radius = values[at + 15];
    if (batch.shape & SHAPE.billboard)
      radius += 2 * Math.hypot(values[at + 12] - x, values[at + 13] - y, values[at + 14] - z);
    // The bounds are those of a unit square, which text is stretched from.
    if (batch.label) radius *= 2 * (batch.label.stretch[0] + batch.label.stretch[1]);
    if (sphereIsOutside(view, values[at + 12], values[at + 13], values[at + 14], radius)) return undefined;
  }
  if (batch.draws.length === 1) return batch.draws[0];
  const distance = Math.hypot(x - view.matrix[12], y - view.matrix[13], z - view.matrix[14]);
  for (const draw of batch.draws) if (draw.reach === 0 || distance < draw.reach) return draw;
  return undefined;
}

export function sortQueues(renderer: Renderer, view: CameraView, viewIndex: number): Queues {
  const { world, gpu, instances, watcher } = renderer;
  const { values } = renderer.placements;
  const work = workOf(gpu);
  const rows = rowsOf(gpu);
  if (work.keys.length < rows.words * 32) {
    work.keys = new BigUint64Array(nextPowerOfTwo(rows.words * 32));
    work.list = new Uint32Array(1 + work.keys.length).fill(1, 0, 1);
  }
  const { keys, list, float } = work;
  const halves = new Uint32Array(keys.buffer);
  const { zOrder } = columns(world, InheritedState);
  const inherited = membersOf(world, InheritedState);
  const defaultOrder = defaultCode(world, 'zOrder') || Z_ORDER_BIAS;
  const { matrix } = view;

  /** Rises towards the camera. The bits of floats order as the floats do, once the sign is dealt with. */
  function nearness(entity: Entity): number {
    const at = entity * PLACEMENT_FLOATS + 12;
    float.f32[0] =
      (values[at] - matrix[12]) * matrix[8] +
      (values[at + 1] - matrix[13]) * matrix[9] +
      (values[at + 2] - matrix[14]) * matrix[10];
    return float.u32[0] ^ ((float.u32[0] >> 31) | 0x80000000);
  }

  // The world's entities fill the keys from the start, and the overlay's from the end.
  let [worldEnd, overlayStart] = [0, keys.length];
  forEachBit(instances.roles.sorted, watcher.words, (entity) => {
    const batch = batchOf(instances, entity)!;
    const draw = chooseDraw(renderer, view, entity, batch);
    if (!draw || !isDrawable(draw)) return;
    const { queue } = batch.look.state;
    const at = (queue === 'overlay' ? --overlayStart : worldEnd++) * 2;
    halves[at] = entity;
    if (queue === 'overlay') halves[at + 1] = (hasBit(inherited, entity) && zOrder[entity]) || defaultOrder;
    else halves[at + 1] = queue === 'opaque' ? 0 : nearness(entity);
  });

  let count = 0;
  function listRuns(start: number, end: number): Run[] {
    const runs: Run[] = [];
    let run: Run | undefined;
    keys.subarray(start, end).sort();
    for (let index = start; index < end; index++, count++) {
      const entity = halves[index * 2];
      list[1 + count] = rowOf(rows, entity);
      const batch = batchOf(instances, entity)!;
      const draw = batch.draws.length === 1 ? batch.draws[0] : chooseDraw(renderer, view, entity, batch)!;
      if (draw === run?.draw) run.count++;
      else runs.push((run = { draw, first: count, count: 1 }));
    }
    return runs;
  }
  const runs: Queues['runs'] = [listRuns(0, worldEnd), listRuns(overlayStart, keys.length)];
  const order = (work.orders[viewIndex] ??= createSyncedBuffer(gpu, 'sorted entities', GPUBufferUsage.STORAGE));
  order.put(0, list, 1 + count);
  return { order, runs };
}

export function drawRuns(
  renderer: Renderer,
  pass: GPURenderPassEncoder,
  { order }: Queues,
  runs: Run[],
  frame: () => Frame,
): void {
  const { scene, groups } = renderer.recording!;
  let bind: ReturnType<typeof createBinder> | undefined;
  for (const { draw, first, count } of runs) {
    const hook = renderer.display.hooks.get(draw.batch.single)?.hook;
    hook?.before?.(pass, frame());
    // A hook may have bound anything.
    if (hook || !bind) {
      pass.setBindGroup(0, scene);
      bind = createBinder(renderer, groups, order.buffer, pass);
    }
    bind(draw, draw.pipeline!);
    if (draw.geometry!.primitive === 'triangles')
      pass.drawIndexed(vertexCountOf(draw), count, firstIndexOf(draw), 0, first);
    else pass.draw(vertexCountOf(draw), count, 0, first);
    hook?.after?.(pass, frame());
    if (hook) bind = undefined;
  }
  renderer.gpu.stats.drawCalls += runs.length;
}
