import { FileError } from '../file-error.ts';
import { describeDiskError } from './disk-error.ts';
import { type Disk, findDisk } from './disk.ts';

interface Staged {
  path: string;
  /** Where the path leads, through any links. */
  target: string;
  temporary: string;
}

async function stage({ fs, path: paths }: Disk, path: string, bytes: Uint8Array, staged: Staged[]): Promise<void> {
  const target = await fs.realpath(path).catch(() => path);
  const old = await fs.stat(target).catch(() => undefined);
  if (old && !old.isFile()) throw new Error(old.isDirectory() ? 'this is a folder, not a file' : 'not a regular file');
  if (old) await fs.access(target, fs.constants.W_OK);
  const temporary = paths.join(target, '..', `.tickwork-${crypto.randomUUID()}.tmp`);
  const handle = await fs.open(temporary, 'wx');
  staged.push({ path, target, temporary });
  try {
    if (old) await handle.chmod(old.mode);
    await handle.writeFile(bytes);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/**
 * Writes every file under a temporary name, and only then renames each over the old one, in the order given.
 * A failure leaves the old files whole. Node only.
 */
export async function writeFiles(files: readonly (readonly [path: string, bytes: Uint8Array])[]): Promise<void> {
  const disk = findDisk();
  if (!disk) throw new FileError(files[files.length - 1][0], undefined, 'files can be saved only in Node');
  const blame = (path: string) => (cause: unknown) => {
    throw new FileError(path, undefined, `cannot be written: ${describeDiskError(cause)}`, { cause });
  };
  const staged: Staged[] = [];
  try {
    for (const [path, bytes] of files) await stage(disk, path, bytes, staged).catch(blame(path));
    for (const { path, temporary, target } of staged) await disk.fs.rename(temporary, target).catch(blame(path));
  } catch (error) {
    await Promise.allSettled(staged.map(({ temporary }) => disk.fs.rm(temporary)));
    throw error;
  }
}
