// Sends world matrices to the GPU straight from their column, and blends them there. The GPU keeps each matrix to be
// the next tick's previous one, so an entity that moves costs 48 bytes a tick, and a frame between ticks costs none.
import { addHooks, columns, engineOf, membersOf, type Bitset, type Watcher, type World } from '@tickwork/core';
import { AFFINE_FLOATS, BOX_FLOATS, PLACEMENT_FLOATS } from '@tickwork/kernels';
import { Bounds, boundsFeedOf, marksOf, MeshRef, Transform, transformFeedOf } from '@tickwork/scene';
import { beginComputePass, bindGroup, computePipeline, type Gpu } from '../gpu/gpu.ts';
import { ENTITY_GROUP, MOTION } from '../gpu/layouts.ts';
import { createGrowingBuffer, createSyncedBuffer, type GrowingBuffer } from '../gpu/memory.ts';
import { createBlock } from '../gpu/struct.ts';
import motionWgsl from '../shaders/motion.wgsl?raw';
import { hasStaleRows, intersects, uploadChanged } from './upload-changed.ts';
import { rowsOf } from './rows.ts';

export interface Motion {
  /** A `Placement` for each entity. */
  readonly target: GrowingBuffer;
  /** The entities whose matrix or box has changed since the last frame. */
  readonly newMatrix: Bitset;
  readonly newBox: Bitset;
  readonly mirrored: Bitset;
  /** The entities that are culled by their own world box, and not by their mesh's. */
  readonly hasOwnBounds: Bitset;
  findMirrored(): void;
  /** Uploads what has changed. Says whether any of the given entities is somewhere new. */
  upload(watched: Bitset): boolean;
  /** Blends what `upload` sent, before anything is drawn. */
  encode(encoder: GPUCommandEncoder): void;
  dispose(): void;
}

export function createMotion(world: World, gpu: Gpu, watcher: Watcher): Motion {
  const { kernels } = engineOf(world);
  const { worldMatrix, previousMatrix } = columns(world, Transform);
  const { worldBox } = columns(world, Bounds);
  const { moved, transformDirty } = marksOf(world);
  const meshes = membersOf(world, MeshRef);
  const movedWords = new Uint32Array(moved.buffer, moved.byteOffset, moved.length);
  const localMovedWords = movedWords.subarray(engineOf(world).firstLocal >> 5);
  const rows = rowsOf(gpu);
  const [newMatrix, newBox, mirrored, hasOwnBounds, newMeshes] = Array.from({ length: 5 }, watcher.bitset);
  /** Entities whose matrix before the last tick is not the one that the GPU has kept. */
  const stalePrevious = watcher.bitset();
  watcher.watch([transformFeedOf(world)], newMatrix);
  const watchOwnBounds = watcher.watch([boundsFeedOf(world), [hasOwnBounds]], newBox);
  const watchMeshes = watcher.watch([[meshes]], newMeshes);
  const [current, kept, previous, boxes, target] = [
    'matrices',
    'kept matrices',
    'previous matrices',
    'boxes',
    'placements',
  ].map((label) => createGrowingBuffer(gpu, label, GPUBufferUsage.STORAGE));
  const moving = createSyncedBuffer(gpu, 'moving entities', GPUBufferUsage.STORAGE);
  const uniform = createSyncedBuffer(gpu, 'motion', GPUBufferUsage.UNIFORM);
  const block = createBlock(MOTION.words);
  const pipeline = computePipeline(gpu, 'motion', motionWgsl);
  let group: GPUBindGroup | undefined;
  let [ticked, dirty, wasMoving, wasWatchedMoving, lastAlpha] = [false, false, false, false, -1];

  const dispose = addHooks(world, {
    before() {
      ticked = true;
      for (const bits of [newMatrix, transformDirty])
        kernels.mergeBits(stalePrevious.byteOffset, bits.byteOffset, watcher.words);
    },
  });

  /** Says whether the buffers are new, and so empty. */
  function fit(entities: number): boolean {
    if (!target.fit(entities * PLACEMENT_FLOATS)) return false;
    const room = target.buffer.size / 4 / PLACEMENT_FLOATS;
    for (const matrices of [current, kept, previous]) matrices.fit(room * AFFINE_FLOATS);
    boxes.fit(room * BOX_FLOATS);
    moving.fit(room / 32);
    group = undefined;
    return true;
  }

  return {
    target,
    newMatrix,
    newBox,
    mirrored,
    hasOwnBounds,
    findMirrored() {
      watchMeshes();
      for (let word = 0; word < watcher.words; word++) newMatrix[word] |= newMeshes[word];
      kernels.findMirrored(newMatrix.byteOffset, watcher.words, worldMatrix.byteOffset, mirrored.byteOffset);
    },
    upload(watched) {
      const { words } = watcher;
      const { alpha } = world.time;
      const isFresh = fit(rows.words * 32) || hasStaleRows(gpu, current);
      // With no tick since the last frame, a newcomer's previous matrix can arrive only along with everyone's.
      const resends = isFresh || dirty || (!ticked && intersects(newMeshes, moved, words));
      const [isMoving, isWatchedMoving] = [intersects(moved, meshes, words), intersects(moved, watched, words)];
      const hasAdvanced = ticked || alpha !== lastAlpha || isMoving !== wasMoving;
      const hasWatchedMoved =
        intersects(newMatrix, watched, words) || (hasAdvanced && (isWatchedMoving || wasWatchedMoving));
      watchOwnBounds();
      for (let word = 0; word < words; word++) {
        stalePrevious[word] = (resends ? -1 : stalePrevious[word] | newMeshes[word]) & moved[word] & meshes[word];
        newMatrix[word] = (isFresh ? -1 : newMatrix[word]) & meshes[word];
        newBox[word] = (isFresh ? -1 : newBox[word]) & hasOwnBounds[word];
        newMeshes[word] = 0;
      }
      const sent = gpu.stats.bytesUploaded;
      uploadChanged(gpu, kept, previousMatrix, AFFINE_FLOATS, stalePrevious);
      uploadChanged(gpu, current, worldMatrix, AFFINE_FLOATS, newMatrix);
      uploadChanged(gpu, boxes, worldBox, BOX_FLOATS, newBox);
      moving.put(0, movedWords, rows.gapEnd > 0 ? rows.gapStart : words);
      if (rows.gapEnd > 0) moving.put(rows.gapStart, localMovedWords, words - rows.gapEnd);
      dirty ||= gpu.stats.bytesUploaded > sent || (isMoving && hasAdvanced);
      if (dirty) {
        block.f32[MOTION.at.alpha] = alpha;
        block.u32[MOTION.at.ticked] = Number(ticked || resends);
        block.u32[MOTION.at.entities] = rows.words * 32;
        uniform.put(0, block.u32);
      }
      [ticked, wasMoving, wasWatchedMoving, lastAlpha] = [false, isMoving, isWatchedMoving, alpha];
      return hasWatchedMoved;
    },
    encode(encoder) {
      if (!dirty) return;
      dirty = false;
      group ??= bindGroup(
        gpu,
        pipeline.getBindGroupLayout(0),
        [uniform, moving, current, boxes, kept, previous, target].map(({ buffer }) => buffer),
      );
      const pass = beginComputePass(gpu, encoder);
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, group);
      pass.dispatchWorkgroups(Math.ceil((rows.words * 32) / ENTITY_GROUP));
      pass.end();
    },
    dispose,
  };
}
