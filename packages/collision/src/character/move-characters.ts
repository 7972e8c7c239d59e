import {
  columns,
  getHandle,
  hasBit,
  hasComponent,
  query,
  resolveHandle,
  type Columns,
  type Component,
  type Entity,
  type World,
} from '@tickwork/core';
import { AFFINE_FLOATS, BOX_FLOATS, SHAPE_CAPSULE } from '@tickwork/kernels';
import { exact } from '@tickwork/math';
import {
  marksOf,
  markTransformDirty,
  nextInSubtree,
  updateDirtyEntities,
  setWorldPosition,
  Transform,
} from '@tickwork/scene';
import { Collider } from '../collider.ts';
import { ALL_LAYERS } from '../layers.ts';
import { aimBox, listEntities } from '../queries/cast.ts';
import { axisOf, clamp, copy, length, set, subtract, toTriple, vector, type Vector } from '../shapes/vector.ts';
import { createBody, placeCapsule, SKIN, type Body } from './body.ts';
import type { CHARACTER_FIELDS } from './fields.ts';
import { escape } from './escape.ts';
import { carry, copyFrame, isSameFrame, turnRider, type Frame } from './ride.ts';
import { descend, glide, NEGLIGIBLE } from './vertical.ts';
import { slideAcross, walk } from './walk.ts';

type State = Columns<typeof CHARACTER_FIELDS>;

/** The character's copies of two matrices of the last tick, and any entity's present one. */
interface Ride {
  ground: Frame;
  parent: Frame;
  now: Frame;
}

const [motion, before, axis] = /* @__PURE__ */ Array.from({ length: 3 }, () => vector());
/** Just short of a right angle, since a wall is never ground. */
const STEEPEST = 1.55;
/** Metres. Settling by less is left out, so that a character at rest keeps the same bits. */
const AT_REST = 1e-4;

interface Mover {
  body: Body;
  state: State;
  ride: Ride;
}

function createMover(world: World, state: State): Mover {
  const body = createBody(world);
  const { worldMatrix } = body.colliders.index.workspace;
  const frame = (rows: Float32Array): Frame => ({ rows, entity: 0 });
  const ride: Ride = { ground: frame(state.groundMatrix), parent: frame(state.parentMatrix), now: frame(worldMatrix) };
  return { body, state, ride };
}

/** NaN in a column counts as 0, so that one bad input does not lose the character. */
function finite(value: number): number {
  return Number.isFinite(value) ? value : 0;
}

function load(body: Body, state: State, entity: Entity): void {
  body.entity = entity;
  body.radius = Math.max(SKIN * 4, finite(state.radius[entity]));
  body.height = Math.max(body.radius * 2, finite(state.height[entity]));
  axisOf(body.colliders.index.workspace.worldMatrix, entity * AFFINE_FLOATS, 3, body.feet);
}

/** Keeps the character's collider, which others meet, the size of its capsule. */
function fitCollider({ colliders, entity, radius, height }: Body): void {
  const own = colliders.columns;
  const { worldMatrix } = colliders.index.workspace;
  const stretch = length(axisOf(worldMatrix, entity * AFFINE_FLOATS, 1, axis));
  const width = length(axisOf(worldMatrix, entity * AFFINE_FLOATS, 0, axis));
  const depth = length(axisOf(worldMatrix, entity * AFFINE_FLOATS, 2, axis));
  own.shape[entity] = SHAPE_CAPSULE;
  own.radius[entity] = finite(radius / Math.max(width, depth));
  own.height[entity] = finite(height / stretch);
  own.center[entity * 3] = own.center[entity * 3 + 2] = 0;
  own.center[entity * 3 + 1] = own.height[entity] / 2;
}

/** Characters move in turn. If one nearby has just moved, this one must meet it where it is now. */
function seeNeighbors(world: World, body: Body, reach: number): void {
  const { index } = body.colliders;
  const { anyDirty, transformDirty } = marksOf(world);
  if (!anyDirty) return;
  const { least, most } = placeCapsule(body);
  aimBox(index.workspace, least, most, reach);
  for (let at = listEntities(index, ALL_LAYERS) * 2 - 2; at >= 0; at -= 2) {
    if (hasBit(transformDirty, index.workspace.entities[at])) return index.update();
  }
}

/** A character that the game has put elsewhere is off its platform, whose turn would fling it from so far out. */
function isBeside(world: World, { colliders, radius }: Body, platform: Entity, { x, y, z }: Vector): boolean {
  const { boxes } = colliders.index;
  const at = platform * BOX_FLOATS;
  const outside = Math.max(
    boxes[at] - x,
    boxes[at + 1] - y,
    boxes[at + 2] - z,
    x - boxes[at + 4],
    y - boxes[at + 5],
    z - boxes[at + 6],
  );
  return hasComponent(world, platform, Collider) && outside <= radius * 2;
}

function ridePlatform(world: World, body: Body, state: State, ride: Ride): void {
  const { entity, feet } = body;
  if (!state.grounded[entity]) return;
  state.driftX[entity] = state.driftZ[entity] = 0;
  const platform = resolveHandle(world, state.groundHandle[entity]);
  const { ground, parent, now } = ride;
  now.entity = platform ?? 0;
  if (!platform || isSameFrame(ground, now)) return;
  // A parent has moved the character already, so the platform takes it from where it was before that.
  now.entity = body.parent[entity];
  copy(feet, before);
  if (now.entity && now.entity === state.lastParent[entity]) carry(before, feet, now, parent);
  now.entity = platform;
  if (!isBeside(world, body, platform, carry(motion, before, ground, now))) return;
  turnRider(world, ground, now, before, motion);
  if (!Number.isFinite(length(subtract(motion, feet, motion)))) return;
  // A teleport is no velocity to keep.
  if (!hasBit(marksOf(world).snapped, platform)) {
    state.driftX[entity] = motion.x / world.time.step;
    state.driftZ[entity] = motion.z / world.time.step;
  }
  body.ignored = platform;
  glide(body, motion);
  body.ignored = 0;
}

