// What a collider is in Rapier. Scale is applied as the collision layer applies it.
import type * as Rapier from '@dimforge/rapier3d-deterministic-compat';
import { ColliderShape, readAttribute, vec3, type Mesh } from 'tickwork';
import { meshShape } from './mesh-shape.ts';
import { ROTATION, rotationAt, SCALE, vectorAt } from './pose.ts';
import type { RapierModule } from './simulation.ts';

/** Offsets in `ShapeEntry.settings`: its place, then its form, then its surface. It starts with a pose. */
export const CENTER = 10;
export const FORM = 13;
export const RADIUS = 14;
export const HEIGHT = 15;
export const SIZE = 16;
export const DIGEST = 19;
export const IS_DYNAMIC = 20;
export const FRICTION = 21;
export const RESTITUTION = 22;
export const LAYERS = 23;
export const MASK = 24;
export const SHAPE_FLOATS = 25;

export function buildShape(rapier: RapierModule, settings: Float64Array, mesh: Mesh | undefined): Rapier.Shape {
  const scale = settings.subarray(SCALE, CENTER);
  const form = settings[FORM];
  if (mesh) {
    const points = readAttribute(mesh, 'position').map((value, index) => value * scale[index % 3]);
    const kind = settings[IS_DYNAMIC] ? 'hull' : form === ColliderShape.terrain ? 'terrain' : 'triangles';
    return meshShape(rapier, mesh, points, kind);
  }
  const [x, y, z] = scale.map(Math.abs);
  const radius = Math.abs(settings[RADIUS]);
  if (form === ColliderShape.sphere) return new rapier.Ball(radius * Math.max(x, y, z));
  if (form === ColliderShape.capsule) {
    const grown = radius * Math.max(x, z);
    return new rapier.Capsule(Math.max(0, (settings[HEIGHT] * y) / 2 - grown), grown);
  }
  const [width, height, depth] = settings.subarray(SIZE, DIGEST).map(Math.abs);
  return new rapier.Cuboid((width * x) / 2, (height * y) / 2, (depth * z) / 2);
}

/** Where the middle of the shape is, relative to its body or else in the world. */
export function shapePlace(settings: Float64Array): [Rapier.Vector, Rapier.Rotation] {
  const rotation = rotationAt(settings, ROTATION);
  const center = settings.slice(CENTER, FORM);
  vec3.multiply(center, settings.subarray(SCALE, CENTER), center);
  vec3.transformQuat(center, [rotation.x, rotation.y, rotation.z, rotation.w], center);
  return [vectorAt(vec3.add(center, settings, center), 0), rotation];
}
