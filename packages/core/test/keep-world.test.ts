import {
  columns,
  createApp,
  defineComponent,
  defineResource,
  f32,
  hashWorld,
  keepWorld,
  query,
  resource,
  spawn,
} from 'tickwork';
import { expect, it, vi } from 'vitest';

/** Stands for the dev server, which calls the last dispose callback before each run of the module. */
function createModule() {
  let dispose = () => {};
  const hot = { data: {}, dispose: (callback: () => void) => (dispose = callback) };
  return async ({ speed = 1, count = 1, fields = {}, keys = {}, always = false, fails = false } = {}) => {
    dispose();
    if (fails) throw new Error('a typo');
    const Runner = defineComponent('Runner', { distance: f32(), ...fields });
    const Laps = defineResource('Laps', () => ({ ticks: 0, ...keys }));
    const app = await createApp({ capacity: 100 });
    for (let index = 0; index < count; index++) spawn(app.world, Runner);
    app.addSystem('update', (world) => {
      for (const entity of query(world, [Runner])) columns(world, Runner).distance[entity] += speed;
      resource(world, Laps).ticks++;
    });
    const kept = keepWorld(app, hot, { always });
    const hash = hashWorld(app.world);
    app.step(10);
    const column = (name: string) =>
      Array.from(query(app.world, [Runner]), (entity) => columns(app.world, Runner)[name][entity]);
    return { app, kept, hash, column, laps: resource(app.world, Laps) };
  };
}

it('goes on from the old state with the new systems, and disposes of the old app', async () => {
  const run = createModule();
  const first = await run();
  const second = await run({ speed: 100 });
  expect([first.kept, second.kept, second.column('distance')]).toEqual([false, true, [1010]]);
  expect(() => first.app.step()).toThrow(/disposed/);
});

it('gives new fields and keys their defaults, and outlasts an edit that fails', async () => {
  const run = createModule();
  await run();
  await expect(run({ fails: true })).rejects.toThrow('a typo');
  const { column, laps } = await run({ fields: { stamina: f32(7) }, keys: { best: 3 } });
  expect([column('distance'), column('stamina'), laps]).toEqual([[20], [7], { ticks: 20, best: 3 }]);
  expect((await run()).column('distance')).toEqual([30]);
});

it('starts exactly afresh when the start has changed, unless told always to keep', async () => {
  const info = vi.spyOn(console, 'info').mockImplementation(() => {});
  const run = createModule();
  await run();
  const restarted = await run({ count: 2 });
  expect([restarted.kept, restarted.hash]).toEqual([false, (await createModule()({ count: 2 })).hash]);
  expect(info).toHaveBeenCalledOnce();
  expect((await run({ count: 3, always: true })).column('distance')).toEqual([20, 20]);
  info.mockRestore();
});
