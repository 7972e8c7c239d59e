import { createMaterial, createTexture, type Image, type Material, type Texture, TEXTURE_SLOTS } from '@tickwork/scene';
import { decodeBase64 } from '../files/bytes.ts';
import { ALPHA_MODES, MAG_FILTERS, MIN_FILTERS, WRAPS } from '../gltf/constants.ts';
import { reservePixels } from '../image/pixels.ts';
import { toEncodedImage } from '../image/texture-file.ts';
import { MAX_UV_SETS } from '../limits.ts';
import type { Element } from './element.ts';
import { PIXEL_ARRAYS } from './schema.ts';

/** Finds the image that an `<image>` names by path. Undefined, with a warning, if there is none. */
export type ImageFinder = (element: Element, path: string) => Promise<Image | undefined>;

async function readImage(element: Element, findImage: ImageFinder): Promise<Image | undefined> {
  const name = element.text('name', '');
  if (element.has('file')) {
    const image = await findImage(element, element.text('file'));
    return image && (image.name === name || !name ? image : { ...image, name });
  }
  const bytes = decodeBase64(element.content) ?? element.fail('does not hold valid base 64');
  if (!element.has('format')) {
    // The type is for other readers: the bytes say what they are.
    element.text('type', '');
    return toEncodedImage(element.reading, element.line, name, bytes);
  }
  const array = PIXEL_ARRAYS[element.choice('format', ['uint8', 'uint16', 'float32'])];
  const [width, height] = [element.whole('width'), element.whole('height')];
  const needed = width * height * 4 * array.BYTES_PER_ELEMENT;
  if (bytes.length !== needed)
    element.fail(`of ${width} by ${height} pixels needs ${needed} bytes, but has ${bytes.length}`);
  reservePixels(element.reading, width, height, array.BYTES_PER_ELEMENT);
  return { name, width, height, pixels: new array(bytes.buffer as ArrayBuffer) };
}

function readTexture(element: Element, images: readonly (Image | undefined)[]): Texture | null {
  const image = element.pick('image', images);
  const options: Omit<Texture, 'image'> = {
    minFilter: element.choice('minFilter', Object.values(MIN_FILTERS), 'trilinear'),
    magFilter: element.choice('magFilter', Object.values(MAG_FILTERS), 'bilinear'),
    wrapU: element.choice('wrapU', Object.values(WRAPS), 'repeat'),
    wrapV: element.choice('wrapV', Object.values(WRAPS), 'repeat'),
    uvSet: element.has('uvSet') ? element.index('uvSet', MAX_UV_SETS) : 0,
    scale: element.vector('scale', [1, 1]),
    rotation: element.number('rotation', 0),
    offset: element.vector('offset', [0, 0]),
  };
  return image ? createTexture(image, options) : null;
}

function readMaterial(element: Element, textures: readonly (Texture | null)[]): Material {
  const material = createMaterial({ name: element.text('name', ''), opacity: element.number('opacity', 1) });
  for (const key of ['color', 'emissive'] as const) material[key] = element.vector(key, material[key]);
  for (const key of ['metallic', 'roughness', 'normalScale', 'occlusionStrength', 'alphaCutoff'] as const) {
    material[key] = element.number(key, material[key]);
  }
  for (const key of ['doubleSided', 'unlit'] as const) material[key] = element.flag(key);
  for (const slot of TEXTURE_SLOTS) if (element.has(slot)) material[slot] = element.pick(slot, textures);
  material.alphaMode = element.choice('alphaMode', Object.values(ALPHA_MODES), material.alphaMode);
  return material;
}

export async function readXmlMaterials(root: Element, findImage: ImageFinder): Promise<Material[]> {
  const images: (Image | undefined)[] = [];
  for (const element of root.all('image')) images.push(await readImage(element, findImage));
  const textures = root.all('texture').map((element) => readTexture(element, images));
  return root.all('material').map((element) => readMaterial(element, textures));
}
