// A key is `kind:name#digest`. It belongs to the asset, so every world and every machine knows the asset by the same one.

export interface AssetKind<Asset extends object> {
  readonly name: string;
  nameOf(asset: Asset): string;
  /** A digest of the contents, the same in every run, that tells assets of one name apart. */
  fingerprint(asset: Asset): string;
}

const KEY: unique symbol = Symbol();
const FROM_FILE: unique symbol = Symbol();

/** The key is kept on the asset, where a copy by spreading leaves it behind. A frozen asset keeps none, and needs none. */
export function giveKey<Asset extends object>(asset: Asset, key: string): Asset {
  Reflect.defineProperty(asset, KEY, { value: key });
  return asset;
}

/** Worked out on the first call. Edits to the asset do not change it. */
export function keyOf<Asset extends object>(kind: AssetKind<Asset>, asset: Asset): string {
  const key = (asset as { [KEY]?: string })[KEY] ?? `${kind.name}:${kind.nameOf(asset)}#${kind.fingerprint(asset)}`;
  giveKey(asset, key);
  return key;
}

/** Says that an app can load the asset again, so that saved games name it and hold no copy. */
export function markFromFile<Asset extends object>(asset: Asset): Asset {
  Reflect.defineProperty(asset, FROM_FILE, { value: true });
  return asset;
}

export function isFromFile(asset: object): boolean {
  return FROM_FILE in asset;
}

export function splitKey(key: string): { kind: string; name: string; digest: string } {
  const [colon, hash] = [key.indexOf(':'), key.lastIndexOf('#')];
  return { kind: key.slice(0, colon), name: key.slice(colon + 1, hash), digest: key.slice(hash + 1) };
}

export function isKey(value: unknown): value is string {
  return typeof value === 'string' && /^[^:]+:.*#/s.test(value);
}
