import { type Image, type Material, type Texture, TEXTURE_SLOTS } from '@tickwork/scene';
import { remember } from '../remember.ts';
import { saturate } from '../saturate.ts';
import { isColorSlot } from '../writing.ts';
import { type Fields, type GltfBuilder, keyIn, unlessDefault } from './builder.ts';
import { ALPHA_MODES, MAG_FILTERS, MIN_FILTERS, WRAPS } from './constants.ts';

const EXTENSIONS: Record<string, string | undefined> = {
  'image/webp': 'EXT_texture_webp',
  'image/avif': 'EXT_texture_avif',
};
const KEPT_TYPES = ['image/jpeg', ...Object.keys(EXTENSIONS)];

/** For each image, the fields by which a texture refers to it. */
async function writeImages(
  builder: GltfBuilder,
  materials: readonly Material[],
): Promise<Map<Image, Fields | undefined>> {
  const sources = new Map<Image, Fields | undefined>();
  for (const material of materials) {
    for (const slot of TEXTURE_SLOTS) {
      const image = material[slot]?.image;
      if (!image || sources.has(image)) continue;
      const file = await builder.writing.toImageFile(image, isColorSlot(slot), KEPT_TYPES);
      const plain = file && {
        source: builder.add('images', {
          name: image.name || undefined,
          mimeType: file.mimeType,
          bufferView: builder.addView(file.bytes),
        }),
      };
      const extension = file && EXTENSIONS[file.mimeType];
      sources.set(image, extension ? { extensions: builder.extend({ [extension]: plain }, true) } : plain);
    }
  }
  return sources;
}

function transformOf({ offset, rotation, scale }: Texture): Fields | undefined {
  const fields = {
    offset: unlessDefault(offset, [0, 0]),
    rotation: unlessDefault(rotation, 0),
    scale: unlessDefault(scale, [1, 1]),
  };
  return Object.values(fields).some(Boolean) ? fields : undefined;
}

/** Returns a function that gives the index of any of the materials, writing it when first asked. */
export async function prepareMaterials(
  builder: GltfBuilder,
  materials: readonly Material[],
): Promise<(material: Material) => number> {
  const sources = await writeImages(builder, materials);
  const addOnce = (list: string): ((fields: Fields) => number) => {
    const add = remember((json: string) => builder.add(list, JSON.parse(json)));
    return (fields) => add(JSON.stringify(fields));
  };
  const [addSampler, addTexture] = [addOnce('samplers'), addOnce('textures')];

  const use = (texture: Texture | null, more?: Fields): Fields | undefined => {
    const source = texture && sources.get(texture.image);
    if (!source) return undefined;
    const sampler = addSampler({
      minFilter: Number(keyIn(MIN_FILTERS, texture.minFilter)),
      magFilter: Number(keyIn(MAG_FILTERS, texture.magFilter)),
      wrapS: Number(keyIn(WRAPS, texture.wrapU)),
      wrapT: Number(keyIn(WRAPS, texture.wrapV)),
    });
    const extensions = builder.extend({ KHR_texture_transform: transformOf(texture) });
    return {
      index: addTexture({ ...source, sampler }),
      texCoord: unlessDefault(texture.uvSet, 0),
      ...more,
      extensions,
    };
  };

  return remember((material) => {
    const strength = Math.max(1, ...material.emissive);
    return builder.add('materials', {
      name: material.name || undefined,
      pbrMetallicRoughness: {
        baseColorFactor: [...material.color, material.opacity].map(saturate),
        baseColorTexture: use(material.colorMap),
        metallicFactor: saturate(material.metallic),
        roughnessFactor: saturate(material.roughness),
        metallicRoughnessTexture: use(material.metalRoughMap),
      },
      normalTexture: use(material.normalMap, { scale: unlessDefault(material.normalScale, 1) }),
      occlusionTexture: use(material.occlusionMap, {
        strength: unlessDefault(saturate(material.occlusionStrength), 1),
      }),
      emissiveTexture: use(material.emissiveMap),
      emissiveFactor: unlessDefault(
        Array.from(material.emissive, (channel) => saturate(channel / strength)),
        [0, 0, 0],
      ),
      alphaMode: unlessDefault(keyIn(ALPHA_MODES, material.alphaMode), 'OPAQUE'),
      alphaCutoff: material.alphaMode === 'mask' ? Math.max(material.alphaCutoff, 0) : undefined,
      doubleSided: material.doubleSided || undefined,
      extensions: builder.extend({
        KHR_materials_unlit: material.unlit ? {} : undefined,
        KHR_materials_emissive_strength: strength > 1 ? { emissiveStrength: strength } : undefined,
      }),
    });
  });
}
