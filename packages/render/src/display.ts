// What a world knows of its drawing. It outlives any canvas, device or renderer, and is no part of the simulation.
import { perWorld, type Entity, type Handle, type World } from '@tickwork/core';
import type { Image } from '@tickwork/scene';
import type { Frame, Pixels } from './frame/frame.ts';
import { checkOptions, defaultSettings, type DisplayOptions, type DisplaySettings } from './settings.ts';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

/** The last frame's figures. */
export interface RenderStats {
  /** How many frames have been drawn. */
  frames: number;
  /** Draws of meshes, over all cameras. Those into shadow maps are counted apart. */
  drawCalls: number;
  shadowDrawCalls: number;
  /** Entities and triangles handed to the GPU, before it culls them. */
  instances: number;
  triangles: number;
  lights: number;
  /** Shadow maps drawn. One that is still good is not drawn again. */
  shadowMaps: number;
  bundlesRecorded: number;
  bytesUploaded: number;
  /** The size of all buffers and textures. */
  gpuBytes: number;
  /** Pipelines, textures and code still on their way. What needs them is not drawn yet. */
  pending: number;
  /** What `renderScale` came to. */
  renderScale: number;
  /** Milliseconds on the main thread. */
  drawTime: number;
  /** Milliseconds on the GPU, of the latest frame that was measured. It needs `measureGpuTime` or an automatic render scale, and timestamp queries. */
  gpuTime?: number;
}

/** A canvas that is being drawn to. */
export interface Attachment {
  readonly canvas: Canvas;
  /** Absent between the loss of one device and the arrival of the next. */
  device(): GPUDevice | undefined;
  draw(): void;
  /** Draws until nothing is missing, and reads the image back if asked to. */
  complete(capture: boolean): Promise<Pixels | undefined>;
  dispose(): void;
}

/** Called with the open pass, round the draw of one entity. */
export interface DrawHook {
  before?(pass: GPURenderPassEncoder, frame: Frame): void;
  after?(pass: GPURenderPassEncoder, frame: Frame): void;
}

export interface Display {
  readonly settings: DisplaySettings;
  readonly stats: RenderStats;
  attachment?: Attachment;
  detachInput?: () => void;
  /** Rises with each attach and detach, so that an attach which is still waiting for its device knows to give up. */
  requests: number;
  /** The game's own passes. */
  readonly passes: Record<'before' | 'after', Set<(frame: Frame) => void>>;
  /** Debug lines to show: from the last tick, from the last run of the `frame` stage, and from elsewhere for the last frame and the next. */
  readonly lines: Record<'tick' | 'frame' | 'shown' | 'next', number[]>;
  /** Those from a run of the `frame` stage that has not been drawn yet. */
  readonly newFrameLines: number[];
  readonly hooks: Map<Entity, { hook: DrawHook; handle: Handle }>;
  /** Images that `updateTexture` was called for: how often, and from what if not from their own pixels. */
  readonly updates: WeakMap<Image, { version: number; source?: GPUCopyExternalImageSource }>;
}

export function emptyStats(): RenderStats {
  return {
    frames: 0,
    drawCalls: 0,
    shadowDrawCalls: 0,
    instances: 0,
    triangles: 0,
    lights: 0,
    shadowMaps: 0,
    bundlesRecorded: 0,
    bytesUploaded: 0,
    gpuBytes: 0,
    pending: 0,
    renderScale: 1,
    drawTime: 0,
    gpuTime: undefined,
  };
}

export const displayOf: (world: World) => Display = perWorld(() => ({
  settings: defaultSettings(),
  stats: emptyStats(),
  requests: 0,
  passes: { before: new Set(), after: new Set() },
  lines: { tick: [], frame: [], shown: [], next: [] },
  newFrameLines: [],
  hooks: new Map(),
  updates: new WeakMap(),
}));

/** Call after each run of the `frame` stage: its lines replace those of the run before. */
export function takeFrameLines({ lines, newFrameLines }: Display): void {
  if (lines.frame.length + newFrameLines.length > 0) lines.frame = newFrameLines.splice(0);
}

/** Changes some settings, from the next frame on. A world with no canvas keeps them for when it has one. */
export function setDisplay(world: World, options: DisplayOptions): void {
  Object.assign(displayOf(world).settings, checkOptions(options));
}

export function getDisplay(world: World): DisplaySettings {
  return { ...displayOf(world).settings };
}

export function getRenderStats(world: World): RenderStats {
  return { ...displayOf(world).stats };
}
