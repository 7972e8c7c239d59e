import { checkOptionNames, listNeededAssets, splitKey, type App, type NeededAsset } from '@tickwork/core';
import { fileName, stemOf } from '@tickwork/formats';
import { typeOfFile, withoutQuery, type AssetGroup } from './define-assets.ts';
import { checkGroup, loadRequests, type LoadAssetsOptions, type Request } from './load-assets.ts';

/** Whether the file has the name that an asset came from. It is all there is to go by if no group loaded the asset. */
function isNamedAfter(file: string, { key, source }: NeededAsset): boolean {
  const { kind, name } = splitKey(key);
  const path = withoutQuery(file);
  const type = typeOfFile(file);
  if (type === 'model') return (source + name).startsWith(`${stemOf(path)}/`);
  if (type === 'image') return (kind === 'image' || kind === 'texture') && name === stemOf(path);
  return name === fileName(path);
}

function findRequests(all: readonly Request[], needed: NeededAsset): Request[] {
  const [groupName, itemName, file] = needed.origin ?? [];
  const found =
    all.find(([group, item]) => group.name === groupName && item === itemName) ??
    all.find(([group, item]) => group.files[item] === file);
  return found ? [found] : all.filter(([group, item]) => isNamedAfter(group.files[item], needed));
}

/**
 * Loads those files of the groups that a saved game, replay or snapshot uses, so that it can then be loaded. No other file
 * is read, whatever the bytes name. Resolves to the groups that it loaded from.
 */
export async function loadAssetsFor(
  app: App,
  bytes: Uint8Array | ArrayBuffer,
  groups: readonly AssetGroup[],
  options: LoadAssetsOptions = {},
): Promise<AssetGroup[]> {
  checkOptionNames('loadAssetsFor', options, ['baseUrl', 'onProgress', 'signal']);
  if (!app?.world || !Array.isArray(groups as unknown))
    throw new Error('loadAssetsFor: expected the app, the bytes, and a list of groups from defineAssets.');
  for (const group of groups) checkGroup('loadAssetsFor', app, group);
  const all = groups.flatMap((group) => Object.keys(group.files).map((item): Request => [group, item]));
  const wanted = new Set(listNeededAssets(app.world, bytes).flatMap((needed) => findRequests(all, needed)));
  const requests = all.filter((request) => wanted.has(request));
  await loadRequests(app.world, requests, options);
  return [...new Set(requests.map(([group]) => group))];
}
