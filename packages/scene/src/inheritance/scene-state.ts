import {
  addComponent,
  assetById,
  assetId,
  checkAlive,
  columns,
  hasComponent,
  query,
  removeComponent,
  spawnReserved,
  suggestName,
  type Entity,
  type World,
} from '@tickwork/core';
import { FOG, MATERIAL } from '../appearance/assets.ts';
import type { Fog } from '../appearance/fog.ts';
import { resolveSubtree } from './inherit.ts';
import { noteLookChanged } from './look-feed.ts';
import type { Material } from '../appearance/material.ts';
import { MeshRef } from '../appearance/mesh-ref.ts';
import {
  CHOICES,
  DefaultState,
  InheritedState,
  LocalState,
  NO_FOG,
  SETTINGS,
  Z_ORDER_BIAS,
  type Setting,
} from './state-columns.ts';
import { Transform } from '../transforms/transform.ts';

type Choices = typeof CHOICES;

/** What an entity passes down to its descendants. */
export type SceneState = { -readonly [Name in keyof Choices]: Choices[Name][number] } & {
  /** In the overlay queue, higher numbers are drawn over lower ones. */
  zOrder: number;
  /** For meshes that have no material of their own. `null` where there is none to inherit. */
  material: Material | null;
  fog: Fog | null;
};

/** Any of the settings, where `'inherit'` is no setting. */
export type LocalSceneState = { [Name in Setting]?: SceneState[Name] | 'inherit' };

function encode(world: World, setting: Setting, value: unknown): () => number {
  if (!SETTINGS.includes(setting))
    throw new Error(
      `There is no setting "${setting}".${suggestName(setting, SETTINGS)} The settings are: ${SETTINGS.join(', ')}.`,
    );
  if (value === 'inherit' || (setting === 'material' && value === null)) return () => 0;
  const refuse = (expected: string): never => {
    throw new Error(`${setting} must be ${expected} or 'inherit', not ${String(value)}.`);
  };
  if (setting === 'zOrder') {
    const isValid = Number.isInteger(value) && Math.abs(value as number) < Z_ORDER_BIAS;
    return isValid ? () => (value as number) + Z_ORDER_BIAS : refuse('a 32-bit whole number');
  }
  if (setting === 'fog' && value === null) return () => NO_FOG;
  if (setting === 'fog' || setting === 'material') {
    if (typeof value !== 'object') refuse(`from ${setting === 'fog' ? 'createFog' : 'createMaterial'}, null`);
    return () => (setting === 'fog' ? assetId(world, FOG, value as Fog) : assetId(world, MATERIAL, value as Material));
  }
  const choices: readonly unknown[] = CHOICES[setting];
  return choices.includes(value) ? () => choices.indexOf(value) + 1 : refuse(choices.join(', '));
}

function decode(world: World, setting: Setting, code: number): unknown {
  if (setting === 'zOrder') return code - Z_ORDER_BIAS;
  if (setting === 'material') return assetById(world, MATERIAL, code) ?? null;
  if (setting === 'fog') return assetById(world, FOG, code) ?? null;
  return CHOICES[setting][code - 1];
}

/** Checks every setting before it writes any, and before it asks for the entity. */
function writeSettings(world: World, settings: LocalSceneState, target: () => Entity): void {
  const given = (Object.keys(settings) as Setting[]).filter((setting) => settings[setting] !== undefined);
  const codes = given.map((setting) => encode(world, setting, settings[setting]));
  const entity = target();
  addComponent(world, entity, LocalState);
  const local = columns(world, LocalState);
  given.forEach((setting, index) => (local[setting][entity] = codes[index]()));
  if (given.includes('material') && hasComponent(world, entity, MeshRef)) columns(world, MeshRef).material[entity] = 0;
  if (SETTINGS.every((setting) => local[setting][entity] === 0)) removeComponent(world, entity, LocalState);
}

/** Changes the given settings for an entity and all its descendants that do not set their own. */
export function setSceneState(world: World, entity: Entity, settings: LocalSceneState): void {
  checkAlive(world, entity, 'setSceneState');
  writeSettings(world, settings, () => entity);
  addComponent(world, entity, Transform);
  resolveSubtree(world, entity);
}

/** Changes what entities get when neither they nor their ancestors set anything. */
export function setDefaultSceneState(world: World, settings: LocalSceneState): void {
  writeSettings(world, settings, () => query(world, [DefaultState])[0] ?? spawnReserved(world, DefaultState));
  noteLookChanged(world);
}

/** The settings of the entity itself, with `'inherit'` where it has none. */
export function getLocalSceneState(world: World, entity: Entity): Required<LocalSceneState> {
  checkAlive(world, entity, 'getLocalSceneState');
  const local = hasComponent(world, entity, LocalState) ? columns(world, LocalState) : undefined;
  const entries = SETTINGS.map((setting) => [
    setting,
    local?.[setting][entity] ? decode(world, setting, local[setting][entity]) : 'inherit',
  ]);
  return Object.fromEntries(entries);
}

/** The world's default for a setting, as its column would hold it; 0 if the game has set none. */
export function defaultCode(world: World, setting: Setting): number {
  const [defaults] = query(world, [DefaultState, LocalState]);
  return defaults ? columns(world, LocalState)[setting][defaults] : 0;
}

/** One resolved setting, as its column would hold it; 0 if nothing sets it. */
export function resolvedCode(world: World, entity: Entity, setting: Setting): number {
  const own =
    setting === 'material' && hasComponent(world, entity, MeshRef) ? columns(world, MeshRef).material[entity] : 0;
  const inherited = hasComponent(world, entity, InheritedState) ? columns(world, InheritedState)[setting][entity] : 0;
  return own || inherited || defaultCode(world, setting);
}

function builtInState(material: Material | null): SceneState {
  const blends = material?.alphaMode === 'blend';
  return {
    culling: 'frustum',
    queue: blends ? 'transparent' : 'opaque',
    zOrder: 0,
    material,
    blending: blends ? 'alpha' : 'none',
    depth: blends ? 'test' : 'test-and-write',
    faceCulling: material?.doubleSided ? 'none' : 'back',
    wireframe: false,
    fog: null,
    lightCombine: 'nearest-first',
    textureCombine: 'nearest-first',
    normals: 'renormalized',
    castShadows: true,
    pickable: true,
    collidable: true,
  };
}

/** The settings in force: the entity's own, else its nearest ancestor's, else the world's, else what its material implies. */
export function getSceneState(world: World, entity: Entity): SceneState {
  checkAlive(world, entity, 'getSceneState');
  const state = builtInState(assetById(world, MATERIAL, resolvedCode(world, entity, 'material')) ?? null);
  for (const setting of SETTINGS) {
    const code = resolvedCode(world, entity, setting);
    // A game can write any number into this column. Fall back to the default if it is out of range.
    const value = code ? decode(world, setting, code) : undefined;
    if (value !== undefined) Object.assign(state, { [setting]: value });
  }
  return state;
}
