// How the lights and textures set along a path to the root make up an entity's own.
import {
  addComponent,
  assetById,
  assetId,
  assetRef,
  checkAlive,
  checkComponent,
  columns,
  defineComponent,
  hasComponent,
  query,
  removeComponent,
  suggestName,
  u8,
  warnOptionNames,
  type Component,
  type Entity,
  type World,
} from '@tickwork/core';
import { TEXTURE } from '../appearance/assets.ts';
import { Light, LightSet } from '../appearance/light.ts';
import { noteLookChanged } from './look-feed.ts';
import { TEXTURE_SLOTS, type TextureSlot } from '../appearance/material.ts';
import { getSceneState, type SceneState } from './scene-state.ts';
import type { Texture } from '../appearance/texture.ts';
import { Transform } from '../transforms/transform.ts';

/** Textures for this entity's subtree, by slot. */
export const TextureSet = defineComponent(
  'tickwork.TextureSet',
  {
    colorMap: assetRef(),
    metalRoughMap: assetRef(),
    normalMap: assetRef(),
    occlusionMap: assetRef(),
    emissiveMap: assetRef(),
    enabled: u8(1),
  },
  { requires: [Transform], onRemove: noteLookChanged },
);

export type Textures = Record<TextureSlot, Texture | null>;

export interface InheritedSetOptions {
  /** A disabled set gives nothing, and under `recently-enabled` it also hides the sets above it. */
  enabled?: boolean;
}

interface Layer<Contents> {
  enabled: boolean;
  contents: Contents;
}

/** From layers listed nearest first, those that count, in order of priority. */
function combine<Contents>(layers: Layer<Contents>[], mode: SceneState['lightCombine']): Contents[] {
  const firstDisabled = layers.findIndex(({ enabled }) => !enabled);
  const reach = { off: 0, replace: 1, 'recently-enabled': firstDisabled, 'nearest-first': -1, 'root-first': -1 }[mode];
  const chosen = (reach < 0 ? layers : layers.slice(0, reach))
    .filter(({ enabled }) => enabled)
    .map(({ contents }) => contents);
  return mode === 'root-first' ? chosen.reverse() : chosen;
}

/** The entity and those of its ancestors that have the component, nearest first. */
function holdersAbove(world: World, entity: Entity, component: Component): Entity[] {
  const { parent } = columns(world, Transform);
  const holders: Entity[] = [];
  for (let holder = entity; holder; holder = parent[holder])
    if (hasComponent(world, holder, component)) holders.push(holder);
  return holders;
}

/** Gives a subtree lights of its own; `null` takes the set away. */
export function setLights(
  world: World,
  entity: Entity,
  lights: readonly Entity[] | null,
  options: InheritedSetOptions = {},
): void {
  warnOptionNames('setLights', options, ['enabled']);
  const { enabled = true } = options;
  checkAlive(world, entity, 'setLights');
  for (const light of lights ?? []) checkComponent(world, light, Light, 'setLights');
  if (lights) addComponent(world, entity, LightSet, { lights, enabled: Number(enabled) });
  else removeComponent(world, entity, LightSet);
  noteLookChanged(world);
}

/** The lights that shine on the entity, in order of priority. Lights in no set count as a set above every root. */
export function getLights(world: World, entity: Entity): Entity[] {
  checkComponent(world, entity, Transform, 'getLights');
  const { lights, enabled } = columns(world, LightSet);
  const claimed = new Set(query(world, [LightSet]).flatMap((holder) => [...lights.get(holder)]));
  const layers = holdersAbove(world, entity, LightSet).map((holder) => ({
    enabled: enabled[holder] === 1,
    contents: [...lights.get(holder)],
  }));
  layers.push({ enabled: true, contents: query(world, [Light]).filter((light) => !claimed.has(light)) });
  return [...new Set(combine(layers, getSceneState(world, entity).lightCombine).flat())];
}

/** Gives a subtree textures of its own; `null` takes the set away. */
export function setTextures(
  world: World,
  entity: Entity,
  textures: Partial<Textures> | null,
  options: InheritedSetOptions = {},
): void {
  warnOptionNames('setTextures', options, ['enabled']);
  const { enabled = true } = options;
  checkAlive(world, entity, 'setTextures');
  const unknown = Object.keys(textures ?? {}).find((slot) => !TEXTURE_SLOTS.includes(slot as TextureSlot));
  if (unknown)
    throw new Error(
      `There is no texture slot "${unknown}".${suggestName(unknown, TEXTURE_SLOTS)} The slots are: ${TEXTURE_SLOTS.join(', ')}.`,
    );
  if (textures) {
    const ids = TEXTURE_SLOTS.map((slot) => [slot, textures[slot] ? assetId(world, TEXTURE, textures[slot]) : 0]);
    addComponent(world, entity, TextureSet, { ...Object.fromEntries(ids), enabled: Number(enabled) });
  } else {
    removeComponent(world, entity, TextureSet);
  }
  noteLookChanged(world);
}

/** The textures that the entity is drawn with. Its material's maps count as a set between its own and its parent's. */
export function getTextures(world: World, entity: Entity): Textures {
  checkComponent(world, entity, Transform, 'getTextures');
  const sets = columns(world, TextureSet);
  const { material, textureCombine } = getSceneState(world, entity);
  const bySlot = (find: (slot: TextureSlot) => Texture | null | undefined): Textures =>
    Object.fromEntries(TEXTURE_SLOTS.map((slot) => [slot, find(slot) ?? null])) as Textures;
  const holders = holdersAbove(world, entity, TextureSet);
  const layers = holders.map((holder) => ({
    enabled: sets.enabled[holder] === 1,
    contents: bySlot((slot) => assetById(world, TEXTURE, sets[slot][holder])),
  }));
  if (material && TEXTURE_SLOTS.some((slot) => material[slot])) {
    layers.splice(holders[0] === entity ? 1 : 0, 0, { enabled: true, contents: material });
  }
  const chosen = combine(layers, textureCombine);
  return bySlot((slot) => chosen.find((textures) => textures[slot])?.[slot]);
}
