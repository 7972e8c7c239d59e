// In a snapshot, an asset column holds places in a list of keys, counted from 1, in order of first appearance. So the
// bytes depend neither on a world's ids nor on assets that no shared entity uses.
import { assetTableOf, type AssetEntry, type AssetLabel, type AssetOrigin } from '../assets/asset.ts';
import { isKey } from '../assets/key.ts';
import { decodeData, encodeData } from '../data/plain-data.ts';
import { perWorld, stateOf, type World } from '../world.ts';
import { demand, isListOf } from './demand.ts';
import { isSameList } from './workspace.ts';

/** Takes the place of a number that is no asset's id. Numbers from 2³¹ up are never ids, and are stored as they are. */
export const NO_SUCH_ASSET = 0xfffffffe;

/** The assets that one snapshot uses. */
export interface AssetList {
  /** In order of first appearance. Equal assets each have their own. */
  readonly entries: readonly AssetEntry[];
  /** Their distinct keys, encoded. */
  readonly keys: Uint8Array;
  /** From a place in `entries` to a place in `keys`, both counted from 1. */
  readonly keyPlaces: Uint32Array;
  /** Whether two entries share a key, so that the two kinds of place differ. */
  readonly hasEquals: boolean;
  /** What `encodeLabels` gave, and the table's version then. */
  labels?: { bytes: Uint8Array; version: number };
}

/** Replaces the ids in the packed columns of one snapshot with places in its `entries`. */
export interface AssetNumbering {
  begin(): void;
  add(address: number, count: number): void;
  end(): AssetList;
}

function listAssets(entries: AssetEntry[]): AssetList {
  const places = new Map<string, number>();
  const keyPlaces = new Uint32Array(entries.length + 1);
  entries.forEach(({ key }, index) => {
    if (!places.has(key)) places.set(key, places.size + 1);
    keyPlaces[index + 1] = places.get(key)!;
  });
  const keys = encodeData([...places.keys()], 'assets');
  return { entries, keys, keyPlaces, hasEquals: places.size < entries.length };
}

/** Replaces ids with their places, up to the first id that has none. Returns where that is, or `end`. */
function replaceKnown(words: Int32Array, from: number, end: number, places: Int32Array): number {
  const { length } = places;
  for (let at = from; at < end; at++) {
    const id = words[at];
    if (id <= 0) continue;
    const place = id < length ? places[id] : 0;
    if (place === 0) return at;
    words[at] = place;
  }
  return end;
}

export const assetNumberingOf: (world: World) => AssetNumbering = perWorld((world) => {
  const { slots } = assetTableOf(world);
  const words = new Int32Array(stateOf(world).heap.buffer);
  const found: AssetEntry[] = [];
  let count = 0;
  /** By id; 0 for one that has not appeared. */
  let places = new Int32Array(0);
  let list = listAssets([]);

  function placeOfNew(id: number): number {
    const entry = slots[id];
    if (!entry) return NO_SUCH_ASSET;
    found[count] = entry;
    return (places[id] = ++count);
  }

  return {
    begin() {
      count = 0;
      if (places.length < slots.length) places = new Int32Array(slots.length * 2);
      else places.fill(0);
    },
    add(address, cells) {
      const end = (address >> 2) + cells;
      for (
        let at = replaceKnown(words, address >> 2, end, places);
        at < end;
        at = replaceKnown(words, at + 1, end, places)
      )
        words[at] = placeOfNew(words[at]);
    },
    end() {
      found.length = count;
      if (!isSameList(found, list.entries)) list = listAssets([...found]);
      return list;
    },
  };
});

/** Replaces each place in a run of cells with what `map` has there. */
export function mapCells(words: Uint32Array, first: number, count: number, map: Uint32Array): void {
  for (let at = first; at < first + count; at++) {
    const place = words[at] | 0;
    if (place > 0) words[at] = place < map.length ? map[place] : NO_SUCH_ASSET;
  }
}

type Home = [source: string, origin: AssetOrigin | null];

export function isOrigin(origin: AssetOrigin): boolean {
  return isListOf(origin, (part) => typeof part === 'string') && origin.length === 3;
}

/** A row holds an entry's place among the keys, its index among the homes, and its `copy`. */
const ROW_WORDS = 3;

/** All of each entry's label but the key itself, for the notes. */
export function encodeLabels(world: World, list: AssetList): Uint8Array {
  const { version } = assetTableOf(world);
  if (list.labels?.version === version) return list.labels.bytes;
  const homes: Home[] = [];
  const indices = new Map<string, number>();
  const rows = new Uint32Array(list.entries.length * ROW_WORDS);
  list.entries.forEach(({ source, origin, copy }, index) => {
    const name = origin ? [source, ...origin].join('\0') : source;
    if (!indices.has(name)) indices.set(name, homes.push([source, origin ?? null]) - 1);
    rows[index * ROW_WORDS] = list.keyPlaces[index + 1];
    rows[index * ROW_WORDS + 1] = indices.get(name)!;
    rows[index * ROW_WORDS + 2] = copy;
  });
  list.labels = { bytes: encodeData([homes, rows], 'assets'), version };
  return list.labels.bytes;
}

/** Each label comes with its key's place in the list. */
export function decodeLabels(encodedKeys: Uint8Array, encoded: unknown): (AssetLabel & { keyPlace: number })[] {
  const keys = decodeData(encodedKeys) as string[];
  demand(isListOf(keys, isKey) && new Set(keys).size === keys.length, 'list of assets');
  const parts = encoded instanceof Uint8Array && decodeData(encoded);
  demand(Array.isArray(parts), 'notes on assets');
  const [homes, rows] = parts as [Home[], Uint32Array];
  const isHome = (home: Home): boolean =>
    Array.isArray(home) && typeof home[0] === 'string' && (home[1] === null || isOrigin(home[1]));
  demand(isListOf(homes, isHome) && rows instanceof Uint32Array && rows.length % ROW_WORDS === 0, 'notes on assets');
  return Array.from({ length: rows.length / ROW_WORDS }, (_, index) => {
    const [keyPlace, home, copy] = rows.subarray(index * ROW_WORDS);
    demand(keys[keyPlace - 1] && homes[home], 'notes on assets');
    const [source, origin] = homes[home];
    return { key: keys[keyPlace - 1], keyPlace, source, copy, origin: origin ?? undefined };
  });
}
