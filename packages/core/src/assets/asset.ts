// Columns hold numbers, so a world gives each mesh, material or clip an id. Ids are private to the world: snapshots and
// hashes go by keys, and a restore never gives an id another meaning.
import { perWorld, stateOf, type World } from '../world.ts';
import { keyOf, type AssetKind } from './key.ts';

/** The group that loaded an asset, and the name and the path of its file there. */
export type AssetOrigin = readonly [group: string, item: string, file: string];

/** What tells an asset from others. It goes into a snapshot, where only the key is hashed. */
export interface AssetLabel {
  /** Equal assets share a key. */
  readonly key: string;
  /** The name of the model that it came with and a slash, or nothing. */
  readonly source: string;
  /** Which of the equal assets from that source it is, counted from 0. */
  readonly copy: number;
  origin?: AssetOrigin;
}

/** What one world knows of one asset. */
export interface AssetEntry extends AssetLabel {
  asset: object;
  /** 0 until it is used, and once it is released. */
  id: number;
  /** Whether it is in the world's library. */
  listed?: boolean;
  /** It was first seen after play began and was never registered, so a fresh app may lack it. */
  fromPlay?: boolean;
  /** A restore supplied the asset, and an equal one of the world's own may take its place. */
  borrowed?: boolean;
  /** The asset has an entry of its own, and stands in here for one that a snapshot named. */
  standIn?: boolean;
  /** How many loaded groups keep it from being released. */
  holds?: number;
  /** What it was made from, if it came out of a saved game or a replay. */
  contents?: Uint8Array;
}

export interface AssetTable {
  /** By id. Id 0 is no asset. */
  readonly slots: (AssetEntry | undefined)[];
  /** Released ids, the lowest last. */
  freeIds: number[];
  readonly entries: WeakMap<object, AssetEntry>;
  /** Every asset that the world has been shown and has not released, in order, by key. */
  readonly library: Map<string, AssetEntry[]>;
  /** Assets that go by another key than their own, because the last snapshot to be restored knew them by it. */
  readonly renamed: Map<object, AssetEntry>;
  /** Entries that were borrowed when they were made, by key. */
  readonly borrowed: Map<string, AssetEntry[]>;
  /** Borrowed assets whose places have been taken, until they are released. */
  readonly replaced: object[];
  /** Rises whenever an id gains, loses or changes its asset. */
  version: number;
  readonly releaseListeners: Set<(asset: object) => void>;
}

export const assetTableOf: (world: World) => AssetTable = perWorld(() => ({
  slots: [undefined],
  freeIds: [],
  entries: new WeakMap(),
  library: new Map(),
  renamed: new Map(),
  borrowed: new Map(),
  replaced: [],
  version: 0,
  releaseListeners: new Set(),
}));

export function addToGroup<Item>(groups: Map<string, Item[]>, name: string, item: Item): void {
  if (!groups.get(name)?.push(item)) groups.set(name, [item]);
}

export function listEntry(table: AssetTable, entry: AssetEntry): AssetEntry {
  if (!entry.listed) addToGroup(table.library, entry.key, entry);
  entry.listed = true;
  return entry;
}

export function idOfEntry(table: AssetTable, entry: AssetEntry): number {
  if (!entry.id) {
    entry.id = table.freeIds.pop() ?? table.slots.length;
    table.slots[entry.id] = listEntry(table, entry);
    table.version++;
  }
  return entry.id;
}

/** Gives a new asset the place of an equal one that was borrowed, if there is one. */
function replaceBorrowed(table: AssetTable, key: string, asset: object): AssetEntry | undefined {
  const entry = table.borrowed.get(key)?.shift();
  if (!entry) return undefined;
  if (!entry.borrowed) return replaceBorrowed(table, key, asset);
  if (!entry.standIn) table.entries.delete(entry.asset);
  table.renamed.delete(entry.asset);
  table.replaced.push(entry.asset);
  table.version++;
  return Object.assign(entry, { asset, borrowed: false, standIn: false, contents: undefined });
}

/**
 * Lets snapshots and saves that name this asset be restored. It changes no simulation state. `source` helps a restore
 * to tell a model's assets from their equals elsewhere.
 */
export function offerAsset<Asset extends object>(
  world: World,
  kind: AssetKind<Asset>,
  asset: Asset,
  source = '',
): AssetEntry {
  const table = assetTableOf(world);
  let entry = table.entries.get(asset);
  if (!entry) {
    const key = keyOf(kind, asset);
    const copy = (table.library.get(key)?.findLast((equal) => equal.source === source)?.copy ?? -1) + 1;
    const fromPlay = stateOf(world).ticking || world.time.tick > 0;
    entry = replaceBorrowed(table, key, asset) ?? { key, source, copy, asset, id: 0, fromPlay };
    table.entries.set(asset, entry);
  }
  entry.borrowed = false;
  return listEntry(table, entry);
}

/** As `offerAsset`, for an asset that every run of the game has, so that saves need not hold a copy. */
export function registerAsset<Asset extends object>(world: World, kind: AssetKind<Asset>, asset: Asset): void {
  offerAsset(world, kind, asset).fromPlay = false;
}

/** The asset's id in this world, given on first use and good until the asset is released. */
export function assetId<Asset extends object>(world: World, kind: AssetKind<Asset>, asset: Asset): number {
  const table = assetTableOf(world);
  return idOfEntry(table, table.renamed.get(asset) ?? offerAsset(world, kind, asset));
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
