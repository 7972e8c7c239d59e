import { expect, it } from 'vitest';
import { aabb, aabbToObb, createRandom, nextRandom, volume } from '../src/index.ts';

it('gives the bits that the general conversion gives', () => {
  const state = createRandom('boxes');
  const awkward = [0, -0, 1, -1, 1e-45, -1e-45, 3.4e38, -3.4e38, Infinity, -Infinity];
  const pick = (): number => awkward[Math.floor(nextRandom(state) * 20)] ?? (nextRandom(state) - 0.5) * 1000;
  for (let round = 0; round < 5000; round++) {
    const ends = [0, 1, 2].map(() => [pick(), pick()].sort((a, b) => a - b));
    // An axis that starts and ends at the same infinity holds no point.
    if (ends.some(([low, high]) => low === Infinity || high === -Infinity)) continue;
    const box = aabb.create(
      ends.map(([low]) => low),
      ends.map(([, high]) => high),
    );
    expect(aabbToObb(box)).toEqual(volume.convert(box, 'obb'));
  }
});
