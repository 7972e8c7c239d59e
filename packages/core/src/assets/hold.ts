import type { World } from '../world.ts';
import { assetTableOf, offerAsset, type AssetOrigin } from './asset.ts';
import type { AnyAssetKind } from './codec.ts';

export type AssetOfKind = readonly [kind: AnyAssetKind, asset: object];

/** Shows a world the assets of a group's file, and keeps them from being released. Returns the function that ends this. */
export function holdAssets(
  world: World,
  assets: readonly AssetOfKind[],
  source: string,
  origin: AssetOrigin,
): () => void {
  const entries = new Set(assets.map(([kind, asset]) => offerAsset(world, kind, asset, source)));
  for (const entry of entries) Object.assign(entry, { origin, fromPlay: false, holds: (entry.holds ?? 0) + 1 });
  // The labels in a snapshot's notes are cached by this.
  assetTableOf(world).version++;
  return () => {
    for (const entry of entries) entry.holds!--;
  };
}
