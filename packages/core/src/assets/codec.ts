// How assets are copied into saved games and replays, for apps that lack them.
import { perWorld, type World } from '../world.ts';
import type { AssetKind } from './key.ts';

export type AnyAssetKind = AssetKind<object>;

/** Gives the number by which a copy refers to an asset inside it, such as a material's image. */
export type ReferToAsset = (kind: AnyAssetKind, asset: object) => number;

/** The asset that such a number stands for. Throws if it is none of that kind. */
export type FollowReference = <Asset extends object>(kind: AssetKind<Asset>, reference: unknown) => Asset;

export interface AssetCodec<Asset extends object = object> {
  readonly kind: AssetKind<Asset>;
  /** Plain data, which may share arrays with the asset. No kind may come to refer to itself. */
  write(asset: Asset, refer: ReferToAsset): unknown;
  /** The data comes from a file and may be anything. Throws unless it makes a valid asset. */
  read(data: unknown, follow: FollowReference): Asset;
  /** The copy lacks something, so an equal asset that the world is shown later takes its place. */
  readonly isPartial?: boolean;
}

/** By the name of their kind. */
export const codecsOf: (world: World) => Map<string, AssetCodec> = perWorld(() => new Map());

/** Lets the world's saved games and replays hold assets of these kinds. */
export function addAssetCodecs(world: World, codecs: readonly AssetCodec[]): void {
  for (const codec of codecs) codecsOf(world).set(codec.kind.name, codec);
}
