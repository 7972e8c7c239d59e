import { exact } from '@tickwork/math';
import { addStrip, addTriangle, addVertex } from '../primitives/surface.ts';
import type { Surface } from '../primitives/surface.ts';

/** A circle round the Y axis. */
export interface Ring {
  radius: number;
  y: number;
  /** The normal's parts away from the axis and along it. */
  outward: number;
  upward: number;
  v: number;
}

/** The cosine and sine of a fraction of a turn. Exact at each quarter, so that seams and poles close bit for bit. */
export function onCircle(turns: number): [number, number] {
  const quarter = Math.round(turns * 4);
  const angle = (turns - quarter / 4) * 2 * Math.PI;
  const cos = exact.cos(angle);
  const sin = exact.sin(angle);
  const [x, y] = quarter & 1 ? [-sin, cos] : [cos, sin];
  return quarter & 2 ? [-x, -y] : [x, y];
}

/**
 * Sweeps rings, listed from the top of the texture down, round the Y axis. The seam is at −Z, so the middle of the
 * texture faces +Z. Two rings in one place make a sharp edge. A ring of no radius has a vertex for each slice, with
 * that slice's middle U, and no flat triangles.
 */
export function addRevolution(surface: Surface, rings: readonly Ring[], slices: number): void {
  const halfSteps = Array.from({ length: slices * 2 + 1 }, (_, step) => onCircle(step / (slices * 2)));
  let top = 0;
  rings.forEach(({ radius, y, outward, upward, v }, row) => {
    const bottom = surface.vertices;
    for (let step = radius === 0 ? 1 : 0; step <= slices * 2; step += 2) {
      const cos = halfSteps[step][0];
      const sin = halfSteps[step][1];
      addVertex(
        surface,
        [-sin * radius, y, -cos * radius],
        [-sin * outward, upward, -cos * outward],
        step / (slices * 2),
        v,
      );
    }
    const above = rings[row - 1];
    if (above && (above.radius !== radius || above.y !== y)) {
      addStrip(surface, top, bottom, slices, { top: above.radius > 0, bottom: radius > 0 });
    }
    top = bottom;
  });
}

/** Adds a disc facing up (1) or down (−1), cut from the middle of the texture. */
export function addDisc(surface: Surface, radius: number, y: number, facing: number, slices: number): void {
  const normal = [0, facing, 0];
  const center = addVertex(surface, [0, y, 0], normal, 0.5, 0.5);
  for (let slice = 0; slice < slices; slice++) {
    const [cos, sin] = onCircle(slice / slices);
    const vertex = addVertex(
      surface,
      [-sin * radius, y, -cos * radius],
      normal,
      0.5 - sin / 2,
      0.5 - (cos * facing) / 2,
    );
    const next = center + 1 + ((slice + 1) % slices);
    addTriangle(surface, center, facing > 0 ? vertex : next, facing > 0 ? next : vertex);
  }
}
