import type { Entity, World } from '@tickwork/core';
import {
  CAST_BACK_FACE,
  CAST_DIRECTION,
  CAST_ENTITY,
  CAST_FAR,
  CAST_NEAR,
  CAST_NORMAL,
  CAST_ORIGIN,
  CAST_TRIANGLE,
  CAST_WEIGHTS,
  RAY_ANY,
  RAY_BACK,
  RAY_FRONT,
  RAY_LIST_ONLY,
  SHAPE_MESH,
} from '@tickwork/kernels';
import type { Vec3Like } from '@tickwork/math';
import { collidersOf } from '../collider.ts';
import { ALL_LAYERS, layerBits } from '../layers.ts';
import { createTouch } from '../shapes/contact.ts';
import { createConvex, finishCapsule } from '../shapes/convex.ts';
import { enterPiece } from '../shapes/impact.ts';
import { placeBounds, placeCollider } from '../shapes/place.ts';
import { addScaled, copy, read, vector } from '../shapes/vector.ts';
import { pickableIndexOf, type Index } from '../trees/entity-index.ts';
import { aim } from './aim-ray.ts';
import { checkQuery, findCandidates, hitMesh, takeCandidates, type QueryOptions } from './cast.ts';
import { readHit, type RayHit } from './ray-hit.ts';

export interface RayOptions extends QueryOptions {
  /** The range, in metres from the origin. Both ends count. The default is 0 to Infinity. */
  near?: number;
  far?: number;
  /** Which sides of a triangle count. The default is both. */
  faces?: 'both' | 'front' | 'back';
  /** The triangles of pickable meshes (the default), the bounds of pickable entities, or collidable colliders. */
  against?: 'triangles' | 'bounds' | 'colliders';
}

export const NO_OPTIONS: RayOptions = {};

const FACES = { both: RAY_FRONT | RAY_BACK, front: RAY_FRONT, back: RAY_BACK };
const TARGETS = ['triangles', 'bounds', 'colliders'];

function checkRayOptions(action: string, index: Index, options: RayOptions): void {
  const { near = 0, far = Infinity, faces, against } = options;
  checkQuery(action, index.workspace, options);
  if (!(near >= 0 && near < Infinity && far >= 0))
    throw new Error(`${action}: near and far must be 0 or more, not ${String(near)} and ${String(far)}.`);
  if (faces !== undefined && !Object.hasOwn(FACES, faces))
    throw new Error(`${action}: faces must be one of ${Object.keys(FACES).join(', ')}, not ${String(faces)}.`);
  if (against !== undefined && !TARGETS.includes(against))
    throw new Error(`${action}: against must be one of ${TARGETS.join(', ')}, not ${String(against)}.`);
}

/** Checks the options, and returns the index that they ask for, up to date. */
export function prepareRays(action: string, world: World, options: RayOptions): Index {
  const index = options.against === 'colliders' ? collidersOf(world).index : pickableIndexOf(world);
  if (options !== NO_OPTIONS) checkRayOptions(action, index, options);
  index.update();
  return index;
}

const ray = /* @__PURE__ */ createConvex();
const piece = /* @__PURE__ */ createConvex();
const touch = /* @__PURE__ */ createTouch();
const heading = /* @__PURE__ */ vector();

/** Improves the cast's hit with the solid in `piece`, and says whether it could. */
function hitSolid(cast: Float64Array, entity: Entity): boolean {
  const [start, end] = ray.corners;
  copy(addScaled(read(cast, CAST_ORIGIN, start), read(cast, CAST_DIRECTION, heading), cast[CAST_NEAR], start), end);
  const distance = cast[CAST_NEAR] + enterPiece(touch, finishCapsule(ray, 0), heading, Infinity, piece);
  const winsTie = distance === cast[CAST_FAR] && (!cast[CAST_ENTITY] || entity < cast[CAST_ENTITY]);
  if (distance === Infinity || !(distance < cast[CAST_FAR] || winsTie)) return false;
  cast[CAST_FAR] = distance;
  cast[CAST_ENTITY] = entity;
  cast[CAST_TRIANGLE] = -1;
  cast[CAST_WEIGHTS] = cast[CAST_WEIGHTS + 1] = cast[CAST_BACK_FACE] = 0;
  cast[CAST_NORMAL] = touch.normal.x + 0;
  cast[CAST_NORMAL + 1] = touch.normal.y + 0;
  cast[CAST_NORMAL + 2] = touch.normal.z + 0;
  return true;
}

