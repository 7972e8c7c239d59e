import { addToGroup, assetTableOf, idOfEntry, type AssetEntry, type AssetTable } from '../assets/asset.ts';
import { splitKey } from '../assets/key.ts';
import { recallAssets } from '../assets/release.ts';
import { equalBytes } from '../data/bytes.ts';
import { stateOf, type World } from '../world.ts';
import { decodeLabels, mapCells, NO_SUCH_ASSET, type AssetList } from './asset-list.ts';
import { demand } from './demand.ts';
import { openEmbedded } from './embedded-assets.ts';
import { findAssets, type WantedAsset } from './find-assets.ts';
import { LoadError, reading, SNAPSHOT } from './header.ts';
import { assetFields, savedValues, type OpenSnapshot } from './read-snapshot.ts';
import { labelOldAssets } from './version-1-assets.ts';

/** The notes are not hashed, so they may tell equal assets apart but never name another than the hashed part does. */
function checkNotesAgree(saved: OpenSnapshot, keyPlaces: number[]): void {
  const { copies } = saved;
  if (!copies)
    return demand(
      keyPlaces.every((place, index) => place === index + 1),
      'notes on assets',
    );
  let at = 0;
  for (const field of assetFields(saved)) {
    for (const place of savedValues(saved, field)) {
      const copy = copies[at++];
      demand(place === ((copy | 0) > 0 ? keyPlaces[copy - 1] : copy), 'notes on assets');
    }
  }
}

function listWanted(world: World, saved: OpenSnapshot, carried?: AssetList): (WantedAsset | undefined)[] {
  if (saved.version === 1) {
    recallAssets(world, () => true);
    return labelOldAssets(assetTableOf(world), saved);
  }
  const labels = decodeLabels(saved.keys, saved.notes.assets);
  checkNotesAgree(
    saved,
    labels.map(({ keyPlace }) => keyPlace),
  );
  const keys = new Set(labels.map(({ key }) => key));
  recallAssets(world, (key) => keys.has(key));
  const findEmbedded = openEmbedded(world, saved.notes);
  return labels.map((label, index) => {
    const entry = carried?.entries[index];
    return {
      ...label,
      carried: entry?.key === label.key ? entry : undefined,
      embedded: findEmbedded(index, label.key),
    };
  });
}

function describeMissing({ key, source, embedded }: WantedAsset): string {
  if (embedded?.lacks && embedded.lacks !== key) return embedded.lacks;
  const { kind, name, digest } = splitKey(key);
  return `${kind}:${source}${name}#${digest}`;
}

function findEntries(world: World, saved: OpenSnapshot, carried?: AssetList): (AssetEntry | undefined)[] {
  const wanted = listWanted(world, saved, carried);
  const found = findAssets(assetTableOf(world), wanted);
  const missing = [...new Set(wanted.flatMap((each, index) => (each && !found[index] ? describeMissing(each) : [])))];
  if (missing.length === 0) return found;
  const listed = missing.slice(0, 5).join(', ') + (missing.length > 5 ? ` and ${missing.length - 5} more` : '');
  throw new LoadError(
    `This world lacks assets that the saved one used: ${listed}. Spawn them first, load them with loadAssetsFor, or show them with registerModels or registerAssets.`,
  );
}

/** A game may have copied other bytes into the array that the list came on. */
function isListFor({ keys, labels }: AssetList, saved: OpenSnapshot): boolean {
  const { assets } = saved.notes;
  const hasSameLabels = labels && assets instanceof Uint8Array && equalBytes(labels.bytes, assets);
  return Boolean(hasSameLabels) && equalBytes(keys, saved.keys.subarray(0, keys.length));
}

function takeIn(table: AssetTable, entry: AssetEntry): number {
  if (!entry.listed && entry.borrowed) addToGroup(table.borrowed, entry.key, entry);
  if (!entry.standIn) table.entries.set(entry.asset, entry);
  // An asset that stands in for its old self keeps the old key, so that the game goes on as it would have.
  else if (table.entries.get(entry.asset)?.key !== entry.key) table.renamed.set(entry.asset, entry);
  return idOfEntry(table, entry);
}

/**
 * Finds the assets of a snapshot in the heap, or throws. Returns the function that gives them ids, and writes those
 * into the snapshot's columns. No id that the world has given changes its meaning.
 */
export function prepareAssets(
  world: World,
  saved: OpenSnapshot,
  carried: AssetList | undefined,
): (isRollback: boolean) => void {
  const table = assetTableOf(world);
  const isOwn =
    carried && isListFor(carried, saved) && carried.entries.every((entry) => table.slots[entry.id] === entry);
  const entries = isOwn ? carried.entries : reading(SNAPSHOT, () => findEntries(world, saved, carried));
  return (isRollback) => {
    if (!isRollback) table.renamed.clear();
    const ids = new Uint32Array(entries.length + 1);
    entries.forEach((entry, index) => {
      if (!entry) ids[index + 1] = NO_SUCH_ASSET;
      else ids[index + 1] = entry.id && !entry.standIn ? entry.id : takeIn(table, entry);
    });
    const { u32 } = stateOf(world).heap;
    let copied = 0;
    for (const { valuesAt, valueCount } of assetFields(saved)) {
      const first = (saved.bytes.byteOffset + valuesAt) >> 2;
      if (saved.copies) u32.set(saved.copies.subarray(copied, (copied += valueCount)), first);
      mapCells(u32, first, valueCount, ids);
    }
  };
}
