// Where lights and sorted entities are in this frame. All else is blended between ticks on the GPU alone.
import {
  columns,
  engineOf,
  membersOf,
  perWorld,
  reserve,
  structBytes,
  writeStruct,
  type Bitset,
  type Watcher,
  type World,
} from '@tickwork/core';
import { PLACEMENT_BYTES, PLACEMENT_FLOATS, PlacementJob } from '@tickwork/kernels';
import { Bounds, Light, marksOf, Transform } from '@tickwork/scene';
import type { Motion } from './motion.ts';

export interface Placements {
  /** `PLACEMENT_FLOATS` for each entity. */
  readonly values: Float32Array;
  update(): void;
}

const jobOf = perWorld((world) => reserve(engineOf(world).heap, structBytes(PlacementJob)));

export function createPlacements(
  world: World,
  watcher: Watcher,
  { newMatrix, newBox }: Motion,
  sorted: Bitset,
): Placements {
  const { heap, kernels, slots } = engineOf(world);
  const { worldMatrix, previousMatrix } = columns(world, Transform);
  const values = new Float32Array(heap.buffer, watcher.column(PLACEMENT_BYTES).byteOffset, slots * PLACEMENT_FLOATS);
  const [members, lights, job] = [watcher.bitset(), membersOf(world, Light), jobOf(world)];
  writeStruct(heap, job, PlacementJob, {
    newMatrix,
    newBox,
    members,
    moved: marksOf(world).moved,
    settled: watcher.bitset(),
    world: worldMatrix,
    previous: previousMatrix,
    box: columns(world, Bounds).worldBox,
    placements: values,
  });
  return {
    values,
    update() {
      for (let word = 0; word < watcher.words; word++) members[word] = sorted[word] | lights[word];
      kernels.updatePlacements(job, watcher.words, world.time.alpha);
    },
  };
}
