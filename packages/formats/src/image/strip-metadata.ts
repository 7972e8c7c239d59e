// glTF wants a texture's texels as they are stored. Browsers turn an image as its metadata says, with no option that
// stops them all, and other programs apply its colour profile too. So they get a file that says neither.
import { hasMagic, joinBytes, viewOf } from '../files/bytes.ts';
import { findImageType } from './image-type.ts';
import { omit, stripPng } from './strip-png.ts';
import { END_OF_IMAGE, findAvifProperties, jpegSegments, webpChunks } from './sections.ts';

const JPEG_EXIF = 0xe1;
const JPEG_PROFILE = 0xe2;
const WEBP_EXIF_AND_PROFILE_FLAGS = 0x28;

/** Chromium refuses a JPEG with no end marker, and shows as much as there is of one that has it. */
function stripJpeg(bytes: Uint8Array): Uint8Array {
  const segments = [...jpegSegments(bytes)];
  const stripped = omit(
    bytes,
    segments.filter(({ type }) => type === JPEG_EXIF || type === JPEG_PROFILE),
  );
  return segments.at(-1)?.type === END_OF_IMAGE ? stripped : joinBytes([stripped, Uint8Array.of(0xff, END_OF_IMAGE)]);
}

function stripWebp(bytes: Uint8Array): Uint8Array {
  const unwanted = [...webpChunks(bytes)].filter(({ type }) => type === 'EXIF' || type === 'ICCP');
  if (unwanted.length === 0 || !hasMagic(bytes, 'VP8X', 12)) return bytes;
  const stripped = omit(bytes, unwanted);
  viewOf(stripped).setUint32(4, viewOf(bytes).getUint32(4, true) - (bytes.length - stripped.length), true);
  stripped[20] &= ~WEBP_EXIF_AND_PROFILE_FLAGS;
  return stripped;
}

/** An AVIF file holds offsets into itself, so nothing may move. References to properties become 0, which means none. */
function stripAvif(bytes: Uint8Array): Uint8Array {
  const { properties, associations } = findAvifProperties(bytes);
  // A `colr` of the kind `nclx` is no profile: it says how to get red, green and blue.
  const unwanted = properties.map(
    ({ type, body }) => /irot|imir|clap/.test(type) || (type === 'colr' && !hasMagic(bytes, 'nclx', body)),
  );
  if (!unwanted.includes(true)) return bytes;
  const stripped = new Uint8Array(bytes);
  for (const { body, end } of associations) {
    const idBytes = bytes[body] === 0 ? 2 : 4;
    const referenceBytes = 1 + (bytes[body + 3] & 1);
    // Each image has an id, a count, and that many references. The top bit of a reference is a flag.
    for (let at = body + 8 + idBytes; at < end; at += idBytes) {
      for (let left = bytes[at++]; left > 0; left--, at += referenceBytes) {
        const number = referenceBytes === 1 ? bytes[at] & 127 : (bytes[at] & 127) * 256 + bytes[at + 1];
        if (unwanted[number - 1]) stripped.fill(0, at, at + referenceBytes);
      }
    }
  }
  return stripped;
}

/** An image file without its orientation, cropping, gamma and colour profile. The pixels are not coded again. */
export function stripMetadata(bytes: Uint8Array): Uint8Array {
  const type = findImageType(bytes);
  if (type === 'image/jpeg') return stripJpeg(bytes);
  if (type === 'image/png') return stripPng(bytes);
  if (type === 'image/webp') return stripWebp(bytes);
  return type === 'image/avif' ? stripAvif(bytes) : bytes;
}
