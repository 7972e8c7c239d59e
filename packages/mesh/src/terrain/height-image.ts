import { checkChoice, checkWhole } from '../check-options.ts';

/** RGBA pixels, top row first. */
export interface HeightImage {
  width: number;
  height: number;
  pixels: Uint8Array | Uint8ClampedArray | Uint16Array | Float32Array;
}

/** What gives the height. A function gets each component from 0 to 1; floats come as they are. */
export type HeightChannel =
  | 'red'
  | 'green'
  | 'blue'
  | 'alpha'
  | 'luminance'
  | ((red: number, green: number, blue: number, alpha: number) => number);

const CHANNELS = ['red', 'green', 'blue', 'alpha', 'luminance'];

/** Checks the image, and returns what reads the height at a pixel. */
export function heightReader(
  place: string,
  image: HeightImage,
  channel: HeightChannel,
): (column: number, row: number) => number {
  const { width, height, pixels } = image;
  checkWhole(place, { "the image's width": width, "the image's height": height }, 1);
  const isBytes = pixels instanceof Uint8Array || pixels instanceof Uint8ClampedArray;
  if (!(isBytes || pixels instanceof Uint16Array || pixels instanceof Float32Array)) {
    throw new TypeError(`${place}: the image's pixels must be a Uint8Array, Uint16Array or Float32Array.`);
  }
  if (pixels.length !== width * height * 4) {
    throw new Error(
      `${place}: ${width}×${height} RGBA pixels need ${width * height * 4} numbers, but there are ${pixels.length}.`,
    );
  }
  if (typeof channel !== 'function') checkChoice(place, 'channel', channel, CHANNELS);
  const white = isBytes ? 0xff : pixels instanceof Uint16Array ? 0xffff : 1;
  const offset = CHANNELS.indexOf(channel as string);
  const heightAt = (i: number): number => {
    if (typeof channel === 'function')
      return channel(pixels[i] / white, pixels[i + 1] / white, pixels[i + 2] / white, pixels[i + 3] / white);
    // NTSC's weights, in thousandths so that a grey comes out exactly.
    if (channel === 'luminance') return (299 * pixels[i] + 587 * pixels[i + 1] + 114 * pixels[i + 2]) / (1000 * white);
    return pixels[i + offset] / white;
  };
  return (column, row) => {
    const value = heightAt((row * width + column) * 4);
    if (!Number.isFinite(value)) throw new RangeError(`${place}: the height at pixel (${column}, ${row}) is ${value}.`);
    return value;
  };
}