/** Follows the ground down a slope or a step, and says whether there was any. */
function snapDown(body: Body, depth: number): boolean {
  copy(body.feet, before);
  const isGrounded = descend(body, depth);
  if (!isGrounded || before.y - body.feet.y < AT_REST) copy(before, body.feet);
  return isGrounded;
}

/** One tick of walking, jumping and falling. Says whether it ends on the ground. */
function travel(body: Body, state: State, entity: Entity, step: number): boolean {
  const { displacement, velocityY } = state;
  const stepHeight = Math.max(0, finite(state.stepHeight[entity]));
  if (state.jump[entity] && state.grounded[entity]) velocityY[entity] = state.jumpSpeed[entity];
  const speed = finite(velocityY[entity]);
  const lift = finite(displacement[entity * 3 + 1]);
  const isWalking = state.grounded[entity] !== 0 && speed <= 0 && lift <= 0;
  body.highestLedge = body.feet.y + (isWalking ? state.groundRise[entity] : 0) + stepHeight + SKIN * 2;

  // In the tick that it leaves a platform, that has already carried it.
  const drift = state.grounded[entity] ? 0 : 1;
  const x = finite((state.moveX[entity] + state.driftX[entity] * drift) * step + displacement[entity * 3]);
  const z = finite((state.moveZ[entity] + state.driftZ[entity] * drift) * step + displacement[entity * 3 + 2]);
  set(x, 0, z, motion);
  state.hitWall[entity] = Number(isWalking ? walk(body, motion, stepHeight) : slideAcross(body, motion));
  state.hitCeiling[entity] = 0;
  velocityY[entity] = 0;
  if (isWalking && snapDown(body, Math.max(finite(state.snapDistance[entity]), SKIN))) return true;

  // The mean of the two speeds makes a jump the same height at any tick rate.
  const nextSpeed = finite(Math.max(speed - state.gravity[entity] * step, -state.maxFallSpeed[entity]));
  const rise = ((speed + nextSpeed) / 2) * step + lift;
  if (rise > 0) state.hitCeiling[entity] = Number(glide(body, set(0, rise, 0, motion)));
  else if (descend(body, -rise)) return true;
  if (!state.hitCeiling[entity]) velocityY[entity] = nextSpeed;
  return false;
}

function storeFooting(
  world: World,
  { entity, feet, footing, parent }: Body,
  state: State,
  ride: Ride,
  isGrounded: boolean,
): void {
  const ground = isGrounded ? footing.entity : 0;
  state.grounded[entity] = Number(isGrounded);
  state.ground[entity] = ground;
  state.groundHandle[entity] = ground && getHandle(world, ground);
  state.groundRise[entity] = ground && Math.max(0, footing.level - feet.y);
  state.groundNormal[entity * 3] = ground && footing.normal.x + 0;
  state.groundNormal[entity * 3 + 1] = ground ? footing.normal.y : 1;
  state.groundNormal[entity * 3 + 2] = ground && footing.normal.z + 0;
  state.lastParent[entity] = parent[entity];
  ride.now.entity = ground;
  if (ground) copyFrame(ride.ground, ride.now);
  ride.now.entity = parent[entity];
  if (parent[entity]) copyFrame(ride.parent, ride.now);
}

function storePosition(world: World, { entity, feet }: Body): void {
  const links = columns(world, Transform);
  const { x, y, z, parent } = links;
  if (parent[entity]) {
    // The way into a parent's space rounds, so a character at rest must not take it.
    const hasMoved =
      length(subtract(feet, axisOf(links.worldMatrix, entity * AFFINE_FLOATS, 3, axis), axis)) > NEGLIGIBLE;
    if (hasMoved) setWorldPosition(world, entity, toTriple(feet));
  } else {
    x[entity] = feet.x;
    y[entity] = feet.y;
    z[entity] = feet.z;
  }
  const marks = marksOf(world);
  for (let below = entity; below; below = nextInSubtree(links, entity, below)) markTransformDirty(marks, below);
}

/** Runs once the world's matrices are up to date, so that characters meet platforms where they are in this tick. */
function moveCharacters(world: World, { body, state, ride }: Mover, characters: readonly Entity[]): void {
  const { step } = world.time;
  for (const entity of characters) {
    load(body, state, entity);
    fitCollider(body);
  }
  body.colliders.index.update(true);
  for (const entity of characters) {
    load(body, state, entity);
    if (Number.isFinite(length(body.feet))) {
      body.flatness = exact.cos(clamp(state.slopeLimit[entity], 0, STEEPEST)) - 1e-6;
      seeNeighbors(world, body, body.radius * 2);
      ride.ground.entity = ride.parent.entity = entity;
      ridePlatform(world, body, state, ride);
      escape(body);
      storeFooting(world, body, state, ride, travel(body, state, entity, step));
      storePosition(world, body);
    }
    state.jump[entity] = 0;
    state.displacement.fill(0, entity * 3, entity * 3 + 3);
  }
  updateDirtyEntities(world);
}

/** The system of one world. */
export function createCharacterMover(world: World, component: Component<typeof CHARACTER_FIELDS>): () => void {
  const terms = [component];
  let mover: Mover | undefined;
  return () => {
    const characters = query(world, terms);
    if (characters.length === 0) return;
    moveCharacters(world, (mover ??= createMover(world, columns(world, component))), characters);
  };
}
