// Exact tests work in doubles, on objects that the engine keeps unboxed. `out` may be any of the inputs.
import type { Vec3Like } from '@tickwork/math';

/** Not a literal: those share a hidden class with every `{ x, y, z }`, and one that holds an array would box them all. */
export class Vector {
  x: number = NaN;
  y: number = NaN;
  z: number = NaN;
}

/** A vector in a result. Every math function takes one, and it is far quicker to make than a typed array. */
export type Triple = [number, number, number];

export function vector(x = 0, y = 0, z = 0): Vector {
  return set(new Vector(), x, y, z);
}

export function set(out: Vector, x: number, y: number, z: number): Vector {
  out.x = x;
  out.y = y;
  out.z = z;
  return out;
}

export function copy(out: Vector, { x, y, z }: Vector): Vector {
  return set(out, x, y, z);
}

export function read(out: Vector, numbers: Vec3Like, at = 0): Vector {
  return set(out, numbers[at], numbers[at + 1], numbers[at + 2]);
}

/** Adding zero turns −0 into 0. */
export function toTriple({ x, y, z }: Vector): Triple {
  return [x + 0, y + 0, z + 0];
}

export function subtract(out: Vector, a: Vector, b: Vector): Vector {
  return set(out, a.x - b.x, a.y - b.y, a.z - b.z);
}

export function scale(out: Vector, a: Vector, factor: number): Vector {
  return set(out, a.x * factor, a.y * factor, a.z * factor);
}

export function addScaled(out: Vector, a: Vector, b: Vector, factor: number): Vector {
  return set(out, a.x + b.x * factor, a.y + b.y * factor, a.z + b.z * factor);
}

export function cross(out: Vector, a: Vector, b: Vector): Vector {
  return set(out, a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

export function dot(a: Vector, b: Vector): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

export function length(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

/** Returns the length that it had. A zero vector stays zero. */
export function normalize(a: Vector): number {
  const size = length(a);
  if (size > 0) set(a, a.x / size, a.y / size, a.z / size);
  return size;
}

/** A unit vector at right angles to `a`; straight up if `a` is zero. */
export function perpendicular(out: Vector, a: Vector): Vector {
  if (Math.abs(a.x) > Math.abs(a.z)) set(out, -a.y, a.x, 0);
  else set(out, 0, a.z, -a.y);
  return normalize(out) > 0 ? out : set(out, 0, 1, 0);
}

/** By the affine matrix whose rows start at `at`. */
export function transform(out: Vector, { x, y, z }: Vector, rows: Float32Array, at: number): Vector {
  return set(
    out,
    rows[at] * x + rows[at + 1] * y + rows[at + 2] * z + rows[at + 3],
    rows[at + 4] * x + rows[at + 5] * y + rows[at + 6] * z + rows[at + 7],
    rows[at + 8] * x + rows[at + 9] * y + rows[at + 10] * z + rows[at + 11],
  );
}

/** The matrix's X, Y or Z axis. */
export function axisOf(out: Vector, rows: Float32Array, at: number, axis: number): Vector {
  return set(out, rows[at + axis], rows[at + 4 + axis], rows[at + 8 + axis]);
}

export function clamp(value: number, least: number, most: number): number {
  return value > most ? most : value > least ? value : least;
}
