// The character that is being moved, and how it feels its way among the colliders.
import { columns, type Entity, type World } from '@tickwork/core';
import { Transform } from '@tickwork/scene';
import { collidersOf, type Colliders } from '../collider.ts';
import { CollisionLayers } from '../layers.ts';
import { aimBox, listEntities } from '../queries/cast.ts';
import { createImpact, sweepAtCollider, type Impact } from '../queries/sweep-collider.ts';
import { createConvex, finishCapsule, type Convex } from '../shapes/convex.ts';
import { addScaled, dot, set, vector, type Vector } from '../shapes/vector.ts';

/**
 * Metres. The capsule that is tested is thinner than the character by this much, and stops this far short of what it
 * meets. So it glides over the seams of a floor, and rounding its position never leaves it inside anything.
 */
export const SKIN = 0.002;

/** What a character stands on. Entity 0 is thin air. */
export interface Footing {
  entity: Entity;
  /** The height at which the two touch. */
  level: number;
  readonly normal: Vector;
}

export interface Body {
  readonly colliders: Colliders;
  readonly parent: Uint32Array;
  readonly layers: Uint32Array;
  readonly masks: Uint32Array;
  entity: Entity;
  /** A collider to pass through for now, or 0. */
  ignored: Entity;
  readonly feet: Vector;
  radius: number;
  height: number;
  /** The least y of a normal that counts as ground. */
  flatness: number;
  /** The height in the world above which an edge is a wall. */
  highestLedge: number;
  readonly footing: Footing;
  readonly capsule: Convex;
  /** What the last sweep met. */
  readonly impact: Impact;
}

export function createBody(world: World): Body {
  const { layers, mask } = columns(world, CollisionLayers);
  return {
    colliders: collidersOf(world),
    parent: columns(world, Transform).parent,
    layers,
    masks: mask,
    entity: 0,
    ignored: 0,
    feet: vector(),
    radius: 0,
    height: 0,
    flatness: 0,
    highestLedge: 0,
    footing: { entity: 0, level: 0, normal: vector(0, 1, 0) },
    capsule: createConvex(),
    impact: createImpact(),
  };
}

export function placeCapsule({ capsule, feet, radius, height }: Body): Convex {
  set(feet.x, feet.y + radius, feet.z, capsule.corners[0]);
  set(feet.x, feet.y + height - radius, feet.z, capsule.corners[1]);
  return finishCapsule(capsule, radius - SKIN);
}

/** Whether a collider in the character's mask blocks it. What it carries does not. */
export function blocks({ colliders, parent, layers, masks, entity, ignored }: Body, other: Entity): boolean {
  if (other === ignored || colliders.columns.trigger[other] || !(masks[other] & layers[entity])) return false;
  let above = other;
  while (above && above !== entity) above = parent[above];
  return above === 0;
}

/** Sweeps a shape along a unit direction, and says whether it met anything that blocks the character. */
export function feel(out: Impact, body: Body, shape: Convex, direction: Vector, range: number): boolean {
  const { colliders } = body;
  const { entities, entries } = colliders.index.workspace;
  out.entity = 0;
  out.distance = range;
  aimBox(colliders.index.workspace, shape.least, shape.most, 0, direction, range);
  const count = listEntities(colliders.index, body.masks[body.entity]);
  for (let at = 0; at < count * 2 && entries[at + 1] <= out.distance; at += 2) {
    if (blocks(body, entities[at])) sweepAtCollider(out, colliders, shape, direction, entities[at], entries[at + 1]);
  }
  return out.entity !== 0;
}

/** Keeps the step back from a surface short where the path only grazes it. */
const LEAST_APPROACH = 0.25;

/** Moves the character along a unit direction until something stops it, and returns the distance that is left. */
export function advance(body: Body, direction: Vector, range: number): number {
  const { impact, feet } = body;
  let distance = range;
  if (feel(impact, body, placeCapsule(body), direction, range + SKIN)) {
    const approach = Math.max(LEAST_APPROACH, -dot(impact.normal, direction));
    distance = Math.max(0, impact.distance - SKIN / approach);
  }
  addScaled(feet, direction, distance, feet);
  return range - distance;
}
