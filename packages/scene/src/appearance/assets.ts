import { fingerprint, type AssetKind } from '@tickwork/core';
import { readAttribute, type Mesh } from '@tickwork/mesh';
import type { Fog } from './fog.ts';
import { TEXTURE_SLOTS, type Material } from './material.ts';
import type { Texture } from './texture.ts';

export const MESH: AssetKind<Mesh> = {
  name: 'mesh',
  nameOf: (mesh) => mesh.name,
  fingerprint: (mesh) => fingerprint([mesh.topology, readAttribute(mesh, 'position'), mesh.indices]),
};

export const TEXTURE: AssetKind<Texture> = {
  name: 'texture',
  nameOf: (texture) => texture.image.name,
  fingerprint: ({ image }) => fingerprint(['bytes' in image ? image.bytes : image.pixels]),
};

export const MATERIAL: AssetKind<Material> = {
  name: 'material',
  nameOf: (material) => material.name,
  fingerprint(material) {
    const maps = TEXTURE_SLOTS.map((slot) => material[slot] && TEXTURE.fingerprint(material[slot]));
    return fingerprint([
      material.color,
      material.emissive,
      [material.opacity, material.metallic, material.roughness],
      ...maps,
    ]);
  },
};

export const FOG: AssetKind<Fog> = {
  name: 'fog',
  nameOf: () => '',
  fingerprint: ({ color, near, far, depth }) => fingerprint([color, [near, far], depth]),
};
