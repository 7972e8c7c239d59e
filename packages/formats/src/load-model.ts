import { warnOptionNames } from '@tickwork/core';
import type { Model } from '@tickwork/model';
import { hasMagic } from './files/bytes.ts';
import { diskPathOf, type FileSource } from './files/source.ts';
import { readGltf } from './gltf/read-gltf.ts';
import { loadFile } from './load-file.ts';
import { markModel } from './mark-model.ts';
import { LOAD_OPTION_NAMES, type LoadOptions, openSource, type Reading } from './reading.ts';

export interface LoadModelOptions extends LoadOptions {
  /** The name or index of a scene in a glTF file, or of a model in a pack. By default the file's own choice. */
  scene?: string | number;
  /** The encoding of text that is not UTF-8, such as `'shift_jis'` or `'windows-1251'`. By default it is detected. */
  encoding?: string;
}

/** glTF is what games ship, so only its reader is in a page's first download. */
async function readModel(reading: Reading, scene?: string | number): Promise<Model> {
  const isPlainlyGltf = ['glTF', '{'].some((magic) => hasMagic(reading.file.bytes, magic));
  const format = isPlainlyGltf ? 'gltf' : (await import('./detect-format.ts')).detectFormat(reading);
  if (format === 'obj') return (await import('./obj/read-obj.ts')).readObj(reading);
  if (format === 'xml') return (await import('./xml/read-model-xml.ts')).readModelXml(reading);
  if (format === 'pack') return (await import('./pack/read-pack.ts')).readPackedModel(reading, scene);
  return readGltf(reading, scene);
}

/**
 * Reads a glTF, GLB, OBJ or model XML file, or one model of a pack. Rejects with a `FileError`;
 * what could be repaired or left out is listed in the model's `warnings`.
 */
export function loadModel(source: FileSource, options: LoadModelOptions = {}): Promise<Model> {
  warnOptionNames('loadModel', options, [...LOAD_OPTION_NAMES, 'scene', 'encoding']);
  const { scene, encoding } = options;
  return loadFile(['model', scene, encoding], source, options, async (reading) => {
    if (encoding) reading.load.encoding = (await import('./files/legacy-text.ts')).checkEncoding(reading, encoding);
    return markModel(await readModel(reading, scene));
  });
}

/** The absolute paths of a model on disk and of the buffers, material libraries and textures that it uses. */
export async function listModelFiles(path: string): Promise<string[]> {
  const reading = await openSource(path, {});
  await readModel(reading);
  return [...new Set([reading.file, ...reading.load.usedFiles].flatMap(({ url }) => (url && diskPathOf(url)) ?? []))];
}
