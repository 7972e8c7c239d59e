import { loadSound } from '@tickwork/audio';
import { markFromFile, type AssetOfKind, type World } from '@tickwork/core';
import { loadData, loadImage, loadModel, loadPack, type LoadOptions } from '@tickwork/formats';
import { listModelAssets, type Model } from '@tickwork/model';
import type { FileType } from './define-assets.ts';
import { dataKind, IMAGE, SOUND } from './kinds.ts';

export interface LoadedItem {
  /** What the game gets. */
  readonly value: unknown;
  /** What the cache holds. */
  readonly cached: object;
  /** The assets in the file, by the source that tells them from their equals elsewhere. */
  listAssets(world: World): [source: string, assets: AssetOfKind[]][];
}

const assetsOf = (world: World, model: Model): [string, AssetOfKind[]] => [
  `${model.name}/`,
  listModelAssets(world, model),
];

export async function loadItem(type: FileType, source: string, options: LoadOptions): Promise<LoadedItem> {
  if (type === 'model') {
    const model = await loadModel(source, options);
    return { value: model, cached: model, listAssets: (world) => [assetsOf(world, model)] };
  }
  if (type === 'pack') {
    const pack = await loadPack(source, options);
    const images = pack.textures.map((image): AssetOfKind => [IMAGE, markFromFile(image)]);
    return {
      value: pack,
      cached: pack,
      listAssets: (world) => [['', images], ...pack.models.map((model) => assetsOf(world, model))],
    };
  }
  if (type === 'sound' || type === 'image') {
    const asset = await (type === 'sound' ? loadSound : loadImage)(source, options);
    return { value: asset, cached: asset, listAssets: () => [['', [[type === 'sound' ? SOUND : IMAGE, asset]]]] };
  }
  const file = await loadData(type, source, options);
  const { name, value } = file;
  const assets: AssetOfKind[] = typeof value === 'object' && value ? [[dataKind(name), markFromFile(value)]] : [];
  return { value, cached: file, listAssets: () => [['', assets]] };
}
