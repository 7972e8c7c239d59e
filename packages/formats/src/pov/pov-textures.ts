import type { Material, PixelImage } from '@tickwork/scene';
import { elementText, floatText } from '../files/text-builder.ts';
import { whiteOf } from '../image/pixels.ts';
import { encodePng } from '../image/write-png.ts';
import { saturate } from '../saturate.ts';
import { decodeSrgb, encodeSrgb } from '../srgb.ts';
import type { Writing } from '../writing.ts';

export function povVector(values: ArrayLike<number>, element = 0, width = values.length): string {
  return `<${elementText(values, element, width, ',')}>`;
}

/** How much of what is behind is hidden, given a texel's or vertex's alpha. */
function coverage({ alphaMode, opacity, alphaCutoff }: Material, alpha: number): number {
  if (alphaMode === 'opaque') return 1;
  return alphaMode === 'blend' ? saturate(opacity * alpha) : Number(opacity * alpha >= alphaCutoff);
}

export function plainPigment(material: Material, tint: ArrayLike<number> = [1, 1, 1, 1]): string {
  const color = Array.from(material.color, (channel, index) => channel * tint[index]);
  return `pigment { rgbt ${povVector([...color, 1 - coverage(material, tint[3])])} }`;
}

/** POV-Ray cannot multiply an image by a colour, so the material's colour and alpha rule go into the texels. */
function tintImage(material: Material, image: PixelImage): PixelImage {
  const { pixels } = image;
  const white = whiteOf(pixels);
  const toLinear = pixels instanceof Float32Array ? saturate : decodeSrgb;
  const tables = [0, 1, 2, 3].map((channel) =>
    new Uint8Array(256).map((_, level) => {
      const value =
        channel === 3
          ? coverage(material, level / 255)
          : encodeSrgb(saturate(toLinear(level / 255) * material.color[channel]));
      return Math.round(value * 255);
    }),
  );
  const tinted = new Uint8Array(pixels.length);
  for (let at = 0; at < pixels.length; at++)
    tinted[at] = tables[at & 3][Math.round(saturate(pixels[at] / white) * 255)];
  return { ...image, pixels: tinted };
}

/** Returns a function that gives the pigment of a material's colour map, if it has one, and saves the image. */
export function prepareImagePigments(writing: Writing): (material: Material) => Promise<string | undefined> {
  const files = new Map<object, Map<string, string | undefined>>();
  return async (material) => {
    const { colorMap, color, opacity, alphaMode, alphaCutoff } = material;
    if (!colorMap) return undefined;
    const tints = files.get(colorMap.image) ?? new Map<string, string | undefined>();
    files.set(colorMap.image, tints);
    const key = String([color, opacity, alphaMode, alphaCutoff]);
    if (!tints.has(key)) {
      const image = await writing.decode(colorMap.image);
      tints.set(
        key,
        image &&
          writing.addTextureFile(image.name, { mimeType: 'image/png', bytes: encodePng(tintImage(material, image)) }),
      );
    }
    const filter = colorMap.magFilter === 'nearest' ? '' : ' interpolate 2';
    return tints.get(key) && `uv_mapping pigment { image_map { png "${tints.get(key)}" gamma srgb${filter} } }`;
  };
}

/** What a map gives for each texel has no counterpart in a finish, so a mapped material gets a middling one. */
export function finishOf(material: Material): string {
  if (material.unlit) return 'finish { ambient 0 diffuse 0 emission 1 }';
  const roughness = saturate(material.roughness) * (material.metalRoughMap ? 0.6 : 1);
  const metallic = saturate(material.metallic) * (material.metalRoughMap ? 0.3 : 1);
  const gloss = (1 - roughness) * (1 - roughness);
  // POV-Ray multiplies emission by the pigment.
  const emission = Array.from(material.emissive, (channel, index) =>
    material.emissiveMap ? 0 : channel / Math.max(material.color[index], 0.01),
  );
  const terms = [
    `ambient 0.12 diffuse ${floatText(0.8 - 0.5 * metallic * gloss)} emission rgb ${povVector(emission)}`,
    `specular ${floatText(0.8 * gloss)} roughness ${floatText(0.001 + 0.15 * roughness * roughness)} metallic ${floatText(metallic)}`,
    `reflection { ${floatText(0.6 * metallic * gloss)} metallic }`,
  ];
  return `finish { ${terms.join(' ')} }`;
}
