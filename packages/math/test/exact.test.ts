import { describe, expect, test } from 'vitest';
import { exact } from '../src/index.ts';
import { fingerprint } from './fingerprint.ts';
import { sampler } from './samples.ts';

const BINARY = ['atan2', 'hypot', 'pow'];
const SPECIAL = [0, 5e-324, 1e-310, 0.5, 1, 2, 3, 2.5, 1e300, Number.MAX_VALUE, Infinity]
  .flatMap((x) => [x, -x])
  .concat(NaN);

function ulps(actual, expected) {
  if (Object.is(actual, expected)) return 0;
  if (actual === expected || !Number.isFinite(expected) || Number.isNaN(actual)) return Infinity;
  return Math.abs(actual - expected) / Math.max(2 ** (Math.floor(Math.log2(Math.abs(expected))) - 52), 5e-324);
}

/** Math is itself up to an ulp from the truth. */
function expectLikeMath(name, x, y) {
  const inputs = BINARY.includes(name) ? [x, y] : [x];
  const [actual, expected] = [exact[name](...inputs), Math[name](...inputs)];
  if (ulps(actual, expected) > 2) expect(actual, `${name}(${inputs})`).toBe(expected);
}

describe.each(Object.keys(exact))('%s', (name) => {
  test('is within 2 ulps of Math, from tiny arguments to huge ones', () => {
    const { number } = sampler(name);
    for (const [low, high] of [
      [-1, 0],
      [-3, 3],
      [3, 9],
      [-320, 308],
    ]) {
      for (let round = 0; round < 5000; round++) {
        expectLikeMath(name, number(-1, 1) * 10 ** number(low, high), number(-1, 1) * 10 ** number(-2, 2));
      }
    }
  });

  test('treats zeros, infinities and NaN as Math does', () => {
    for (const x of SPECIAL) for (const y of SPECIAL) expectLikeMath(name, x, y);
  });
});

test('keeps its digits next to multiples of π/2', () => {
  const nearestOfAll = 6381956970095103 * 2 ** 797;
  const angles = Array.from({ length: 3000 }, (_, i) => i * (i % 2 ? 1 : 401) * (Math.PI / 2));
  for (const angle of [...angles, nearestOfAll]) for (const name of ['sin', 'cos', 'tan']) expectLikeMath(name, angle);
});

test('keeps its digits next to 1, and at the limits of exp', () => {
  for (let bit = 1; bit <= 52; bit++) {
    for (const name of ['log', 'asin', 'acos', 'pow']) {
      expectLikeMath(name, 1 - 2 ** -bit, 2 ** bit);
      expectLikeMath(name, 1 + 2 ** -bit, 3 * 2 ** bit);
    }
  }
  for (const x of [709.78, 709.79, -708.5, -740, -745.1, -745.2]) expectLikeMath('exp', x);
});

test('whole answers come out whole', () => {
  for (let base = 2; base < 200; base++) {
    for (let power = 1, value = base; value < 2 ** 53; power++, value *= base)
      expect(exact.pow(base, power)).toBe(value);
    expect(exact.cbrt(-base * base * base)).toBe(-base);
    expect(exact.pow(base * base, 0.5)).toBe(base);
  }
  for (let power = -1074, value = 5e-324; power < 1024; power++, value *= 2) {
    expect(exact.log2(value)).toBe(power);
    expect(exact.pow(2, power)).toBe(value);
  }
  for (let power = 0; power < 23; power++) expect(exact.log10(Number(`1e${power}`))).toBe(power);
  expect([exact.hypot(3, 4), exact.hypot(2, 3, 6), exact.hypot(1, 1, 1, 1)]).toEqual([5, 7, 2]);
  expect([exact.asin(1), exact.acos(-1), exact.atan(1)]).toEqual([Math.PI / 2, Math.PI, Math.PI / 4]);
});

// Recorded replays depend on these bits. A change here needs a new version of the replay format.
test('results are the same bits as ever', () => {
  expect(fingerprint()).toBe('8a9c75b8');
});
