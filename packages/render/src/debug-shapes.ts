// Each of these is made of `drawLine`s, and lasts as long as they do.
import { Animator, posedVectors, RIG } from '@tickwork/animation';
import {
  assetById,
  checkComponent,
  columns,
  hasComponent,
  isTicking,
  warnOptionNames,
  type Component,
  type Entity,
  type World,
} from '@tickwork/core';
import { AFFINE_FLOATS } from '@tickwork/kernels';
import { composeMatrix, mat4, quat, vec3, volume, type Mat4, type Vec3, type Volume } from '@tickwork/math';
import { readAttribute } from '@tickwork/mesh';
import {
  Bounds,
  Camera,
  Deformed,
  getDrawnMatrix,
  getLocalVolume,
  getMesh,
  getWorldBounds,
  getWorldMatrix,
  listSubtree,
  MeshRef,
  Transform,
  viewOf,
} from '@tickwork/scene';
import { addLine, LINE_OPTIONS, type LineOptions } from './debug-line.ts';

const CIRCLE_SEGMENTS = 48;

/** Each entity of a subtree that has a component, with where it is: now in a tick, and as it is drawn otherwise. */
function placedWith(world: World, root: Entity, component: Component, action: string): [Entity, Mat4][] {
  checkComponent(world, root, Transform, action);
  return listSubtree(columns(world, Transform), root)
    .filter((entity) => hasComponent(world, entity, component))
    .map((entity) => [entity, (isTicking(world) ? getWorldMatrix : getDrawnMatrix)(world, entity)]);
}

/** `place` takes each corner of the cube from −1 to 1 into the world. */
function drawCube(world: World, place: (corner: number[]) => Vec3, options?: LineOptions): void {
  const corners = Array.from({ length: 8 }, (_, corner) =>
    place([0, 1, 2].map((axis) => ((corner >> axis) & 1) * 2 - 1)),
  );
  corners.forEach((from, corner) => {
    for (const bit of [1, 2, 4]) if (!(corner & bit)) addLine(world, from, corners[corner | bit], options);
  });
}

function addVolume(world: World, shape: Volume, options?: LineOptions): void {
  if (volume.isEmpty(shape) || volume.isInfinite(shape)) return;
  const rotation = shape.kind === 'obb' ? shape.rotation : quat.create();
  const size = shape.kind === 'obb' ? shape.halfExtents : volume.halfExtents(shape);
  const matrix = composeMatrix(volume.center(shape), rotation, size);
  const place = (point: number[]): Vec3 => vec3.transformMat4(point, matrix);
  if (shape.kind !== 'sphere') return drawCube(world, place, options);
  for (let axis = 0; axis < 3; axis++) {
    const at = (step: number): Vec3 => {
      const angle = (step / CIRCLE_SEGMENTS) * 2 * Math.PI;
      return place([Math.cos(angle), Math.sin(angle)].toSpliced(axis, 0, 0));
    };
    for (let step = 0; step < CIRCLE_SEGMENTS; step++) addLine(world, at(step), at(step + 1), options);
  }
}

/** A box as its edges, or a sphere as three circles. An empty or endless volume shows nothing. */
export function drawVolume(world: World, shape: Volume, options?: LineOptions): void {
  warnOptionNames('drawVolume', options, LINE_OPTIONS);
  addVolume(world, shape, options);
}

/** The world volume of each entity in a subtree, of whichever kind it has. */
export function drawBounds(world: World, root: Entity, options?: LineOptions): void {
  warnOptionNames('drawBounds', options, LINE_OPTIONS);
  for (const [entity, matrix] of placedWith(world, root, Bounds, 'drawBounds'))
    addVolume(world, volume.transform(getLocalVolume(world, entity), matrix), options);
}

/** A line from each joint to its parent, for every skeleton in a subtree. It is on top unless told otherwise. */
export function drawSkeleton(world: World, root: Entity, options?: LineOptions): void {
  warnOptionNames('drawSkeleton', options, LINE_OPTIONS);
  const style = { color: [0.1, 1, 0.4], onTop: true, ...options };
  const { rig: rigs, pose: poses } = columns(world, Animator);
  for (const [entity, matrix] of placedWith(world, root, Animator, 'drawSkeleton')) {
    const rig = assetById(world, RIG, rigs[entity]);
    if (!rig) continue;
    const pose = poses.get(entity);
    const joints = new Set([...rig.skins.keys()].flatMap((skin) => skin.joints));
    const place = (node: number): Vec3 =>
      vec3.transformMat4(
        [3, 7, 11].map((offset) => pose[rig.nodes[node].slot * AFFINE_FLOATS + offset]),
        matrix,
      );
    for (const joint of joints) {
      const { parent } = rig.nodes[joint];
      if (joints.has(parent)) addLine(world, place(parent), place(joint), style);
    }
  }
}

export interface NormalLineOptions extends LineOptions {
  /** Metres. The default is a fiftieth of the subtree's size. */
  length?: number;
}

/** The normal of each vertex in a subtree, as posed. A mesh with no normals shows none. */
export function drawNormals(world: World, root: Entity, options: NormalLineOptions = {}): void {
  warnOptionNames('drawNormals', options, [...LINE_OPTIONS, 'length']);
  const meshes = placedWith(world, root, MeshRef, 'drawNormals');
  const { min, max } = getWorldBounds(world, root);
  const { length = vec3.distance(min, max) / 50 } = options;
  const style = { color: [0.1, 0.6, 1], width: 1, ...options };
  const [from, to] = [vec3.create(), vec3.create()];
  for (const [entity, matrix] of meshes) {
    const mesh = getMesh(world, entity);
    if (!mesh?.attributes.normal) continue;
    const [positions, normals] = (['position', 'normal'] as const).map((name) =>
      hasComponent(world, entity, Deformed) ? posedVectors(world, entity, name).slice() : readAttribute(mesh, name)!,
    );
    const normalMatrix = mat4.transpose(mat4.inverse(matrix));
    for (let at = 0; at < normals.length; at += 3) {
      vec3.transformMat4(positions.subarray(at, at + 3), matrix, from);
      vec3.normalize(vec3.transformMat4Upper3x3(normals.subarray(at, at + 3), normalMatrix, to), to);
      addLine(world, from, vec3.addScaled(from, to, length, to), style);
    }
  }
}

export interface FrustumLineOptions extends LineOptions {
  /** Where to end it, in metres. The default is the camera's far plane, or 10 if it has none. */
  far?: number;
}

/** The edges of what a camera sees. */
export function drawFrustum(world: World, camera: Entity, options: FrustumLineOptions = {}): void {
  warnOptionNames('drawFrustum', options, [...LINE_OPTIONS, 'far']);
  checkComponent(world, camera, Camera, 'drawFrustum');
  const { matrix, projection, fov, near, far: ownFar } = viewOf(world, camera);
  const { far = ownFar < Infinity ? ownFar : 10 } = options;
  const place = ([x, y, z]: number[]): Vec3 => {
    const depth = z < 0 ? near : far;
    const spread = fov > 0 ? depth : 1;
    return vec3.transformMat4([(x * spread) / projection[0], (y * spread) / projection[5], -depth], matrix);
  };
  drawCube(world, place, options);
}
