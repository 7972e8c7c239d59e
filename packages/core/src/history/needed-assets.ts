import { assetTableOf, type AssetOrigin } from '../assets/asset.ts';
import type { World } from '../world.ts';
import { decodeLabels } from './asset-list.ts';
import { checkEmbedded } from './embedded-assets.ts';
import { unseal } from './envelope.ts';
import { checkHeader, reading, REPLAY, SAVED_GAME, SNAPSHOT } from './header.ts';
import { openInHeap } from './read-snapshot.ts';
import { labelOldAssets } from './version-1-assets.ts';

export interface NeededAsset {
  readonly key: string;
  /** The name of the model that it came with and a slash, or nothing. */
  readonly source: string;
  readonly origin?: AssetOrigin;
}

function snapshotIn(file: Uint8Array | ArrayBuffer): Uint8Array {
  const bytes = file instanceof ArrayBuffer ? new Uint8Array(file) : file;
  const magic = bytes instanceof Uint8Array && String.fromCharCode(...bytes.subarray(0, 4));
  const format = [SAVED_GAME, REPLAY].find((known) => known.magic === magic);
  return checkHeader(format ? unseal<{ snapshot: Uint8Array }>(format, bytes).snapshot : bytes, SNAPSHOT);
}

/** The assets of a snapshot, saved game or replay that came from a group, and any others that the world lacks. */
export function listNeededAssets(world: World, file: Uint8Array | ArrayBuffer): NeededAsset[] {
  const saved = openInHeap(world, snapshotIn(file));
  const table = assetTableOf(world);
  return reading(SNAPSHOT, () => {
    const labels = saved.version === 1 ? labelOldAssets(table, saved) : decodeLabels(saved.keys, saved.notes.assets);
    const inner = (checkEmbedded(saved.notes)?.items ?? []).flatMap(([key, contents, origin]) =>
      contents ? [] : { key, source: '', origin: origin ?? undefined },
    );
    return [...labels, ...inner].flatMap((label) =>
      label && (label.origin || !table.library.has(label.key)) ? label : [],
    );
  });
}
