import { mat4, vec3 } from 'tickwork';
import { describe, expect, it } from 'vitest';
import * as leanMat4 from '../src/lean/mat4.ts';
import * as leanVec3 from '../src/lean/vec3.ts';
import { createRandom, nextRandomRange } from '../src/random.ts';

const random = createRandom(7);
const numbers = (count: number) => Float64Array.from({ length: count }, () => nextRandomRange(random, -2, 2));

/** The length of each argument, with 0 for a number. The default is one vector or matrix. */
const ARGUMENTS = {
  vec3: {
    ...Object.fromEntries(['add', 'subtract', 'multiply', 'dot', 'cross', 'distance'].map((name) => [name, [3, 3]])),
    create: [0, 0, 0],
    set: [0, 0, 0],
    addScaled: [3, 3, 0],
    lerp: [3, 3, 0],
    scale: [3, 0],
    divScalar: [3, 0],
    transformMat4: [3, 16],
    transformMat4Upper3x3: [3, 16],
    transformQuat: [3, 4],
  },
  mat4: { create: [], identity: [], scaling: [3], setTranslation: [16, 3], multiply: [16, 16] },
};

describe.each([
  ['vec3', leanVec3, vec3, 3],
  ['mat4', leanMat4, mat4, 16],
])("the engine's own %s", (kind, ours, theirs, size) => {
  it.each(Object.keys(ours))('%s agrees with wgpu-matrix, also in place', (name) => {
    for (let trial = 0; trial < 20; trial++) {
      const given = (ARGUMENTS[kind][name] ?? [size]).map((length) => (length ? numbers(length) : numbers(1)[0]));
      const expected = theirs[name](...given);
      const results = [ours[name](...given)];
      expect(results[0].constructor).toBe(expected.constructor);
      if (given[0]?.length === size && expected.length === size) results.push(ours[name](...given, given[0]));
      const flat = (value) => (typeof value === 'number' ? [value] : [...value]);
      for (const result of results)
        flat(expected).forEach((value, at) =>
          expect(Math.abs(flat(result)[at] - value)).toBeLessThanOrEqual(Math.abs(value) * 1e-6),
        );
    }
  });
});
