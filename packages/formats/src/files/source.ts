import { FileError, messageOf } from '../file-error.ts';
import { bytesOf } from './bytes.ts';
import { findDisk } from './disk.ts';
import { download } from './download.ts';
import { decodePercents, fileName, hasScheme } from './paths.ts';
import type { Transfer } from './transfer.ts';

export type FileData = Uint8Array | ArrayBuffer | Blob;

/** A URL, the contents of a file, or in Node a path. */
export type FileSource = string | URL | FileData;

export interface SourceFile {
  /** As the caller wrote it, for messages. */
  label: string;
  /** Without folders, escapes or a query: the same however the file was reached. */
  name: string;
  bytes: Uint8Array;
  /** Where it is, if anywhere. A file on disk has a `file:` URL. */
  url?: URL;
}

const UNNAMED = '(bytes)';

/** The absolute address of a path or URL. */
export function locate(source: string | URL): URL {
  if (typeof source !== 'string') return source;
  const disk = findDisk();
  if (disk && !hasScheme(source)) return disk.url.pathToFileURL(source);
  try {
    return new URL(source, globalThis.document?.baseURI ?? globalThis.location?.href);
  } catch {
    throw new FileError(source, undefined, 'not a valid URL');
  }
}

export function diskPathOf(url: URL): string | undefined {
  try {
    return findDisk()?.url.fileURLToPath(url);
  } catch {
    return undefined;
  }
}

export async function readUrl(url: URL, label: string, transfer: Transfer): Promise<SourceFile> {
  const name = /^(data|blob):/.test(url.protocol) ? '' : decodePercents(fileName(url.pathname));
  const disk = findDisk();
  const path = diskPathOf(url);
  if (disk && path) {
    const { readDiskFile } = await import('./read-disk.ts');
    return { label, name, url, bytes: await readDiskFile(disk, path, label, transfer) };
  }
  return { label, name, ...(await download(url, label, transfer)) };
}

export async function readData(data: FileData, label: string, transfer: Transfer): Promise<Uint8Array> {
  if (data instanceof Blob) {
    const advance = transfer.begin(label, data.size);
    const buffer = await data.arrayBuffer().catch((cause) => {
      throw new FileError(label, undefined, messageOf(cause), { cause });
    });
    advance(data.size);
    return new Uint8Array(buffer);
  }
  if (typeof data?.byteLength !== 'number') {
    throw new FileError(label, undefined, `expected a URL, a path, bytes or a Blob, but got ${typeof data}`);
  }
  transfer.begin(label, data.byteLength)(data.byteLength);
  return ArrayBuffer.isView(data) ? bytesOf(data) : new Uint8Array(data);
}

export async function readSource(
  source: FileSource,
  name: string | undefined,
  transfer: Transfer,
): Promise<SourceFile> {
  if (typeof source === 'string' || source instanceof URL) {
    const url = locate(source);
    const written = typeof source === 'string' ? source : (diskPathOf(url) ?? url.href);
    const file = await readUrl(url, name ?? (url.protocol === 'data:' ? '(data URL)' : written), transfer);
    return name === undefined ? file : { ...file, name: fileName(name) };
  }
  const label = name ?? (source as File | undefined)?.name;
  return {
    label: label ?? UNNAMED,
    name: fileName(label ?? ''),
    bytes: await readData(source, label ?? UNNAMED, transfer),
  };
}
