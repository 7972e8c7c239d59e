import { columns, hasComponent, query, type Entity, type Watcher, type World } from '@tickwork/core';
import { AFFINE_FLOATS, PLACEMENT_FLOATS } from '@tickwork/kernels';
import {
  CHOICES,
  InheritedState,
  Light,
  LightKind,
  LightSet,
  lookFeedOf,
  resolvedCode,
  type CameraView,
} from '@tickwork/scene';
import type { Gpu } from '../gpu/gpu.ts';
import { LIGHT, LIGHT_WORDS, MAX_LIGHTS } from '../gpu/layouts.ts';
import { createSyncedBuffer, type SyncedBuffer } from '../gpu/memory.ts';
import { createBlock, type Block } from '../gpu/struct.ts';
import type { DisplaySettings } from '../settings.ts';
import type { Look } from './batch.ts';
import { areFinite } from './finite.ts';

/** The lights of one frame, directional ones first. Entity 0 is the built-in sun. */
export interface Lights {
  entities: Entity[];
  directional: number;
  /** Whether the world has had a spot or point light, seen or not. It stays on, so that lamps which come and go cost nothing. */
  hasPointOrSpotLights: boolean;
  /** A `LIGHT` for each. Shadows fill in their fields before `upload`. */
  readonly records: Block;
  readonly target: SyncedBuffer;
  readonly sets: SyncedBuffer;
  /** The number of the set of lights that shine on a look. */
  setFor(look: Look): number;
  keepSets(used: Set<number>): void;
  gather(views: CameraView[], settings: DisplaySettings): void;
  upload(): void;
}

/** From the front left and well up, so that the default view sees both lit and shaded sides. */
const SUN_DIRECTION = [0.5, -0.72, -0.4812];
const SUN_COLOR = [2.5, 2.4, 2.2];

/** Lux, after exposure, at which a light with no range is faded out. */
const FAINTEST = 0.002;

const LIGHTS = [Light];

/** The first two sets: the lights that are in no `LightSet`, and no lights. */
const [UNCLAIMED, NONE] = [0, 1];

export function castsShadows(world: World, light: Entity): boolean {
  return light === 0 || CHOICES.castShadows[resolvedCode(world, light, 'castShadows') - 1] !== false;
}

/** Hiding a subtree puts its lights out. */
function isHidden(world: World, light: Entity): boolean {
  return (
    hasComponent(world, light, InheritedState) &&
    CHOICES.culling[columns(world, InheritedState).culling[light] - 1] === 'hidden'
  );
}

export function sphereIsOutside(
  { frustum: { planes } }: CameraView,
  x: number,
  y: number,
  z: number,
  radius: number,
): boolean {
  for (let at = 0; at < planes.length; at += 4) {
    if (planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3] < -radius) return true;
  }
  return false;
}

export function distanceToViews(views: CameraView[], x: number, y: number, z: number): number {
  let nearest = Infinity;
  for (const { matrix } of views)
    nearest = Math.min(nearest, (matrix[12] - x) ** 2 + (matrix[13] - y) ** 2 + (matrix[14] - z) ** 2);
  return Math.sqrt(nearest);
}

