import { checkOptionNames, type AssetKind } from '@tickwork/core';
import { loadFile as loadThroughReader, type FileSource, type LoadOptions } from '@tickwork/formats';

export interface AssetKindOptions<Asset extends object> {
  /** The name that the game gave the asset, or the empty string. */
  nameOf(asset: Asset): string;
  /** A digest of its contents, the same on every machine, such as `fingerprint` makes. */
  fingerprint(asset: Asset): string;
}

/** A kind of object that an `assetRef` field can refer to. Snapshots know each one by its kind, name and fingerprint. */
/* @__NO_SIDE_EFFECTS__ */
export function defineAssetKind<Asset extends object>(
  name: string,
  options: AssetKindOptions<Asset>,
): AssetKind<Asset> {
  if (typeof name !== 'string' || !/^[^:#]+$/.test(name))
    throw new Error(`A kind of asset needs a name with no ":" or "#" in it, not "${String(name)}".`);
  checkOptionNames('defineAssetKind', options, ['nameOf', 'fingerprint']);
  const { nameOf, fingerprint } = options;
  if (typeof nameOf !== 'function' || typeof fingerprint !== 'function')
    throw new Error(`The kind of asset "${name}" needs the functions nameOf and fingerprint.`);
  return { name, nameOf, fingerprint };
}

export interface LoadedFile {
  /** Without its folder. */
  readonly name: string;
  /** Its URL or path, for a `FileError`. */
  readonly label: string;
  readonly bytes: Uint8Array;
}

/**
 * Gets a file from any source that `loadModel` takes, with the same progress, cancelling, limits and cache, and has `read`
 * make a value of it. `kind` tells apart, in a cache, the things that can be made of one file.
 */
export function loadFile<Value extends object>(
  kind: string,
  source: FileSource,
  options: LoadOptions,
  read: (file: LoadedFile) => Value | Promise<Value>,
): Promise<Value> {
  if (typeof read !== 'function')
    throw new Error('loadFile takes a kind, a source, options and a function to read with.');
  return loadThroughReader([kind], source, options, async ({ file: { name, label, bytes } }) =>
    read({ name, label, bytes }),
  );
}
