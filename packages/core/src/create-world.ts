import { instantiateKernels } from '@tickwork/kernels';
import * as bitecs from 'bitecs';
import { listenToMembership } from './ecs/bitecs-bridge.ts';
import { MAX_RESERVED } from './ecs/entity.ts';
import { createHeap, MAX_MEMORY_BYTES } from './memory/heap.ts';
import { MEMBERSHIP } from './ecs/membership.ts';
import { checkTickRate } from './app/tick-rate.ts';
import { createState, STATE, type World } from './world.ts';

export interface WorldOptions {
  /** How many entities there can be at once. The default is 131,072; unused room costs nothing. */
  capacity?: number;
  /** How many local entities there can be, besides those. The default is `capacity`, up to 16,384. */
  localCapacity?: number;
  /** The default is 60. */
  ticksPerSecond?: number;
  /** Bytes of address space for columns, clips and collision trees. The default is 256 MiB and 2 KiB an entity. */
  memory?: number;
}

/** What fits in 2 GiB beside the engine's own columns. */
const MAX_CAPACITY = 1_200_000;
const MIN_MEMORY_BYTES = 0x100000;
const SMALL_CAPACITY = 16384;

/**
 * V8 counts all of a plain memory as in use, however little has been written, so making one sets off a major garbage
 * collection. It does not count a shared one, which lets a server make worlds by the thousand. But copying in bulk is
 * slower there, so only small worlds get one, and only outside browsers, where sharing needs special headers.
 */
function prefersSharedMemory(capacity: number): boolean {
  return capacity <= SMALL_CAPACITY && !('isSecureContext' in globalThis) && 'SharedArrayBuffer' in globalThis;
}

function checkRange(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new Error(`createApp: ${name} must be a whole number from ${least} to ${most}, not ${String(value)}.`);
  }
}

export async function createWorld(options: WorldOptions): Promise<World> {
  const { capacity = 131072, localCapacity = Math.min(capacity, 16384), ticksPerSecond = 60 } = options;
  let { memory } = options;
  checkRange('capacity', capacity, 1, MAX_CAPACITY);
  checkRange('localCapacity', localCapacity, 0, MAX_CAPACITY);
  checkTickRate(ticksPerSecond);
  memory ??= Math.min(0x10000000 + Math.max(capacity, localCapacity) * 2048, MAX_MEMORY_BYTES);
  checkRange('memory', memory, MIN_MEMORY_BYTES, MAX_MEMORY_BYTES);

  const heap = createHeap(memory, prefersSharedMemory(capacity));
  // Ids start at 1, and one more may be handed out before a full world refuses it.
  const firstLocal = Math.ceil((capacity + MAX_RESERVED + 2) / 128) * 128;
  const slots = firstLocal + Math.ceil(localCapacity / 128) * 128;
  const ids = bitecs.createEntityIndex();
  const time = { tick: 0, step: 1 / ticksPerSecond, elapsed: 0, rerunning: false, alpha: 1, frameStep: 0 };
  const kernels = await instantiateKernels(heap.memory);
  const state = createState({ heap, kernels, time, capacity, slots, firstLocal, ids });
  const world: World = bitecs.createWorld<World>(ids, { time });
  Object.defineProperty(world, STATE, { value: state, writable: true });
  listenToMembership(world, MEMBERSHIP);
  return world;
}

/** Lets go of the memory. From here on, any use of the world is an error. */
export function disposeWorld(world: World): void {
  Object.assign(world, { [STATE]: undefined });
  bitecs.resetWorld(world);
}
