import type { Model } from '@tickwork/model';
import { detectFormat } from './detect-format.ts';
import type { FileSource } from './files/source.ts';
import { readGltf } from './gltf/read-gltf.ts';
import { loadThroughCache } from './load-cache.ts';
import { type LoadOptions, openSource, type Reading } from './reading.ts';

export interface ModelLoadOptions extends LoadOptions {
  /** The name or index of a scene in a glTF file, or of a model in a pack. By default the file's own choice. */
  scene?: string | number;
}

async function readModel(reading: Reading, scene: string | number | undefined): Promise<Model> {
  const format = detectFormat(reading);
  if (format === 'obj') return (await import('./obj/read-obj.ts')).readObj(reading);
  return format === 'gltf' ? readGltf(reading, scene) : reading.fail(undefined, `${format} files cannot be read yet`);
}

/**
 * Reads a glTF, GLB, OBJ or model XML file, or the first model of a pack. Rejects with a `FileError`;
 * what could be repaired or left out is listed in the model's `warnings`.
 */
export function loadModel(source: FileSource, options: ModelLoadOptions = {}): Promise<Model> {
  return loadThroughCache(['model', options.scene], source, options, async (shared) => {
    const reading = await openSource(source, shared);
    const model = await readModel(reading, options.scene);
    shared.signal?.throwIfAborted();
    return model;
  });
}
