import { drawLine, type Color, type ModelInfo, type World } from 'tickwork';
import type { OriginConfig } from './status.ts';

export interface OriginScale {
  /** Metres between lines. */
  spacing: number;
  /** Metres from the origin to the edge. */
  size: number;
}

const AXIS_COLORS: Color[] = [
  [1, 0.06, 0.06],
  [0.08, 0.85, 0.08],
  [0.08, 0.22, 1],
];
/** How much of their light the negative halves keep. */
const NEGATIVE_SHADE = 0.22;
/** More lines than this on a side would be a blur, so a finer spacing ends sooner. */
const MAX_CELLS = 200;
/** A grid that ended at the very side of a box would flicker through it. */
const MARGIN = 1.02;

/** Unless the configuration says otherwise, round steps, in fives, that reach past the model. */
export function originScale({ min, max }: ModelInfo['bounds'], config: OriginConfig = {}): OriginScale {
  const reach = config.size ?? (Math.max(...min.map(Math.abs), ...max.map(Math.abs)) || 1);
  const decade = 10 ** Math.floor(Math.log10(reach / 5));
  const spacing = config.spacing ?? decade * [5, 2, 1].find((step) => step === 1 || step * decade <= reach / 5)!;
  const cells = config.size ? Math.round(reach / spacing) : Math.ceil((reach * MARGIN) / spacing / 5) * 5;
  return { spacing, size: Math.max(1, Math.min(cells, MAX_CELLS)) * spacing };
}

function along(axis: number, distance: number): number[] {
  return [0, 0, 0].with(axis, distance);
}

/** Three arrows, which show through the model. */
export function drawMarker(world: World, length: number): void {
  AXIS_COLORS.forEach((color, axis) => {
    const style = { color, width: 2.5, onTop: true };
    const tip = along(axis, length);
    drawLine(world, [0, 0, 0], tip, style);
    for (const side of [1, 2]) {
      for (const sign of [-1, 1])
        drawLine(world, tip, along(axis, length * 0.88).with((axis + side) % 3, sign * length * 0.035), style);
    }
  });
}

/** Squares on the ground, and the three axes with a notch at each step up. Every fifth line is stronger. */
export function drawGrid(world: World, { spacing, size }: OriginScale): void {
  const cells = Math.round(size / spacing);
  // Just under the ground, so that a floor hides the squares and does not flicker with them.
  const y = -spacing / 50;
  for (const sign of [1, -1]) {
    const shade = (color: Color): number[] => color.map((channel) => channel * (sign > 0 ? 1 : NEGATIVE_SHADE));
    AXIS_COLORS.forEach((color, axis) =>
      drawLine(world, [0, 0, 0], along(axis, sign * size), { color: shade(color), width: 2 }),
    );
    for (let cell = 1; cell <= cells; cell++) {
      const at = sign * cell * spacing;
      const isFifth = cell % 5 === 0;
      const notch = spacing * (isFifth ? 0.2 : 0.08);
      drawLine(world, [-notch, at, 0], [notch, at, 0], { color: shade(AXIS_COLORS[1]) });
      for (const half of [1, -1]) {
        const grey = sign > 0 && half > 0 ? 0.5 : 0.22;
        const style = { color: [grey, grey, grey * 1.1, isFifth ? 0.55 : 0.22], width: 1 };
        drawLine(world, [at, y, 0], [at, y, half * size], style);
        drawLine(world, [0, y, at], [half * size, y, at], style);
      }
    }
  }
}
