// Version 1 kept a world's own ids in its columns, with a key for every id. Those keys had the model's name in them.
import type { AssetLabel, AssetTable } from '../assets/asset.ts';
import { isKey, splitKey } from '../assets/key.ts';
import { decodeData } from '../data/plain-data.ts';
import { demand, isListOf } from './demand.ts';
import { indexBy, ownEntries, shortKey } from './find-assets.ts';
import { assetFields, savedValues, type OpenSnapshot } from './read-snapshot.ts';

/** By id, with `null` for an id that meant nothing. */
export function readOldKeys(saved: OpenSnapshot): (string | null)[] {
  const keys = decodeData(saved.keys) as (string | null)[];
  demand(isListOf(keys, (key) => key === null || isKey(key)) && keys[0] === null, 'list of assets');
  return keys;
}

/** Whether version 1 would have written `oldKey` for the asset that has `key`, had it come with some model or none. */
export function isOldKeyOf(oldKey: string, key: string): boolean {
  const [old, { kind, name, digest }] = [splitKey(oldKey), splitKey(key)];
  return old.kind === kind && digest.startsWith(old.digest) && (old.name === name || old.name.endsWith(`/${name}`));
}

/** For each id from 1 that a column holds, the label that its asset has today; or its old key, if the world lacks it. */
export function labelOldAssets(table: AssetTable, saved: OpenSnapshot): (AssetLabel | undefined)[] {
  const used = new Set<number>();
  for (const field of assetFields(saved)) for (const id of savedValues(saved, field)) used.add(id);
  const kindAndDigest = (key: string): string => key.slice(0, key.indexOf(':')) + key.slice(key.lastIndexOf('#'));
  const byOldKey = indexBy(() => ownEntries(table), shortKey);
  const byDigest = indexBy(
    () => ownEntries(table),
    (entry) => kindAndDigest(shortKey(entry)),
  );
  const seen = new Map<string, number>();
  const labels = readOldKeys(saved).map((key, id): AssetLabel | undefined => {
    if (key === null) return undefined;
    // Equal assets were told apart by their order.
    const copy = seen.get(key) ?? 0;
    seen.set(key, copy + 1);
    if (!used.has(id)) return undefined;
    let equals = byOldKey(key);
    if (equals.length === 0) equals = byDigest(kindAndDigest(key)).filter((entry) => isOldKeyOf(key, entry.key));
    const own = equals[copy] ?? equals.at(-1);
    if (!own) return { key, source: '', copy };
    return { key: own.key, source: own.source, copy: equals[copy] ? own.copy : copy, origin: own.origin };
  });
  return labels.slice(1);
}
