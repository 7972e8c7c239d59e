// Reads and writes transforms as they are in the middle of a tick, in double precision and with no garbage.
import type * as Rapier from '@dimforge/rapier3d-deterministic-compat';
import { columns, composeMatrix, decomposeMatrix, mat4, Transform, type Entity, type World } from 'tickwork';
import { getJointOffset, perWorld } from 'tickwork/plugin';

/** A position, a rotation and a scale, one after the other. */
export type Pose = Float64Array;
export const ROTATION = 3;
export const SCALE = 7;
export const POSE_FLOATS = 10;

/** A vector or a rotation to use again. Unlike a literal it has a hidden class to itself, so its numbers stay unboxed. */
export class Components {
  x: number = NaN;
  y: number = NaN;
  z: number = NaN;
  w: number = NaN;
}

export const sparesOf: (world: World) => { vector: Components; rotation: Components } = perWorld(() => ({
  vector: new Components(),
  rotation: new Components(),
}));

export function vectorAt(values: ArrayLike<number>, at: number, out: Components = new Components()): Rapier.Vector {
  out.x = values[at];
  out.y = values[at + 1];
  out.z = values[at + 2];
  return out;
}

/** Made a unit quaternion, which Rapier takes on trust. */
export function rotationAt(values: ArrayLike<number>, at: number, out: Components = new Components()): Rapier.Rotation {
  const { x, y, z } = vectorAt(values, at, out);
  const w = values[at + 3];
  const length = Math.sqrt(x * x + y * y + z * z + w * w);
  out.x = length > 0 ? x / length : 0;
  out.y = length > 0 ? y / length : 0;
  out.z = length > 0 ? z / length : 0;
  out.w = length > 0 ? w / length : 1;
  return out;
}

export function differs(a: ArrayLike<number>, b: ArrayLike<number>, from = 0, to = a.length): boolean {
  for (let index = from; index < to; index++) if (a[index] !== b[index]) return true;
  return false;
}

/** A scale that is read from a turning matrix wavers by less than this share of itself. */
const SCALE_TOLERANCE = 1e-4;

/** Copies the pose's scale to `known`, and says so, only if it has really changed. */
export function followScale(known: Float64Array, pose: Pose): boolean {
  let isSame = true;
  for (let axis = 0; axis < 3; axis++)
    isSame &&= Math.abs(pose[SCALE + axis] - known[axis]) <= Math.abs(known[axis]) * SCALE_TOLERANCE;
  if (!isSame) known.set(pose.subarray(SCALE));
  return !isSame;
}

export interface Poses {
  /** In the world, or else relative to an ancestor-or-self that has the given scale. Good until the next call. */
  read(entity: Entity, ancestor?: Entity, ancestorScale?: Float64Array): Pose;
  /** Sets the local position and rotation that put the entity there in the world. */
  write(entity: Entity, position: Rapier.Vector, rotation: Rapier.Rotation): void;
}

export const posesOf: (world: World) => Poses = perWorld((world) => {
  const { x, y, z, qx, qy, qz, qw, sx, sy, sz, parent } = columns(world, Transform);
  const locals = [x, y, z, qx, qy, qz, qw, sx, sy, sz];
  const pose = new Float64Array(POSE_FLOATS);
  const [position, rotation, scale] = [
    pose.subarray(0, ROTATION),
    pose.subarray(ROTATION, SCALE),
    pose.subarray(SCALE),
  ];
  const [space, local] = [new Float64Array(16), new Float64Array(16)];

  function readLocal(entity: Entity): Pose {
    for (let index = 0; index < POSE_FLOATS; index++) pose[index] = locals[index][entity];
    return pose;
  }

  function localMatrix(entity: Entity): Float64Array {
    readLocal(entity);
    return composeMatrix(position, rotation, scale, local);
  }

  /** From the space that the entity's local transform is in, to that of the ancestor. */
  function parentSpace(entity: Entity, ancestor: Entity): Float64Array {
    mat4.identity(space);
    for (let below = entity; ; below = parent[below]) {
      if (getJointOffset(world, below, local)) mat4.multiply(local, space, space);
      if (parent[below] === ancestor) return space;
      mat4.multiply(localMatrix(parent[below]), space, space);
    }
  }

  function read(entity: Entity, ancestor = 0, ancestorScale?: Float64Array): Pose {
    if (entity === ancestor) {
      pose.fill(0)[ROTATION + 3] = 1;
      scale.set(ancestorScale!);
      return pose;
    }
    if (!parent[entity]) return readLocal(entity);
    mat4.multiply(parentSpace(entity, ancestor), localMatrix(entity), space);
    if (ancestorScale) mat4.multiply(mat4.scaling(ancestorScale, local), space, space);
    decomposeMatrix(space, position, rotation, scale);
    return pose;
  }

  function setPose(place: Rapier.Vector, turn: Rapier.Rotation): void {
    position[0] = place.x;
    position[1] = place.y;
    position[2] = place.z;
    rotation[0] = turn.x;
    rotation[1] = turn.y;
    rotation[2] = turn.z;
    rotation[3] = turn.w;
  }

  function write(entity: Entity, place: Rapier.Vector, turn: Rapier.Rotation): void {
    if (parent[entity]) {
      const mirror = Math.sign(read(entity)[SCALE]) || 1;
      if (!mat4.determinant(parentSpace(entity, 0))) return;
      setPose(place, turn);
      // The entity keeps its own scale, so its own mirroring must not end up in the rotation.
      for (let axis = 0; axis < 3; axis++) scale[axis] = Math.sign(locals[SCALE + axis][entity]) || 1;
      scale[0] *= mirror;
      mat4.multiply(mat4.inverse(space, space), composeMatrix(position, rotation, scale, local), space);
      decomposeMatrix(space, position, rotation, scale);
    } else {
      setPose(place, turn);
    }
    for (let index = 0; index < SCALE; index++) locals[index][entity] = pose[index];
  }

  return { read, write };
});
