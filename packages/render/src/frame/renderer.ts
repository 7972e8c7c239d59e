// All that is built on one device to draw one world. It can be thrown away and made again at any time.
import {
  columns,
  createWatcher,
  onAssetReleased,
  type Entity,
  type Watch,
  type Watcher,
  type World,
} from '@tickwork/core';
import type { Aabb } from '@tickwork/math';
import { framingOf, type Material } from '@tickwork/scene';
import { SpriteRegion, Tint } from '../components.ts';
import { displayOf, type Display } from '../display.ts';
import type { ScaleController } from '../features/auto-scale.ts';
import { computePipeline, createGpu, type Gpu } from '../gpu/gpu.ts';
import { CLUSTERS, LIGHT_WORDS, VIEW } from '../gpu/layouts.ts';
import { createBuffer, createSyncedBuffer, type SyncedBuffer } from '../gpu/memory.ts';
import type { Lighting, PassFormat } from '../gpu/mesh-pipeline.ts';
import { createBatcher } from '../scene/batching.ts';
import { watchChanges, type Changes } from '../scene/changes.ts';
import { mirrorColumn, type ColumnMirror } from '../scene/column-mirror.ts';
import { createInstances, type Instances } from '../scene/instances.ts';
import { createLights, type Lights } from '../scene/lights.ts';
import { createMotion, type Motion } from '../scene/motion.ts';
import { createPlacements, type Placements } from '../scene/placements.ts';
import { createPoses, type Poses } from '../scene/poses.ts';
import clustersWgsl from '../shaders/clusters.wgsl?raw';
import type { Recording } from './bundles.ts';
import { createCulling, type Culling } from './culling.ts';
import { createEnvironment, type Environment } from './environment.ts';
import { createShadows, type Shadows } from './shadows.ts';

export interface Renderer {
  readonly world: World;
  readonly display: Display;
  readonly gpu: Gpu;
  readonly context: GPUCanvasContext;

  readonly watcher: Watcher;
  readonly motion: Motion;
  readonly placements: Placements;
  readonly changes: Changes;
  readonly instances: Instances;
  readonly assignBatches: (words: number) => void;
  readonly poses: Poses;
  readonly tints: ColumnMirror;
  readonly spriteRegions: ColumnMirror;
  readonly lights: Lights;
  readonly shadows: Shadows;
  readonly environment: Environment;

  /** A `BATCH` for each draw. */
  readonly batchRecords: SyncedBuffer;
  readonly culling: Culling;
  readonly clusters: GPUBuffer;
  readonly viewUniform: GPUBuffer;
  /** The uniforms of each of the frame's passes. */
  readonly viewSlots: SyncedBuffer;
  readonly clusterPipeline: GPUComputePipeline;

  format: PassFormat;
  lighting: Lighting;
  recording?: Recording;
  /** How many frames have been started, and how many passes this one has had. */
  frame: number;
  passes: number;
  /** The last picture stays until the pipelines for a new format have compiled. */
  holding: boolean;
  /** Present while the render scale is `'auto'`. */
  autoScale?: { scale: number; control?: ScaleController };
  /** Settles when the GPU time of the last frame that was timed is in the stats. */
  timed?: Promise<void>;
  /** Assets have been released since the last sweep. */
  released: boolean;
  /** For features that load on demand: each frees what it holds for materials other than those given. */
  readonly sweepers: Set<(gpu: Gpu, used: Set<Material>) => void>;
  /** The box round all that is drawn in the world. Absent when it must be measured again. */
  extent?: Aabb;
  readonly watchFramed: Watch;
  /** The entities that were last seen to have a draw hook. */
  readonly hooked: Set<Entity>;
  /** What the batches were last brought up to date with. */
  readonly seen: { assets: number; defaults: string };
  readonly stopListening: () => void;
}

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
    assignBatches: createBatcher(world, instances, changes, motion),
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
    clusterPipeline: computePipeline(gpu, 'clusters', clustersWgsl),
    format: { samples: 0, glow: undefined },
    lighting: { TONE_MAPPING: -1, SHADOWED: 0, ENVIRONMENT: 0, LAMPS: 0 },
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

/** The start of group 0. */
export function entityBuffers({ viewUniform, motion, instances, tints, spriteRegions, poses }: Renderer): GPUBuffer[] {
  return [viewUniform, ...[motion, instances, tints, spriteRegions, poses].map(({ target }) => target.buffer)];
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
