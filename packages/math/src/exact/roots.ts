import { exponentOf, productError, timesPowerOfTwo } from './doubles.ts';

/** The length of a vector of two to four components, without overflow or underflow on the way. */
export function hypot(x: number, y: number, z = 0, w = 0): number {
  const squared = x * x + y * y + (z * z + w * w);
  return squared > 1e-280 && squared < Infinity
    ? Math.sqrt(squared)
    : rescaledHypot(Math.abs(x), Math.abs(y), Math.abs(z), Math.abs(w));
}

function rescaledHypot(x: number, y: number, z: number, w: number): number {
  if (x === Infinity || y === Infinity || z === Infinity || w === Infinity) return Infinity;
  const largest = Math.max(x, y, z, w);
  if (!(largest > 0)) return largest;
  const scale = timesPowerOfTwo(1, largest > 1 ? -600 : 600);
  return hypot(x * scale, y * scale, z * scale, w * scale) / scale;
}

export function cbrt(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return x;
  const exponent = Math.floor(exponentOf(Math.abs(x)) / 3);
  const mantissa = timesPowerOfTwo(Math.abs(x), -3 * exponent);
  // The chord over 1..8 is within 11%, and each of Halley's steps triples the correct digits.
  let root = (mantissa + 6) / 7;
  for (let step = 0; step < 2; step++) {
    const cube = root * root * root;
    root *= (cube + 2 * mantissa) / (2 * cube + mantissa);
  }
  // Newton's step on the exact residual settles the last bits.
  const square = root * root;
  const cube = square * root;
  const residual = cube - mantissa + productError(square, root, cube) + productError(root, root, square) * root;
  return Math.sign(x) * timesPowerOfTwo(root - residual / (3 * square), exponent);
}
