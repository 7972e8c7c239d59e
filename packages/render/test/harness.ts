import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inFirefox, openTab, type Tab } from '@tickwork/testing';
import { encodePng, type RenderStats } from 'tickwork';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import type { Kit as PlainKit } from './page.ts';

export interface Shot {
  width: number;
  height: number;
  pixels: Uint8Array;
  stats: RenderStats;
  rgba(x: number, y: number): number[];
  at(x: number, y: number): number[];
  /** The colour at a point of the world, as `flatCamera` sees it. */
  flat(x: number, y: number): number[];
  count(test: (r: number, g: number, b: number, x: number, y: number) => boolean): number;
}

type Revived<Value> = Value extends { base64: string }
  ? Shot
  : Value extends object
    ? { [Key in keyof Value]: Revived<Value[Key]> }
    : Value;

export const [BLACK, WHITE, RED, GREEN, BLUE] = [
  [0, 0, 0],
  [255, 255, 255],
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

export function srgb(light: number) {
  return Math.round(255 * (light <= 0.0031308 ? light * 12.92 : 1.055 * Math.min(light, 1) ** (1 / 2.4) - 0.055));
}

export function expectNear(actual: number[], expected: number[], tolerance = 2) {
  const isNear = expected.every((value, index) => Math.abs(actual[index] - value) <= tolerance);
  expect(isNear, `[${actual}] should be within ${tolerance} of [${expected}]`).toBe(true);
}

/** The mean difference between two pictures' bytes. */
export function difference(a: Shot, b: Shot) {
  return a.pixels.reduce((sum, value, at) => sum + Math.abs(value - b.pixels[at]), 0) / a.pixels.length;
}

function toShot({ width, height, base64, stats }): Shot {
  const pixels = new Uint8Array(Buffer.from(base64, 'base64'));
  const rgba = (x: number, y: number) => [...pixels.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
  const at = (x: number, y: number) => rgba(Math.floor(x), Math.floor(y)).slice(0, 3);
  const count: Shot['count'] = (test) => {
    let found = 0;
    for (let pixel = 0; pixel < width * height; pixel++)
      found += Number(
        test(pixels[pixel * 4], pixels[pixel * 4 + 1], pixels[pixel * 4 + 2], pixel % width, Math.floor(pixel / width)),
      );
    return found;
  };
  return {
    width,
    height,
    pixels,
    stats,
    rgba,
    at,
    count,
    flat: (x, y) => at(width / 2 + (x * height) / 8, height / 2 - (y * height) / 8),
  };
}

/** With TICKWORK_PICTURES set to a folder, every picture is saved there to be looked at. */
export function revive(value, name: string) {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item, index) => revive(item, `${name}-${index}`));
  if (!('base64' in value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, revive(item, `${name}-${key}`)]));
  const shot = toShot(value);
  const folder = process.env.TICKWORK_PICTURES;
  if (folder) mkdirSync(folder, { recursive: true });
  if (folder) writeFileSync(join(folder, `${name.replace(/\W+/g, '-').slice(-80)}.png`), encodePng(shot));
  return shot;
}

/** Opens one tab for a suite. Any console error or WebGPU validation message fails the test that caused it. */
export function useTab<Kit = PlainKit>(page = 'page.ts') {
  let tab: Tab;
  beforeAll(async () => void (tab = await openTab(join(import.meta.dirname, page))));
  afterAll(() => tab?.close());
  afterEach(() => expect(tab.errors.splice(0)).toEqual([]));
  return {
    tab: () => tab,
    /** Forgets messages that Firefox itself prints where Chromium prints none, and that no page can prevent. */
    excuseInFirefox(pattern: RegExp) {
      if (inFirefox) tab.errors.splice(0, Infinity, ...tab.errors.filter((message) => !pattern.test(message)));
    },
    /** Runs a function in the page, on an empty world. It can use nothing from this side but `given`. */
    async run<Result, Given>(
      scene: (kit: Kit, given: Given) => Promise<Result>,
      given?: Given,
    ): Promise<Revived<Result>> {
      const result = await tab.page.evaluate(
        `window.exported.then(({ reset }) => reset()).then((kit) => (${scene})(kit, ${JSON.stringify(given)}))`,
      );
      return revive(result, expect.getState().currentTestName!);
    },
  };
}
