import { createTexture, type EncodedImage, type Texture } from '@tickwork/scene';
import { readTextureFile, toEncodedImage } from '../image/texture-file.ts';
import { MAX_UV_SETS } from '../limits.ts';
import { pathsOf, readDataUri, type ViewReader } from './buffers.ts';
import { MAG_FILTERS, MIN_FILTERS, WRAPS } from './constants.ts';
import type { Json } from './json.ts';

/** The texture that a field of a material describes, if it has one whose image could be read. */
export type TextureReader = (owner: Json, key: string) => Texture | null;

const IMAGE_EXTENSIONS = ['EXT_texture_webp', 'EXT_texture_avif', 'KHR_texture_basisu'];

/** A plain image is preferred to the extensions' ones, as it needs no decoder. */
function imageOf(root: Json, texture: Json): Json | undefined {
  const choices = [texture, ...IMAGE_EXTENSIONS.map((name) => texture.extension(name))];
  return choices.find((choice) => choice?.has('source'))?.pick('source', root.list('images'));
}

function readUvSet(owner: Json): number | undefined {
  return owner.has('texCoord') ? owner.index('texCoord', MAX_UV_SETS) : undefined;
}

export function neededImages(root: Json): Json[] {
  return [...new Set(root.list('textures').flatMap((texture) => imageOf(root, texture) ?? []))];
}

async function readImage(root: Json, image: Json, readView: ViewReader): Promise<EncodedImage | undefined> {
  const paths = pathsOf(image);
  if (paths.length > 0) return readTextureFile(root.reading, image.place, ...paths);
  const bytes = image.has('bufferView')
    ? readView(image.pick('bufferView', root.list('bufferViews')))
    : readDataUri(image);
  return toEncodedImage(root.reading, image.place, image.text('name', ''), bytes);
}

export async function loadTextures(root: Json, readView: ViewReader): Promise<TextureReader> {
  const images = new Map<Json | undefined, EncodedImage | undefined>();
  for (const image of neededImages(root)) images.set(image, await readImage(root, image, readView));
  const known = new Map<string, Texture>();

  return (owner, key) => {
    if (!owner.has(key)) return null;
    const use = owner.child(key);
    const texture = use.pick('index', root.list('textures'));
    const source = imageOf(root, texture);
    if (!source) texture.warn('the texture is left out: it has no image');
    const image = images.get(source);
    if (!image) return null;

    const sampler = texture.has('sampler') ? texture.pick('sampler', root.list('samplers')) : texture.child('sampler');
    const transform = use.child('extensions').child('KHR_texture_transform');
    // Some exporters write 0 for a setting that they leave open.
    const setting = <Value>(name: string, table: Record<string, Value>): Value | undefined =>
      sampler.raw(name) ? sampler.choice(name, table) : undefined;
    const options = {
      minFilter: setting('minFilter', MIN_FILTERS),
      magFilter: setting('magFilter', MAG_FILTERS),
      wrapU: setting('wrapS', WRAPS),
      wrapV: setting('wrapT', WRAPS),
      uvSet: readUvSet(transform) ?? readUvSet(use),
      scale: transform.vector<[number, number]>('scale', [1, 1]),
      rotation: transform.number('rotation', 0),
      offset: transform.vector<[number, number]>('offset', [0, 0]),
    };
    const id = JSON.stringify([source?.place, options]);
    const result = known.get(id) ?? createTexture(image, options);
    known.set(id, result);
    return result;
  };
}
