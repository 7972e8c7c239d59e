import { assetTableOf, type AssetSlot } from '../assets/asset.ts';
import { createScratch } from '../memory/heap.ts';
import { encodeData } from '../data/plain-data.ts';
import type { Store } from '../ecs/store.ts';
import { perWorld, stateOf, type World } from '../world.ts';
import { schemaOf, type Schema } from './manifest.ts';

export interface AssetList {
  version: number;
  /** The keys, encoded. */
  keys: Uint8Array;
  slots: readonly (AssetSlot | null)[];
  /** The keys of all the assets that the world knows, with an id or not. */
  known: WeakMap<object, string>[];
}

/** What taking and restoring snapshots keep from one time to the next. */
export interface Workspace {
  /** Kernels work only on the heap, so a snapshot is built and read there. */
  scratch(bytes: number): number;
  schema(store: Store): Schema;
  assets(): AssetList;
}

export const workspaceOf: (world: World) => Workspace = perWorld((world) => {
  const schemas = new WeakMap<Store, Schema>();
  let assets: AssetList | undefined;
  return {
    scratch: createScratch(stateOf(world).heap),
    schema(store) {
      if (!schemas.has(store)) schemas.set(store, schemaOf(store.fields));
      return schemas.get(store)!;
    },
    assets() {
      const { version, slots, keys, inheritedKeys } = assetTableOf(world);
      if (assets?.version !== version)
        assets = {
          version,
          keys: encodeData(
            slots.map((slot) => slot?.key ?? null),
            'assets',
          ),
          slots: [...slots],
          known: [keys, ...inheritedKeys],
        };
      return assets;
    },
  };
});
