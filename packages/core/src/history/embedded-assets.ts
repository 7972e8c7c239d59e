// Reads the assets that `embed-assets.ts` has copied into a snapshot's notes. None is decoded unless the world lacks it.
import { addToGroup } from '../assets/asset.ts';
import { codecsOf, type FollowReference } from '../assets/codec.ts';
import { giveKey, isKey, keyOf, splitKey } from '../assets/key.ts';
import { recallAssets } from '../assets/release.ts';
import { decodeData, isPlainObject } from '../data/plain-data.ts';
import type { World } from '../world.ts';
import { isOrigin } from './asset-list.ts';
import { demand, isCount, isListOf } from './demand.ts';
import { visitLibrary, type EmbeddedItem, type EmbeddedNotes } from './embed-assets.ts';
import type { EmbeddedAsset } from './find-assets.ts';

/** Any number of labels can share one item, so a small file could otherwise ask for any amount of memory. */
const MAX_DECODED_BYTES = 0x40000000;

/** Thrown through a codec when its asset needs one that neither the file nor the world has. Its message is the key. */
class MissingAsset extends Error {}

function isItem(item: EmbeddedItem): boolean {
  if (!Array.isArray(item)) return false;
  const [key, contents, origin] = item;
  return isKey(key) && (contents === null || contents instanceof Uint8Array) && (origin === null || isOrigin(origin));
}

/** `undefined` for a snapshot that holds no assets. */
export function checkEmbedded(notes: Record<string, unknown>): EmbeddedNotes | undefined {
  if (notes.embedded === undefined) return undefined;
  demand(isPlainObject(notes.embedded), 'embedded assets');
  const { items, indices, fromPlay } = notes.embedded as object as EmbeddedNotes;
  demand(isListOf(items, isItem) && indices instanceof Int32Array && fromPlay instanceof Uint8Array, 'embedded assets');
  return { items, indices, fromPlay };
}

/** Makes a function that lists the world's assets, and those inside them, that have a key's kind and name. */
function indexLibrary(world: World): (key: string) => [key: string, asset: object][] {
  const nameOf = (key: string): string => key.slice(0, key.lastIndexOf('#'));
  const byName = new Map<string, [string, object][]>();
  recallAssets(world, () => true);
  visitLibrary(world, (_, kind, asset) => addToGroup(byName, nameOf(keyOf(kind, asset)), [keyOf(kind, asset), asset]));
  return (key) => byName.get(nameOf(key)) ?? [];
}

/** Makes a function that gives the copy, if there is one, of the asset with a label's place and key. */
export function openEmbedded(
  world: World,
  notes: Record<string, unknown>,
): (place: number, key: string) => EmbeddedAsset | undefined {
  const embedded = checkEmbedded(notes);
  if (!embedded) return () => undefined;
  const { items, indices, fromPlay } = embedded;
  const codecs = codecsOf(world);
  /** A clip is one object, whether it is reached through its rig or through the entity that plays it. */
  const shared = new Map<number, object>();
  const claimed = new Set<number>();
  const followed = new Map<number, object>();
  const taken = new Set<object>();
  let findNamed: ReturnType<typeof indexLibrary> | undefined;
  let decodedBytes = 0;

  function decode(index: number): object {
    const [key, contents] = items[index];
    const codec = codecs.get(splitKey(key).kind);
    if (!codec || !contents) throw new MissingAsset(key);
    if ((decodedBytes += contents.length) > MAX_DECODED_BYTES) throw new Error('its assets take over 1 GiB');
    try {
      return giveKey(codec.read(decodeData(contents), follow), key);
    } catch (cause) {
      if (cause instanceof MissingAsset) throw cause;
      // A codec leaves it to the language to object to data of the wrong shape.
      const reason =
        cause instanceof TypeError ? 'it has the wrong shape' : (cause as Error).message.replace(/\.$/, '');
      throw new Error(`its copy of ${key} is not valid: ${reason}`, { cause });
    }
  }

  function decodeOnce(index: number): object {
    if (!shared.has(index)) shared.set(index, decode(index));
    return shared.get(index)!;
  }

  /** The world's own asset for an item, if it has one that no other item has taken. */
  function findOwn([key, contents]: EmbeddedItem): object | undefined {
    const named = (findNamed ??= indexLibrary(world))(key);
    const equals = named.filter(([other]) => other === key).map(([, asset]) => asset);
    const untaken = equals.find((asset) => !taken.has(asset));
    if (untaken) taken.add(untaken);
    if (untaken || contents) return untaken;
    const isOnlyNamesake = splitKey(key).name && named.every(([other]) => other === named[0][0]);
    return equals[0] ?? (isOnlyNamesake ? named[0]?.[1] : undefined);
  }

  const follow = ((kind, index) => {
    demand(isCount(index, items.length - 1) && splitKey(items[index][0]).kind === kind.name, kind.name);
    if (!followed.has(index)) followed.set(index, findOwn(items[index]) ?? decodeOnce(index));
    return followed.get(index);
  }) as FollowReference;

  return (place, key) => {
    const index = indices[place];
    if (index === -1) return undefined;
    const bytes = items[index]?.[1];
    demand(bytes && items[index][0] === key, 'embedded assets');
    const copy: EmbeddedAsset = {
      bytes,
      fromPlay: fromPlay[place] === 1,
      isPartial: codecs.get(splitKey(key).kind)?.isPartial ?? false,
      create() {
        try {
          // Equal assets share an item, but each is an object of its own.
          return claimed.has(index) ? decode(index) : (claimed.add(index), decodeOnce(index));
        } catch (error) {
          if (!(error instanceof MissingAsset)) throw error;
          copy.lacks = error.message;
          return undefined;
        }
      },
    };
    return copy;
  };
}
