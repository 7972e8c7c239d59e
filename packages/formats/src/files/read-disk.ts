// Loaded on demand, so that a page does not download it.
import { FileError } from '../file-error.ts';
import { bytesOf } from './bytes.ts';
import { describeDiskError } from './disk-error.ts';
import type { Disk } from './disk.ts';
import { decodePercents, hasScheme, looseKey } from './paths.ts';
import type { Transfer } from './transfer.ts';

export async function readDiskFile(disk: Disk, path: string, name: string, transfer: Transfer): Promise<Uint8Array> {
  try {
    const stored = /[^ -~]/.test(path) ? await (await import('./legacy-names.ts')).findStoredPath(disk, path) : path;
    const stats = await disk.fs.stat(stored);
    // A device or a pipe might never end.
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'this is a folder, not a file' : 'not a regular file');
    const advance = transfer.begin(name, stats.size);
    const bytes = bytesOf(await disk.fs.readFile(stored, { signal: transfer.signal }));
    advance(bytes.length);
    return bytes;
  } catch (cause) {
    transfer.signal?.throwIfAborted();
    throw cause instanceof FileError ? cause : new FileError(name, undefined, describeDiskError(cause), { cause });
  }
}

/** The path as the disk spells it. Models made on Windows rarely get the case of their textures right. */
async function matchCase(disk: Disk, path: string): Promise<string> {
  const { dirname, basename, join } = disk.path;
  if (dirname(path) === path || path.length > 4096 || (await disk.fs.stat(path).catch(() => false))) return path;
  const folder = await matchCase(disk, dirname(path));
  const wanted = looseKey(basename(path));
  const names = await disk.fs.readdir(folder).catch(() => []);
  return join(folder, names.sort().find((name) => looseKey(name) === wanted) ?? basename(path));
}

/** Where a side file is, for a model that was read from `basePath`. */
export async function locateOnDisk(disk: Disk, basePath: string, path: string): Promise<URL> {
  const refuse = (reason: string): never => {
    throw new FileError(path, undefined, reason);
  };
  if (hasScheme(path) && !/^file:/i.test(path)) refuse('a model on disk may not reach the network');
  const local = decodePercents(/^file:\/*(\/.*)/i.exec(path)?.[1] ?? '') || path;
  if (local.startsWith('//')) refuse('a model on disk may not reach the network');
  return disk.url.pathToFileURL(await matchCase(disk, disk.path.resolve(basePath, '..', local)));
}
