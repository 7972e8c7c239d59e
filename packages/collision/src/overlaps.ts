import {
  createScratch,
  createStruct,
  emit,
  engineOf,
  hasBit,
  membershipVersion,
  query,
  resource,
  type Bitset,
  type Component,
  type World,
} from '@tickwork/core';
import { PairJob, SHAPE_SPHERE } from '@tickwork/kernels';
import { Deformed } from '@tickwork/scene';
import type { Colliders } from './collider-fields.ts';
import { collidersTouch } from './queries/touch-collider.ts';
import { OverlapEnter, OverlapExit, OverlapStay, Touching, wasTestedOf } from './touching.ts';

interface Finder {
  readonly colliders: Colliders;
  /** The address of a `PairJob`. */
  readonly job: number;
  readonly active: Bitset;
  readonly found: (bytes: number) => number;
  readonly merged: (bytes: number) => number;
  /** How many pairs `found` has room for. */
  room: number;
}

function createFinder(world: World, colliders: Colliders): Finder {
  const { heap, reserveBitset } = engineOf(world);
  const { index, address } = colliders;
  const active = reserveBitset();
  const job = createStruct(heap, PairJob, {
    index: index.address,
    colliders: address,
    active,
    changed: index.placed,
    pairs: 0,
    room: 0,
    count: 0,
  });
  return { colliders, job, active, found: createScratch(heap), merged: createScratch(heap), room: 1024 };
}

/** Local colliders are in the index, for rays from outside a tick, but touch nothing. */
function sharedWordsOf(index: Colliders['index']): number {
  return Math.min(index.words(), engineOf(index.workspace.world).visibleEnd() >> 5);
}

/** The sorted pairs that may touch, of those where a collider has changed: where they start and end in the heap's words. */
function findPairs(finder: Finder): [start: number, end: number] {
  const { index } = finder.colliders;
  const { kernels } = index.workspace;
  const words = sharedWordsOf(index);
  for (;;) {
    const pairs = finder.found(finder.room * 16);
    const count = kernels.findColliderPairs(finder.job, words, pairs, finder.room);
    if (count <= finder.room) {
      kernels.sortPairs(pairs, count);
      return [pairs >> 2, (pairs >> 2) + count * 2];
    }
    finder.room = count * 2;
  }
}

/** Drops the pairs that the kernel could not decide and that do not touch. Returns the new end. */
function confirmPairs(colliders: Colliders, start: number, end: number): number {
  const { shape } = colliders.columns;
  const { u32 } = colliders.index.workspace.heap;
  let kept = start;
  for (let at = start; at < end; at += 2) {
    const a = u32[at + 1];
    const b = u32[at];
    if ((shape[a] !== SHAPE_SPHERE || shape[b] !== SHAPE_SPHERE) && !collidersTouch(colliders, a, b)) continue;
    u32[kept++] = a;
    u32[kept++] = b;
  }
  return kept;
}

function storePairs(world: World, words: Uint32Array): void {
  const touching = resource(world, Touching);
  const length = words.length && 1 << (32 - Math.clz32(words.length - 1));
  if (length !== touching.pairs.length) touching.pairs = new Uint32Array(length);
  touching.pairs.set(words);
  touching.pairs.fill(0, words.length, touching.count * 2);
  touching.count = words.length / 2;
}

/** Merges the new pairs with the last tick's, and emits the differences. A pair of which neither has changed stays. */
function mergePairs(world: World, { colliders, active, merged }: Finder, start: number, end: number): void {
  const { index, columns } = colliders;
  const { reportStay } = columns;
  const { u32 } = index.workspace.heap;
  const { count, pairs } = resource(world, Touching);
  const wasTested = wasTestedOf(world);
  const first = merged(count * 8 + (end - start) * 4) >> 2;
  let next = first;
  for (let old = 0, fresh = start; old < count * 2 || fresh < end;) {
    const order =
      fresh === end ? -1 : old === count * 2 ? 1 : pairs[old] - u32[fresh] || pairs[old + 1] - u32[fresh + 1];
    const a = order > 0 ? u32[fresh] : pairs[old];
    const b = order > 0 ? u32[fresh + 1] : pairs[old + 1];
    if (order <= 0) old += 2;
    if (order >= 0) fresh += 2;
    const touches =
      order >= 0 || (hasBit(active, a) && hasBit(active, b) && !hasBit(index.placed, a) && !hasBit(index.placed, b));
    const stays = order <= 0 && touches && hasBit(wasTested, a) && hasBit(wasTested, b);
    if (order <= 0 && !stays) emit(world, OverlapExit, { a, b });
    if (!touches) continue;
    if (!stays) emit(world, OverlapEnter, { a, b });
    else if (reportStay[a] || reportStay[b]) emit(world, OverlapStay, { a, b });
    u32[next++] = a;
    u32[next++] = b;
  }
  storePairs(world, u32.subarray(first, next));
  wasTested.set(active.subarray(0, sharedWordsOf(index)));
}

/** A restored world that never had a collider may still have to let go of the last ones. */
function isUnused(world: World, component: Component): boolean {
  if (membershipVersion(world, component) > 0 || resource(world, Touching).count > 0) return false;
  const { kernels, words } = engineOf(world);
  return kernels.countBits(wasTestedOf(world).byteOffset, words()) === 0;
}

/** The system of one world, whose `Collider` component is given. */
export function createDetector(
  world: World,
  component: Component,
  collidersOf: (world: World) => Colliders,
): () => void {
  const posed = [component, Deformed];
  let finder: Finder | undefined;
  return () => {
    if (isUnused(world, component)) return;
    finder ??= createFinder(world, collidersOf(world));
    const { index } = finder.colliders;
    // A pose can change and leave the box as it was.
    for (const entity of query(world, posed)) index.markStale(entity);
    index.update(true);
    const [start, end] = findPairs(finder);
    mergePairs(world, finder, start, confirmPairs(finder.colliders, start, end));
    index.placed.fill(0, 0, index.words());
  };
}
