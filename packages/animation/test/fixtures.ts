import { expect } from 'vitest';
import {
  createApp,
  createClip,
  createMesh,
  createRandom,
  createSkinnedModel,
  nextRandom,
  quat,
  readEvents,
  spawnModel,
} from 'tickwork';

export const X = [1, 0, 0];
export const Y = [0, 1, 0];
export const Z = [0, 0, 1];

export const turn = (axis, angle) => Array.from(quat.fromAxisAngle(axis, angle, new Float64Array(4)));

export function expectClose(actual, expected, tolerance = 1e-5) {
  const [got, wanted] = [Array.from(actual), Array.from(expected)];
  expect(got.map((value, at) => (Math.abs(value - wanted[at]) <= tolerance ? wanted[at] : value))).toEqual(wanted);
}

export function expectSameTurn(actual, expected, tolerance = 1e-4) {
  expect(quat.angle(actual, expected), `${Array.from(actual)} against ${Array.from(expected)}`).toBeLessThan(tolerance);
}

/** A clip that takes a joint along x at an even rate. */
export const slide = (name, target, from, to, seconds = 1, options = {}) =>
  createClip(name, [{ target, property: 'position', times: [0, seconds], values: [from, 0, 0, to, 0, 0] }], options);

/** A clip that holds joints at places along x. */
export const hold = (name, places, seconds = 1) =>
  createClip(
    name,
    Object.entries(places).map(([target, x]) => ({
      target,
      property: 'position',
      times: [seconds],
      values: [x, 0, 0],
    })),
  );

export const triangle = (options = {}) =>
  createMesh({ positions: [-0.5, -0.5, 0, 0.5, -0.5, 0, 0, 0.5, 0], ...options });

/** Joints a, b and c in a chain, and d beside b, all at the origin, with a triangle on a. */
export const chain = (clips) =>
  createSkinnedModel({
    name: 'chain',
    joints: [{ name: 'a' }, { name: 'b', parent: 'a' }, { name: 'c', parent: 'b' }, { name: 'd', parent: 'a' }],
    parts: [{ mesh: triangle(), joints: 'a' }],
    clips,
  });

/** Ten ticks a second, with one copy of the model. */
export async function stage(model, ...components) {
  const app = await createApp({ capacity: 400, ticksPerSecond: 10 });
  return { app, world: app.world, root: spawnModel(app.world, model, ...components) };
}

/** The events of one type over some ticks, each with the number of its tick, from 1. */
export function collect(app, type, ticks) {
  return Array.from({ length: ticks }, (_, tick) => {
    app.step();
    return readEvents(app.world, type).map((event) => ({ ...event, tick: tick + 1 }));
  }).flat();
}

export function seeded(seed) {
  const state = createRandom(seed);
  return () => nextRandom(state);
}
