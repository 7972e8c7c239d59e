// Walks through the containers of image files. Each walk ends where the bytes stop making sense.
import { viewOf } from '../files/bytes.ts';

/** A segment, chunk or box. Its header runs from `start` to `body`. */
export interface Section<Type = string> {
  type: Type;
  start: number;
  body: number;
  end: number;
}

export const END_OF_IMAGE = 0xd9;

const typeAt = (bytes: Uint8Array, at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));

/** Like libjpeg, this passes over whatever lies between the segments, which includes the coded pixels. */
export function* jpegSegments(bytes: Uint8Array): Generator<Section<number>> {
  for (let start = bytes.indexOf(0xff, 2); start >= 0;) {
    const type = bytes[start + 1];
    if (type === END_OF_IMAGE) return yield { type, start, body: start + 2, end: start + 2 };
    // Stuffed zeros, padding and restart markers have no length.
    const hasLength = type >= 0xc0 && type < 0xff && !(type >= 0xd0 && type < END_OF_IMAGE);
    const end = hasLength ? start + 2 + bytes[start + 2] * 256 + bytes[start + 3] : start + 1;
    if (!(end <= bytes.length)) return;
    if (hasLength) yield { type, start, body: start + 4, end };
    start = bytes.indexOf(0xff, end);
  }
}

export function* webpChunks(bytes: Uint8Array): Generator<Section> {
  for (let start = 12, end; start + 8 <= bytes.length; start = end) {
    const length = viewOf(bytes).getUint32(start + 4, true);
    end = start + 8 + length + (length % 2);
    yield { type: typeAt(bytes, start), start, body: start + 8, end };
  }
}

function listBoxes(bytes: Uint8Array, from: number, to: number): Section[] {
  const boxes: Section[] = [];
  for (let start = from, end; start + 8 <= to; start = end) {
    const length = viewOf(bytes).getUint32(start);
    const isLong = length === 1 && start + 16 <= to;
    end = start + (isLong ? Number(viewOf(bytes).getBigUint64(start + 8)) : length);
    if (end < start + 8 || end > to) break;
    boxes.push({ type: typeAt(bytes, start + 4), start, body: start + (isLong ? 16 : 8), end });
  }
  return boxes;
}

/** The properties of an AVIF file's images, and the tables that say which image has which. */
export function findAvifProperties(bytes: Uint8Array): { properties: Section[]; associations: Section[] } {
  const inside = (boxes: Section[], type: string, skipped = 0): Section[] =>
    boxes.flatMap((box) => (box.type === type ? listBoxes(bytes, box.body + skipped, box.end) : []));
  // `meta` opens with a version and flags.
  const boxes = inside(inside(listBoxes(bytes, 0, bytes.length), 'meta', 4), 'iprp');
  return { properties: inside(boxes, 'ipco'), associations: boxes.filter(({ type }) => type === 'ipma') };
}
