// Skinning matrices and morph weights, blended between ticks and gathered into one buffer.
import { Animator } from '@tickwork/animation';
import {
  anyMembers,
  columns,
  createScratch,
  engineOf,
  hasComponent,
  perWorld,
  query,
  sourcesOf,
  type Entity,
  type Watcher,
  type World,
} from '@tickwork/core';
import { AFFINE_FLOATS, SPAN_WORDS } from '@tickwork/kernels';
import { Deformed } from '@tickwork/scene';
import type { Gpu } from '../gpu/gpu.ts';
import { createGrowingBuffer, write, type GrowingBuffer } from '../gpu/memory.ts';
import { setPoseOffsets, type Instances } from './instances.ts';

/** The floats of an animator's pose that its meshes use, and where they go in the buffer. */
interface Part {
  animator: Entity;
  start: number;
  end: number;
  offset: number;
}

export interface Poses {
  readonly target: GrowingBuffer;
  /** Says whether any pose changed. */
  update(instances: Instances): boolean;
}

const scratchOf = perWorld((world) => createScratch(engineOf(world).heap));

/** One upload costs as much as copying about this many floats. */
const GAP_FLOATS = 2048;

interface Layout {
  parts: Part[];
  floats: number;
  /** Whether every mesh lies within its animator's pose. One that does not is left out, so that it harms no other. */
  isWhole: boolean;
}

function layOut(world: World, instances: Instances): Layout {
  const { animator, firstJoint, joints, firstWeight, weights } = columns(world, Deformed);
  const { pose } = columns(world, Animator);
  const all = query(world, [Deformed]);
  const meshes = all.filter(
    (mesh) =>
      hasComponent(world, animator[mesh], Animator) &&
      Math.max(firstJoint[mesh] + joints[mesh] * AFFINE_FLOATS, firstWeight[mesh] + weights[mesh]) <=
        pose.length(animator[mesh]),
  );
  const parts = new Map<Entity, Part>();
  const include = (part: Part, start: number, count: number): void => {
    if (count === 0) return;
    part.start = Math.min(part.start, start & ~3);
    part.end = Math.max(part.end, (start + count + 3) & ~3);
  };
  for (const mesh of meshes) {
    const part = parts.get(animator[mesh]) ?? { animator: animator[mesh], start: Infinity, end: 0, offset: 0 };
    parts.set(part.animator, part);
    include(part, firstJoint[mesh], joints[mesh] * AFFINE_FLOATS);
    include(part, firstWeight[mesh], weights[mesh]);
  }
  let floats = 0;
  for (const part of parts.values()) {
    part.start = Math.min(part.start, part.end);
    part.offset = floats;
    floats += part.end - part.start;
  }
  for (const mesh of meshes) {
    const { offset, start } = parts.get(animator[mesh])!;
    setPoseOffsets(
      instances,
      mesh,
      offset + firstJoint[mesh] - start,
      offset + firstWeight[mesh] - start,
      weights[mesh],
    );
  }
  return { parts: [...parts.values()], floats, isWhole: meshes.length === all.length };
}

export function createPoses(world: World, gpu: Gpu, watcher: Watcher): Poses {
  const { heap, kernels } = engineOf(world);
  const target = createGrowingBuffer(gpu, 'poses', GPUBufferUsage.STORAGE);
  const hasNewMeshes = watcher.watch(sourcesOf(world, Deformed, ...Object.keys(Deformed.fields)));
  const anyDeformed = anyMembers(world, Deformed);
  const { pose, previousPose } = columns(world, Animator);
  let parts: Part[] = [];
  let address = 0;
  let isUsed = false;
  let isWhole = true;

  /** Says whether the part changed. */
  function blend({ animator, start, end, offset }: Part): boolean {
    if (!hasComponent(world, animator, Animator) || pose.length(animator) < end) return false;
    const before =
      previousPose.length(animator) === pose.length(animator) && world.time.alpha < 1 ? previousPose : pose;
    const from = before.spans[animator * SPAN_WORDS] + start * 4;
    const to = pose.spans[animator * SPAN_WORDS] + start * 4;
    return Boolean(kernels.blendFloats(from, to, world.time.alpha, address + offset * 4, end - start));
  }

  return {
    target,
    update(instances) {
      if (!(isUsed ||= anyDeformed())) return false;
      const isNew = hasNewMeshes() || !isWhole;
      if (isNew) {
        const layout = layOut(world, instances);
        parts = layout.parts;
        isWhole = layout.isWhole;
        address = scratchOf(world)(layout.floats * 4);
        target.fit(layout.floats);
      }
      let [start, end] = [0, 0];
      const flush = (): void =>
        void (end > 0 && write(gpu, target.buffer, start, heap.f32, address / 4 + start, end - start));
      for (const part of parts) {
        if (!blend(part) && !isNew) continue;
        if (end === 0 || part.offset - end > GAP_FLOATS) {
          flush();
          start = part.offset;
        }
        end = part.offset + part.end - part.start;
      }
      flush();
      return end > 0;
    },
  };
}
