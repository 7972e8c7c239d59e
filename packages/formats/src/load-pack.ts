import { warnOptionNames } from '@tickwork/core';
import type { FileSource } from './files/source.ts';
import type { Pack } from './pack/pack.ts';
import { loadFile } from './load-file.ts';
import { markModel } from './mark-model.ts';
import { LOAD_OPTION_NAMES, type LoadOptions } from './reading.ts';

/** Reads every model and texture of a pack. */
export function loadPack(source: FileSource, options: LoadOptions = {}): Promise<Pack> {
  warnOptionNames('loadPack', options, LOAD_OPTION_NAMES);
  return loadFile(['pack'], source, options, async (reading) => {
    const pack = await (await import('./pack/read-pack.ts')).readPack(reading);
    pack.models.forEach(markModel);
    return pack;
  });
}
