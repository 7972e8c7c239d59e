import { type Color, createMaterial, type Material } from '@tickwork/scene';
import { ALPHA_MODES } from './constants.ts';
import type { Json } from './json.ts';
import type { TextureReader } from './textures.ts';

function readColor(owner: Json, key: string): Pick<Material, 'color' | 'opacity'> {
  const [red, green, blue, opacity] = owner.vector(key, [1, 1, 1, 1]);
  return { color: [red, green, blue], opacity };
}

function readSurface(material: Json, readTexture: TextureReader): Partial<Material> {
  const glossy = material.extension('KHR_materials_pbrSpecularGlossiness');
  if (glossy) material.reading.warn('materials', 'KHR_materials_pbrSpecularGlossiness is shown as metal-rough');
  if (glossy && !material.has('pbrMetallicRoughness')) {
    return {
      ...readColor(glossy, 'diffuseFactor'),
      colorMap: readTexture(glossy, 'diffuseTexture'),
      metallic: 0,
      // The factor only scales a texture that has no counterpart here.
      roughness: glossy.has('specularGlossinessTexture') ? undefined : 1 - glossy.number('glossinessFactor', 1),
    };
  }
  const pbr = material.child('pbrMetallicRoughness');
  return {
    ...readColor(pbr, 'baseColorFactor'),
    colorMap: readTexture(pbr, 'baseColorTexture'),
    metallic: pbr.number('metallicFactor', 1),
    roughness: pbr.number('roughnessFactor', 1),
    metalRoughMap: readTexture(pbr, 'metallicRoughnessTexture'),
  };
}

export function readMaterial(material: Json, readTexture: TextureReader): Material {
  const strength = material.extension('KHR_materials_emissive_strength')?.number('emissiveStrength', 1) ?? 1;
  return createMaterial({
    name: material.text('name', ''),
    ...readSurface(material, readTexture),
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
