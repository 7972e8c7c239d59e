// Decides which lights get shadow maps, and what each map looks at.
import { columns, hasBit, type Bitset, type Entity, type World } from '@tickwork/core';
import type { Aabb } from '@tickwork/math';
import {
  aimedMatrix,
  Light,
  LightKind,
  lockedSet,
  projectionMatrix,
  sceneBox,
  viewProjectionOf,
  type CameraView,
} from '@tickwork/scene';
import type { Gpu } from '../gpu/gpu.ts';
import { LIGHT, VIEW } from '../gpu/layouts.ts';
import { createSyncedBuffer } from '../gpu/memory.ts';
import { createBlock, type Block } from '../gpu/struct.ts';
import { castsShadows, distanceToViews, type Lights } from '../scene/lights.ts';
import { fitCascades } from './cascades.ts';
import type { Renderer } from './renderer.ts';
import { createShadowMaps, drawShadowMap, fitShadowMaps, type ShadowRequest } from './shadow-maps.ts';

export interface Shadows {
  resources(): (GPUBuffer | GPUBindingResource)[];
  /** Fills in the shadow fields of the frame's lights, and of each view's uniforms. */
  plan(renderer: Renderer, views: CameraView[], uniforms: Block[]): void;
  /** Draws the maps that a view needs and does not have. */
  draw(renderer: Renderer, encoder: GPUCommandEncoder, viewIndex: number, uniforms: Block): void;
}

const FACES = 6;
/** A spot light wider than this, in radians from its axis, is mapped like a point light. */
const WIDEST_SPOT = 1.15;
/** Texels round a lamp's map for the filter and the bias to reach into. */
const RIM = 4;

interface Lamp {
  entity: Entity;
  /** Where its `LIGHT` starts. */
  start: number;
  distance: number;
}

/** The nearest lamps that cast. The furthest of them fade their shadows, so that none pops as another takes its place. */
function chooseLamps(
  world: World,
  { entities, directional, records }: Lights,
  views: CameraView[],
  budget: number,
): Lamp[] {
  const lamps: Lamp[] = [];
  for (let index = directional; index < entities.length; index++) {
    const start = index * LIGHT.words;
    const at = start + LIGHT.at.position;
    lamps.push({
      entity: entities[index],
      start,
      distance: distanceToViews(views, records.f32[at], records.f32[at + 1], records.f32[at + 2]),
    });
  }
  const chosen: Lamp[] = [];
  for (const lamp of lamps.sort((a, b) => a.distance - b.distance)) {
    if (castsShadows(world, lamp.entity) && chosen.push(lamp) > budget) break;
  }
  const limit = chosen[budget]?.distance ?? Infinity;
  for (const { start, distance } of chosen.slice(0, budget))
    records.f32[start + LIGHT.at.shadowStrength] = Math.min(1, (1 - distance / limit) * 8) || 0;
  return chosen.slice(0, budget);
}

function lampViews(world: World, { f32, u32 }: Block, { entity, start }: Lamp, size: number): Float64Array[] {
  const { kind, outerAngle } = columns(world, Light);
  const { at } = LIGHT;
  const isNarrow = kind[entity] === LightKind.spot && outerAngle[entity] < WIDEST_SPOT;
  const slope = (isNarrow ? Math.tan(outerAngle[entity]) : 1) / (1 - (2 * RIM) / size);
  // In steps, or a light that flickers would have its maps drawn again.
  const far = 2 ** Math.ceil(Math.log2(f32[start + at.range]));
  const projection = projectionMatrix(
    { fov: 2 * Math.atan(slope), height: 0, near: Math.min(0.05, far / 100), far },
    1,
  );
  const position = f32.subarray(start + at.position, start + at.position + 3);
  const backs = isNarrow
    ? [f32.subarray(start + at.direction, start + at.direction + 3).map((value) => -value)]
    : Array.from({ length: FACES }, (_, face) =>
        [0, 1, 2].map((axis) => (axis === face >> 1 ? (face & 1) * 2 - 1 : 0)),
      );
  f32[start + at.shadowTexel] = (2 * slope) / size;
  u32[start + at.shadowFaces] = backs.length;
  return backs.map((back) => viewProjectionOf(projection, aimedMatrix(position, back, [0, 1, 0])));
}

function measureScene(world: World, members: Bitset): Aabb {
  const { min, max } = sceneBox(world, members);
  return { kind: 'aabb', min: min.slice(), max: max.slice() };
}

