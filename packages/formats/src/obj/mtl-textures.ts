import { createTexture, type Image, type Material, type PixelImage, type Texture } from '@tickwork/scene';
import { extensionOf, fileName, folderOf, hasScheme, stemOf } from '../files/paths.ts';
import { heightsToNormals, looksLikeNormals } from '../image/bump-map.ts';
import { ALPHA, BLUE, combineChannels, GREEN, hasTransparency, RED } from '../image/channels.ts';
import { decodeTexture, type ImageBytes } from '../image/decode-texture.ts';
import { findImageType } from '../image/image-type.ts';
import { readTextureFile } from '../image/texture-file.ts';
import { Reading } from '../reading.ts';
import { beforeHash, type MtlEntry, type MtlMap } from './parse-mtl.ts';
import { parseNumber } from './scanner.ts';

/** The images of one load, so that materials which name the same files share them. */
export type ImageStore = Map<string, Image | undefined>;

type Slot = MtlMap | undefined;

const CHANNELS: Record<string, number> = { r: RED, g: GREEN, b: BLUE, m: ALPHA };

function option(map: Slot, name: string, index: number, fallback: number): number {
  const value = parseNumber(map?.options.get(name)?.[index] ?? '');
  return Number.isFinite(Math.fround(value)) ? value : fallback;
}

function toTexture(map: Slot, image: Image | undefined): Texture | null {
  if (!map || !image) return null;
  const wrap = map.options.get('clamp')?.[0] === 'on' ? 'clamp' : 'repeat';
  const scale: Texture['scale'] = [option(map, 's', 0, 1), option(map, 's', 1, 1)];
  // The file's V runs up the image, and ours runs down.
  const offset: Texture['offset'] = [option(map, 'o', 0, 0), 1 - scale[1] - option(map, 'o', 1, 0)];
  return createTexture(image, { wrapU: wrap, wrapV: wrap, scale, offset });
}

/** Paths are relative to the library, or with some exporters to the model. */
export function mapPaths({ reading }: MtlEntry, { path }: MtlMap): string[] {
  const written = [path, beforeHash(path)];
  const folder = folderOf(reading.file.label);
  const isAbsolute = /^([a-z]:)?[\\/]/i.test(path) || hasScheme(path);
  return [...(isAbsolute ? [] : written.map((each) => folder + each)), ...written, folder + fileName(path)];
}

async function decode(
  { reading }: MtlEntry,
  map: MtlMap,
  { name, bytes }: ImageBytes,
): Promise<PixelImage | undefined> {
  const pixels = await decodeTexture(
    { name: map.path, bytes },
    (reason) => reading.warn(map.line, reason),
    reading.load,
  );
  return pixels && { ...pixels, name };
}

/** Browsers cannot show TGA, so it alone is decoded at once. */
async function readImage(entry: MtlEntry, map: MtlMap): Promise<Image | undefined> {
  const paths = mapPaths(entry, map);
  const tga = extensionOf(map.path) === 'tga' && (await entry.reading.openSideFile(...paths));
  if (!(tga instanceof Reading) || findImageType(tga.file.bytes))
    return readTextureFile(entry.reading, map.line, ...paths);
  const image = await decode(entry, map, { name: stemOf(tga.file.name), bytes: tga.file.bytes });
  if (image) tga.load.usedFiles.add(tga.file);
  return image;
}

/** A material, and the images that have been made so far. */
interface Source {
  entry: MtlEntry;
  store: ImageStore;
}

/** Makes the image for one use of some maps only the first time. */
async function once(
  { entry, store }: Source,
  use: string,
  maps: Slot[],
  make: () => Promise<Image | undefined>,
): Promise<Image | undefined> {
  const key = JSON.stringify([use, maps.map((map) => map && [mapPaths(entry, map)[0], map.options.get('imfchan')])]);
  if (!store.has(key)) store.set(key, await make());
  return store.get(key);
}

async function imageOf(source: Source, map: Slot): Promise<Image | undefined> {
  return map && once(source, 'file', [map], () => readImage(source.entry, map));
}

async function pixelsOf(source: Source, map: Slot): Promise<PixelImage | undefined> {
  const image = await imageOf(source, map);
  if (!map || !image) return undefined;
  return 'bytes' in image ? decode(source.entry, map, image) : image;
}

function channelOf(map: Slot, fallback: number): number {
  const letter = map?.options.get('imfchan')?.[0] ?? '';
  return Object.hasOwn(CHANNELS, letter) ? CHANNELS[letter] : fallback;
}

/** The colour map with the mask as its alpha. Undefined if the mask hides nothing. */
async function applyMask(source: Source, color: Slot, mask: MtlMap): Promise<Image | undefined> {
  const alpha = await pixelsOf(source, mask);
  if (!alpha) return undefined;
  const channel = channelOf(mask, hasTransparency(alpha) ? ALPHA : RED);
  // Exporters name the colour map again to say that its own alpha counts.
  const isOwnAlpha = mask.path === color?.path && !mask.options.has('imfchan');
  if (isOwnAlpha) return channel === ALPHA ? imageOf(source, color) : undefined;
  const base = await pixelsOf(source, color);
  return combineChannels((base ?? alpha).name, [
    [base, RED],
    [base, GREEN],
    [base, BLUE],
    [alpha, channel],
  ]);
}

async function packMetalRough(source: Source, rough: Slot, metal: Slot): Promise<Image | undefined> {
  const [green, blue] = [await pixelsOf(source, rough), await pixelsOf(source, metal)];
  const first = green ?? blue;
  return (
    first &&
    combineChannels(first.name, [
      [undefined, RED],
      [green, channelOf(rough, RED)],
      [blue, channelOf(metal, RED)],
    ])
  );
}

/** `bump` is meant for heights, but Blender and others put normal maps there. A telling name saves decoding it. */
async function bumpToNormals(source: Source, bump: MtlMap): Promise<Image | undefined> {
  if (/normal|[_-](n|nor|nrm|ddn)\./i.test(fileName(bump.path))) return imageOf(source, bump);
  const pixels = await pixelsOf(source, bump);
  return pixels && (looksLikeNormals(pixels) ? imageOf(source, bump) : heightsToNormals(pixels));
}

/** Maps that MTL keeps apart and glTF packs into one image are combined here. */
export async function readMtlTextures(entry: MtlEntry, store: ImageStore): Promise<Partial<Material>> {
  const source = { entry, store };
  const { maps } = entry;
  const [color, mask, rough, metal, glow] = ['kd', 'd', 'pr', 'pm', 'ke'].map((key) => maps.get(`map_${key}`));
  const normal = maps.get('norm') ?? maps.get('map_kn');
  const bump = normal ? undefined : (maps.get('map_bump') ?? maps.get('bump'));

  const masked = mask && (await once(source, 'mask', [color, mask], () => applyMask(source, color, mask)));
  const metalRough = await once(source, 'metal-rough', [rough, metal], () => packMetalRough(source, rough, metal));
  const normals = await (bump
    ? once(source, 'bump', [bump], () => bumpToNormals(source, bump))
    : imageOf(source, normal));
  return {
    colorMap: toTexture(color ?? mask, masked ?? (await imageOf(source, color))),
    alphaMode: masked && 'blend',
    metalRoughMap: toTexture(rough ?? metal, metalRough),
    normalMap: toTexture(normal ?? bump, normals),
    normalScale: option(normal ?? bump, 'bm', 0, 1),
    emissiveMap: toTexture(glow, await imageOf(source, glow)),
  };
}
