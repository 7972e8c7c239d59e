// Apart from the other formats, so that a page whose textures are all PNG files downloads only this.
import { joinBytes, viewOf } from '../files/bytes.ts';
import type { Section } from './sections.ts';

/** The file without some of its sections. */
export function omit(bytes: Uint8Array, sections: readonly Section<unknown>[]): Uint8Array {
  if (sections.length === 0) return bytes;
  const starts = [0, ...sections.map(({ end }) => end)];
  return joinBytes(starts.map((start, index) => bytes.subarray(start, sections[index]?.start)));
}

function* pngChunks(bytes: Uint8Array): Generator<Section> {
  for (let start = 8, end; start + 12 <= bytes.length; start = end) {
    end = start + 12 + viewOf(bytes).getUint32(start);
    yield { type: String.fromCharCode(...bytes.subarray(start + 4, start + 8)), start, body: start + 8, end };
  }
}

export function stripPng(bytes: Uint8Array): Uint8Array {
  return omit(
    bytes,
    [...pngChunks(bytes)].filter(({ type }) => /eXIf|iCCP|cICP|gAMA|cHRM/.test(type)),
  );
}
