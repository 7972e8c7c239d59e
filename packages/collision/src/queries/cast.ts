// The steps that queries share: aim the world's cast, list the entities on its way, and then their triangles.
import { checkOptionNames, checkComponent, columns, type Entity } from '@tickwork/core';
import {
  AFFINE_BYTES,
  BOX_FLOATS,
  CAST_CLOCK,
  CAST_DIRECTION,
  CAST_ENTITY,
  CAST_FAR,
  CAST_HALF_EXTENTS,
  CAST_NEAR,
  CAST_ORIGIN,
  RAY_LIST_ONLY,
} from '@tickwork/kernels';
import { Transform } from '@tickwork/scene';
import { ALL_LAYERS, layerBits } from '../layers.ts';
import { TOUCHING } from '../shapes/convex.ts';
import { read, vector, type Vector } from '../shapes/vector.ts';
import type { Index } from '../trees/entity-index.ts';
import type { Tree } from '../trees/mesh-tree.ts';
import type { Workspace } from '../trees/workspace.ts';

/** Which entities a query considers. */
export interface QueryOptions {
  /** Only those in at least one of these layers, numbered from 0 to 31. */
  layers?: readonly number[];
  /** Only this entity and its descendants. */
  root?: Entity;
  /** Only those for which this returns true. */
  filter?: (entity: Entity) => boolean;
}

export interface RangedOptions extends QueryOptions {
  /** How far to look, in metres. The default is Infinity. */
  far?: number;
}

/** An entity on the way of a cast, and how far along the cast its box begins. */
export interface Candidate {
  entity: Entity;
  entry: number;
}

/** Those of all queries, so that one object of options can serve several. */
const OPTION_NAMES = ['layers', 'root', 'filter', 'near', 'far', 'faces', 'against', 'camera'] as const;
const STILL = /* @__PURE__ */ vector();
const least = /* @__PURE__ */ vector();
const most = /* @__PURE__ */ vector();

function write(cast: Float64Array, at: number, x: number, y: number, z: number): void {
  cast[at] = x;
  cast[at + 1] = y;
  cast[at + 2] = z;
}

/** Aims the cast as the box between two corners, grown by `margin`, and swept `range` along a unit direction. */
export function aimBox(
  { cast }: Workspace,
  from: Vector,
  to: Vector,
  margin: number,
  direction = STILL,
  range = 0,
): void {
  const grown = margin + TOUCHING;
  write(cast, CAST_ORIGIN, (from.x + to.x) / 2, (from.y + to.y) / 2, (from.z + to.z) / 2);
  write(cast, CAST_HALF_EXTENTS, (to.x - from.x) / 2 + grown, (to.y - from.y) / 2 + grown, (to.z - from.z) / 2 + grown);
  write(cast, CAST_DIRECTION, direction.x, direction.y, direction.z);
  cast[CAST_NEAR] = cast[CAST_ENTITY] = 0;
  cast[CAST_FAR] = range;
  cast[CAST_CLOCK]++;
}

export function aimRay(workspace: Workspace, origin: Vector, direction: Vector, range: number): void {
  aimBox(workspace, origin, origin, -TOUCHING, direction, range);
}

/** Aims the cast as the box that an index has for an entity. */
export function aimAtEntity({ workspace, boxes }: Index, entity: Entity): void {
  aimBox(workspace, read(boxes, entity * BOX_FLOATS, least), read(boxes, entity * BOX_FLOATS + 4, most), 0);
}

export function matrixAddress({ worldMatrix }: Workspace, entity: Entity): number {
  return worldMatrix.byteOffset + entity * AFFINE_BYTES;
}

export function checkQuery(action: string, { world }: Workspace, options: QueryOptions): void {
  checkOptionNames(action, options, OPTION_NAMES);
  const { layers, root, filter } = options;
  layerBits(action, layers);
  if (root !== undefined) checkComponent(world, root, Transform, action);
  if (filter !== undefined && typeof filter !== 'function') throw new Error(`${action}: filter must be a function.`);
}

export function checkFar(action: string, { far = Infinity }: RangedOptions): number {
  if (!(far >= 0)) throw new Error(`${action}: far must be 0 or more, not ${String(far)}.`);
  return far;
}

/** Takes what the kernel listed, and keeps those that the options allow. */
export function takeCandidates(workspace: Workspace, count: number, { root, filter }: QueryOptions): Candidate[] {
  const { world, entities, entries, cast } = workspace;
  const { parent } = columns(world, Transform);
  const candidates: Candidate[] = [];
  for (let at = 0; at < count * 2; at += 2) {
    let above = entities[at];
    if (root) while (above && above !== root) above = parent[above];
    if (above) candidates.push({ entity: entities[at], entry: entries[at + 1] });
  }
  if (!filter) return candidates;
  // The filter may make queries of its own.
  const aimed = cast.slice(0, CAST_CLOCK);
  const kept = candidates.filter(({ entity }) => filter(entity));
  cast.set(aimed);
  return kept;
}

/** Leaves the entities on the cast's way in `workspace.entities`, nearest box first, and returns how many. */
export function listEntities({ workspace, address }: Index, layers: number): number {
  return workspace.kernels.castAtEntities(address, workspace.castAddress, layers, RAY_LIST_ONLY, workspace.listAddress);
}

export function findCandidates(index: Index, options: QueryOptions): Candidate[] {
  return takeCandidates(index.workspace, listEntities(index, layerBits('', options.layers) ?? ALL_LAYERS), options);
}

/** Where in the heap's words a list of triangles starts and ends. Each is its lane's address, then its number. */
export interface TriangleList {
  start: number;
  end: number;
}

/** The entity's triangles that the cast may meet, in order. The list is good until the next one, or the next tree. */
export function listTriangles(
  out: TriangleList,
  workspace: Workspace,
  entity: Entity,
  tree: Tree | undefined,
): TriangleList {
  const { kernels, castAddress, scratch } = workspace;
  const list = tree ? scratch(tree.triangles * 16) : 0;
  const count = tree ? kernels.listTriangles(castAddress, tree.address, matrixAddress(workspace, entity), list) : 0;
  out.start = list >> 2;
  out.end = out.start + count * 2;
  return out;
}

/** Improves the cast's hit with the entity's mesh, and says whether it could. */
export function hitMesh(index: Index, entity: Entity, flags: number): boolean {
  const { workspace } = index;
  const tree = index.treeOf(entity);
  if (!tree) return false;
  const matrix = matrixAddress(workspace, entity);
  return workspace.kernels.castRayAtMesh(workspace.castAddress, tree.address, matrix, entity, flags) !== 0;
}
