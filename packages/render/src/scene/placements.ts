// Where meshes and lights are in this frame, between their last two ticks.
import {
  columns,
  engineOf,
  membersOf,
  perWorld,
  reserve,
  structBytes,
  writeStruct,
  type Bitset,
  type World,
} from '@tickwork/core';
import { PLACEMENT_BYTES, PLACEMENT_FLOATS, PlacementJob } from '@tickwork/kernels';
import { Bounds, Light, marksOf, MeshRef, Transform, watchBounds, watchTransforms } from '@tickwork/scene';
import type { Gpu } from '../gpu/gpu.ts';
import { createGrowingBuffer, type GrowingBuffer } from '../gpu/memory.ts';
import { uploadChanged, type Watcher } from './watcher.ts';

export interface Placements {
  /** `PLACEMENT_FLOATS` for each entity. */
  readonly values: Float32Array;
  readonly target: GrowingBuffer;
  readonly mirrored: Bitset;
  /** The entities that `update` found somewhere new, until `upload`. */
  readonly changed: Bitset;
  update(): void;
  upload(): void;
}

/** These cannot be given back, so one world's renderers share them. */
const feedsOf = perWorld((world) => ({
  newMatrix: watchTransforms(world),
  newBox: watchBounds(world),
  job: reserve(engineOf(world).heap, structBytes(PlacementJob)),
}));

export function createPlacements(world: World, gpu: Gpu, watcher: Watcher): Placements {
  const { heap, kernels, slots } = engineOf(world);
  const { job, ...feeds } = feedsOf(world);
  const { worldMatrix, previousMatrix } = columns(world, Transform);
  const values = new Float32Array(heap.buffer, watcher.column(PLACEMENT_BYTES).byteOffset, slots * PLACEMENT_FLOATS);
  const [members, settled, mirrored, changed] = Array.from({ length: 4 }, watcher.bitset);
  writeStruct(heap, job, PlacementJob, {
    ...feeds,
    members,
    moved: marksOf(world).moved,
    settled,
    world: worldMatrix,
    previous: previousMatrix,
    box: columns(world, Bounds).worldBox,
    placements: values,
    mirrored,
    changed,
  });
  const [meshes, lights] = [membersOf(world, MeshRef), membersOf(world, Light)];
  const target = createGrowingBuffer(gpu, 'placements', GPUBufferUsage.STORAGE);
  return {
    values,
    target,
    mirrored,
    changed,
    update() {
      for (let word = 0; word < watcher.words; word++) members[word] = meshes[word] | lights[word];
      kernels.updatePlacements(job, watcher.words, world.time.alpha);
    },
    upload: () => uploadChanged(gpu, target, values, PLACEMENT_FLOATS, changed, watcher.words),
  };
}
