import {
  columns,
  exact,
  findOverlaps,
  setName,
  setPosition,
  spawnMesh,
  Transform,
  type Entity,
  type Mesh,
  type World,
} from 'tickwork';
import { MATTE } from '../art/shapes.ts';
import { groundHeight } from './island.ts';
import type { Spot } from './road.ts';

/** Turns an upright entity to a heading: radians round +Y, with 0 facing +Z. */
export function face(world: World, entity: Entity, heading: number): void {
  const { qy, qw } = columns(world, Transform);
  qy[entity] = exact.sin(heading / 2);
  qw[entity] = exact.cos(heading / 2);
}

export function putOnGround(world: World, entity: Entity, [x, z]: Spot, above = 0): void {
  setPosition(world, entity, [x, groundHeight(x, z) + above, z]);
}

/** Metres: the least height over the sea that counts as land, and the steps and the extent of the search for it. */
const DRY_HEIGHT = 0.4;
const SEARCH_STEP = 1.5;
const SEARCH_RADIUS = 30;
const SEARCH_DIRECTIONS = 12;

function hasRoomToStand(world: World, [x, z]: Spot): boolean {
  const ground = groundHeight(x, z);
  // The ball is at the height of a chest, so it touches the ground only where that is too steep to stand on.
  const chest = { shape: 'sphere', center: [x, ground + 1, z], radius: 0.75 } as const;
  return ground >= DRY_HEIGHT && findOverlaps(world, chest).length === 0;
}

/** The nearest spot beside this one that is dry, and clear of houses, trees and everyone else. */
export function findLandNear(world: World, [x, z]: Spot): Spot | undefined {
  for (let radius = SEARCH_STEP; radius <= SEARCH_RADIUS; radius += SEARCH_STEP) {
    for (let direction = 0; direction < SEARCH_DIRECTIONS; direction++) {
      const angle = (direction / SEARCH_DIRECTIONS) * 2 * Math.PI;
      const spot: Spot = [x + radius * exact.cos(angle), z + radius * exact.sin(angle)];
      if (hasRoomToStand(world, spot)) return spot;
    }
  }
  return undefined;
}

export function spawnOnGround(world: World, name: string, mesh: Mesh, spot: Spot, heading = 0): Entity {
  const entity = spawnMesh(world, mesh, MATTE);
  setName(world, entity, name);
  putOnGround(world, entity, spot);
  face(world, entity, heading);
  return entity;
}
