import { createTexture, type Image, type Material, type PixelImage, type Texture } from '@tickwork/scene';
import { FileError, quote } from '../file-error.ts';
import { extensionOf, fileName, folderOf, hasScheme, stemOf } from '../files/paths.ts';
import { heightsToNormals, looksLikeNormals } from '../image/bump-map.ts';
import { ALPHA, BLUE, combineChannels, GREEN, hasTransparency, RED } from '../image/channels.ts';
import { findImageType } from '../image/image-type.ts';
import { readPixels } from '../image/read-pixels.ts';
import { readTextureFile } from '../image/texture-file.ts';
import { Reading } from '../reading.ts';
import { beforeHash, type MtlEntry, type MtlMap } from './parse-mtl.ts';
import { parseNumber } from './scanner.ts';

/** The images of one load, so that materials which name the same files share them. */
export type ImageStore = Map<string, Image | undefined>;

const CHANNELS: Record<string, number | undefined> = { r: RED, g: GREEN, b: BLUE, m: ALPHA };

function option(map: MtlMap | undefined, name: string, index: number, fallback: number): number {
  const value = parseNumber(map?.options.get(name)?.[index] ?? '');
  return Number.isFinite(Math.fround(value)) ? value : fallback;
}

function toTexture(map: MtlMap | undefined, image: Image | undefined): Texture | null {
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

/** Undefined, with a warning, if the image is damaged. */
async function decode(owner: Reading, map: MtlMap, name: string, bytes: Uint8Array): Promise<PixelImage | undefined> {
  try {
    return { name: stemOf(name), ...(await readPixels(new Reading({ label: map.path, name, bytes }, owner.load))) };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    owner.warn(map.line, `texture ${quote(map.path)} is left out: ${error.reason}`);
    return undefined;
  }
}

/** Browsers cannot show TGA, so it alone is decoded at once. */
async function readImage(entry: MtlEntry, map: MtlMap): Promise<Image | undefined> {
  const paths = mapPaths(entry, map);
  const tga = extensionOf(map.path) === 'tga' && (await entry.reading.openSideFile(...paths));
  if (!(tga instanceof Reading) || findImageType(tga.file.bytes))
    return readTextureFile(entry.reading, map.line, ...paths);
  const image = await decode(entry.reading, map, tga.file.name, tga.file.bytes);
  if (image) tga.load.usedFiles.add(tga.file);
  return image;
}

/** Maps that MTL keeps apart and glTF packs into one image are combined here. */
export async function readMtlTextures(entry: MtlEntry, store: ImageStore): Promise<Partial<Material>> {
  const keyOf = (map?: MtlMap): unknown => map && [mapPaths(entry, map)[0], map.options.get('imfchan')];
  const once = async (
    use: string,
    maps: (MtlMap | undefined)[],
    make: () => Promise<Image | undefined>,
  ): Promise<Image | undefined> => {
    const key = JSON.stringify([use, maps.map(keyOf)]);
    if (!store.has(key)) store.set(key, await make());
    return store.get(key);
  };
  const imageOf = (map?: MtlMap): Promise<Image | undefined> =>
    once('file', [map], async () => map && readImage(entry, map));
  const pixelsOf = async (map?: MtlMap): Promise<PixelImage | undefined> => {
    const image = await imageOf(map);
    return map && image && 'bytes' in image
      ? decode(entry.reading, map, image.name, image.bytes)
      : (image as PixelImage | undefined);
  };
  const channelOf = (map: MtlMap | undefined, fallback: number): number => {
    const letter = map?.options.get('imfchan')?.[0] ?? '';
    return (letter.length === 1 ? CHANNELS[letter] : undefined) ?? fallback;
  };
  const find = (...keys: string[]): MtlMap | undefined => keys.map((key) => entry.maps.get(key)).find(Boolean);
  const [color, mask, rough, metal, glow] = ['map_kd', 'map_d', 'map_pr', 'map_pm', 'map_ke'].map((key) => find(key));
  const normal = find('norm', 'map_kn');
  const bump = normal ?? find('map_bump', 'bump');

  const masked =
    mask &&
    (await once('mask', [color, mask], async () => {
      const alpha = await pixelsOf(mask);
      if (!alpha) return undefined;
      const channel = channelOf(mask, hasTransparency(alpha) ? ALPHA : RED);
      // Exporters name the colour map again to say that its own alpha counts.
      if (mask.path === color?.path && !mask.options.has('imfchan'))
        return channel === ALPHA ? imageOf(color) : undefined;
      const base = await pixelsOf(color);
      return combineChannels((base ?? alpha).name, [
        [base, RED],
        [base, GREEN],
        [base, BLUE],
        [alpha, channel],
      ]);
    }));

  const metalRough = await once('metal-rough', [rough, metal], async () => {
    const [green, blue] = [await pixelsOf(rough), await pixelsOf(metal)];
    const name = (green ?? blue)?.name;
    if (name === undefined) return undefined;
    return combineChannels(name, [
      [undefined, RED],
      [green, channelOf(rough, RED)],
      [blue, channelOf(metal, RED)],
    ]);
  });

  // `bump` is meant for heights, but Blender and others put normal maps there.
  const normals = await once(normal ? 'normal' : 'bump', [bump], async () => {
    if (!bump || normal || /normal|[_-](n|nor|nrm|ddn)\./i.test(fileName(bump.path))) return imageOf(bump);
    const pixels = await pixelsOf(bump);
    return pixels && (looksLikeNormals(pixels) ? imageOf(bump) : heightsToNormals(pixels));
  });

  return {
    colorMap: toTexture(color ?? mask, masked ?? (await imageOf(color))),
    alphaMode: masked && 'blend',
    metalRoughMap: toTexture(rough ?? metal, metalRough),
    normalMap: toTexture(bump, normals),
    normalScale: option(bump, 'bm', 0, 1),
    emissiveMap: toTexture(glow, await imageOf(glow)),
  };
}
