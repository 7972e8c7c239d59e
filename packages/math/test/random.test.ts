import { expect, test } from 'vitest';
import {
  createRandom,
  nextRandom,
  nextRandomDirection,
  nextRandomGaussian,
  nextRandomInt,
  nextRandomRotation,
  shuffle,
} from '../src/index.ts';

const draw = (count, next) => Array.from({ length: count }, next);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** Pearson's statistic, within four deviations of what even chances give. */
function expectEven(outcomes, count) {
  const seen = new Map();
  for (const outcome of outcomes) seen.set(outcome, (seen.get(outcome) ?? 0) + 1);
  expect(seen.size).toBe(count);
  const expected = outcomes.length / count;
  const statistic = [...seen.values()].reduce((sum, times) => sum + (times - expected) ** 2 / expected, 0);
  expect(statistic).toBeLessThan(count + 4 * Math.sqrt(2 * count));
}

test('is xoshiro128**', () => {
  const state = Uint32Array.of(1, 2, 3, 4);
  expect(draw(6, () => nextRandom(state) * 2 ** 32)).toEqual([11520, 0, 5927040, 70819200, 2031721883, 1637235492]);
});

test('a copy of the state, or the same seed, repeats the sequence', () => {
  const state = createRandom(7);
  expect(createRandom('7', new Uint32Array(4))).toEqual(state);
  nextRandomGaussian(state);
  const copy = state.slice();
  expect(draw(50, () => nextRandomGaussian(copy))).toEqual(draw(50, () => nextRandomGaussian(state)));
});

test('close seeds are unrelated from the first number', () => {
  expectEven(
    draw(20_000, (_, seed) => Math.floor(nextRandom(createRandom(seed)) * 100)),
    100,
  );
  const seeds = [0, 0.5, -1, 2 ** 32, 2 ** 53, '', 'a', 'b', 'ab', 'ba', 'é'];
  expect(new Set(seeds.map((seed) => createRandom(seed).join())).size).toBe(seeds.length);
});

test('integers include both ends, evenly, however wide the range', () => {
  const state = createRandom(1);
  expect(new Set(draw(200, () => nextRandomInt(state, -1, 2)))).toEqual(new Set([-1, 0, 1]));
  expectEven(
    draw(30_000, () => Math.floor(nextRandomInt(state, 0, 3 * 2 ** 30) / 2 ** 30)),
    3,
  );
  expect(() => nextRandomInt(state, 2, 1)).toThrow('2 and 1');
  expect(() => nextRandomInt(state, 0, 1.5)).toThrow('whole');
});

test('every order of a shuffle is as likely', () => {
  const state = createRandom(2);
  expectEven(
    draw(24_000, () => shuffle(state, [1, 2, 3, 4]).join()),
    24,
  );
});

test('the normal distribution has its mean and deviation', () => {
  const state = createRandom(3);
  const values = draw(50_000, () => nextRandomGaussian(state, 5, 2));
  expect(mean(values)).toBeCloseTo(5, 1);
  expect(mean(values.map((value) => Number(Math.abs(value - 5) < 2)))).toBeCloseTo(0.6827, 2);
});

test.each([
  [nextRandomDirection, 3],
  [nextRandomRotation, 4],
])('%o is unit and favours no axis', (next, size) => {
  const state = createRandom(4);
  const values = draw(20_000, () => next(state));
  expect(values.every((value) => Math.abs(Math.hypot(...value) - 1) < 1e-6)).toBe(true);
  expectEven(
    values.map((value) => value.map(Math.sign).join()),
    2 ** size,
  );
  for (let axis = 0; axis < size; axis++)
    expect(mean(values.map((value) => value[axis] ** 2))).toBeCloseTo(1 / size, 2);
});
