import { FileError, messageOf } from '../file-error.ts';
import { bytesOf } from './bytes.ts';
import { looseKey } from './paths.ts';
import type { Transfer } from './transfer.ts';

export interface Disk {
  fs: typeof import('node:fs/promises');
  path: typeof import('node:path');
  url: typeof import('node:url');
}

/** Node's file system, reached in a way that bundlers do not follow. Undefined in a browser. */
export function findDisk(): Disk | undefined {
  const load = globalThis.process?.getBuiltinModule;
  return load && { fs: load('node:fs/promises'), path: load('node:path'), url: load('node:url') };
}

export function describeDiskError(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return 'no such file or folder';
  if (code === 'EACCES' || code === 'EPERM') return 'permission denied';
  if (code === 'EISDIR') return 'this is a folder, not a file';
  return messageOf(error);
}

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
export async function matchCase(disk: Disk, path: string): Promise<string> {
  const { dirname, basename, join } = disk.path;
  if (dirname(path) === path || path.length > 4096 || (await disk.fs.stat(path).catch(() => false))) return path;
  const folder = await matchCase(disk, dirname(path));
  const wanted = looseKey(basename(path));
  const names = await disk.fs.readdir(folder).catch(() => []);
  return join(folder, names.sort().find((name) => looseKey(name) === wanted) ?? basename(path));
}
