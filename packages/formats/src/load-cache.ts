import type { EncodedImage } from '@tickwork/scene';
import { type FileSource, locate } from './files/source.ts';
import type { LoadProgress } from './files/transfer.ts';

interface Entry {
  result: Promise<object>;
  /** Set once the load has finished. */
  value?: object;
  /** Loads that are waiting for the result, or have it and have not released it. */
  holders: number;
  stop: AbortController;
  listeners: Set<(progress: LoadProgress) => void>;
  /** For a load that joins late, or after the end. */
  latest: { progress?: LoadProgress };
}

/** Remembers what was loaded from each URL or path. Pass it to loads as `cache`. */
export interface LoadCache {
  readonly entries: Map<string, Entry>;
  /** The texture files of cached models by URL, so that models which name the same file share one image. */
  readonly images: Map<string, WeakRef<EncodedImage>>;
}

interface SharedOptions {
  name?: string;
  cache?: LoadCache;
  signal?: AbortSignal;
  onProgress?: (progress: LoadProgress) => void;
}

export function createLoadCache(): LoadCache {
  return { entries: new Map(), images: new Map() };
}

function dropHolder(cache: LoadCache, key: string, entry: Entry): void {
  if (--entry.holders > 0) return;
  entry.stop.abort();
  if (cache.entries.get(key) === entry) cache.entries.delete(key);
  if (cache.entries.size === 0) cache.images.clear();
}

/**
 * Gives back one load of a model, image or pack. The cache forgets it once each load has been given back.
 * Returns whether the cache held it. Whatever still uses the asset can go on doing so.
 */
export function releaseFromCache(cache: LoadCache, asset: object): boolean {
  for (const [key, entry] of cache.entries) {
    if (entry.value !== asset) continue;
    dropHolder(cache, key, entry);
    return true;
  }
  return false;
}

/** Joins the cache's load of this source, or starts one. It is cancelled only when all who wait for it cancel. */
export async function loadThroughCache<Value extends object, Options extends SharedOptions>(
  request: readonly unknown[],
  source: FileSource,
  options: Options,
  load: (options: Options) => Promise<Value>,
): Promise<Value> {
  const { cache, signal, onProgress } = options;
  if (!cache || !(typeof source === 'string' || source instanceof URL)) return load(options);
  signal?.throwIfAborted();

  const key = JSON.stringify([request, locate(source).href, options.name]);
  const start = (): Entry => {
    const stop = new AbortController();
    const listeners: Entry['listeners'] = new Set();
    const latest: Entry['latest'] = {};
    const report = (progress: LoadProgress): void => {
      latest.progress = progress;
      for (const listener of listeners) listener(progress);
    };
    const result = load({ ...options, signal: stop.signal, onProgress: report });
    return { stop, listeners, latest, holders: 0, result };
  };
  const entry = cache.entries.get(key) ?? start();
  cache.entries.set(key, entry);
  entry.holders++;
  if (onProgress) entry.listeners.add(onProgress);

  const waiting = new AbortController();
  try {
    entry.value = await new Promise<object>((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason), { signal: waiting.signal });
      entry.result.then(resolve, reject);
      if (entry.latest.progress) onProgress?.(entry.latest.progress);
    });
    return entry.value as Value;
  } catch (error) {
    dropHolder(cache, key, entry);
    throw error;
  } finally {
    waiting.abort();
    if (onProgress) entry.listeners.delete(onProgress);
  }
}
