// A material with the textures and the fog that go with it, as a bind group. All are plain data that a game may change
// at any time, so they are compared in each frame.
import { TEXTURE_SLOTS, type Fog, type Image, type Material, type Texture, type Textures } from '@tickwork/scene';
import type { Display } from '../display.ts';
import { bindingsOf } from '../gpu/bindings.ts';
import { bindGroup, perGpu, type Gpu } from '../gpu/gpu.ts';
import { MATERIAL } from '../gpu/layouts.ts';
import { createBuffer, destroy, write } from '../gpu/memory.ts';
import { createBlock } from '../gpu/struct.ts';
import { createSlot, refreshSlot, slotResources, type TextureSlot } from '../gpu/texture-slot.ts';

export interface Surface {
  readonly material: Material;
  readonly fog: Fog | null;
  /** In the order of `TEXTURE_SLOTS`. */
  readonly slots: (TextureSlot | null)[];
  readonly buffer: GPUBuffer;
  readonly sent: Uint32Array;
  /** The mesh's UV sets that the textures use. */
  uvSets: number[];
  /** Absent until every texture is decoded. */
  group?: GPUBindGroup;
  /** Rises when the group or the UV sets change. */
  revision: number;
  /** When it was last compared, and when its numbers last changed, by the renderer's count of frames. */
  checkedAt: number;
  changedAt: number;
}

const MAX_UV_SETS = 4;

const storeOf = perGpu(() => ({ byMaterial: new Map<Material, Surface[]>(), block: createBlock(MATERIAL.words) }));

export function surfaceFor(gpu: Gpu, material: Material, textures: Textures, fog: Fog | null): Surface {
  const { byMaterial } = storeOf(gpu);
  const siblings = byMaterial.get(material) ?? [];
  byMaterial.set(material, siblings);
  const maps = TEXTURE_SLOTS.map((slot) => textures[slot]);
  const known = siblings.find(
    (other) => other.fog === fog && maps.every((map, index) => map === (other.slots[index]?.texture ?? null)),
  );
  if (known) return known;
  const slots = maps.map(
    (map, index) => map && createSlot(map, ['colorMap', 'emissiveMap'].includes(TEXTURE_SLOTS[index])),
  );
  const buffer = createBuffer(gpu, material.name, MATERIAL.words * 4, GPUBufferUsage.UNIFORM);
  const sent = new Uint32Array(MATERIAL.words);
  siblings.push({ material, fog, slots, buffer, sent, uvSets: [0], revision: 0, checkedAt: -1, changedAt: -1 });
  return siblings.at(-1)!;
}

function packColor(out: Float32Array, at: number, color: readonly number[]): void {
  out[at] = color[0];
  out[at + 1] = color[1];
  out[at + 2] = color[2];
}

function packUvRows(out: Float32Array, at: number, { scale, rotation, offset }: Texture, uvSet: number): void {
  const cosine = Math.cos(rotation);
  const sine = Math.sin(rotation);
  out[at] = cosine * scale[0];
  out[at + 1] = sine * scale[1];
  out[at + 2] = offset[0];
  out[at + 3] = uvSet;
  out[at + 4] = -sine * scale[0];
  out[at + 5] = cosine * scale[1];
  out[at + 6] = offset[1];
}

/** Says whether the numbers changed. */
function sendNumbers(gpu: Gpu, { material, fog, slots, uvSets, buffer, sent }: Surface): boolean {
  const { f32, u32 } = storeOf(gpu).block;
  const { at } = MATERIAL;
  f32.fill(0);
  packColor(f32, at.color, material.color);
  packColor(f32, at.emissive, material.emissive);
  f32[at.color + 3] = material.opacity;
  f32[at.metallic] = material.metallic;
  f32[at.roughness] = material.roughness;
  f32[at.alphaCutoff] = material.alphaMode === 'mask' ? material.alphaCutoff : 0;
  f32[at.normalScale] = material.normalScale;
  f32[at.occlusionStrength] = material.occlusionStrength;
  if (fog) {
    packColor(f32, at.fogColor, fog.color);
    f32[at.fog] = fog.near;
    f32[at.fog + 1] = 1 / Math.max(fog.far - fog.near, 1e-6);
    f32[at.fog + 2] = fog.depth === 'vertex' ? 1 : 0;
  }
  for (let index = 0; index < slots.length; index++) {
    const texture = slots[index]?.texture;
    if (!texture) continue;
    u32[at.maps] |= 1 << index;
    packUvRows(f32, at.uvRows + index * 8, texture, Math.max(0, uvSets.indexOf(texture.uvSet)));
  }
  const words = u32[at.maps] ? MATERIAL.words : at.uvRows;
  let word = 0;
  while (word < words && u32[word] === sent[word]) word++;
  if (word === words) return false;
  sent.set(u32);
  write(gpu, buffer, 0, sent, 0, words);
  return true;
}

/** Does nothing until every texture is decoded. */
function rebind(gpu: Gpu, surface: Surface): void {
  const { slots } = surface;
  if (slots.some((slot) => slot && !slot.view)) return;
  surface.uvSets = [...new Set([0, ...slots.map((slot) => slot?.texture.uvSet ?? 0)])].slice(0, MAX_UV_SETS);
  surface.group = bindGroup(gpu, bindingsOf(gpu).surface, [
    surface.buffer,
    ...slots.flatMap((slot) => slotResources(gpu, slot)),
  ]);
  surface.revision++;
}

export function refreshSurface(gpu: Gpu, display: Display, surface: Surface, frame: number): void {
  if (surface.checkedAt === frame) return;
  surface.checkedAt = frame;
  let changed = !surface.group;
  for (const slot of surface.slots) if (slot && refreshSlot(gpu, display, slot)) changed = true;
  if (changed) rebind(gpu, surface);
  if (sendNumbers(gpu, surface)) surface.changedAt = frame;
}

export function imagesOfSlots(slots: (TextureSlot | null)[]): (Image | undefined)[] {
  return slots.flatMap((slot) => [slot?.image, slot?.texture.image]);
}

export function keepSurfaces(gpu: Gpu, used: Set<Surface | undefined>): void {
  const { byMaterial } = storeOf(gpu);
  for (const [material, surfaces] of byMaterial) {
    for (const surface of surfaces) if (!used.has(surface)) destroy(gpu, surface.buffer);
    const kept = surfaces.filter((surface) => used.has(surface));
    if (kept.length > 0) byMaterial.set(material, kept);
    else byMaterial.delete(material);
  }
}
