import { createRandom, nextRandomInt } from 'tickwork';
import { expect, test, vi } from 'vitest';
import { emptyStats } from '../src/display.ts';
import { createGpu } from '../src/gpu/gpu.ts';
import { type Page, returnRoom, type Room, takeRoom } from '../src/gpu/pool.ts';

test('rooms never overlap, gaps join up again, and an empty page is freed', () => {
  vi.stubGlobal('GPUBufferUsage', { STORAGE: 1, INDEX: 2, COPY_DST: 4 });
  const limits = { maxBufferSize: 1 << 28, maxStorageBufferBindingSize: 1 << 27 };
  const device = { limits, addEventListener() {}, createBuffer: ({ size }) => ({ size, destroy() {} }) };
  const gpu = createGpu(device as never, emptyStats());
  const [pages, rooms]: [Page[], Room[]] = [[], []];
  const random = createRandom(3);
  for (let step = 0; step < 2000; step++) {
    if (rooms.length > nextRandomInt(random, 0, 120))
      returnRoom(gpu, pages, rooms.splice(nextRandomInt(random, 0, rooms.length), 1)[0]);
    else rooms.push(takeRoom(gpu, pages, nextRandomInt(random, 0, 9) * nextRandomInt(random, 0, 5000))!);
    for (const page of pages) {
      const own = rooms.filter((room) => room.page === page).map(({ start, words }) => ({ start, end: start + words }));
      const runs = [...own, ...page.gaps]
        .sort((a, b) => a.start - b.start || a.end - b.end)
        .filter(({ start, end }) => end > start);
      expect(runs.every(({ start }, index) => start === (runs[index - 1]?.end ?? 4))).toBe(true);
      expect(runs.at(-1)!.end).toBe(page.buffer.size / 4 - 4);
      expect(page.gaps.every(({ start }, index) => start > (page.gaps[index - 1]?.end ?? 0))).toBe(true);
    }
  }
  expect(pages.length).toBeGreaterThan(1);
  for (const room of rooms) returnRoom(gpu, pages, room);
  expect([pages.length, gpu.stats.gpuBytes]).toEqual([0, 0]);
  expect(takeRoom(gpu, pages, 1 << 25)).toBeUndefined();
});
