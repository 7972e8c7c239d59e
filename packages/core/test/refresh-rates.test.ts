import fc from 'fast-check';
import { createApp } from 'tickwork';
import { describe, expect, it } from 'vitest';
import { createClock, createPacer } from '../src/app/clock.ts';

const SEEDED = { seed: 165, numRuns: 300 };
const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);
const anyRate = between(24, 540);
const anyStart = between(0, 100_000);
const anyRounding = fc.constantFrom(0, 0.1, 1);

const steady = (hertz, seconds) => Array(Math.round(hertz * seconds)).fill(1000 / hertz);

/** The true times of frames that are so far apart, and the timestamps that a browser would give for them. */
function display(gaps, start, rounding) {
  let now = start;
  const times = [start, ...gaps.map((gap) => (now += gap))];
  return { times, stamps: times.map((time) => (rounding ? Math.floor(time / rounding) * rounding : time)) };
}

/** The milliseconds that each frame stands for, and the furthest that their sum strays from the true time. */
function pace(gaps, start, rounding) {
  const { times, stamps } = display(gaps, start, rounding);
  const steps = stamps.map(createPacer(createClock())).map((seconds) => seconds * 1000);
  let sum = 0;
  const drift = steps.reduce((most, step, at) => Math.max(most, Math.abs((sum += step) - (times[at] - start))), 0);
  return { steps: steps.slice(1), drift };
}

const unevenness = (steps, hertz) =>
  steps.reduce((most, step) => Math.max(most, Math.abs((step * hertz) / 1000 - 1)), 0);

describe('the clock on any display', () => {
  it.each([72, 160, 165, 180, 200, 300])('runs 1,200 ticks in 20 s at %i Hz, with even motion', async (hertz) => {
    const app = await createApp();
    const { time } = app.world;
    const drawnAt = Array.from({ length: 20 * hertz + 1 }, (_, frame) => {
      app.frame((frame * 1000) / hertz);
      return (time.tick + time.alpha) * time.step * 1000;
    });
    expect(time.tick).toBe(1200);
    const steps = drawnAt.slice(10).map((moment, at) => moment - drawnAt[at + 9]);
    expect(unevenness(steps, hertz)).toBeLessThan(0.005);
    app.dispose();
  });

  it('keeps to real time at 24 to 540 Hz, and moves evenly after a second, however timestamps are rounded', () => {
    const property = fc.property(anyRate, anyStart, anyRounding, (hertz, start, rounding) => {
      const { steps, drift } = pace(steady(hertz, 10), start, rounding);
      expect(drift).toBeLessThanOrEqual(2.5 + rounding);
      expect(unevenness(steps.slice(Math.ceil(hertz)), hertz)).toBeLessThan(0.01);
    });
    fc.assert(property, SEEDED);
  });

  it('keeps to real time, and never runs backwards, when every frame takes another time', () => {
    const spread = fc.constantFrom(0.02, 0.2, 0.9);
    const noise = fc.array(between(-1, 1), { minLength: 500, maxLength: 500 });
    const property = fc.property(anyRate, spread, noise, anyRounding, (hertz, share, values, rounding) => {
      const gaps = values.map((value) => (1000 / hertz) * (1 + value * share));
      const { steps, drift } = pace(gaps, 77.7, rounding);
      expect(drift).toBeLessThanOrEqual(2.5 + rounding);
      expect(Math.min(...steps)).toBeGreaterThanOrEqual(0);
    });
    fc.assert(property, SEEDED);
  });

  it('is even again within two seconds of a dropped frame and a move to another display', () => {
    const property = fc.property(anyRate, anyRate, anyStart, anyRounding, (first, second, start, rounding) => {
      const gaps = [...steady(first, 3), 2000 / first, ...steady(first, 3), ...steady(second, 5)];
      const { steps, drift } = pace(gaps, start, rounding);
      expect(drift).toBeLessThanOrEqual(2.5 + rounding);
      expect(unevenness(steps.slice(-Math.floor(second * 3)), second)).toBeLessThan(0.01);
    });
    fc.assert(property, SEEDED);
  });

  it('draws at the capped rate, or the rate of a slower display, and loses no time', () => {
    const property = fc.property(anyRate, between(10, 360), anyRounding, (hertz, maxFrameRate, rounding) => {
      const { stamps } = display(steady(hertz, 10), 5.5, rounding);
      const drawn = stamps.map(createPacer({ ...createClock(), maxFrameRate })).filter((step) => step !== undefined);
      const expected = Math.min(hertz, maxFrameRate);
      expect(Math.abs(drawn.length / 10 - expected)).toBeLessThan(0.3 + expected / 200);
      expect(Math.abs(drawn.reduce((sum, seconds) => sum + seconds) - 10)).toBeLessThan(0.03 + 1 / expected);
    });
    fc.assert(property, SEEDED);
  });
});
