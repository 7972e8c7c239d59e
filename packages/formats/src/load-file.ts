import { markFromFile, warnOptionNames } from '@tickwork/core';
import type { FileSource } from './files/source.ts';
import { LIMIT_NAMES } from './limits.ts';
import { loadThroughCache } from './load-cache.ts';
import { type LoadOptions, openSource, type Reading } from './reading.ts';

/** Gets a file's bytes to a reader. `request` tells apart, in a cache, the things that can be read from one file. */
export function loadFile<Value extends object>(
  request: readonly unknown[],
  source: FileSource,
  options: LoadOptions,
  read: (reading: Reading) => Promise<Value>,
): Promise<Value> {
  warnOptionNames('limits', options.limits ?? undefined, LIMIT_NAMES);
  return loadThroughCache(request, source, options, async (shared) => {
    const reading = await openSource(source, shared);
    const value = await read(reading);
    shared.signal?.throwIfAborted();
    reading.load.transfer.finish(reading.file.label);
    return markFromFile(value);
  });
}
