import type { Entity, World } from '@tickwork/core';
import { CAST_DIRECTION } from '@tickwork/kernels';
import type { Vec3Like } from '@tickwork/math';
import { CAPSULE } from '../shapes/convex.ts';
import { read, toTriple, vector, type Triple } from '../shapes/vector.ts';
import { aimDirection } from './aim-ray.ts';
import { aimBox, checkFar, findCandidates, type RangedOptions } from './cast.ts';
import { prepareColliders } from './contacts.ts';
import { placeShape, type RoundShape } from './query-shape.ts';
import { createImpact, sweepAtCollider } from './sweep-collider.ts';

export interface SweepHit {
  entity: Entity;
  /** How far the shape goes before it touches. */
  distance: number;
  /** On the collider, with the normal pointing at the shape. */
  point: Triple;
  normal: Triple;
  /** Of the entity's mesh, or −1. */
  triangle: number;
}

/**
 * The first collider that a sphere or capsule meets along a direction, or `null`. One that it overlaps from the start
 * is met at distance 0, unless the shape is on its way out.
 */
export function sweepShape(
  world: World,
  shape: RoundShape,
  direction: Vec3Like,
  options: RangedOptions = {},
): SweepHit | null {
  const capsule = placeShape('sweepShape', shape);
  if (capsule.kind !== CAPSULE) throw new Error('sweepShape: only a sphere or a capsule can be swept.');
  const impact = createImpact(checkFar('sweepShape', options));
  const colliders = prepareColliders('sweepShape', world, options);
  const { workspace } = colliders.index;
  aimDirection('sweepShape', workspace.cast, direction, 0);
  const heading = read(workspace.cast, CAST_DIRECTION, vector());
  aimBox(workspace, capsule.least, capsule.most, 0, heading, impact.distance);
  for (const { entity, entry } of findCandidates(colliders.index, options)) {
    if (entry <= impact.distance) sweepAtCollider(impact, colliders, capsule, heading, entity, entry);
  }
  const { entity, distance, point, normal, triangle } = impact;
  return entity ? { entity, distance, point: toTriple(point), normal: toTriple(normal), triangle } : null;
}
