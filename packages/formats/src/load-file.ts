import type { FileSource } from './files/source.ts';
import { loadThroughCache } from './load-cache.ts';
import { type LoadOptions, openSource, type Reading } from './reading.ts';

/** Gets a file's bytes to a reader. `request` tells apart, in a cache, the things that can be read from one file. */
export function loadFile<Value extends object>(
  request: readonly unknown[],
  source: FileSource,
  options: LoadOptions,
  read: (reading: Reading) => Promise<Value>,
): Promise<Value> {
  return loadThroughCache(request, source, options, async (shared) => {
    const value = await read(await openSource(source, shared));
    shared.signal?.throwIfAborted();
    return value;
  });
}
