import { decodeSrgb, SRGB_LEVELS } from '../srgb.ts';
import type { ObjData } from './parse-obj.ts';

/**
 * Leaves `colors` empty, or with a linear colour for each position. Those after a position are sRGB, from 0 to 1 or
 * from 0 to 255. A vertex without one is white.
 */
export function finishColors({ colors, positions, polypaint }: ObjData): void {
  const values = colors.data.subarray(0, colors.count * 3);
  const white = values.some((value) => value >= 2) ? 255 : 1;
  values.forEach((value, index) => (values[index] = value < 0 ? 1 : decodeSrgb(Math.min(value / white, 1))));
  const fill = (): void => {
    while (colors.count < positions.count) colors.add(1, 1, 1);
  };
  if (colors.count > 0) fill();
  polypaint.apply(positions.count, (vertex, color) => {
    fill();
    for (let channel = 0; channel < 3; channel++) colors.data[vertex * 3 + channel] = SRGB_LEVELS[color[channel]];
  });
}
