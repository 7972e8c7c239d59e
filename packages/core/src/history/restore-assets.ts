import { assetTableOf, type AssetSlot, type AssetTable } from '../assets/asset.ts';
import { equalBytes } from '../data/bytes.ts';
import { decodeData } from '../data/plain-data.ts';
import type { World } from '../world.ts';
import { LoadError } from './header.ts';
import { savedValues, type OpenSnapshot } from './read-snapshot.ts';
import { workspaceOf, type AssetList } from './workspace.ts';

type Slots = readonly (AssetSlot | null)[];

function withoutFingerprint(key: string): string {
  return key.slice(0, key.lastIndexOf('#'));
}

function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** Finds each key's asset: the very one if the world knows it, an equal one, the one carried along, or its only namesake. */
function findAssets(table: AssetTable, keys: (string | null)[], carried: Slots | undefined): (AssetSlot | null)[] {
  const namesakes = groupBy(table.library.keys(), withoutFingerprint);
  const taken = new Map<string, number>();
  return keys.map((key, id) => {
    if (key === null) return null;
    const place = taken.get(key) ?? 0;
    taken.set(key, place + 1);
    const brought = carried?.[id]?.asset;
    const equals = table.library.get(key) ?? [];
    const current = table.slots[id]?.key === key ? table.slots[id] : undefined;
    const own =
      brought && table.keys.has(brought)
        ? brought
        : current?.asset && !current.borrowed
          ? current.asset
          : equals[place];
    if (own) return { key, asset: own };
    // A file may have been edited since the game was saved. Assets with no name cannot be matched that way.
    const named = key.endsWith(':', key.lastIndexOf('#')) ? [] : (namesakes.get(withoutFingerprint(key)) ?? []);
    const standIn =
      brought ?? current?.asset ?? equals.at(-1) ?? (named.length === 1 ? table.library.get(named[0])![0] : undefined);
    return { key, asset: standIn, borrowed: true };
  });
}

function checkNoneMissing(saved: OpenSnapshot, slots: Slots): void {
  if (slots.every((slot) => !slot || slot.asset)) return;
  const missing = new Set<string>();
  for (const field of saved.sections.stores.flatMap(({ fields }) => fields)) {
    if (field.type !== 'asset') continue;
    for (const id of savedValues(saved, field)) if (slots[id] && !slots[id].asset) missing.add(slots[id].key);
  }
  if (missing.size === 0) return;
  const listed = [...missing].slice(0, 5).join(', ') + (missing.size > 5 ? ` and ${missing.size - 5} more` : '');
  throw new LoadError(
    `This world lacks assets that the saved one used: ${listed}. Spawn them first, or show them with registerModels or registerAssets.`,
  );
}

/** Finds a snapshot's assets, or throws. Returns the function that puts them in place. */
export function prepareAssets(world: World, saved: OpenSnapshot, carried: AssetList | undefined): () => void {
  const table = assetTableOf(world);
  const current = workspaceOf(world).assets();
  const isSame = carried ? carried === current : equalBytes(saved.manifest.assets, current.keys);
  const slots = isSame
    ? table.slots
    : findAssets(table, decodeData(saved.manifest.assets) as (string | null)[], carried?.slots);
  checkNoneMissing(saved, slots);
  if (
    slots.length === table.slots.length &&
    slots.every((slot, id) => slot?.key === table.slots[id]?.key && slot?.asset === table.slots[id]?.asset)
  ) {
    return () => {};
  }
  return () => {
    for (const keys of carried?.known ?? []) if (keys !== table.keys) table.inheritedKeys.add(keys);
    table.slots = slots;
    table.ids = new Map();
    slots.forEach((slot, id) => slot?.asset && !table.ids.has(slot.asset) && table.ids.set(slot.asset, id));
    table.hasGaps = true;
    table.version++;
  };
}
