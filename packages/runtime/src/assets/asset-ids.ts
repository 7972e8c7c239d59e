import { assetId, assetTableOf, type World } from '@tickwork/core';
import { MODEL, registerModels, type Model } from '@tickwork/model';
import { kindOf } from './kinds.ts';

/**
 * The number that stands for an asset in this world's `assetRef` fields, or 0 for `null`. The asset may be a mesh,
 * material, texture, image, fog, clip, model or sound, or an object or array of plain data. Another world gives it another
 * number, so keep the number in such a field and nowhere else.
 */
export function getAssetId(world: World, asset: object | null): number {
  const { entries } = assetTableOf(world);
  if (asset === null) return 0;
  if (asset instanceof Promise) throw new Error('getAssetId: expected an asset, but got a promise. Await it first.');
  if (typeof asset !== 'object')
    throw new Error(`getAssetId: expected an asset, which is an object or an array, but got ${typeof asset}.`);
  const kind = kindOf(asset);
  if (kind === MODEL && !entries.has(asset)) registerModels(world, asset as Model);
  try {
    return assetId(world, kind, asset);
  } catch (cause) {
    throw new Error(`getAssetId: ${(cause as Error).message}`, { cause });
  }
}

/** The asset that a number from an `assetRef` field stands for, or `null` for 0. Its type is not checked. */
export function getAsset<Asset extends object = object>(world: World, id: number): Asset | null {
  return (assetTableOf(world).slots[id]?.asset as Asset | undefined) ?? null;
}
