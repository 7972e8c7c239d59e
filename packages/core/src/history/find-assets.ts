// Decides which of a world's assets stands for each that a snapshot names.
import { addToGroup, type AssetEntry, type AssetLabel, type AssetTable } from '../assets/asset.ts';
import { splitKey } from '../assets/key.ts';
import { equalBytes } from '../data/bytes.ts';

/** A copy of an asset inside a saved game or a replay. */
export interface EmbeddedAsset {
  readonly bytes: Uint8Array;
  readonly fromPlay: boolean;
  /** An equal asset that the world is shown later takes its place. */
  readonly isPartial: boolean;
  /** Throws if the bytes are invalid. `undefined` if the asset needs another that the world lacks. */
  create(): object | undefined;
  /** The key of that other asset. */
  lacks?: string;
}

export interface WantedAsset extends AssetLabel {
  /** Its entry in the world that took the snapshot, if that is in this program. */
  carried?: AssetEntry;
  embedded?: EmbeddedAsset;
}

/** The digits of a digest that the first release had. Those after them cover more of the asset. */
const SHORT_DIGEST = 8;

/** As version 1 wrote keys: with the source, and a short digest. */
export function shortKey({ key, source }: AssetLabel): string {
  const { kind, name, digest } = splitKey(key);
  return `${kind}:${source}${name}#${digest.slice(0, SHORT_DIGEST)}`;
}

/** Makes a function that gives the entries of which `nameOf` says a name. It sorts them on the first call. */
export function indexBy(
  entries: () => AssetEntry[],
  nameOf: (entry: AssetEntry) => string,
): (name: string) => AssetEntry[] {
  let groups: Map<string, AssetEntry[]> | undefined;
  return (name) => {
    if (!groups) {
      groups = new Map();
      for (const entry of entries()) addToGroup(groups, nameOf(entry), entry);
    }
    return groups.get(name) ?? [];
  };
}

/** Those that go by their assets' own keys. */
export function ownEntries({ library }: AssetTable): AssetEntry[] {
  return [...library.values()].flat().filter(({ standIn }) => !standIn);
}

const withoutDigest = (key: string): string => key.slice(0, key.lastIndexOf('#'));
const nameWithSource = (label: AssetLabel): string => withoutDigest(shortKey(label));

/** Makes a function that finds an asset by name alone, since a file may have been edited since the game was saved. */
function createNamesakeFinder(table: AssetTable): (wanted: AssetLabel) => AssetEntry | undefined {
  const bySource = indexBy(() => ownEntries(table), nameWithSource);
  const byName = indexBy(
    () => ownEntries(table),
    ({ key }) => withoutDigest(key),
  );
  const only = (entries: AssetEntry[]): AssetEntry | undefined =>
    entries.every(({ key }) => key === entries[0].key) ? entries[0] : undefined;
  return (wanted) => {
    const { name } = splitKey(wanted.key);
    const fromSource = name || wanted.source ? only(bySource(nameWithSource(wanted))) : undefined;
    return fromSource ?? (name ? only(byName(withoutDigest(wanted.key))) : undefined);
  };
}

/** Gives each wanted asset an entry of the world that has its key, no entry twice, and the very same asset if it can. */
function findByKey(table: AssetTable, wanted: readonly (WantedAsset | undefined)[]): (AssetEntry | undefined)[] {
  const all = (): AssetEntry[] => [...table.library.values()].flat();
  const fullName = ({ key, source, copy }: AssetLabel): string => `${copy} ${source} ${key}`;
  const byFullName = indexBy(all, fullName);
  // Reversed, so that each is taken from the end of its list.
  const byKey = indexBy(
    () => all().reverse(),
    ({ key }) => key,
  );
  const taken = new Set<AssetEntry>();
  const found: (AssetEntry | undefined)[] = wanted.map(() => undefined);

  function suits(entry: AssetEntry | undefined, { key, embedded, carried }: WantedAsset): boolean {
    if (entry?.key !== key || taken.has(entry)) return false;
    // What an earlier restore supplied gives way to what this one brings.
    if (entry.standIn) return !embedded && (!carried || carried.asset === entry.asset);
    return !entry.contents || !embedded || equalBytes(entry.contents, embedded.bytes);
  }

  function takeAnyEqual(each: WantedAsset): AssetEntry | undefined {
    const equals = byKey(each.key);
    while (equals.length > 0 && !suits(equals.at(-1), each)) equals.pop();
    return equals.pop();
  }

  const searches: ((each: WantedAsset) => AssetEntry | undefined)[] = [
    ({ carried }) => carried && (table.slots[carried.id] === carried ? carried : table.entries.get(carried.asset)),
    (each) => byFullName(fullName(each)).find((entry) => suits(entry, each)),
    takeAnyEqual,
  ];
  for (const search of searches) {
    wanted.forEach((each, index) => {
      const entry = each && !found[index] ? search(each) : undefined;
      if (entry && suits(entry, each!)) taken.add((found[index] = entry));
    });
  }
  return found;
}

/**
 * An entry for each wanted asset, or `undefined` where the world lacks it. In order of preference: the world's own with
 * that key, one that came with the snapshot, and the only one of that name. New entries are not yet in the world.
 */
export function findAssets(
  table: AssetTable,
  wanted: readonly (WantedAsset | undefined)[],
): (AssetEntry | undefined)[] {
  const findNamesake = createNamesakeFinder(table);
  const byShortKey = indexBy(() => ownEntries(table), shortKey);
  const wantedKeys = new Set(wanted.map((each) => each?.key));

  function supply(each: WantedAsset): AssetEntry | undefined {
    const { key, source, copy, origin, carried, embedded } = each;
    const label = { key, source, copy, origin, id: 0 };
    if (carried) {
      const { asset, fromPlay, contents } = carried;
      const standIn = carried.standIn || table.entries.has(asset);
      return { ...label, asset, fromPlay, contents, standIn, borrowed: !contents || carried.borrowed };
    }
    const namesake = findNamesake(each);
    const wasEdited = namesake && !embedded?.fromPlay && !wantedKeys.has(namesake.key);
    const asset = wasEdited ? undefined : embedded?.create();
    if (asset)
      return {
        ...label,
        asset,
        contents: embedded!.bytes,
        fromPlay: embedded!.fromPlay,
        borrowed: embedded!.isPartial,
      };
    const other = table.library.get(key)?.at(-1) ?? byShortKey(shortKey(each))[0] ?? namesake;
    return other && { ...label, asset: other.asset, fromPlay: other.fromPlay, standIn: true, borrowed: true };
  }

  return findByKey(table, wanted).map((entry, index) => entry ?? (wanted[index] && supply(wanted[index])));
}
