import { type Color, createMaterial, type Material } from '@tickwork/scene';
import { remember } from '../remember.ts';
import { ALPHA_MODES } from './constants.ts';
import type { Json } from './json.ts';
import type { TextureReader } from './textures.ts';

function readMetalRough(material: Json, readTexture: TextureReader): Partial<Material> {
  const pbr = material.child('pbrMetallicRoughness');
  const [red, green, blue, opacity] = pbr.vector('baseColorFactor', [1, 1, 1, 1]);
  return {
    color: [red, green, blue],
    opacity,
    colorMap: readTexture(pbr, 'baseColorTexture'),
    metallic: pbr.number('metallicFactor', 1),
    roughness: pbr.number('roughnessFactor', 1),
    metalRoughMap: readTexture(pbr, 'metallicRoughnessTexture'),
  };
}

function readMaterial(material: Json, surface: Partial<Material>, readTexture: TextureReader): Material {
  const strength = material.extension('KHR_materials_emissive_strength')?.number('emissiveStrength', 1) ?? 1;
  return createMaterial({
    name: material.text('name', ''),
    ...surface,
    emissive: material.vector('emissiveFactor', [0, 0, 0]).map((channel) => channel * strength) as Color,
    emissiveMap: readTexture(material, 'emissiveTexture'),
    normalMap: readTexture(material, 'normalTexture'),
    normalScale: material.child('normalTexture').number('scale', 1),
    occlusionMap: readTexture(material, 'occlusionTexture'),
    occlusionStrength: material.child('occlusionTexture').number('strength', 1),
    alphaMode: material.choice('alphaMode', ALPHA_MODES, 'OPAQUE'),
    alphaCutoff: material.number('alphaCutoff', 0.5),
    doubleSided: material.flag('doubleSided'),
    unlit: material.extension('KHR_materials_unlit') !== undefined,
  });
}

export type MaterialReader = (material: Json) => Material;

/** Beside specular-glossiness, metallic-roughness is only a stand-in for readers that lack the extension. */
export async function loadMaterials(root: Json, readTexture: TextureReader): Promise<MaterialReader> {
  const glossy = root.list('materials').filter((material) => material.extension('KHR_materials_pbrSpecularGlossiness'));
  const converted =
    glossy.length > 0
      ? await (await import('./specular-glossiness.ts')).convertSurfaces(glossy, readTexture)
      : undefined;
  return remember((material) =>
    readMaterial(material, converted?.get(material) ?? readMetalRough(material, readTexture), readTexture),
  );
}
