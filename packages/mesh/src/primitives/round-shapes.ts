import { warnOptionNames } from '@tickwork/core';
import { checkNotNegative, checkPositive, checkWhole } from '../check-options.ts';
import type { Mesh } from '../mesh.ts';
import { addDisc, addRevolution, onCircle } from '../sweeps/revolve.ts';
import type { Ring } from '../sweeps/revolve.ts';
import { createSurface, finishSurface } from './surface.ts';
import type { Surface } from './surface.ts';

export interface SphereMeshOptions {
  radius?: number;
  /** Divisions round the Y axis. */
  slices?: number;
  /** Divisions from top to bottom. */
  stacks?: number;
}

export interface ConeMeshOptions extends SphereMeshOptions {
  height?: number;
  /** Whether the ends are closed. True by default. */
  caps?: boolean;
}

export interface CylinderMeshOptions extends ConeMeshOptions {
  /** By default `radius`. */
  topRadius?: number;
}

export interface CapsuleMeshOptions extends SphereMeshOptions {
  /** From tip to tip. By default twice the width. */
  height?: number;
  /** Divisions of each rounded end. */
  stacks?: number;
}

export interface TorusMeshOptions extends SphereMeshOptions {
  /** From the centre to the middle of the tube. */
  radius?: number;
  /** By default a third of `radius`. */
  tubeRadius?: number;
  /** Divisions round the tube. */
  stacks?: number;
}

/** Revolves the rings numbered 0 to `last`, leaving room for two caps. */
function revolve(name: string, slices: number, last: number, ringAt: (row: number) => Ring): Surface {
  checkWhole(`${name}Mesh`, { slices }, 3);
  const surface = createSurface(name, (slices + 1) * (last + 3));
  addRevolution(
    surface,
    Array.from({ length: last + 1 }, (_, row) => ringAt(row)),
    slices,
  );
  return surface;
}

/** A globe: U is longitude and V is latitude, from the north pole at +Y. */
export function sphereMesh(options: SphereMeshOptions = {}): Mesh {
  warnOptionNames('sphereMesh', options, ['radius', 'slices', 'stacks']);
  const { radius = 0.5, slices = 32, stacks = 16 } = options;
  checkPositive('sphereMesh', { radius });
  checkWhole('sphereMesh', { stacks }, 2);
  const surface = revolve('sphere', slices, stacks, (row) => {
    const [upward, outward] = onCircle(row / stacks / 2);
    return { radius: radius * outward, y: radius * upward, outward, upward, v: row / stacks };
  });
  return finishSurface(surface);
}

function taperedMesh(name: string, options: CylinderMeshOptions): Mesh {
  const { radius = 0.5, topRadius = radius, height = 1, slices = 32, stacks = 1, caps = true } = options;
  checkPositive(`${name}Mesh`, { radius, height });
  checkNotNegative(`${name}Mesh`, { topRadius });
  checkWhole(`${name}Mesh`, { stacks }, 1);
  const flare = radius - topRadius;
  const slant = Math.sqrt(flare * flare + height * height);
  const surface = revolve(name, slices, stacks, (row) => {
    const v = row / stacks;
    return {
      radius: topRadius * (1 - v) + radius * v,
      y: height * (0.5 - v),
      outward: height / slant,
      upward: flare / slant,
      v,
    };
  });
  if (caps && topRadius > 0) addDisc(surface, topRadius, height / 2, 1, slices);
  if (caps) addDisc(surface, radius, -height / 2, -1, slices);
  return finishSurface(surface);
}

/** A cylinder along Y. */
export function cylinderMesh(options: CylinderMeshOptions = {}): Mesh {
  warnOptionNames('cylinderMesh', options, ['radius', 'slices', 'stacks', 'height', 'caps', 'topRadius']);
  return taperedMesh('cylinder', options);
}

/** A cone with its tip at +Y. It has 8 stacks by default, since one would shear the texture and facet the shading. */
export function coneMesh(options: ConeMeshOptions = {}): Mesh {
  warnOptionNames('coneMesh', options, ['radius', 'slices', 'stacks', 'height', 'caps']);
  return taperedMesh('cone', { ...options, stacks: options.stacks ?? 8, topRadius: 0 });
}

/** A capsule along Y. V is in proportion to the distance over the surface. */
export function capsuleMesh(options: CapsuleMeshOptions = {}): Mesh {
  warnOptionNames('capsuleMesh', options, ['radius', 'slices', 'stacks', 'height']);
  const { radius = 0.5, height = radius * 4, slices = 32, stacks = 8 } = options;
  checkPositive('capsuleMesh', { radius, height });
  checkWhole('capsuleMesh', { stacks }, 1);
  const straight = height - 2 * radius;
  if (straight < 0) {
    throw new RangeError(
      `capsuleMesh: height is from tip to tip, so with a radius of ${radius} it must be ${2 * radius} or more, not ${height}.`,
    );
  }
  const surface = revolve('capsule', slices, stacks * 2 + 1, (row) => {
    const lower = row > stacks ? 1 : 0;
    const halfTurns = (row - lower) / stacks / 2;
    const [upward, outward] = onCircle(halfTurns / 2);
    const v = (Math.PI * radius * halfTurns + straight * lower) / (Math.PI * radius + straight);
    return { radius: radius * outward, y: radius * upward + straight * (0.5 - lower), outward, upward, v };
  });
  return finishSurface(surface);
}

/** A ring lying flat, round the Y axis. */
export function torusMesh(options: TorusMeshOptions = {}): Mesh {
  warnOptionNames('torusMesh', options, ['radius', 'slices', 'stacks', 'tubeRadius']);
  const { radius = 0.375, tubeRadius = radius / 3, slices = 48, stacks = 24 } = options;
  checkPositive('torusMesh', { radius, tubeRadius });
  checkWhole('torusMesh', { stacks }, 3);
  if (tubeRadius > radius)
    throw new RangeError(`torusMesh: tubeRadius (${tubeRadius}) cannot be more than radius (${radius}).`);
  const surface = revolve('torus', slices, stacks, (row) => {
    const [inward, upward] = onCircle(row / stacks);
    return { radius: radius - tubeRadius * inward, y: tubeRadius * upward, outward: -inward, upward, v: row / stacks };
  });
  return finishSurface(surface);
}
