import type { Image, Material, Texture } from '@tickwork/scene';
import { quote } from '../file-error.ts';
import { elementText, floatText, TextBuilder } from '../files/text-builder.ts';
import { BLUE, combineChannels, GREEN, hasTransparency } from '../image/channels.ts';
import { remember } from '../remember.ts';
import type { Writing } from '../writing.ts';
import { MAX_SHININESS } from './mtl-materials.ts';

/** A vertex has one texture coordinate in OBJ. This is the texture whose set and transform it gets. */
export function leadingTexture(material: Material): Texture | null {
  return material.colorMap ?? material.normalMap ?? material.metalRoughMap ?? material.emissiveMap;
}

const mappingOf = (texture: Texture | null): string =>
  String([texture?.uvSet, texture?.scale, texture?.rotation, texture?.offset]);

export async function writeMtl(names: ReadonlyMap<Material, string>, writing: Writing): Promise<Uint8Array> {
  const save = async (image: Image, isColor: boolean): Promise<string | undefined> => {
    const file = await writing.toImageFile(image, isColor, ['image/jpeg']);
    return file && writing.addTextureFile(image.name, file);
  };
  const saveChannel = (channel: number, use: string): ((image: Image) => Promise<string | undefined>) =>
    remember(async (image) => {
      const source = await writing.decode(image);
      const grey = [source, channel] as const;
      return source && save(combineChannels(`${image.name}-${use}`, [grey, grey, grey]), false);
    });
  const saveColor = remember((image: Image) => save(image, true));
  const saveData = remember((image: Image) => save(image, false));
  const saveAlpha = remember(async (image: Image) => {
    const source = await writing.decode(image);
    return source && hasTransparency(source) ? saveColor(image) : undefined;
  });
  const [saveRoughness, saveMetallic] = [saveChannel(GREEN, 'roughness'), saveChannel(BLUE, 'metallic')];

  const text = new TextBuilder();
  for (const [material, name] of names) {
    const smoothness = 1 - material.roughness;
    text.line(`newmtl ${name}`);
    text.line(`Kd ${elementText(material.color, 0, 3)}`);
    text.line('Ks 0.5 0.5 0.5');
    text.line(`Ke ${elementText(material.emissive, 0, 3)}`);
    text.line(`Ns ${floatText(smoothness * smoothness * MAX_SHININESS)}`);
    text.line(`d ${floatText(material.alphaMode === 'opaque' ? 1 : material.opacity)}`);
    text.line(`Pr ${floatText(material.roughness)}`);
    text.line(`Pm ${floatText(material.metallic)}`);
    text.line('illum 2');
    const maps = [
      ['map_Kd', material.colorMap, saveColor],
      ['map_d', material.alphaMode === 'opaque' ? null : material.colorMap, saveAlpha],
      ['map_Ke', material.emissiveMap, saveColor],
      ['map_Pr', material.metalRoughMap, saveRoughness],
      ['map_Pm', material.metalRoughMap, saveMetallic],
      [
        material.normalScale === 1 ? 'norm' : `norm -bm ${floatText(material.normalScale)}`,
        material.normalMap,
        saveData,
      ],
    ] as const;
    for (const [statement, texture, saveImage] of maps) {
      if (!texture) continue;
      if (mappingOf(texture) !== mappingOf(leadingTexture(material))) {
        writing.warn(
          `material ${quote(name)} loses textures that are mapped differently from its first, as OBJ has one set of UVs`,
        );
        continue;
      }
      const file = await saveImage(texture.image);
      const clamps = texture.wrapU === 'clamp' && texture.wrapV === 'clamp';
      if (file) text.line(`${statement} ${clamps ? '-clamp on ' : ''}${file}`);
    }
    text.line('');
  }
  return text.toBytes();
}
