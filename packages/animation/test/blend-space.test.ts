import { expect, it } from 'vitest';
import { blend, blendWeights, createBlendSpace, getPosition, setRootMotion } from 'tickwork';
import { chain, expectClose, seeded, slide, stage } from './fixtures.ts';

it('on a line, a place is shared between its neighbours, and past the ends goes to the last', () => {
  const space = createBlendSpace({ Run: 4, Idle: 0, Walk: 1 });
  expect([-1, 0.25, 1, 2.5, 9].map((x) => blendWeights(space, x))).toEqual([
    { Idle: 1, Walk: 0, Run: 0 },
    { Idle: 0.75, Walk: 0.25, Run: 0 },
    { Idle: 0, Walk: 1, Run: 0 },
    { Idle: 0, Walk: 0.5, Run: 0.5 },
    { Idle: 0, Walk: 0, Run: 1 },
  ]);
  expect(blendWeights(createBlendSpace({ Only: 3 }), 0)).toEqual({ Only: 1 });
});

const random = seeded(7);
const GRID = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y]));
const CORNERS = GRID.filter(([x, y]) => x && y);
const scattered = () => [...CORNERS, ...Array.from({ length: 8 }, () => [random() * 2 - 1, random() * 2 - 1])];

it.each([[GRID], [CORNERS], [scattered()], [scattered()], [scattered()]])(
  'in plane %#, weights average to the place and never jump',
  (places) => {
    const space = createBlendSpace(Object.fromEntries(places.map((place, index) => [`clip${index}`, place])));
    const meanOf = (weights) =>
      [0, 1].map((axis) => weights.reduce((sum, weight, index) => sum + weight * places[index][axis], 0));
    let last;
    for (let step = 0; step < 20000; step++) {
      const place = [1.3 * Math.sin(step / 900), 1.3 * Math.sin(step / 1300)];
      const weights = Object.values(blendWeights(space, ...place));
      const nearest = place.map((part) => Math.min(1, Math.max(-1, part)));
      const error = Math.max(
        Math.abs(weights.reduce((sum, weight) => sum + weight) - 1),
        -Math.min(...weights),
        ...meanOf(weights).map((part, axis) => Math.abs(part - nearest[axis])),
      );
      const change = last ? Math.max(...weights.map((weight, index) => Math.abs(weight - last[index]))) : 0;
      if (!(error < 1e-9 && change < 0.3)) expect.fail(`At ${place} the error is ${error} and the change ${change}.`);
      last = weights;
    }
    places.forEach((place, index) => expect(blendWeights(space, ...place)[`clip${index}`]).toBeCloseTo(1, 9));
  },
);

it('with matched strides, a blend covers the ground at the speed that was asked for', async () => {
  const model = chain([slide('Idle', 'a', 0, 0, 3), slide('Walk', 'a', 0, 1.5, 1), slide('Run', 'a', 0, 2.5, 0.5)]);
  const speeds = { Idle: 0, Walk: 1.5, Run: 5 };
  async function speedAt(space, speed) {
    const { app, world, root } = await stage(model);
    setRootMotion(world, root, { joint: 'a' });
    blend(world, root, blendWeights(space, speed));
    app.step(40);
    return getPosition(world, root)[0] / 4;
  }
  const asked = [0.3, 1.5, 3, 4.5];
  expectClose(
    await Promise.all(asked.map((speed) => speedAt(createBlendSpace(speeds, { matchStrides: model.clips }), speed))),
    asked,
  );
  expect(await speedAt(createBlendSpace(speeds), 3)).toBeLessThan(2.6);
});

it('refuses what is no space', () => {
  expect(() => createBlendSpace({})).toThrow('at least one clip');
  expect(() => createBlendSpace({ Walk: [1, 0], Jog: 1 })).toThrow('"Walk" and "Jog" are both at 1');
  expect(() => createBlendSpace({ Walk: NaN })).toThrow('"Walk" must be at a finite number');
  expect(() => blendWeights(createBlendSpace({ Walk: 1 }), NaN)).toThrow('must be finite');
});
