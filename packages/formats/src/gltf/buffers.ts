import { FileError, quote } from '../file-error.ts';
import { decodeBase64, latin1Bytes } from '../files/bytes.ts';
import { decodePercents, fileName, hasScheme } from '../files/paths.ts';
import { remember } from '../remember.ts';
import type { Json } from './json.ts';

/** The bytes of a buffer view. */
export type ViewReader = (view: Json) => Uint8Array;

/** The paths that a buffer's or an image's URI may mean, the likeliest first. None if its data is in the file. */
export function pathsOf(owner: Json): string[] {
  const uri = owner.text('uri', '');
  if (uri === '' || /^data:/i.test(uri)) return [];
  return hasScheme(uri) ? [uri] : [decodePercents(uri), uri];
}

export function readDataUri(owner: Json): Uint8Array {
  const uri = owner.text('uri');
  const comma = uri.indexOf(',');
  const payload = uri.slice(comma + 1);
  const bytes = /;base64$/i.test(uri.slice(0, comma))
    ? decodeBase64(decodePercents(payload))
    : latin1Bytes(unescape(payload));
  return bytes ?? owner.fail('the data is not valid base 64', 'uri');
}

function meshoptOf(owner: Json): Json | undefined {
  return owner.extension('EXT_meshopt_compression') ?? owner.extension('KHR_meshopt_compression');
}

/** A fallback buffer holds only what the compressed views also hold, so it is never read. */
export function neededBuffers(root: Json): Json[] {
  return root.list('buffers').filter((buffer) => !meshoptOf(buffer)?.flag('fallback'));
}

async function readBuffer(buffer: Json): Promise<Uint8Array> {
  const paths = pathsOf(buffer);
  if (paths.length === 0) return readDataUri(buffer);
  const opened = await buffer.reading.openSideFile(...paths, fileName(paths[0]));
  if (opened instanceof FileError) return buffer.fail(`cannot read ${quote(paths[0])}: ${opened.reason}`);
  buffer.reading.load.usedFiles.add(opened.file);
  return opened.file.bytes;
}

export async function loadViews(root: Json, binary: Uint8Array | undefined): Promise<ViewReader> {
  const contents = new Map<Json, Uint8Array>();
  for (const buffer of neededBuffers(root)) {
    if (buffer.has('uri')) contents.set(buffer, await readBuffer(buffer));
    else if (binary) contents.set(buffer, binary);
  }

  const slice = (range: Json): Uint8Array => {
    const buffer = range.pick('buffer', root.list('buffers'));
    const bytes = contents.get(buffer) ?? buffer.fail('it has no URI, and there is no binary chunk for it');
    const start = range.whole('byteOffset', 0);
    const end = start + range.whole('byteLength');
    if (end <= bytes.length) return bytes.subarray(start, end);
    const declared = buffer.whole('byteLength');
    const name = pathsOf(buffer).map(quote)[0] ?? 'the data';
    if (end <= declared) buffer.fail(`${name} is cut off: it has ${bytes.length} of ${declared} bytes`);
    return range.fail(`it ends at byte ${end}, but its buffer has ${bytes.length}`);
  };

  const meshopt = root.list('bufferViews').some(meshoptOf) ? await import('./meshopt.ts') : undefined;
  const decode = await meshopt?.loadMeshopt();
  return remember((view) => {
    const compressed = meshoptOf(view);
    return compressed && decode ? decode(compressed, slice(compressed)) : slice(view);
  });
}
