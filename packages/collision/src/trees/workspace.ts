import {
  columns,
  createScratch,
  engineOf,
  perWorld,
  reserve,
  structBytes,
  type Heap,
  type World,
} from '@tickwork/core';
import {
  BUILD_BYTES_PER_ITEM,
  CAST_DOUBLES,
  instantiateCollisionKernels,
  TreePlan,
  type CollisionKernels,
  type Kernels,
} from '@tickwork/kernels';
import { Transform } from '@tickwork/scene';

/** The memory that a world's queries work in. Nothing in it outlives a query. */
export interface Workspace {
  readonly world: World;
  readonly heap: Heap;
  readonly kernels: Kernels & CollisionKernels;
  readonly worldMatrix: Float32Array;
  /** See `CAST_ORIGIN`. */
  readonly cast: Float64Array;
  /** What the cast's kernel lists: an entity, then the distance of its box. The two views share their bytes. */
  readonly entities: Uint32Array;
  readonly entries: Float32Array;
  /** The addresses of the same two, which are quicker to read here than from the views. */
  readonly castAddress: number;
  readonly listAddress: number;
  /** The address of a `TreePlan`. */
  readonly plan: number;
  readonly scratch: (bytes: number) => number;
}

export const workspaceOf: (world: World) => Workspace = perWorld((world) => {
  const { heap, kernels, reserveColumn } = engineOf(world);
  const entities = reserveColumn(4);
  const castAddress = reserve(heap, CAST_DOUBLES * 8);
  return {
    world,
    heap,
    kernels: { ...kernels, ...instantiateCollisionKernels(heap.memory) },
    worldMatrix: columns(world, Transform).worldMatrix,
    cast: new Float64Array(heap.buffer, castAddress, CAST_DOUBLES),
    entities,
    entries: new Float32Array(heap.buffer, entities.byteOffset, entities.length),
    castAddress,
    listAddress: entities.byteOffset,
    plan: reserve(heap, structBytes(TreePlan)),
    scratch: createScratch(heap),
  };
});

export function planBytes(items: number): number {
  return (items + 1) * BUILD_BYTES_PER_ITEM;
}

/** One field of a kernel's struct, as an index into `heap.u32`. */
export function fieldOf<Layout extends object>(address: number, layout: Layout, field: keyof Layout & string): number {
  return (address >> 2) + Object.keys(layout).indexOf(field);
}

export function alignUp(address: number, alignment: number): number {
  return Math.ceil(address / alignment) * alignment;
}
