import { afterTick } from '../app/after-tick.ts';
import { readField } from '../ecs/store.ts';
import { forEachBit } from '../memory/bitset.ts';
import { perWorld, stateOf, type World } from '../world.ts';
import { addToGroup, assetTableOf, listEntry, type AssetEntry } from './asset.ts';

/** An entry lives as long as its asset, so these are the released assets that the game still holds. */
const releasedOf = perWorld(() => new Set<WeakRef<AssetEntry>>());

function usedAssetIds(world: World): Set<number> {
  const state = stateOf(world);
  const used = new Set<number>();
  for (const store of state.allStores) {
    for (const [name, { type }] of Object.entries(store.fields)) {
      if (type !== 'asset') continue;
      forEachBit(store.members, store.members.length, (entity) =>
        readField(store, name, entity).forEach((id) => used.add(id)),
      );
    }
  }
  return used;
}

function releaseEntries(world: World, isReleased: (entry: AssetEntry) => boolean): number {
  const table = assetTableOf(world);
  const { library, slots, borrowed } = table;
  const all = [...library.values()].flat();
  const gone = new Set([...table.replaced.splice(0), ...all.map(({ asset }) => asset)]);
  const remembered = releasedOf(world);
  for (const reference of remembered) if (reference.deref()?.listed ?? true) remembered.delete(reference);
  library.clear();
  borrowed.clear();
  for (const entry of all) {
    if (isReleased(entry)) {
      if (table.renamed.get(entry.asset) === entry) table.renamed.delete(entry.asset);
      if (!entry.standIn) remembered.add(new WeakRef(entry));
      slots[entry.id] = undefined;
      Object.assign(entry, { id: 0, listed: false });
    } else {
      gone.delete(entry.asset);
      addToGroup(library, entry.key, entry);
      if (entry.borrowed) addToGroup(borrowed, entry.key, entry);
    }
  }
  slots.length = Math.max(1, slots.findLastIndex(Boolean) + 1);
  table.freeIds = slots.flatMap((entry, id) => (entry || id === 0 ? [] : [id])).reverse();
  table.version++;
  for (const asset of gone) for (const listener of table.releaseListeners) listener(asset);
  return gone.size;
}

/** Releases those of the assets, or of all, that no entity uses and no loaded group holds. Returns how many. */
export function releaseAssets(world: World, among?: ReadonlySet<object>): number {
  const used = usedAssetIds(world);
  const isReleased = ({ asset, id, holds }: AssetEntry): boolean =>
    !holds && !(id && used.has(id)) && (among?.has(asset) ?? true);
  if (!stateOf(world).ticking) return releaseEntries(world, isReleased);
  // A tick that throws is undone, and the entities that come back need the ids that they had.
  const entries = [...assetTableOf(world).library.values()].flat();
  const unused = new Set(entries.filter(isReleased).map(({ asset }) => asset));
  afterTick(world, () => releaseAssets(world, unused));
  return unused.size;
}

/** Lets go of the meshes, materials and clips that no entity uses, with what was built from them. Returns how many. */
export function releaseUnusedAssets(world: World): number {
  return releaseAssets(world);
}

/** Puts back in the library the released assets that the game still holds and a restore has asked for. */
export function recallAssets(world: World, isWanted: (key: string) => boolean): void {
  const table = assetTableOf(world);
  for (const reference of releasedOf(world)) {
    const entry = reference.deref();
    if (entry && isWanted(entry.key)) listEntry(table, entry);
  }
}
