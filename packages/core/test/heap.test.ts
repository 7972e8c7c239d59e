import {
  columns,
  createApp,
  defineComponent,
  hashWorld,
  list,
  restore,
  snapshot,
  spawn,
  Transform,
  u8,
} from 'tickwork';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { allocate, createHeap, release, reserve, type Heap } from '../src/memory/heap.ts';

const MIB = 2 ** 20;

afterEach(() => void vi.restoreAllMocks());

function fillUp(heap: Heap, sizeOf: (index: number) => number): [address: number, bytes: number][] {
  const blocks: [number, number][] = [];
  expect(() => {
    for (;;) blocks.push([allocate(heap, sizeOf(blocks.length)), sizeOf(blocks.length)]);
  }).toThrow('World is out of memory (4 MiB');
  return blocks;
}

describe('the heap', () => {
  it('makes one large block out of many small ones, whatever their alignment', () => {
    const heap = createHeap(4 * MIB);
    const blocks = fillUp(heap, (index) => [16, 1500, 48, 7000][index % 4]);
    heap.u8.fill(255, blocks[0][0]);
    // The last block stays, so that the rest are a gap and not the top.
    for (const block of blocks.slice(0, -1)) release(heap, ...block);
    const address = allocate(heap, 3.5 * MIB);
    expect(heap.u8.subarray(address, address + 3.5 * MIB).includes(255)).toBe(false);
  });

  it('gives a column the bytes that were released at the top, zeroed, together with those never used', () => {
    const heap = createHeap(4 * MIB);
    const first = allocate(heap, 2 * MIB);
    heap.u8.fill(255, first, first + 2 * MIB);
    release(heap, first, 2 * MIB);
    expect(reserve(heap, 3 * MIB)).toBe(first);
    expect(heap.u8.includes(255)).toBe(false);
  });

  it('refuses a size that is not a number, and keeps its gaps', () => {
    const heap = createHeap(4 * MIB);
    const blocks = fillUp(heap, () => 1024);
    for (const block of blocks.slice(0, 64)) release(heap, ...block);
    expect(allocate(heap, 32768)).toBe(blocks[0][0]);
    expect(() => allocate(heap, NaN)).toThrow('out of memory');
    expect(allocate(heap, 32768)).toBe(blocks[32][0]);
  });

  it.each([1, 2, 3])('hands out zeroed blocks that never overlap, and stays small as sizes drift (seed %i)', (seed) => {
    const below = (limit: number): number => (seed = (seed * 48271) % 2147483647) % limit;
    const heap = createHeap(64 * MIB);
    const live: { address: number; bytes: number; mark: number }[] = [];
    const holds = (address: number, bytes: number, value: number): boolean =>
      Buffer.alloc(bytes, value).equals(heap.u8.subarray(address, address + bytes));
    for (let step = 0; step < 6000; step++) {
      if (live.length === 200) {
        const [{ address, bytes, mark }] = live.splice(below(200), 1);
        expect(holds(address, bytes, mark)).toBe(true);
        release(heap, address, bytes);
      }
      const bytes = step % 3 === 0 ? below(200) : Math.floor(64 * 1.001 ** step) + below(64);
      const block = { address: allocate(heap, bytes), bytes, mark: 1 + below(255) };
      expect([block.address % 16, holds(block.address, bytes, 0)]).toEqual([0, true]);
      heap.u8.fill(block.mark, block.address, block.address + bytes);
      live.push(block);
    }
    expect(heap.peak).toBeLessThan(2 * live.reduce((sum, { bytes }) => sum + bytes, 0));
  });
});

describe('the memory of a world', () => {
  it('holds large lists although the capacity is small, and columns stay the same arrays', async () => {
    const Blob = defineComponent('Blob', { bytes: list(u8) });
    const { world } = await createApp({ capacity: 10 });
    const entity = spawn(world, Transform, Blob);
    const { x } = columns(world, Transform);
    x[entity] = 7;
    columns(world, Blob).bytes.resize(entity, 200 * MIB);
    expect([columns(world, Transform).x === x, x[entity]]).toEqual([true, 7]);
  });

  it('is shared only in a small world, which plays and saves as a large one does', async () => {
    const [small, large] = [await createApp({ capacity: 100 }), await createApp({ capacity: 20_000 })];
    const isShared = ({ world }: typeof small): boolean =>
      columns(world, Transform).x.buffer instanceof SharedArrayBuffer;
    expect([isShared(small), isShared(large)]).toEqual([true, false]);
    columns(small.world, Transform).x[spawn(small.world, Transform)] = 3;
    const saved = snapshot(small.world);
    expect(saved.buffer).toBeInstanceOf(ArrayBuffer);
    restore(large.world, saved);
    for (const app of [small, large]) app.step(2);
    expect(hashWorld(small.world)).toBe(hashWorld(large.world));
  });

  it('is refused in our own words when the process has no room for it', async () => {
    const cause = new RangeError('WebAssembly.Memory(): could not allocate memory');
    vi.spyOn(WebAssembly, 'Memory').mockImplementation(function () {
      throw cause;
    });
    await expect(createApp({ memory: 64 * MIB })).rejects.toMatchObject({
      message: expect.stringContaining('no room for a world of 64 MiB. Dispose of apps'),
      cause,
    });
  });
});
