// How meshes, images, textures, materials and fog are kept in saved games and replays.
import type { AssetCodec, FollowReference, ReferToAsset } from '@tickwork/core';
import { createMesh, type Mesh, type MeshOptions } from '@tickwork/mesh';
import { FOG, MATERIAL, MESH, TEXTURE, TEXTURE_SLOTS } from '@tickwork/scene';
import type { Color, EncodedImage, Fog, Image, Material, PixelImage, Texture, TextureSlot } from '@tickwork/scene';
import {
  anyObject,
  checkThat,
  count,
  fields,
  flag,
  listOf,
  number,
  numbers,
  oneOf,
  optional,
  pick,
  text,
} from './check-data.ts';
import type { Check } from './check-data.ts';
import { IMAGE } from './kinds.ts';

const isTypedArray = (value: unknown): boolean => ArrayBuffer.isView(value);

function meshCodec(): AssetCodec<Mesh> {
  const floats = optional(checkThat((value) => value instanceof Float32Array, 'floats'));
  const target = { name: text, positions: floats, normals: floats, tangents: floats };
  const buffer = {
    name: text,
    data: checkThat(isTypedArray, 'a typed array'),
    format: text,
    normalized: flag,
    components: count,
    count,
    offset: count,
    stride: count,
    usage: text,
    instanceSpan: count,
  };
  const check = fields({
    name: text,
    topology: text,
    indices: checkThat((value) => value === null || isTypedArray(value), 'a typed array or null'),
    buffers: listOf(fields(buffer)),
    morphTargets: listOf(fields(target)),
  });
  return {
    kind: MESH,
    write: (mesh) => ({
      ...pick(mesh, ['name', 'topology', 'indices']),
      buffers: Object.values(mesh.attributes).map((each) => pick(each, Object.keys(buffer))),
      morphTargets: mesh.morphTargets.map((each) => pick(each, Object.keys(target))),
    }),
    read(data) {
      const { buffers, ...rest } = check(data, 'mesh');
      const attributes = Object.fromEntries(buffers.map((each) => [each.name, each]));
      return createMesh({ ...rest, attributes } as MeshOptions);
    },
  };
}

function imageCodec(): AssetCodec<Image> {
  const encoded = {
    name: text,
    mimeType: oneOf('image/png', 'image/jpeg', 'image/webp', 'image/avif', 'image/gif', 'image/bmp', 'image/ktx2'),
    bytes: checkThat<Uint8Array>((value) => value instanceof Uint8Array, 'bytes'),
  };
  const decoded = {
    name: text,
    width: count,
    height: count,
    pixels: checkThat<Uint8Array>(
      (value) => [Uint8Array, Uint8ClampedArray, Uint16Array, Float32Array].some((Type) => value instanceof Type),
      'a typed array',
    ),
  };
  return {
    kind: IMAGE,
    write: (image) => pick(image, Object.keys('bytes' in image ? encoded : decoded)),
    read(data) {
      if ('bytes' in anyObject(data, 'image')) return fields<EncodedImage>(encoded)(data, 'image');
      const image = fields<PixelImage>(decoded)(data, 'image');
      const { width, height, pixels } = image;
      // A camera's output has a size and no pixels.
      if (pixels.length > 0 && pixels.length < width * height * 4)
        throw new Error(`an image of ${width} by ${height} cannot have only ${pixels.length} values`);
      return image;
    },
  };
}

const SAMPLING = ['minFilter', 'magFilter', 'wrapU', 'wrapV', 'uvSet', 'scale', 'rotation', 'offset'];

function writeTexture(texture: Texture, refer: ReferToAsset): object {
  return { ...pick(texture, SAMPLING), image: refer(IMAGE, texture.image) };
}

function checkTexture(follow: FollowReference): Check<Texture> {
  const wrap = oneOf('repeat', 'clamp', 'mirror');
  return fields<Texture>({
    image: (reference) => follow(IMAGE, reference),
    minFilter: oneOf('nearest', 'bilinear', 'nearest-mipmap', 'bilinear-mipmap', 'nearest-mipmap-blend', 'trilinear'),
    magFilter: oneOf('nearest', 'bilinear'),
    wrapU: wrap,
    wrapV: wrap,
    uvSet: count,
    scale: numbers<[number, number]>(2),
    rotation: number,
    offset: numbers<[number, number]>(2),
  });
}

/** Colours are often given with a fourth number, which is not read. */
const color: Check<Color> = (value, name) => numbers<Color>(3)(numbers()(value, name).slice(0, 3), name);

function materialCodec(): AssetCodec<Material> {
  const settings = {
    name: text,
    color,
    opacity: number,
    metallic: number,
    roughness: number,
    emissive: color,
    normalScale: number,
    occlusionStrength: number,
    alphaMode: oneOf('opaque', 'mask', 'blend'),
    alphaCutoff: number,
    doubleSided: flag,
    unlit: flag,
  };
  const bySlot = <Value>(valueOf: (slot: TextureSlot) => Value): Record<TextureSlot, Value> =>
    Object.fromEntries(TEXTURE_SLOTS.map((slot) => [slot, valueOf(slot)])) as Record<TextureSlot, Value>;
  return {
    kind: MATERIAL,
    write: (material, refer) => ({
      ...pick(material, Object.keys(settings)),
      ...bySlot((slot) => (material[slot] ? writeTexture(material[slot], refer) : null)),
    }),
    read(data, follow) {
      const map: Check<Texture | null> = (value, name) => (value === null ? null : checkTexture(follow)(value, name));
      return fields<Material>({ ...settings, ...bySlot(() => map) })(data, 'material');
    },
  };
}

export function appearanceCodecs(): AssetCodec[] {
  const fog = { color, near: number, far: number, depth: oneOf('distance', 'vertex') };
  return [
    meshCodec(),
    imageCodec(),
    materialCodec(),
    { kind: TEXTURE, write: writeTexture, read: (data, follow) => checkTexture(follow)(data, 'texture') },
    { kind: FOG, write: (asset) => pick(asset, Object.keys(fog)), read: (data) => fields<Fog>(fog)(data, 'fog') },
  ];
}
