import {
  columns,
  exact,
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

export function spawnOnGround(world: World, name: string, mesh: Mesh, spot: Spot, heading = 0): Entity {
  const entity = spawnMesh(world, mesh, MATTE);
  setName(world, entity, name);
  putOnGround(world, entity, spot);
  face(world, entity, heading);
  return entity;
}