export function createShadows(world: World, gpu: Gpu): Shadows {
  const [sunMaps, lampMaps] = [createShadowMaps(gpu), createShadowMaps(gpu)];
  const lampMatrices = createSyncedBuffer(gpu, 'lamp matrices', GPUBufferUsage.STORAGE);
  const sampler = gpu.device.createSampler({ compare: 'greater-equal', minFilter: 'linear', magFilter: 'linear' });
  const matrix = createBlock(16);
  const locked = lockedSet(world, 'shadows');
  /** The lamp that has each run of six layers. A lamp keeps its own, so that what they hold stays good. */
  let owners: Entity[] = [];
  let lampRequests: ShadowRequest[] = [];
  let sunRequests: ShadowRequest[][] = [];
  let wasOn = false;

  function planLamps({ lights, display }: Renderer, views: CameraView[], budget: number): void {
    const size = Math.max(16, display.settings.shadowMapSize >> 2);
    const lamps = budget > 0 ? chooseLamps(world, lights, views, budget) : [];
    owners = owners.slice(0, budget).map((owner) => (lamps.some(({ entity }) => entity === owner) ? owner : 0));
    lampRequests = lamps.flatMap((lamp) => {
      const slot = owners.includes(lamp.entity) ? owners.indexOf(lamp.entity) : [...owners, 0].indexOf(0);
      owners[slot] = lamp.entity;
      lights.records.u32[lamp.start + LIGHT.at.shadowLayer] = slot * FACES;
      return lampViews(world, lights.records, lamp, size).map((viewProjection, face) => {
        matrix.f32.set(viewProjection);
        lampMatrices.put((slot * FACES + face) * 16, matrix.u32);
        return { layer: slot * FACES + face, viewProjection, frozen: hasBit(locked, lamp.entity) };
      });
    });
    fitShadowMaps(gpu, lampMaps, budget > 0 ? size : 1, owners.length * FACES);
  }

  function planSun(renderer: Renderer, views: CameraView[], uniforms: Block[]): void {
    const { lights, instances, display } = renderer;
    const { shadows, shadowMapSize, shadowDistance } = display.settings;
    const sun = shadows
      ? lights.entities.slice(0, lights.directional).findIndex((light) => castsShadows(world, light))
      : -1;
    sunRequests = [];
    if (sun >= 0) {
      const direction = sun * LIGHT.words + LIGHT.at.direction;
      const toSun = lights.records.f32.subarray(direction, direction + 3).map((value) => -value);
      const scene = (renderer.extent ??= measureScene(world, instances.roles.framed));
      lights.records.f32[sun * LIGHT.words + LIGHT.at.shadowStrength] = 1;
      sunRequests = views.map((view, index) => {
        const { f32, u32 } = uniforms[index];
        const { cascades, distance } = fitCascades(view, toSun, scene, shadowMapSize, shadowDistance);
        u32[VIEW.at.cascades] = cascades.length;
        f32[VIEW.at.shadowDistance] = distance;
        return cascades.map(({ viewProjection, texel }, layer) => {
          f32.set(viewProjection, VIEW.at.cascadeMatrices + layer * 16);
          f32[VIEW.at.cascadeTexels + layer] = texel;
          return { layer, viewProjection, frozen: hasBit(locked, lights.entities[sun]) };
        });
      });
    }
    fitShadowMaps(gpu, sunMaps, shadows ? shadowMapSize : 1, Math.max(0, ...sunRequests.map(({ length }) => length)));
  }

  return {
    resources: () => [
      lampMatrices.buffer,
      ...[sunMaps, lampMaps].map(({ texture }) => texture.createView({ dimension: '2d-array' })),
      sampler,
    ],
    plan(renderer, views, uniforms) {
      const { shadows, shadowLights } = renderer.display.settings;
      if (!shadows && !wasOn) return;
      wasOn = shadows;
      planSun(renderer, views, uniforms);
      planLamps(renderer, views, shadows ? shadowLights : 0);
    },
    draw(renderer, encoder, viewIndex, uniforms) {
      for (const request of lampRequests.splice(0)) drawShadowMap(renderer, encoder, lampMaps, uniforms, request);
      for (const request of sunRequests[viewIndex] ?? []) drawShadowMap(renderer, encoder, sunMaps, uniforms, request);
    },
  };
}
