import { columns, createWatcher, onAssetReleased, type World } from '@tickwork/core';
import { framingOf } from '@tickwork/scene';
import { SpriteRegion, Tint } from '../components.ts';
import { displayOf } from '../display.ts';
import { createGpu } from '../gpu/gpu.ts';
import { CLUSTERS, LIGHT_WORDS, VIEW } from '../gpu/layouts.ts';
import { createBuffer, createSyncedBuffer } from '../gpu/memory.ts';
import { createBatcher } from '../scene/batching.ts';
import { watchChanges } from '../scene/changes.ts';
import { mirrorColumn } from '../scene/column-mirror.ts';
import { createInstances } from '../scene/instances.ts';
import { createLights } from '../scene/lights.ts';
import { createMotion } from '../scene/motion.ts';
import { createPlacements } from '../scene/placements.ts';
import { createPoses } from '../scene/poses.ts';
import { createCulling } from './culling.ts';
import { createEnvironment } from './environment.ts';
import { createShadows } from './shadows.ts';
import type { Renderer } from './renderer.ts';
import { rowsOf } from '../scene/rows.ts';

export function createRenderer(world: World, device: GPUDevice, context: GPUCanvasContext): Renderer {
  const { STORAGE, UNIFORM, COPY_SRC } = GPUBufferUsage;
  const display = displayOf(world);
  display.stats.gpuBytes = 0;
  const gpu = createGpu(device, display.stats);
  const watcher = createWatcher(world);
  const motion = createMotion(world, gpu, watcher);
  const instances = createInstances(world, gpu, watcher);
  const changes = watchChanges(world, watcher, motion.mirrored, instances.dirty);
  const placements = createPlacements(world, watcher, motion, instances.roles.sorted);
  framingOf(world).members = instances.roles.framed;
  const renderer: Renderer = {
    world,
    display,
    gpu,
    context,
    watcher,
    motion,
    placements,
    changes,
    instances,
    assignBatches: createBatcher(world, instances, changes, motion, rowsOf(gpu)),
    poses: createPoses(world, gpu, watcher),
    tints: mirrorColumn(world, gpu, watcher, Tint, columns(world, Tint).color, 4),
    spriteRegions: mirrorColumn(world, gpu, watcher, SpriteRegion, columns(world, SpriteRegion).region, 4),
    lights: createLights(world, gpu, watcher, placements.values),
    shadows: createShadows(world, gpu),
    environment: createEnvironment(gpu),
    batchRecords: createSyncedBuffer(gpu, 'batches', UNIFORM),
    culling: createCulling(gpu),
    clusters: createBuffer(gpu, 'clusters', CLUSTERS[0] * CLUSTERS[1] * CLUSTERS[2] * LIGHT_WORDS * 4, STORAGE),
    viewUniform: createBuffer(gpu, 'view', VIEW.words * 4, UNIFORM),
    viewSlots: createSyncedBuffer(gpu, 'views', COPY_SRC),
    format: { samples: 0, glow: undefined },
    lighting: { TONE_MAPPING: -1, SHADOWED: 0, ENVIRONMENT: 0, POINT_OR_SPOT: 0 },
    frame: 0,
    passes: 0,
    holding: true,
    released: false,
    sweepers: new Set(),
    watchFramed: watcher.watch([[instances.roles.framed]], motion.newBox),
    hooked: new Set(),
    seen: { assets: -1, defaults: '' },
    stopListening: onAssetReleased(world, () => (renderer.released = true)),
  };
  return renderer;
}

export function disposeRenderer({ world, gpu, watcher, motion, stopListening }: Renderer): void {
  gpu.disposed = true;
  // Work that is still pending must not count against the next renderer.
  gpu.stats = { ...gpu.stats };
  stopListening();
  motion.dispose();
  framingOf(world).members = undefined;
  watcher.free();
  gpu.device.destroy();
}
