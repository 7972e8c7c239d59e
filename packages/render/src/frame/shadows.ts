// Plans and draws a frame's shadow maps: the sun's cascades, and those of point and spot lights.
import { hasBit, type Bitset, type World } from '@tickwork/core';
import type { Aabb } from '@tickwork/math';
import { lockedSet, sceneBox, type CameraView } from '@tickwork/scene';
import { onDemand, type Gpu } from '../gpu/gpu.ts';
import { LIGHT, VIEW } from '../gpu/layouts.ts';
import { createSyncedBuffer } from '../gpu/memory.ts';
import { createBlock, type Block } from '../gpu/struct.ts';
import { castsShadows } from '../scene/lights.ts';
import { fitCascades } from './cascades.ts';
import type { Renderer, Shadows } from './renderer.ts';
import {
  createShadowMaps,
  CUBE_FACES,
  drawShadowMap,
  fitShadowMaps,
  type PointShadows,
  type ShadowRequest,
} from './shadow-maps.ts';

const pointShadows = onDemand(() => import('../features/point-shadows.ts'));

function measureScene(world: World, members: Bitset): Aabb {
  const { min, max } = sceneBox(world, members);
  return { kind: 'aabb', min: min.slice(), max: max.slice() };
}

export function createShadows(world: World, gpu: Gpu): Shadows {
  const sunMaps = createShadowMaps(gpu);
  const points: PointShadows = {
    maps: createShadowMaps(gpu),
    matrices: createSyncedBuffer(gpu, 'point shadow matrices', GPUBufferUsage.STORAGE),
    matrix: createBlock(16),
    owners: [],
  };
  const sampler = gpu.device.createSampler({ compare: 'greater-equal', minFilter: 'linear', magFilter: 'linear' });
  const locked = lockedSet(world, 'shadows');
  let pointRequests: ShadowRequest[] = [];
  let sunRequests: ShadowRequest[][] = [];
  let wasOn = false;

  function planPoints(renderer: Renderer, views: CameraView[], budget: number): void {
    const { lights, display } = renderer;
    const size = Math.max(16, display.settings.shadowMapSize >> 2);
    const planner = budget > 0 && lights.hasPointOrSpotLights ? pointShadows(gpu) : undefined;
    points.owners.splice(budget);
    pointRequests = planner?.planPointShadows(renderer, views, points, budget, size) ?? [];
    fitShadowMaps(gpu, points.maps, budget > 0 ? size : 1, points.owners.length * CUBE_FACES);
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
      points.matrices.buffer,
      ...[sunMaps, points.maps].map(({ texture }) => texture.createView({ dimension: '2d-array' })),
      sampler,
    ],
    plan(renderer, views, uniforms) {
      const { shadows, shadowLights } = renderer.display.settings;
      if (!shadows && !wasOn) return;
      wasOn = shadows;
      planSun(renderer, views, uniforms);
      planPoints(renderer, views, shadows ? shadowLights : 0);
    },
    draw(renderer, encoder, viewIndex, uniforms) {
      for (const request of pointRequests.splice(0)) drawShadowMap(renderer, encoder, points.maps, uniforms, request);
      for (const request of sunRequests[viewIndex] ?? []) drawShadowMap(renderer, encoder, sunMaps, uniforms, request);
    },
  };
}
