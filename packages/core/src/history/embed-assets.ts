// Copies into a snapshot's notes the assets that a fresh app may lack. `embedded-assets.ts` reads them.
import { checkBetweenTicks } from '../app/after-tick.ts';
import { assetTableOf, type AssetEntry, type AssetOrigin } from '../assets/asset.ts';
import { codecsOf, type AnyAssetKind, type AssetCodec, type ReferToAsset } from '../assets/codec.ts';
import { isFromFile, keyOf, splitKey } from '../assets/key.ts';
import { equalBytes } from '../data/bytes.ts';
import { fingerprint } from '../data/fingerprint.ts';
import { encodeData } from '../data/plain-data.ts';
import { warnOnce } from '../messages/option-names.ts';
import type { World } from '../world.ts';
import type { AssetList } from './asset-list.ts';
import { copyPacked, packWorld } from './snapshot.ts';

/** One asset. With no contents it is only named, because a copy refers to it and a fresh app should have it. */
export type EmbeddedItem = [key: string, contents: Uint8Array | null, origin: AssetOrigin | null];

export interface EmbeddedNotes {
  items: EmbeddedItem[];
  /** For each of the snapshot's labels, the index of its item, or −1. */
  indices: Int32Array;
  /** For each label, 1 if its asset was made during play. */
  fromPlay: Uint8Array;
}

/** An asset that a fresh app probably has is copied all the same if it is this small, until the copies fill the budget. */
const SMALL_BYTES = 16_384;
const BUDGET_BYTES = 131_072;

/** Roughly how long the data is when encoded. */
function sizeOf(data: unknown, depth = 0): number {
  if (ArrayBuffer.isView(data)) return data.byteLength;
  if (typeof data === 'string') return data.length * 2;
  if (typeof data !== 'object' || !data || depth > 16) return 8;
  const values = data instanceof Map || data instanceof Set ? [...data] : Object.values(data);
  return values.reduce((sum: number, value) => sum + 8 + sizeOf(value, depth + 1), 0);
}

function isMadeInPlay({ asset, fromPlay }: AssetEntry): boolean {
  return Boolean(fromPlay) && !isFromFile(asset);
}

/** Visits every asset in the library that has a codec, and each asset directly inside one. */
export function visitLibrary(
  world: World,
  visit: (holder: AssetEntry, kind: AnyAssetKind, asset: object) => void,
): void {
  for (const entry of [...assetTableOf(world).library.values()].flat()) {
    const codec = codecsOf(world).get(splitKey(entry.key).kind);
    if (!codec) continue;
    visit(entry, codec.kind, entry.asset);
    codec.write(entry.asset, (kind, inner) => (visit(entry, kind, inner), 0));
  }
}

/** The assets that a fresh app can be expected to have, each with the group's file that it comes from, if any. */
function findExpected(world: World): Map<object, AssetOrigin | null> {
  const expected = new Map<object, AssetOrigin | null>();
  visitLibrary(world, (holder, _, asset) => {
    if (!isMadeInPlay(holder)) expected.set(asset, expected.get(asset) ?? holder.origin ?? null);
  });
  return expected;
}

function embedAssets(world: World, entries: readonly AssetEntry[]): EmbeddedNotes {
  const codecs = codecsOf(world);
  const items: EmbeddedItem[] = [];
  const byAsset = new Map<object, number>();
  const byContents = new Map<string, number>();
  let expected: Map<object, AssetOrigin | null> | undefined;
  let budget = BUDGET_BYTES;

  const measure = (codec: AssetCodec, asset: object): number => sizeOf(codec.write(asset, () => 0));

  function takeFromBudget(bytes: number): boolean {
    if (bytes > Math.min(SMALL_BYTES, budget)) return false;
    budget -= bytes;
    return true;
  }

  function copy(codec: AssetCodec, key: string, asset: object, mayShare: boolean): number {
    const known = byAsset.get(asset);
    if (known !== undefined && items[known][0] === key && items[known][1]) return known;
    const contents = encodeData(codec.write(asset, refer), key);
    // A game may make an equal mesh for each of a thousand entities.
    const name = key + fingerprint([contents]);
    let index = mayShare ? byContents.get(name) : undefined;
    if (index === undefined || !equalBytes(items[index][1]!, contents)) index = items.push([key, contents, null]) - 1;
    byContents.set(name, index);
    byAsset.set(asset, index);
    return index;
  }

  const refer: ReferToAsset = (kind, asset) => {
    if (byAsset.has(asset)) return byAsset.get(asset)!;
    const [codec, key] = [codecs.get(kind.name)!, keyOf(kind, asset)];
    const origin = (expected ??= findExpected(world)).get(asset);
    const isCopied = origin === undefined || (!origin && !isFromFile(asset) && takeFromBudget(measure(codec, asset)));
    // Equal images stay apart, since two cameras may draw into them.
    if (isCopied) return copy(codec, key, asset, false);
    byAsset.set(asset, items.push([key, null, origin]) - 1);
    return items.length - 1;
  };

  const candidates = entries.flatMap((entry, place) => {
    const { kind, name } = splitKey(entry.key);
    const codec = codecs.get(kind);
    // A file's material may have been recoloured before its first use, and without a name nothing else can stand for it.
    const isWanted = !isFromFile(entry.asset) || (kind === 'material' && !name);
    // A partial copy is a last resort: where the game can register the asset, an error that says so is better.
    if (!codec || !isWanted || (codec.isPartial && !isMadeInPlay(entry))) return [];
    return { entry, place, codec, bytes: isMadeInPlay(entry) ? 0 : measure(codec, entry.asset) };
  });
  const indices = new Int32Array(entries.length).fill(-1);
  for (const { entry, place, codec, bytes } of candidates.sort((a, b) => a.bytes - b.bytes)) {
    try {
      if (takeFromBudget(bytes)) indices[place] = copy(codec, entry.key, entry.asset, true);
    } catch (error) {
      warnOnce(`Tickwork: an asset cannot be saved, so only an app that has it can load. ${(error as Error).message}`);
    }
  }
  return { items, indices, fromPlay: Uint8Array.from(entries, (entry) => Number(isMadeInPlay(entry))) };
}

export function writeEmbedded(world: World, notes: Record<string, unknown>, { entries }: AssetList): void {
  const embedded = embedAssets(world, entries);
  if (embedded.items.length > 0) notes.embedded = embedded;
}

/** A snapshot for keeping in a file: it also holds the assets that a fresh app cannot be expected to have. */
export function snapshotWithAssets(world: World): Uint8Array {
  checkBetweenTicks(world, 'snapshot');
  return copyPacked(world, packWorld(world, writeEmbedded));
}
