import { anyMembers, membersOf, type Component, type Watch, type Watcher, type World } from '@tickwork/core';
import type { Gpu } from '../gpu/gpu.ts';
import { createGrowingBuffer, type GrowingBuffer } from '../gpu/memory.ts';
import { hasStaleRows, uploadChanged } from './upload-changed.ts';

export interface ColumnMirror {
  readonly target: GrowingBuffer;
  update(): void;
}

/** Keeps a copy of a component's column, `width` floats an entity, on the GPU. It costs nothing until the component is used. */
export function mirrorColumn(
  world: World,
  gpu: Gpu,
  watcher: Watcher,
  component: Component,
  column: Float32Array,
  width: number,
): ColumnMirror {
  const target = createGrowingBuffer(gpu, component.name, GPUBufferUsage.STORAGE);
  const changed = watcher.bitset();
  const members = membersOf(world, component);
  const isUsed = anyMembers(world, component);
  let watch: Watch | undefined;
  return {
    target,
    update() {
      if (!watch && !isUsed()) return;
      watch ??= watcher.watch([[members], [members, column]], changed);
      if (watch() || hasStaleRows(gpu, target)) uploadChanged(gpu, target, column, width, changed);
    },
  };
}
