// KHR_materials_pbrSpecularGlossiness, converted to metallic-roughness by the method that Khronos published with it.
import type { Color, Material, PixelImage, Texture } from '@tickwork/scene';
import { decodeTexture } from '../image/decode-texture.ts';
import { reservePixels, whiteOf } from '../image/pixels.ts';
import { saturate } from '../saturate.ts';
import { encodeSrgb, SRGB_LEVELS } from '../srgb.ts';
import type { Json } from './json.ts';
import type { TextureReader } from './textures.ts';

/** What every surface that is not metal reflects, seen head on. */
const DIELECTRIC = 0.04;
const TINY = 1e-6;
/** Enough steps of linear light to reach every level of 8-bit sRGB. */
const STEPS = 8191;

const TO_SRGB = new Uint8Array(STEPS + 1).map((_, step) => Math.round(encodeSrgb(step / STEPS) * 255));

/** Linear red, green and blue, then opacity for the diffuse and glossiness for the specular. */
type Value = number[];

interface Input {
  factor: Value;
  texture: Texture | null;
}

/** A factor, times an image if there is one. */
interface Layer {
  factor: Value;
  image?: PixelImage;
}

const brightness = (color: Value): number =>
  Math.sqrt(0.299 * color[0] * color[0] + 0.587 * color[1] * color[1] + 0.114 * color[2] * color[2]);

/** Finds the base colour and metalness that reflect as much, diffusely and specularly. Returns the metalness. */
function solve(diffuse: Value, specular: Value, color: Value): number {
  const scattered = (1 - Math.max(specular[0], specular[1], specular[2])) / (1 - DIELECTRIC);
  const reflected = brightness(specular);
  // Eliminating the colour from the two reflectances leaves a quadratic in the metalness.
  const b = brightness(diffuse) * scattered + reflected - 2 * DIELECTRIC;
  const c = DIELECTRIC - reflected;
  const root = c > -TINY ? 0 : (Math.sqrt(b * b - 4 * DIELECTRIC * c) - b) / (2 * DIELECTRIC);
  const metallic = root > 1 - TINY ? 1 : root;
  for (let channel = 0; channel < 3; channel++) {
    const asDielectric = (diffuse[channel] * scattered) / Math.max(1 - metallic, TINY);
    const asMetal = (specular[channel] - DIELECTRIC * (1 - metallic)) / Math.max(metallic, TINY);
    color[channel] = saturate(asDielectric + (asMetal - asDielectric) * metallic * metallic);
  }
  return metallic;
}

function convertFactors(diffuse: Value, specular: Value): Partial<Material> {
  const color: Color = [0, 0, 0];
  return { color, metallic: solve(diffuse, specular, color), opacity: diffuse[3], roughness: 1 - specular[3] };
}

/** Returns a function that gives the layer's value at a place from (0, 0) to (1, 1), always in the same array. */
function createSampler({ factor, image }: Layer): (u: number, v: number) => Value {
  if (!image) return () => factor;
  const { width, height, pixels } = image;
  const white = whiteOf(pixels);
  const toLinear = white === 1 ? saturate : (level: number) => SRGB_LEVELS[white === 255 ? level : level >> 8];
  const value = [0, 0, 0, 0];
  return (u, v) => {
    const at = (Math.floor(v * height) * width + Math.floor(u * width)) * 4;
    for (let channel = 0; channel < 3; channel++) value[channel] = toLinear(pixels[at + channel]) * factor[channel];
    value[3] = saturate(pixels[at + 3] / white) * factor[3];
    return value;
  };
}

function average(layer: Layer): Layer {
  const SIDE = 64;
  const sample = createSampler(layer);
  const factor = [0, 0, 0, 0];
  for (let at = 0; at < SIDE * SIDE; at++) {
    const value = sample((at % SIDE) / SIDE, Math.floor(at / SIDE) / SIDE);
    for (let channel = 0; channel < 4; channel++) factor[channel] += value[channel] / (SIDE * SIDE);
  }
  return { factor };
}

