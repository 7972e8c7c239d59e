// What island.ts and planet.ts share. The viewer reloads when an imported file like this one is saved, too.
import { createRandom, nextRandom, vec3, type Color, type PixelImage } from 'tickwork';

const CELLS = 16;

/** Smooth random hills, with finer ones on top. The result is from 0 to 1, and mostly near the middle. */
export function createNoise(seed: string): (x: number, y: number, z: number) => number {
  const random = createRandom(seed);
  const lattice = Array.from({ length: CELLS ** 3 }, () => nextRandom(random));
  const corner = (x: number, y: number, z: number): number =>
    lattice[((x & (CELLS - 1)) * CELLS + (y & (CELLS - 1))) * CELLS + (z & (CELLS - 1))];
  const blend = (at: number, sample: (cell: number) => number): number => {
    const cell = Math.floor(at);
    const part = at - cell;
    const low = sample(cell);
    return low + (sample(cell + 1) - low) * part * part * (3 - 2 * part);
  };
  return (x, y, z) => {
    let sum = 0;
    for (let scale = 1; scale <= 32; scale *= 2)
      sum += blend(x * scale, (i) => blend(y * scale, (j) => blend(z * scale, (k) => corner(i + scale, j, k)))) / scale;
    return sum / 2;
  };
}

/** An image from a function of the place in it, with `u` and `v` from 0 to 1. */
export function paint(width: number, height: number, colorAt: (u: number, v: number) => Color): PixelImage {
  const pixels = new Float32Array(width * height * 4).fill(1);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++)
      pixels.set(colorAt(column / (width - 1), row / (height - 1)), (row * width + column) * 4);
  }
  return { name: 'painted', width, height, pixels };
}

/** Heights above the sea, as fractions of the highest peak's, and the colours there. */
const GROUND: [number, Color][] = [
  [-0.25, [0.005, 0.04, 0.18]],
  [-0.03, [0.02, 0.3, 0.42]],
  [0, [0.62, 0.52, 0.3]],
  [0.03, [0.62, 0.52, 0.3]],
  [0.07, [0.14, 0.3, 0.04]],
  [0.3, [0.03, 0.12, 0.025]],
  [0.5, [0.16, 0.12, 0.08]],
  [0.7, [0.2, 0.19, 0.19]],
  [0.78, [0.9, 0.92, 0.95]],
];

export function groundColor(height: number): Color {
  const above = GROUND.findIndex(([level]) => level > height);
  if (above <= 0) return GROUND.at(above)![1];
  const [[low, from], [high, to]] = GROUND.slice(above - 1);
  return vec3.lerp(from, to, (height - low) / (high - low), [0, 0, 0] as Color);
}