function hitEntity(index: Index, entity: Entity, against: RayOptions['against'], flags: number): boolean {
  const { workspace } = index;
  const colliders = against === 'colliders' ? collidersOf(workspace.world) : undefined;
  if (against === 'bounds') placeBounds(piece, workspace, entity);
  else if (colliders && colliders.columns.shape[entity] < SHAPE_MESH) placeCollider(piece, colliders, entity);
  else return hitMesh(index, entity, flags);
  return hitSolid(workspace.cast, entity);
}

/** Leaves the nearest hit in the cast, or with `RAY_ANY` the first that it finds. Says whether there was one. */
export function trace(index: Index, options: RayOptions, mode: number): boolean {
  const { workspace } = index;
  const { cast, kernels, castAddress, listAddress } = workspace;
  const { layers, faces, against, root, filter } = options;
  const listsOnly = root !== undefined || filter !== undefined || against === 'bounds';
  const flags = mode | (faces ? FACES[faces] : FACES.both) | (listsOnly ? RAY_LIST_ONLY : 0);
  const left = kernels.castAtEntities(
    index.address,
    castAddress,
    layerBits('', layers) ?? ALL_LAYERS,
    flags,
    listAddress,
  );
  if (left > 0) traceRest(index, left, options, flags);
  return cast[CAST_ENTITY] !== 0;
}

/** Tests the entities that the kernel could not: those with no tree yet, posed ones and solids. */
function traceRest(index: Index, count: number, options: RayOptions, flags: number): void {
  const { cast } = index.workspace;
  for (const { entity, entry } of takeCandidates(index.workspace, count, options)) {
    // A stretched sphere of bounds may stand out of its box.
    if (entry > cast[CAST_FAR] && options.against !== 'bounds') return;
    if (hitEntity(index, entity, options.against, flags) && flags & RAY_ANY) return;
  }
}

/**
 * The nearest hit, or `null`. The direction may have any length; distances are in metres. Of equally near hits, that
 * of the lowest entity and triangle wins.
 */
export function raycast(
  world: World,
  origin: Vec3Like,
  direction: Vec3Like,
  options: RayOptions = NO_OPTIONS,
): RayHit | null {
  const index = prepareRays('raycast', world, options);
  aim('raycast', index.workspace.cast, origin, direction, 0, options);
  return trace(index, options, 0) ? readHit(index) : null;
}

/** Whether the ray hits anything. It stops at the first hit it finds, so it suits lines of sight. */
export function raycastAny(
  world: World,
  origin: Vec3Like,
  direction: Vec3Like,
  options: RayOptions = NO_OPTIONS,
): boolean {
  const index = prepareRays('raycastAny', world, options);
  aim('raycastAny', index.workspace.cast, origin, direction, 0, options);
  return trace(index, options, RAY_ANY);
}

/** Hits on one entity that differ by less than this share of their distance are one: a ray through an edge. */
const SAME_HIT = 1e-9;

/** Every hit, nearest first. */
export function raycastAll(
  world: World,
  origin: Vec3Like,
  direction: Vec3Like,
  options: RayOptions = NO_OPTIONS,
): RayHit[] {
  const index = prepareRays('raycastAll', world, options);
  const { cast } = index.workspace;
  const { near = 0, far = Infinity, faces = 'both', against } = options;
  aim('raycastAll', cast, origin, direction, 0, options);
  const hits: RayHit[] = [];
  for (const { entity } of findCandidates(index, options)) {
    for (let from = near; ;) {
      cast[CAST_NEAR] = from;
      cast[CAST_FAR] = far;
      cast[CAST_ENTITY] = 0;
      if (!hitEntity(index, entity, against, FACES[faces])) break;
      hits.push(readHit(index));
      if (cast[CAST_TRIANGLE] < 0) break;
      from = cast[CAST_FAR] + Math.max(cast[CAST_FAR], 1e-3) * SAME_HIT;
    }
  }
  return hits.sort((a, b) => a.distance - b.distance || a.entity - b.entity);
}
