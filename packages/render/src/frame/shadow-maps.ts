// An array of depth maps, each drawn again only when its view or its casters have changed. Locked casters are kept in
// a second array and copied in, so that a moving character does not cost the drawing of the level round it.
import type { Entity } from '@tickwork/core';
import { frustum, type Frustum } from '@tickwork/math';
import type { Gpu } from '../gpu/gpu.ts';
import { DEPTH_FORMAT, PASS, VIEW } from '../gpu/layouts.ts';
import { createGpuTexture, destroy, type SyncedBuffer } from '../gpu/memory.ts';
import { levelView } from '../gpu/screen-pass.ts';
import { createBlock, type Block } from '../gpu/struct.ts';
import type { Renderer } from './renderer.ts';
import { beginView, setViewProjection } from './view-pass.ts';

interface Layer {
  viewProjection: Float64Array;
  revisions: number[];
}

export interface ShadowMaps {
  texture: GPUTexture;
  locked?: GPUTexture;
  /** What each layer holds. */
  layers: (Layer | undefined)[];
  /** Scratch space for the map that is being drawn. */
  readonly view: Block;
  readonly frustum: Frustum;
}

/** A point light has a map for each face of a cube. A spot light may use only the first. */
export const CUBE_FACES = 6;

/** The shadows of point and spot lights. */
export interface PointShadows {
  readonly maps: ShadowMaps;
  /** The view-projection matrix of each layer, and scratch space to convert one to floats. */
  readonly matrices: SyncedBuffer;
  readonly matrix: Block;
  /** The light that has each run of six layers, or 0. A light keeps its layers, so that they need not be drawn again. */
  owners: Entity[];
}

function createArray(gpu: Gpu, size: number, layers: number): GPUTexture {
  const { RENDER_ATTACHMENT, TEXTURE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
  const usage = RENDER_ATTACHMENT | TEXTURE_BINDING | COPY_SRC | COPY_DST;
  return createGpuTexture(gpu, { label: 'shadows', size: [size, size, layers], format: DEPTH_FORMAT, usage });
}

export function createShadowMaps(gpu: Gpu): ShadowMaps {
  return { texture: createArray(gpu, 1, 1), layers: [], view: createBlock(VIEW.words), frustum: frustum.create() };
}

/** Makes room for so many layers. Only a change of size gives any back. */
export function fitShadowMaps(gpu: Gpu, maps: ShadowMaps, size: number, layers: number): void {
  const { width, depthOrArrayLayers } = maps.texture;
  if (width === size ? layers <= depthOrArrayLayers : width === 1 && layers === 0) return;
  destroy(gpu, maps.texture);
  destroy(gpu, maps.locked);
  Object.assign(maps, { texture: createArray(gpu, layers ? size : 1, layers || 1), locked: undefined, layers: [] });
}

export interface ShadowRequest {
  layer: number;
  viewProjection: Float64Array;
  /** The light is locked, so its map is not drawn again unless its view changes. */
  frozen: boolean;
}

function areEqual(a: Float64Array, b: Float64Array): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

/** `camera` is the uniforms of the camera that the maps are for. */
export function drawShadowMap(
  renderer: Renderer,
  encoder: GPUCommandEncoder,
  maps: ShadowMaps,
  camera: Block,
  request: ShadowRequest,
): void {
  const { gpu, instances } = renderer;
  const { layer, viewProjection, frozen } = request;
  const [free, locked] = renderer.recording!.casters;
  const held = maps.layers[layer];
  const isSameView = held !== undefined && areEqual(held.viewProjection, viewProjection);
  const isFreeSame = isSameView && held.revisions[0] === instances.shadowRevisions[0];
  const isLockedSame = isSameView && held.revisions[1] === instances.shadowRevisions[1];
  if ((isFreeSame && isLockedSame) || (frozen && isSameView)) return;
  // A map that lacks casters which are still loading must not be frozen.
  maps.layers[layer] =
    frozen && gpu.pending.size > 0 ? undefined : { viewProjection, revisions: [...instances.shadowRevisions] };

  maps.view.u32.set(camera.u32);
  maps.view.u32[VIEW.at.layers] = ~0;
  setViewProjection(maps.view, viewProjection, frustum.fromMatrix(viewProjection, maps.frustum));
  const draw = (texture: GPUTexture, casters: typeof free, wanted: number, depthLoadOp: GPULoadOp): void => {
    maps.view.u32[VIEW.at.wanted] = wanted;
    beginView(renderer, encoder, maps.view);
    const view = levelView(texture, 0, layer);
    const pass = encoder.beginRenderPass({
      colorAttachments: [],
      depthStencilAttachment: { view, depthLoadOp, depthClearValue: 0, depthStoreOp: 'store' },
    });
    pass.executeBundles([casters.bundle]);
    pass.end();
    gpu.stats.shadowDrawCalls += casters.draws;
  };
  gpu.stats.shadowMaps++;
  if (locked.draws === 0) return draw(maps.texture, free, PASS.caster, 'clear');

  const { width, depthOrArrayLayers } = maps.texture;
  const isKept = isLockedSame && maps.locked !== undefined;
  maps.locked ??= createArray(gpu, width, depthOrArrayLayers);
  if (!isKept) draw(maps.locked, locked, PASS.lockedCaster, 'clear');
  const origin = [0, 0, layer];
  encoder.copyTextureToTexture({ texture: maps.locked, origin }, { texture: maps.texture, origin }, [width, width]);
  if (free.draws > 0) draw(maps.texture, free, PASS.caster, 'load');
}
