// The vectors of collision's exact tests, in doubles. As with `vec3`, `out` comes last and may be any of the inputs. They
// are objects because these are hot loops: with arrays and `vec3`, characters took 1.1 to 2.6 times as long, depending on
// how many other kinds of array the game had passed to the same functions.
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
  return set(x, y, z, new Vector());
}

export function set(x: number, y: number, z: number, out: Vector): Vector {
  out.x = x;
  out.y = y;
  out.z = z;
  return out;
}

export function copy({ x, y, z }: Vector, out: Vector): Vector {
  return set(x, y, z, out);
}

export function read(numbers: Vec3Like, at: number, out: Vector): Vector {
  return set(numbers[at], numbers[at + 1], numbers[at + 2], out);
}

/** Adding zero turns −0 into 0. */
export function toTriple({ x, y, z }: Vector): Triple {
  return [x + 0, y + 0, z + 0];
}

export function subtract(a: Vector, b: Vector, out: Vector): Vector {
  return set(a.x - b.x, a.y - b.y, a.z - b.z, out);
}

export function scale(a: Vector, factor: number, out: Vector): Vector {
  return set(a.x * factor, a.y * factor, a.z * factor, out);
}

export function addScaled(a: Vector, b: Vector, factor: number, out: Vector): Vector {
  return set(a.x + b.x * factor, a.y + b.y * factor, a.z + b.z * factor, out);
}

export function cross(a: Vector, b: Vector, out: Vector): Vector {
  return set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, out);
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
  if (size > 0) set(a.x / size, a.y / size, a.z / size, a);
  return size;
}

/** A unit vector at right angles to `a`; straight up if `a` is zero. */
export function perpendicular(a: Vector, out: Vector): Vector {
  if (Math.abs(a.x) > Math.abs(a.z)) set(-a.y, a.x, 0, out);
  else set(0, a.z, -a.y, out);
  return normalize(out) > 0 ? out : set(0, 1, 0, out);
}

/** By the affine matrix whose rows start at `at`. */
export function transform({ x, y, z }: Vector, rows: Float32Array, at: number, out: Vector): Vector {
  return set(
    rows[at] * x + rows[at + 1] * y + rows[at + 2] * z + rows[at + 3],
    rows[at + 4] * x + rows[at + 5] * y + rows[at + 6] * z + rows[at + 7],
    rows[at + 8] * x + rows[at + 9] * y + rows[at + 10] * z + rows[at + 11],
    out,
  );
}

/** The matrix's X, Y or Z axis. */
export function axisOf(rows: Float32Array, at: number, axis: number, out: Vector): Vector {
  return set(rows[at + axis], rows[at + 4 + axis], rows[at + 8 + axis], out);
}

export function clamp(value: number, least: number, most: number): number {
  return value > most ? most : value > least ? value : least;
}
