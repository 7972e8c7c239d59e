// Snapshots, saved games and replays start alike: four letters, then the format's version and the file's length as words.

export interface Format {
  readonly magic: string;
  readonly version: number;
  /** What errors call it. */
  readonly noun: string;
}

export const SNAPSHOT: Format = { magic: 'TWSN', version: 2, noun: 'snapshot' };
export const SAVED_GAME: Format = { magic: 'TWSG', version: 2, noun: 'saved game' };
export const REPLAY: Format = { magic: 'TWRP', version: 1, noun: 'replay' };

/** After those comes a word that each format uses in its own way, and eight bytes of checksum. */
export const EXTRA_AT = 12;
export const CHECKSUM_AT = 16;
export const HEADER_BYTES = 24;

/** Bytes that cannot be loaded. The world is as it was. */
export class LoadError extends Error {
  override readonly name = 'LoadError';
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function versionOf(bytes: Uint8Array): number {
  return viewOf(bytes).getUint32(4, true);
}

export function writeHeader(bytes: Uint8Array, { magic, version }: Format, extra: number): void {
  const view = viewOf(bytes);
  for (let index = 0; index < magic.length; index++) bytes[index] = magic.charCodeAt(index);
  view.setUint32(4, version, true);
  view.setUint32(8, bytes.length, true);
  view.setUint32(EXTRA_AT, extra, true);
}

export function damaged({ noun }: Format, reason: string): LoadError {
  return new LoadError(`This ${noun} is damaged: ${reason}.`);
}

/** Checks that the bytes are of the format, no newer than we know, and all there. */
export function checkHeader(source: Uint8Array | ArrayBuffer, format: Format): Uint8Array {
  const { magic, version, noun } = format;
  const bytes = source instanceof ArrayBuffer ? new Uint8Array(source) : source;
  if (!ArrayBuffer.isView(bytes)) throw new LoadError(`Expected the bytes of a ${noun}, but got ${typeof source}.`);
  const found = String.fromCharCode(...bytes.subarray(0, 4));
  if (!magic.startsWith(found)) {
    const other = [SNAPSHOT, SAVED_GAME, REPLAY].find((known) => known.magic === found);
    throw new LoadError(other ? `This is a ${other.noun}, not a ${noun}.` : `This is not a Tickwork ${noun}.`);
  }
  if (bytes.length < HEADER_BYTES) throw new LoadError(`This ${noun} is cut off: it has only ${bytes.length} bytes.`);
  const view = viewOf(bytes);
  const [foundVersion, length] = [versionOf(bytes), view.getUint32(8, true)];
  if (foundVersion > version)
    throw new LoadError(
      `This ${noun} is of version ${foundVersion}, but this Tickwork reads up to ${version}. Update it.`,
    );
  if (foundVersion === 0) throw damaged(format, 'its version is 0');
  if (bytes.length < length)
    throw new LoadError(`This ${noun} is cut off: it has ${bytes.length} of its ${length} bytes.`);
  if (bytes.length > length) throw damaged(format, `it has ${bytes.length} bytes, but should have ${length}`);
  return bytes;
}

/** Runs a step of reading, and blames the file for whatever goes wrong in it. */
export function reading<Result>(format: Format, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof LoadError ? error : damaged(format, error instanceof Error ? error.message : String(error));
  }
}
