import { hasMagic } from './files/bytes.ts';
import { isWebPage } from './files/download.ts';
import { extensionOf } from './files/paths.ts';
import { textHead } from './files/text.ts';
import { findImageType } from './image/image-type.ts';
import type { Reading } from './reading.ts';

export type InputFormat = 'gltf' | 'obj' | 'xml' | 'pack';

const OBJ_VERTEX = /^[ \t]*v([ \t]+[-+.\d][-+.,\deE]*){3}/m;

const FOREIGN: readonly [RegExp, string][] = [
  [/^(Kaydara FBX|; FBX)/, 'an FBX file'],
  [/^BLENDER/, 'a Blender file'],
  [/^ply\s/, 'a PLY file'],
  [/^solid\b/, 'an STL file'],
  [/^(PXR-USDC|#usda)/, 'a USD file'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer (run git lfs pull)'],
];

function nameForeign(bytes: Uint8Array, head: string): string | undefined {
  if (findImageType(bytes) || /^#\?(RADIANCE|RGBE)/.test(head)) return 'an image';
  if (isWebPage(bytes)) return 'a web page';
  if (hasMagic(bytes, '\x1f\x8b')) return 'a gzip archive';
  return FOREIGN.find(([pattern]) => pattern.test(head))?.[1];
}

/** By content first. Only OBJ, which has no signature and may open with any amount of comment, needs its extension. */
export function detectFormat(reading: Reading): InputFormat {
  const { bytes, name } = reading.file;
  if (hasMagic(bytes, 'PK\x03\x04') || hasMagic(bytes, 'PK\x05\x06')) return 'pack';
  const head = textHead(bytes, 65_536);
  const foreign = nameForeign(bytes, head);
  if (!foreign) {
    if (head.startsWith('{')) return 'gltf';
    if (head.startsWith('<')) return 'xml';
    if (OBJ_VERTEX.test(head) || (extensionOf(name) === 'obj' && !head.includes('\0'))) return 'obj';
  }
  const what = foreign ? `${foreign}, not` : 'not';
  return reading.fail(undefined, `this is ${what} a glTF, GLB, OBJ, model XML or pack file`);
}
