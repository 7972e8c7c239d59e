import { warnOptionNames } from '@tickwork/core';
import type { Model } from '@tickwork/model';
import { type EncodedFile, encodeModel, type EncodeModelOptions, encodePack, type ModelFormat } from './encode.ts';
import { FileError } from './file-error.ts';
import { extensionOf, folderOf } from './files/paths.ts';
import { diskPathOf } from './files/source.ts';
import { writeFiles } from './files/write-files.ts';
import { PACK_FIELDS, type PackContents } from './pack/pack.ts';

export interface SaveModelOptions extends Omit<EncodeModelOptions, 'name'> {
  /** By default the one that the path's extension names. */
  format?: ModelFormat;
}

export interface SavedFiles {
  /** The paths written: the one asked for, then its side files. */
  files: string[];
  warnings: string[];
}

const EXTENSIONS: Record<string, ModelFormat> = {
  glb: 'glb',
  gltf: 'gltf',
  obj: 'obj',
  pov: 'pov',
  xml: 'xml',
  zip: 'pack',
  jar: 'pack',
};

/** Throws a `FileError` if the extension names no format that can be written. */
export function formatOfPath(path: string): ModelFormat {
  const extension = extensionOf(path);
  if (Object.hasOwn(EXTENSIONS, extension)) return EXTENSIONS[extension];
  throw new FileError(path, undefined, `the extension must be one of .${Object.keys(EXTENSIONS).join(', .')}`);
}

function toPath(target: string | URL): string {
  const path = typeof target === 'string' ? target : diskPathOf(target);
  if (path === undefined) throw new FileError(String(target), undefined, 'only a file on disk can be saved, in Node');
  return path;
}

async function save(path: string, { bytes, sideFiles, warnings }: EncodedFile): Promise<SavedFiles> {
  const others = Object.entries(sideFiles).map(([name, contents]) => [folderOf(path) + name, contents] as const);
  // The main file goes last, so that it never names a side file that is not there.
  await writeFiles([...others, [path, bytes]]);
  return { files: [path, ...others.map(([other]) => other)], warnings };
}

/** Writes a model and its side files, in Node. If anything fails, the old files are left whole. */
export async function saveModel(
  model: Model,
  target: string | URL,
  options: SaveModelOptions = {},
): Promise<SavedFiles> {
  warnOptionNames('saveModel', options, ['format', 'clip', 'time']);
  const { format, clip, time } = options;
  const path = toPath(target);
  return save(path, await encodeModel(model, format ?? formatOfPath(path), { name: path, clip, time }));
}

/** Writes a pack, in Node. If anything fails, the old file is left whole. */
export async function savePack(pack: PackContents, target: string | URL): Promise<SavedFiles> {
  warnOptionNames('savePack', pack, PACK_FIELDS);
  const { name, models, textures } = pack;
  return save(toPath(target), await encodePack({ name, models, textures }));
}
