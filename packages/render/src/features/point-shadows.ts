// Decides which point and spot lights get shadow maps, and what each map looks at.
import { columns, hasBit, type Entity, type World } from '@tickwork/core';
import {
  aimedMatrix,
  Light,
  LightKind,
  lockedSet,
  projectionMatrix,
  viewProjectionOf,
  type CameraView,
} from '@tickwork/scene';
import type { Renderer } from '../frame/renderer.ts';
import { CUBE_FACES, type PointShadows, type ShadowRequest } from '../frame/shadow-maps.ts';
import { LIGHT } from '../gpu/layouts.ts';
import type { Block } from '../gpu/struct.ts';
import { castsShadows, distanceToViews, type Lights } from '../scene/lights.ts';

/** A spot light wider than this, in radians from its axis, is mapped like a point light. */
const WIDEST_SPOT = 1.15;
/** Texels round a map for the filter and the bias to reach into. */
const RIM = 4;

interface Caster {
  entity: Entity;
  /** Where its `LIGHT` starts. */
  start: number;
  distance: number;
}

/** The nearest lights that cast shadows. The furthest of them fade their shadows, so that none pops as another takes its place. */
function chooseCasters(
  world: World,
  { entities, directional, records }: Lights,
  views: CameraView[],
  budget: number,
): Caster[] {
  const candidates: Caster[] = [];
  for (let index = directional; index < entities.length; index++) {
    const start = index * LIGHT.words;
    const at = start + LIGHT.at.position;
    candidates.push({
      entity: entities[index],
      start,
      distance: distanceToViews(views, records.f32[at], records.f32[at + 1], records.f32[at + 2]),
    });
  }
  const chosen: Caster[] = [];
  for (const light of candidates.sort((a, b) => a.distance - b.distance)) {
    if (castsShadows(world, light.entity) && chosen.push(light) > budget) break;
  }
  const limit = chosen[budget]?.distance ?? Infinity;
  for (const { start, distance } of chosen.slice(0, budget))
    records.f32[start + LIGHT.at.shadowStrength] = Math.min(1, (1 - distance / limit) * 8) || 0;
  return chosen.slice(0, budget);
}

function listFaceViews(world: World, { f32, u32 }: Block, { entity, start }: Caster, size: number): Float64Array[] {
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
    : Array.from({ length: CUBE_FACES }, (_, face) =>
        [0, 1, 2].map((axis) => (axis === face >> 1 ? (face & 1) * 2 - 1 : 0)),
      );
  f32[start + at.shadowTexel] = (2 * slope) / size;
  u32[start + at.shadowFaces] = backs.length;
  return backs.map((back) => viewProjectionOf(projection, aimedMatrix(position, back, [0, 1, 0])));
}

/** Gives up to `budget` lights their layers, fills in their shadow fields, and lists the maps to draw. */
export function planPointShadows(
  { world, lights }: Renderer,
  views: CameraView[],
  shadows: PointShadows,
  budget: number,
  size: number,
): ShadowRequest[] {
  const casters = chooseCasters(world, lights, views, budget);
  const locked = lockedSet(world, 'shadows');
  const { matrices, matrix } = shadows;
  const owners = (shadows.owners = shadows.owners.map((owner) =>
    casters.some(({ entity }) => entity === owner) ? owner : 0,
  ));
  return casters.flatMap((caster) => {
    const slot = owners.includes(caster.entity) ? owners.indexOf(caster.entity) : [...owners, 0].indexOf(0);
    owners[slot] = caster.entity;
    lights.records.u32[caster.start + LIGHT.at.shadowLayer] = slot * CUBE_FACES;
    return listFaceViews(world, lights.records, caster, size).map((viewProjection, face) => {
      const layer = slot * CUBE_FACES + face;
      matrix.f32.set(viewProjection);
      matrices.put(layer * 16, matrix.u32);
      return { layer, viewProjection, frozen: hasBit(locked, caster.entity) };
    });
  });
}
