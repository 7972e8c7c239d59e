import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { COMPONENTS, createYards } from './spoil.ts';

/** Each run tries one case in three. Set `TICKWORK_SEEDS` to try them all, with that many seeds. */
const SEEDS = Number(process.env.TICKWORK_SEEDS ?? 0);

let yards;
let leftAlone;

beforeAll(async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  yards = await createYards();
  leftAlone = yards.run();
});

afterAll(() => {
  yards.app.dispose();
  vi.restoreAllMocks();
});

it.each(COMPONENTS)('whatever is written to %s, no other entity notices', { timeout: 60_000 * (SEEDS + 1) }, (name) => {
  for (let seed = 1; seed <= Math.max(1, SEEDS); seed++) {
    const cases = [...yards.listSpoilers(name, seed)].filter((_, index) => SEEDS > 0 || index % 3 === 0);
    expect(cases.length).toBeGreaterThan(0);
    for (const [what, spoil] of cases) expect(yards.run(spoil), what).toEqual(leftAlone);
  }
});
