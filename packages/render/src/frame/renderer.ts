// All that is built on one device to draw one world. It can be thrown away and made again at any time.
import type { Entity, Watch, Watcher, World } from '@tickwork/core';
import type { Aabb } from '@tickwork/math';
import type { CameraView, Material } from '@tickwork/scene';
import type { Display } from '../display.ts';
import type { ScaleController } from '../features/auto-scale.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { SyncedBuffer } from '../gpu/memory.ts';
import type { Lighting, PassFormat } from '../gpu/mesh-pipeline.ts';
import type { Changes } from '../scene/changes.ts';
import type { ColumnMirror } from '../scene/column-mirror.ts';
import type { Instances } from '../scene/instances.ts';
import type { Lights } from '../scene/lights.ts';
import type { Motion } from '../scene/motion.ts';
import type { Placements } from '../scene/placements.ts';
import type { Poses } from '../scene/poses.ts';
import type { Culling } from './culling.ts';
import type { Environment } from './environment.ts';
import type { Page } from '../gpu/pool.ts';
import type { Block } from '../gpu/struct.ts';

export interface Bundle {
  readonly bundle: GPURenderBundle;
  readonly draws: number;
}

/** The bind groups and render bundles. They are made again whenever `gpu.stale` is set. */
export interface Recording {
  readonly scene: GPUBindGroup;
  /** Made when a point or spot light is first seen. */
  cluster?: GPUBindGroup;
  /** Group 1, for each list of entities and each page of meshes. */
  readonly groups: Map<GPUBuffer, Map<Page, GPUBindGroup>>;
  readonly opaque: Bundle;
  /** Those that are not locked, and those that are. */
  readonly casters: [Bundle, Bundle];
}

export interface Shadows {
  resources(): (GPUBuffer | GPUBindingResource)[];
  /** Fills in the shadow fields of the frame's lights, and of each view's uniforms. */
  plan(renderer: Renderer, views: CameraView[], uniforms: Block[]): void;
  /** Draws the maps that a view needs and does not have. */
  draw(renderer: Renderer, encoder: GPUCommandEncoder, viewIndex: number, uniforms: Block): void;
}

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

  format: PassFormat;
  lighting: Lighting;
  recording?: Recording;
  /** How many frames have been started, and how many passes this one has had. */
  frame: number;
  passes: number;
  /** The last frame stays until the pipelines for a new format have compiled. */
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

/** The start of group 0. */
export function entityBuffers({ viewUniform, motion, instances, tints, spriteRegions, poses }: Renderer): GPUBuffer[] {
  return [viewUniform, ...[motion, instances, tints, spriteRegions, poses].map(({ target }) => target.buffer)];
}
