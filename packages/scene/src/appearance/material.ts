import { warnOptionNames } from '@tickwork/core';
import type { Texture } from './texture.ts';

/** Red, green and blue in linear light. */
export type Color = [number, number, number];

export type TextureSlot = 'colorMap' | 'metalRoughMap' | 'normalMap' | 'occlusionMap' | 'emissiveMap';

export const TEXTURE_SLOTS: readonly TextureSlot[] = [
  'colorMap',
  'metalRoughMap',
  'normalMap',
  'occlusionMap',
  'emissiveMap',
];

/** The glTF metal-rough model. Change a field and the next frame shows it. */
export interface Material extends Record<TextureSlot, Texture | null> {
  name: string;
  color: Color;
  opacity: number;
  metallic: number;
  roughness: number;
  /** May exceed 1. */
  emissive: Color;
  normalScale: number;
  occlusionStrength: number;
  alphaMode: 'opaque' | 'mask' | 'blend';
  /** With `mask`, what is less opaque than this is not drawn. */
  alphaCutoff: number;
  doubleSided: boolean;
  unlit: boolean;
}

/** The defaults are a white, slightly glossy plastic. An opacity under 1 implies blending. */
export function createMaterial(options: Partial<Material> = {}): Material {
  warnOptionNames('createMaterial', options, [
    'name',
    'color',
    'opacity',
    'metallic',
    'roughness',
    'emissive',
    'normalScale',
    'occlusionStrength',
    'alphaMode',
    'alphaCutoff',
    'doubleSided',
    'unlit',
    ...TEXTURE_SLOTS,
  ]);
  const opacity = options.opacity ?? 1;
  return {
    name: options.name ?? '',
    color: options.color ?? [1, 1, 1],
    opacity,
    metallic: options.metallic ?? 0,
    roughness: options.roughness ?? 0.6,
    emissive: options.emissive ?? [0, 0, 0],
    normalScale: options.normalScale ?? 1,
    occlusionStrength: options.occlusionStrength ?? 1,
    alphaMode: options.alphaMode ?? (opacity < 1 ? 'blend' : 'opaque'),
    alphaCutoff: options.alphaCutoff ?? 0.5,
    doubleSided: options.doubleSided ?? false,
    unlit: options.unlit ?? false,
    colorMap: options.colorMap ?? null,
    metalRoughMap: options.metalRoughMap ?? null,
    normalMap: options.normalMap ?? null,
    occlusionMap: options.occlusionMap ?? null,
    emissiveMap: options.emissiveMap ?? null,
  };
}
