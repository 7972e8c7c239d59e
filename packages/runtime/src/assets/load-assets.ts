import { checkOptionNames, holdAssets, perWorld, releaseAssets, type App, type World } from '@tickwork/core';
import {
  createLoadCache,
  FileError,
  hasScheme,
  messageOf,
  releaseFromCache,
  type LoadProgress,
} from '@tickwork/formats';
import { typeOfFile, type AssetGroup, type LoadedAssets } from './define-assets.ts';
import { createGroupProgress } from './group-progress.ts';
import { loadItem, type LoadedItem } from './load-item.ts';

export interface LoadAssetsOptions {
  /** The folder that the files are in: a URL, or in Node a path. By default that of the page, or the working directory. */
  baseUrl?: string | URL;
  /** Told of the bytes read so far, over all the files. */
  onProgress?: (progress: LoadProgress) => void;
  /** Cancels the load, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** One file of one group. */
export type Request = readonly [group: AssetGroup, item: string];

interface GroupState {
  readonly group: AssetGroup;
  /** Cancels the loads under way when the group is unloaded. */
  readonly stop: AbortController;
  /** For each file that is loaded, the function that lets go of it. It returns the assets that the file held. */
  readonly held: Map<string, () => object[]>;
}

const PARALLEL_LOADS = 16;

const loaderOf = perWorld(() => ({ cache: createLoadCache(), groups: new Map<string, GroupState>() }));

export function checkGroup(action: string, app: App, group: AssetGroup): void {
  if (!app?.world) throw new Error(`${action}: the first argument must be the app.`);
  if (typeof group?.name !== 'string' || typeof group.files !== 'object')
    throw new Error(`${action}: expected a group from defineAssets.`);
  const known = loaderOf(app.world).groups.get(group.name)?.group;
  if (known && JSON.stringify(known.files) !== JSON.stringify(group.files))
    throw new Error(`${action}: two groups are called "${group.name}". Saved games know them by name, so rename one.`);
}

function stateOfGroup(world: World, group: AssetGroup): GroupState {
  const { groups } = loaderOf(world);
  if (!groups.has(group.name)) groups.set(group.name, { group, stop: new AbortController(), held: new Map() });
  return groups.get(group.name)!;
}

function locateFile(file: string, baseUrl: string | URL = ''): string {
  const isAbsolute = hasScheme(file) || /^([a-z]:)?[\\/]/i.test(file);
  return isAbsolute || baseUrl === '' ? file : `${String(baseUrl).replace(/[\\/]$/, '')}/${file}`;
}

function blame(cause: unknown, [group, item]: Request, source: string): FileError {
  const fault = cause instanceof FileError ? cause : new FileError(source, undefined, messageOf(cause));
  const within = fault.file === source ? '' : `in ${source}, which is `;
  return new FileError(fault.file, fault.place, `${fault.reason} (${within}"${item}" of the group "${group.name}")`, {
    cause,
  });
}

/** Gives the group this load of the file in place of any earlier one. */
function hold(world: World, [group, item]: Request, loaded: LoadedItem): void {
  const { held } = stateOfGroup(world, group);
  const lists = loaded.listAssets(world);
  const ends = lists.map(([source, assets]) =>
    holdAssets(world, assets, source, [group.name, item, group.files[item]]),
  );
  held.get(item)?.();
  held.set(item, () => {
    for (const end of ends) end();
    releaseFromCache(loaderOf(world).cache, loaded.cached);
    return lists.flatMap(([, assets]) => assets.map(([, asset]) => asset));
  });
}

/** Loads all of the files or none, and gives what each holds. */
export async function loadRequests(
  world: World,
  requests: readonly Request[],
  options: LoadAssetsOptions,
): Promise<unknown[]> {
  const { cache } = loaderOf(world);
  const failure = new AbortController();
  const stops = new Set(requests.map(([group]) => stateOfGroup(world, group).stop.signal));
  const signal = AbortSignal.any([failure.signal, ...stops, ...(options.signal ? [options.signal] : [])]);
  const progress = createGroupProgress(requests.length, options.onProgress);
  const loaded: LoadedItem[] = [];
  const queue = requests.entries();

  async function work(): Promise<void> {
    for (const [index, request] of queue) {
      const file = request[0].files[request[1]];
      const source = locateFile(file, options.baseUrl);
      // Each file has a signal of its own, since Node warns of more than ten listeners to one.
      const own = { cache, signal: AbortSignal.any([signal]), onProgress: progress.advance.bind(null, index) };
      try {
        loaded[index] = await loadItem(typeOfFile(file), source, own);
      } catch (cause) {
        return failure.abort(blame(cause, request, source));
      }
    }
  }

  await Promise.all(Array.from({ length: PARALLEL_LOADS }, work));
  if (signal.aborted) {
    loaded.forEach(({ cached }) => releaseFromCache(cache, cached));
    throw signal.reason;
  }
  // In the order of the requests, so that nothing depends on which file came first.
  requests.forEach((request, index) => hold(world, request, loaded[index]));
  progress.finish();
  return loaded.map(({ value }) => value);
}

/**
 * Loads a group's files, each by its extension, and shows them to the world, so that saves which use them can be loaded.
 * A file that the app has loaded already, in this group or another, is not read again. Rejects with a `FileError`.
 */
export async function loadAssets<Files extends Record<string, string>>(
  app: App,
  group: AssetGroup<Files>,
  options: LoadAssetsOptions = {},
): Promise<LoadedAssets<Files>> {
  checkOptionNames('loadAssets', options, ['baseUrl', 'onProgress', 'signal']);
  checkGroup('loadAssets', app, group);
  const items = Object.keys(group.files);
  const values = await loadRequests(
    app.world,
    items.map((item) => [group, item]),
    options,
  );
  return Object.fromEntries(items.map((item, index) => [item, values[index]])) as LoadedAssets<Files>;
}

/** Cancels any load of the group, and releases those of its assets that no entity uses and no other group holds. */
export function unloadAssets(app: App, group: AssetGroup): void {
  checkGroup('unloadAssets', app, group);
  const { groups } = loaderOf(app.world);
  const state = groups.get(group.name);
  if (!state) return;
  groups.delete(group.name);
  state.stop.abort(new DOMException(`The group "${group.name}" was unloaded while it was loading.`, 'AbortError'));
  releaseAssets(app.world, new Set([...state.held.values()].flatMap((letGo) => letGo())));
}