/** A colour map and a metal-rough map, as large as the larger image, with the factors in their texels. */
function convertTexels(place: Json, diffuse: Layer, specular: Layer): [color: PixelImage, metalRough: PixelImage] {
  const images = [diffuse, specular].flatMap(({ image }) => image ?? []);
  const { width, height } = images.reduce((a, b) => (b.pixels.length > a.pixels.length ? b : a));
  reservePixels(place.reading, width, height, 2);
  const colors = new Uint8Array(width * height * 4);
  const metalRough = new Uint8Array(colors.length).fill(255);
  const [diffuseAt, specularAt] = [diffuse, specular].map(createSampler);
  const color = [0, 0, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const scattered = diffuseAt((x + 0.5) / width, (y + 0.5) / height);
      const reflected = specularAt((x + 0.5) / width, (y + 0.5) / height);
      metalRough[at + 2] = solve(scattered, reflected, color) * 255 + 0.5;
      metalRough[at + 1] = (1 - reflected[3]) * 255 + 0.5;
      for (let channel = 0; channel < 3; channel++) colors[at + channel] = TO_SRGB[(color[channel] * STEPS + 0.5) | 0];
      colors[at + 3] = scattered[3] * 255 + 0.5;
    }
  }
  const name = images[0].name || 'texture';
  return [
    { name, width, height, pixels: colors },
    { name: `${name}-metal-rough`, width, height, pixels: metalRough },
  ];
}

const mappingOf = ({ uvSet, scale, rotation, offset }: Texture): string => String([uvSet, scale, rotation, offset]);

async function convert(glossy: Json, diffuse: Input, specular: Input): Promise<Partial<Material>> {
  const open = async ({ factor, texture }: Input): Promise<Layer> => ({
    factor,
    image: texture
      ? await decodeTexture(texture.image, (reason) => glossy.warn(reason), glossy.reading.load)
      : undefined,
  });
  const reflective = await open(specular);
  // The factors of a map that is lost are usually all 1, which alone would make a mirror.
  if (!reflective.image && glossy.has('specularGlossinessTexture'))
    reflective.factor = [DIELECTRIC, DIELECTRIC, DIELECTRIC, specular.factor[3] / 2];
  const factors = convertFactors(diffuse.factor, reflective.factor);
  // Where nothing is metal, the colour is the diffuse colour times a number, so its image can stay encoded.
  if (!reflective.image && factors.metallic === 0) return { ...factors, colorMap: diffuse.texture };

  const base = await open(diffuse);
  const colorSource = base.image ? diffuse.texture : reflective.image && specular.texture;
  if (!colorSource) return factors;
  const metalSource = (reflective.image && specular.texture) ?? colorSource;
  const isAligned = mappingOf(colorSource) === mappingOf(metalSource);
  if (!isAligned)
    glossy.warn('its two textures are mapped differently, so each is converted with the average of the other');
  const [colors, aligned] = convertTexels(glossy, base, isAligned ? reflective : average(reflective));
  const metalRough = isAligned ? aligned : convertTexels(glossy, average(base), reflective)[1];
  return {
    color: [1, 1, 1],
    metallic: 1,
    roughness: 1,
    opacity: 1,
    colorMap: { ...colorSource, image: colors },
    metalRoughMap: { ...metalSource, image: metalRough },
  };
}

/** The surface of each of the materials, which all have the extension. Those that are alike share their images. */
export async function convertSurfaces(
  materials: readonly Json[],
  readTexture: TextureReader,
): Promise<Map<Json, Partial<Material>>> {
  const numbers = new Map<Texture | null, number>();
  const numberOf = (texture: Texture | null): number =>
    numbers.get(texture) ?? numbers.set(texture, numbers.size).size - 1;
  const known = new Map<string, Partial<Material>>();
  const surfaces = new Map<Json, Partial<Material>>();
  for (const material of materials) {
    material.reading.load.signal?.throwIfAborted();
    const glossy = material.child('extensions').child('KHR_materials_pbrSpecularGlossiness');
    const diffuse = {
      factor: glossy.vector('diffuseFactor', [1, 1, 1, 1]).map(saturate),
      texture: readTexture(glossy, 'diffuseTexture'),
    };
    if (material.extension('KHR_materials_unlit')) {
      const [red, green, blue, opacity] = diffuse.factor;
      surfaces.set(material, { color: [red, green, blue], opacity, colorMap: diffuse.texture });
      continue;
    }
    const specular = {
      factor: [...glossy.vector('specularFactor', [1, 1, 1]), glossy.number('glossinessFactor', 1)].map(saturate),
      texture: readTexture(glossy, 'specularGlossinessTexture'),
    };
    const isMapped = glossy.has('specularGlossinessTexture');
    const key = String([
      diffuse.factor,
      specular.factor,
      numberOf(diffuse.texture),
      numberOf(specular.texture),
      isMapped,
    ]);
    const surface = known.get(key) ?? (await convert(glossy, diffuse, specular));
    known.set(key, surface);
    surfaces.set(material, surface);
  }
  return surfaces;
}
