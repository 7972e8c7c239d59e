import { fingerprint, type AssetKind } from '@tickwork/core';
import { readAttribute, type Mesh } from '@tickwork/mesh';
import type { Fog } from './fog.ts';
import { TEXTURE_SLOTS, type Material } from './material.ts';
import type { Texture } from './texture.ts';

// Each digest has two halves. Files of version 1 know an asset by the first, so what goes into that must not change.

export const MESH: AssetKind<Mesh> = {
  name: 'mesh',
  nameOf: (mesh) => mesh.name,
  fingerprint: (mesh) =>
    fingerprint([mesh.topology, readAttribute(mesh, 'position'), mesh.indices]) +
    fingerprint([
      ...Object.entries(mesh.attributes).flatMap(([name, { data }]) => (name === 'position' ? [] : [name, data])),
      ...mesh.morphTargets.map(({ positions }) => positions),
    ]),
};

const imageDigest = ({ image }: Texture): string => fingerprint(['bytes' in image ? image.bytes : image.pixels]);

export const TEXTURE: AssetKind<Texture> = {
  name: 'texture',
  nameOf: (texture) => texture.image.name,
  fingerprint(texture) {
    const { minFilter, magFilter, wrapU, wrapV, uvSet, scale, rotation, offset } = texture;
    return imageDigest(texture) + fingerprint([minFilter, magFilter, wrapU, wrapV, scale, offset, [uvSet, rotation]]);
  },
};

export const MATERIAL: AssetKind<Material> = {
  name: 'material',
  nameOf: (material) => material.name,
  fingerprint(material) {
    const maps = TEXTURE_SLOTS.map((slot) => material[slot] && imageDigest(material[slot]));
    const { color, emissive, opacity, metallic, roughness, alphaMode, alphaCutoff, doubleSided, unlit } = material;
    return (
      fingerprint([color, emissive, [opacity, metallic, roughness], ...maps]) +
      fingerprint([alphaMode, doubleSided, unlit, [alphaCutoff, material.normalScale, material.occlusionStrength]])
    );
  },
};

export const FOG: AssetKind<Fog> = {
  name: 'fog',
  nameOf: () => '',
  fingerprint: ({ color, near, far, depth }) => fingerprint([color, [near, far], depth]),
};