export function createLights(world: World, gpu: Gpu, watcher: Watcher, placements: Float32Array): Lights {
  const { kind, color, intensity, range, innerAngle, outerAngle } = columns(world, Light);
  const records = createBlock(MAX_LIGHTS * LIGHT.words);
  const mask = new Uint32Array(LIGHT_WORDS);
  /** From the third set on. A gap is free. */
  const ownSets: ({ key: string; lights: Set<Entity> } | undefined)[] = [];
  let claimed = new Set<Entity>();
  const hasNewLook = watcher.watch([lookFeedOf(world)]);

  function reachOf(light: Entity, exposure: number): number {
    const brightest = Math.max(color[light * 3], color[light * 3 + 1], color[light * 3 + 2]);
    return range[light] < Infinity ? range[light] : Math.sqrt((intensity[light] * brightest * exposure) / FAINTEST);
  }

  function isShining(light: Entity): boolean {
    const sum = (color[light * 3] + color[light * 3 + 1] + color[light * 3 + 2]) * intensity[light];
    return (
      intensity[light] > 0 &&
      Number.isFinite(Math.fround(sum) + innerAngle[light] + outerAngle[light]) &&
      areFinite(placements, light * PLACEMENT_FLOATS, AFFINE_FLOATS) &&
      !isHidden(world, light)
    );
  }

  function pack(light: Entity, start: number, exposure: number): void {
    const { f32 } = records;
    const { at } = LIGHT;
    const matrix = light * PLACEMENT_FLOATS;
    const scale = -1 / (Math.hypot(placements[matrix + 2], placements[matrix + 6], placements[matrix + 10]) || 1);
    f32.fill(0, start, start + LIGHT.words);
    for (let axis = 0; axis < 3; axis++) {
      f32[start + at.position + axis] = placements[matrix + axis * 4 + 3];
      f32[start + at.direction + axis] = light ? placements[matrix + axis * 4 + 2] * scale : SUN_DIRECTION[axis];
      f32[start + at.color + axis] = light ? color[light * 3 + axis] * intensity[light] : SUN_COLOR[axis];
    }
    const isSpot = kind[light] === LightKind.spot;
    const sharpness = isSpot ? 1 / Math.max(Math.cos(innerAngle[light]) - Math.cos(outerAngle[light]), 0.001) : 0;
    f32[start + at.cone] = sharpness;
    f32[start + at.cone + 1] = isSpot ? -Math.cos(outerAngle[light]) * sharpness : 1;
    f32[start + at.range] = light && reachOf(light, exposure);
  }

  /** The spot and point lights that reach into a view; the nearest, if there are too many. */
  function choosePointAndSpotLights(lamps: Entity[], views: CameraView[], exposure: number, room: number): Entity[] {
    const place = (light: Entity, axis: number): number => placements[light * PLACEMENT_FLOATS + axis * 4 + 3];
    const seen = lamps.filter((light) => {
      const reach = reachOf(light, exposure);
      return (
        reach > 0 &&
        views.some((view) => !sphereIsOutside(view, place(light, 0), place(light, 1), place(light, 2), reach))
      );
    });
    if (seen.length <= room) return seen;
    const distances = new Map(
      seen.map((light) => [light, distanceToViews(views, place(light, 0), place(light, 1), place(light, 2))]),
    );
    return seen.sort((a, b) => distances.get(a)! - distances.get(b)!).slice(0, room);
  }

  function uploadSet(set: number, has: (light: Entity) => boolean): void {
    mask.fill(0);
    lights.entities.forEach((light, index) => has(light) && (mask[index >> 5] |= 1 << index));
    lights.sets.put(set * LIGHT_WORDS, mask);
  }

  const lights: Lights = {
    entities: [],
    directional: 0,
    hasPointOrSpotLights: false,
    records,
    target: createSyncedBuffer(gpu, 'lights', GPUBufferUsage.STORAGE),
    sets: createSyncedBuffer(gpu, 'light sets', GPUBufferUsage.STORAGE),
    setFor(look) {
      if (look.state.lightCombine === 'off') return NONE;
      if (!look.lights) return UNCLAIMED;
      const key = [...look.lights].join();
      let index = ownSets.findIndex((set) => set?.key === key);
      if (index < 0) index = [...ownSets, undefined].indexOf(undefined);
      ownSets[index] = { key, lights: look.lights };
      return NONE + 1 + index;
    },
    keepSets: (used) => ownSets.forEach((_, index) => used.has(NONE + 1 + index) || (ownSets[index] = undefined)),
    gather(views, { exposure, environment }) {
      const all = query(world, LIGHTS);
      const shining = all.filter(isShining);
      const suns =
        all.length > 0 || environment ? shining.filter((light) => kind[light] === LightKind.directional) : [0];
      lights.directional = suns.length = Math.min(suns.length, MAX_LIGHTS);
      const lamps = shining.filter((light) => kind[light] !== LightKind.directional);
      lights.hasPointOrSpotLights ||= all.some((light) => kind[light] !== LightKind.directional);
      lights.entities = suns.concat(choosePointAndSpotLights(lamps, views, exposure, MAX_LIGHTS - suns.length));
      lights.entities.forEach((light, index) => pack(light, index * LIGHT.words, exposure));
      gpu.stats.lights = lights.entities.length;
    },
    upload() {
      if (hasNewLook())
        claimed = new Set(
          query(world, [LightSet]).flatMap((holder) => [...columns(world, LightSet).lights.get(holder)]),
        );
      lights.target.put(0, records.u32, lights.entities.length * LIGHT.words);
      uploadSet(UNCLAIMED, (light) => !claimed.has(light));
      ownSets.forEach((set, index) => set && uploadSet(NONE + 1 + index, (light) => set.lights.has(light)));
    },
  };
  return lights;
}
