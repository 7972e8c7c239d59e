// Meshes share a few large buffers.
import type { Gpu } from './gpu.ts';
import { createBuffer, destroy } from './memory.ts';

export interface Page {
  readonly buffer: GPUBuffer;
  /** Unused runs of words, in order. */
  readonly gaps: { start: number; end: number }[];
  users: number;
}

export interface Room {
  readonly page: Page;
  readonly start: number;
  readonly words: number;
}

const FIRST_PAGE_WORDS = 1 << 18;
const LARGEST_PAGE_WORDS = 1 << 24;

/** Nothing starts at 0, which means absent; and a shader may read a whole vector at the end. */
const MARGIN_WORDS = 4;

/** `undefined` if no buffer on this device can be so large. */
export function takeRoom(gpu: Gpu, pages: Page[], asked: number): Room | undefined {
  const words = Math.max(asked, 1);
  for (const page of pages) {
    const gap = page.gaps.find(({ start, end }) => end - start >= words);
    if (!gap) continue;
    page.users++;
    gap.start += words;
    if (gap.start === gap.end) page.gaps.splice(page.gaps.indexOf(gap), 1);
    return { page, start: gap.start - words, words };
  }
  const size = Math.max(words + MARGIN_WORDS * 2, Math.min(FIRST_PAGE_WORDS * 4 ** pages.length, LARGEST_PAGE_WORDS));
  const { maxBufferSize, maxStorageBufferBindingSize } = gpu.device.limits;
  if (size * 4 > Math.min(maxBufferSize, maxStorageBufferBindingSize)) return undefined;
  const buffer = createBuffer(gpu, 'meshes', size * 4, GPUBufferUsage.STORAGE | GPUBufferUsage.INDEX);
  pages.push({ buffer, gaps: [{ start: MARGIN_WORDS, end: size - MARGIN_WORDS }], users: 0 });
  return takeRoom(gpu, pages, words);
}

export function returnRoom(gpu: Gpu, pages: Page[], { page, start, words }: Room): void {
  if (--page.users === 0) {
    destroy(gpu, page.buffer);
    pages.splice(pages.indexOf(page), 1);
    return;
  }
  const { gaps } = page;
  const at = gaps.findLastIndex((gap) => gap.end <= start) + 1;
  const gap = { start, end: start + words };
  if (gaps[at]?.start === gap.end) gap.end = gaps.splice(at, 1)[0].end;
  if (gaps[at - 1]?.end === start) gaps[at - 1].end = gap.end;
  else gaps.splice(at, 0, gap);
}
