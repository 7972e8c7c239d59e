// The kinds of asset that only a game's own columns hold, and how to tell any asset's kind from its shape.
import { CLIP } from '@tickwork/animation';
import type { Sound } from '@tickwork/audio';
import { encodeData, fingerprint, type AnyAssetKind, type AssetKind } from '@tickwork/core';
import { MODEL } from '@tickwork/model';
import { FOG, MATERIAL, MESH, TEXTURE, type Image } from '@tickwork/scene';

export const IMAGE: AssetKind<Image> = {
  name: 'image',
  nameOf: (image) => image.name,
  fingerprint: (image) => fingerprint('bytes' in image ? [image.bytes] : [image.pixels, image.width]),
};

/** The same as the audio plugin's, which keeps its own to itself. */
export const SOUND: AssetKind<Sound> = {
  name: 'sound',
  nameOf: (sound) => sound.name,
  fingerprint: (sound) => sound.digest,
};

/** `fingerprint` reads every value of an array up to this long. */
const CHUNK = 4096;

/** Plain data: from the file of this name, or with no name from the game's code. Every byte of it counts. */
export function dataKind(name: string): AnyAssetKind {
  return {
    name: 'data',
    nameOf: () => name,
    fingerprint(data) {
      const bytes = encodeData(data, 'asset');
      const chunks = Array.from({ length: Math.ceil(bytes.length / CHUNK) }, (_, index) =>
        bytes.subarray(index * CHUNK, (index + 1) * CHUNK),
      );
      return fingerprint(chunks);
    },
  };
}

export function kindOf(asset: object): AnyAssetKind {
  const has = (...names: string[]): boolean => names.every((name) => name in asset);
  if (has('attributes', 'layoutVersion')) return MESH;
  if (has('emissive', 'alphaMode', 'colorMap')) return MATERIAL;
  if (has('image', 'minFilter', 'wrapU')) return TEXTURE;
  if (has('color', 'near', 'far', 'depth')) return FOG;
  if (has('tracks', 'fields', 'events', 'duration')) return CLIP;
  if (has('nodes', 'clips', 'colorations')) return MODEL;
  if (has('name', 'digest', 'buffer')) return SOUND;
  if (has('name', 'width', 'height', 'pixels') || has('name', 'mimeType', 'bytes')) return IMAGE;
  return dataKind('');
}
