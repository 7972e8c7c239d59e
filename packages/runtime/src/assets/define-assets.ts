import type { Sound } from '@tickwork/audio';
import { extensionOf, type Pack } from '@tickwork/formats';
import type { Model } from '@tickwork/model';
import type { PixelImage } from '@tickwork/scene';

const EXTENSIONS = {
  model: ['glb', 'gltf', 'obj', 'xml'],
  pack: ['zip', 'jar'],
  sound: ['wav', 'ogg', 'oga', 'opus', 'mp3', 'flac', 'aac', 'm4a'],
  image: ['png', 'jpg', 'jpeg', 'webp', 'avif', 'gif', 'hdr', 'ktx2', 'bmp', 'tga'],
  json: ['json'],
  text: ['txt', 'md', 'csv', 'tsv', 'wgsl', 'svg'],
} as const;

export type FileType = keyof typeof EXTENSIONS | 'bytes';

interface Loaded {
  model: Model;
  pack: Pack;
  sound: Sound;
  image: PixelImage;
  json: unknown;
  text: string;
}

type WithoutQuery<File extends string> = File extends `${infer Path}?${string}` ? Path : File;

type TypeOf<File extends string> = {
  [Type in keyof Loaded]: Lowercase<WithoutQuery<File>> extends `${string}.${(typeof EXTENSIONS)[Type][number]}`
    ? Type
    : never;
}[keyof Loaded];

/** What a file loads as, by its extension. A file of any other type gives its bytes. */
export type LoadedAsset<File extends string> = string extends File
  ? unknown
  : [TypeOf<File>] extends [never]
    ? Uint8Array
    : Loaded[TypeOf<File>];

/** Files that are loaded and unloaded together, by the names that the game knows them by. */
export interface AssetGroup<Files extends Record<string, string> = Record<string, string>> {
  readonly name: string;
  readonly files: Readonly<Files>;
}

export type LoadedAssets<Files extends Record<string, string>> = {
  readonly [Name in keyof Files]: LoadedAsset<Files[Name]>;
};

export function withoutQuery(file: string): string {
  return file.split('?')[0];
}

export function typeOfFile(file: string): FileType {
  const extension = extensionOf(withoutQuery(file));
  const found = Object.entries<readonly string[]>(EXTENSIONS).find(([, known]) => known.includes(extension));
  return (found?.[0] as FileType | undefined) ?? 'bytes';
}

/** Names a group of files, each a URL or in Node a path. Nothing is read until `loadAssets`. */
/* @__NO_SIDE_EFFECTS__ */
export function defineAssets<const Files extends Record<string, string>>(
  name: string,
  files: Files,
): AssetGroup<Files> {
  if (typeof name !== 'string' || !name)
    throw new Error('defineAssets: a group needs a name, which saved games know it by.');
  if (typeof files !== 'object' || !files || Array.isArray(files))
    throw new Error(`defineAssets: the group "${name}" needs an object of files, such as { knight: 'knight.glb' }.`);
  for (const [item, file] of Object.entries(files)) {
    if (typeof file !== 'string' || !file)
      throw new Error(`defineAssets: "${item}" of the group "${name}" must be a URL or a path, as text.`);
  }
  return { name, files: { ...files } };
}
