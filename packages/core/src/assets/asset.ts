// Columns hold numbers, so a world gives each mesh, material or clip an id. The numbering is simulation state; the
// assets themselves are not, and snapshots name them by key.
import { forEachBit } from '../memory/bitset.ts';
import { readField } from '../ecs/store.ts';
import { perWorld, stateOf, usedWords, type World } from '../world.ts';

export interface AssetKind<Asset extends object> {
  readonly name: string;
  nameOf(asset: Asset): string;
  /** A digest of the contents, the same in every run, that tells assets of one name apart. */
  fingerprint(asset: Asset): string;
}

export interface AssetSlot {
  /** `kind:name#fingerprint`. Equal assets share a key, and are told apart by their order. */
  readonly key: string;
  /** Absent if a snapshot named it, but no entity uses it. */
  asset: object | undefined;
  /** It came along with a snapshot, so the world's own equal asset may take its place. */
  borrowed?: boolean;
}

export interface AssetTable {
  /** By id. Id 0 is no asset. */
  slots: (AssetSlot | null)[];
  ids: Map<object, number>;
  /** Every asset that the world has been shown, in order, by key. */
  readonly library: Map<string, object[]>;
  readonly keys: WeakMap<object, string>;
  /** Those of the worlds whose snapshots were restored here. An asset keeps the key it had there, even if it had no id yet. */
  readonly inheritedKeys: Set<WeakMap<object, string>>;
  /** Rises whenever an id changes its meaning. */
  version: number;
  /** Whether any slot is empty or open to adoption; if not, a new asset goes at the end with no search. */
  hasGaps: boolean;
  readonly releaseListeners: Set<(asset: object) => void>;
}

export const assetTableOf: (world: World) => AssetTable = perWorld(() => ({
  slots: [null],
  ids: new Map(),
  library: new Map(),
  keys: new WeakMap(),
  inheritedKeys: new Set(),
  version: 0,
  hasGaps: false,
  releaseListeners: new Set(),
}));

/**
 * Lets snapshots and saves that name this asset be restored. It changes no simulation state. Returns the asset's key,
 * in which `prefix` tells a model's assets from their equals elsewhere.
 */
export function offerAsset<Asset extends object>(
  world: World,
  kind: AssetKind<Asset>,
  asset: Asset,
  prefix = '',
): string {
  const { library, keys, inheritedKeys } = assetTableOf(world);
  let key = keys.get(asset);
  if (key === undefined) {
    for (const inherited of inheritedKeys) key ??= inherited.get(asset);
    keys.set(asset, (key ??= `${kind.name}:${prefix}${kind.nameOf(asset)}#${kind.fingerprint(asset)}`));
    const equals = library.get(key);
    if (equals) equals.push(asset);
    else library.set(key, [asset]);
  }
  return key;
}

function findSlot(table: AssetTable, key: string): number {
  const { slots } = table;
  if (!table.hasGaps) return slots.length;
  const isOpen = (slot: AssetSlot | null, id: number): boolean =>
    slot ? !slot.asset || slot.borrowed === true : id > 0;
  const adopted = slots.findIndex((slot, id) => slot?.key === key && isOpen(slot, id));
  if (adopted > 0) return adopted;
  table.hasGaps = slots.some(isOpen);
  const empty = slots.indexOf(null, 1);
  return empty > 0 ? empty : slots.length;
}

/** The asset's id in this world, given on first use. */
export function assetId<Asset extends object>(world: World, kind: AssetKind<Asset>, asset: Asset): number {
  const table = assetTableOf(world);
  let id = table.ids.get(asset);
  if (id === undefined) {
    const key = offerAsset(world, kind, asset);
    id = findSlot(table, key);
    table.ids.delete(table.slots[id]?.asset as object);
    table.slots[id] = { key, asset };
    table.ids.set(asset, id);
    table.version++;
  }
  table.slots[id]!.borrowed = false;
  return id;
}

/** `undefined` for 0, and for any number that is not the id of an asset of this kind. */
export function assetById<Asset extends object>(world: World, kind: AssetKind<Asset>, id: number): Asset | undefined {
  const slot = assetTableOf(world).slots[id];
  return slot?.key.startsWith(kind.name) && slot.key[kind.name.length] === ':' ? (slot.asset as Asset) : undefined;
}

/** Every asset of a kind that has an id. */
export function assetsOfKind<Asset extends object>(world: World, kind: AssetKind<Asset>): [id: number, asset: Asset][] {
  return assetTableOf(world).slots.flatMap((_, id): [number, Asset][] => {
    const asset = assetById(world, kind, id);
    return asset ? [[id, asset]] : [];
  });
}

/** Rises whenever an id changes its meaning: what is cached by id must then be looked up again. */
export function assetVersion(world: World): number {
  return assetTableOf(world).version;
}

/** Tells a cache when to free what it holds for an asset. Returns a function that stops it. */
export function onAssetReleased(world: World, listener: (asset: object) => void): () => void {
  const { releaseListeners } = assetTableOf(world);
  releaseListeners.add(listener);
  return () => void releaseListeners.delete(listener);
}

function usedAssetIds(world: World): Set<number> {
  const state = stateOf(world);
  const used = new Set<number>();
  for (const store of state.stores) {
    for (const [name, { type }] of Object.entries(store.fields)) {
      if (type !== 'asset') continue;
      forEachBit(store.members, usedWords(state), (entity) =>
        readField(store, name, entity).forEach((id) => used.add(id)),
      );
    }
  }
  return used;
}

/** Lets go of the meshes, materials and clips that no entity uses, with what was built from them. Returns how many. */
export function releaseUnusedAssets(world: World): number {
  const table = assetTableOf(world);
  const used = usedAssetIds(world);
  const known = new Set([...table.ids.keys(), ...[...table.library.values()].flat()]);
  table.slots = table.slots.map((slot, id) => (used.has(id) ? slot : null));
  while (table.slots.length > 1 && table.slots.at(-1) === null) table.slots.pop();
  table.library.clear();
  for (const slot of table.slots) {
    if (!slot?.asset) continue;
    known.delete(slot.asset);
    table.library.set(slot.key, [...(table.library.get(slot.key) ?? []), slot.asset]);
  }
  table.hasGaps = true;
  table.version++;
  for (const asset of known) {
    table.ids.delete(asset);
    table.keys.delete(asset);
    for (const listener of table.releaseListeners) listener(asset);
  }
  return known.size;
}
