import { FileError } from '../file-error.ts';
import { findDisk } from './disk.ts';
import { fileName, hasScheme, looseKey } from './paths.ts';
import { diskPathOf, type FileData, readData, readUrl, type SourceFile } from './source.ts';
import type { Transfer } from './transfer.ts';

/**
 * The buffers, textures and material libraries that a model refers to: dropped files, contents by path,
 * or a function from a path, with forward slashes, to its contents.
 */
export type SideFiles =
  | Iterable<File>
  | Record<string, FileData>
  | ((path: string) => FileData | undefined | Promise<FileData | undefined>);

export type SideFileReader = (path: string) => Promise<SourceFile>;

function indexFiles(files: Iterable<File> | Record<string, FileData>): (path: string) => FileData | undefined {
  const entries: [string, FileData][] =
    Symbol.iterator in files
      ? Array.from(files as Iterable<File>, (file) => [file.webkitRelativePath || file.name, file])
      : Object.entries(files);
  // Every tail of a path finds its file, since a drop may hold more folders than the model names, or fewer.
  const tails = (path: string): string[] =>
    looseKey(path)
      .split('/')
      .slice(-32)
      .map((_, first, steps) => steps.slice(first).join('/'));
  const byTail = new Map(entries.flatMap(([path, data]) => tails(path).map((tail) => [tail, data] as const)));
  for (const [path, data] of entries) byTail.set(looseKey(path), data);
  const exact = new Map(entries);
  return (path) => exact.get(path) ?? byTail.get(tails(path).find((tail) => byTail.has(tail)) ?? '');
}

async function locateBeside(base: URL | undefined, path: string): Promise<URL> {
  const refuse = (reason: string): never => {
    throw new FileError(path, undefined, reason);
  };
  const disk = findDisk();
  const basePath = base && diskPathOf(base);
  if (disk && basePath) {
    return (await import('./read-disk.ts')).locateOnDisk(disk, basePath, path);
  }
  if (!base?.pathname.startsWith('/')) return refuse('the model has no address to look beside; pass this in `files`');
  const reference = hasScheme(path) ? path : path.split('/').map(encodeURIComponent).join('/');
  const url = URL.canParse(reference, base) ? new URL(reference, base) : refuse('not a valid URL');
  return url.protocol === base.protocol || url.protocol === 'https:' ? url : refuse('a model may not reach this URL');
}

/** Reads from `files` if they are given, and otherwise from beside `base`. */
export function createSideFileReader(
  base: URL | undefined,
  files: SideFiles | undefined,
  transfer: Transfer,
): SideFileReader {
  const lookUp = typeof files === 'object' ? indexFiles(files) : files;
  return async (written) => {
    // No URL can hold a lone surrogate.
    const path = written.replaceAll('\\', '/').replace(/\p{Cs}/gu, '\ufffd');
    if (!lookUp) return readUrl(await locateBeside(base, path), path, transfer);
    const data = await lookUp(path);
    if (!data) throw new FileError(path, undefined, 'not among the files given');
    return { label: path, name: fileName(path), bytes: await readData(data, path, transfer) };
  };
}
