import { readFile } from 'node:fs/promises';
import { basename, dirname, relative } from 'node:path';
import { encodeModel, listModelFiles } from '@tickwork/formats';
import type { Model } from '@tickwork/model';
import type { ReadOptions } from './read-model.ts';
import { isScript } from './script/is-script.ts';

/** Whether a page gets the model's own files, and not model XML. */
export function isSentAsFiles(file: string, { scene }: ReadOptions): boolean {
  return !isScript(file) && scene === undefined;
}

/**
 * All that a page needs to load a model, so that a server never has to turn a request into a path. It is a line of
 * JSON, `[{ name, size }, …]`, and then those files end to end: the model, and its side files by their paths from it.
 * Files go as they are, which is fastest. What has no file of its own goes as model XML, which loses nothing.
 */
export async function packModel(file: string, model: Model, { scene, onFile }: ReadOptions): Promise<Buffer> {
  const paths = isSentAsFiles(file, { scene }) ? await listModelFiles(file) : [];
  const files = new Map<string, Uint8Array>();
  for (const path of paths) {
    onFile?.(path);
    files.set(relative(dirname(paths[0]), path).replaceAll('\\', '/'), await readFile(path));
  }
  if (paths.length === 0) files.set(basename(file), (await encodeModel(model, 'xml')).bytes);
  const listing = [...files].map(([name, bytes]) => ({ name, size: bytes.length }));
  return Buffer.concat([Buffer.from(`${JSON.stringify(listing)}\n`), ...files.values()]);
}
