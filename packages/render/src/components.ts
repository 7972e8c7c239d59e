// How single entities, or subtrees, are drawn. These are simulation state, and cost a headless game nothing else.
import { assetRef, defineComponent, defineTag, f32, list, transient, u16, u32, u8 } from '@tickwork/core';
import { MeshRef, Transform } from '@tickwork/scene';

/** Multiplies the colour and opacity of a subtree's meshes, in linear light. The nearest tint counts. */
export const Tint = defineComponent('tickwork.Tint', { color: f32([1, 1, 1, 1]) }, { requires: [Transform] });

/** The width of a subtree's lines, points and wireframes, in CSS pixels. */
export const Stroke = defineComponent('tickwork.Stroke', { width: f32(1) }, { requires: [Transform] });

/** Turns the entity's +Z to the camera as it is drawn. Its place and scale are kept. */
export const Billboard = defineTag('tickwork.Billboard');

/** The part of its textures that the entity shows: left, top, width and height, from 0 to 1. */
export const SpriteRegion = defineComponent(
  'tickwork.SpriteRegion',
  { region: f32([0, 0, 1, 1]) },
  { requires: [MeshRef] },
);

/** Puts a subtree on the screen: its world is CSS pixels, +Y up, from this point of each viewport. */
export const ScreenAnchor = defineComponent(
  'tickwork.ScreenAnchor',
  { anchor: f32([0, 0]) },
  { requires: [Transform] },
);

/** Meshes that take the place of the entity's own, each from a distance on. Mesh 0 draws nothing. */
export const DetailLevels = defineComponent(
  'tickwork.DetailLevels',
  {
    meshes: list(assetRef),
    distances: list(f32),
    /** Changes with the lists, so that drawing need not compare them. */
    digest: u32(),
    /** Changes also when a mesh gives way to an equal one, which the hash must not notice. */
    idDigest: transient(u32()),
  },
  { requires: [MeshRef] },
);

/** What `spawnText` and `setText` keep. Strings are UTF-16. */
export const TextLabel = defineComponent(
  'tickwork.TextLabel',
  {
    text: list(u16),
    font: list(u16),
    size: f32(1),
    /** The point of the text's box that is at the entity, from its top left. */
    pivot: f32([0.5, 0.5]),
    /** Left, centre or right. */
    align: u8(),
    /** In ems. */
    outline: f32(),
    /** Changes with any of the above. */
    digest: u32(),
  },
  { requires: [MeshRef] },
);

/** FNV-1a over the numbers' bits as floats. */
export function digestOf(numbers: ArrayLike<number>): number {
  const bytes = new Uint8Array(Float32Array.from(numbers).buffer);
  return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0;
}
