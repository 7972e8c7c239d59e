import {
  columns,
  createApp,
  defineComponent,
  defineEvent,
  defineResource,
  emit,
  f32,
  hashWorld,
  keepWorld,
  query,
  readEvents,
  resource,
  spawn,
  Transform,
} from 'tickwork';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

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

describe('after a mistake', () => {
  const Hit = defineEvent('Hit');

  /** A game whose score needs each tick, and each event, to count exactly once. */
  function createGame() {
    let dispose = () => {};
    const hot = { data: {}, dispose: (callback: () => void) => (dispose = callback) };
    const apps = [];
    onTestFinished(() => dispose());
    const edit = async ({ mistake = '', crowd = 0, capacity = crowd + 10, ...options } = {}) => {
      dispose();
      const app = await createApp({ capacity });
      apps.push(app);
      const Score = defineResource('Score', () => ({ ticks: 0, hits: 0, callback: null }));
      const slip = (place: string) => {
        if (mistake === place) throw new Error(`a slip in ${place}`);
      };
      for (let index = 0; index < crowd; index++) spawn(app.world, Transform);
      app.addSystem('startup', () => slip('startup'));
      app.addSystem('update', (world) => {
        if (++resource(world, Score).ticks === 5) emit(world, Hit);
        if (mistake === 'state') resource(world, Score).callback = slip;
      });
      app.addSystem('late', (world) => {
        if (readEvents(world, Hit).length > 0) slip('tick');
        resource(world, Score).hits += readEvents(world, Hit).length;
      });
      app.addSystem('cleanup', () => slip('cleanup'));
      app.start();
      const kept = keepWorld(app, hot, options);
      app.stop();
      return { app, kept, score: resource(app.world, Score) };
    };
    return { edit, apps };
  }

  function listenTo(method: 'warn' | 'error') {
    const spy = vi.spyOn(console, method).mockImplementation(() => {});
    onTestFinished(() => spy.mockRestore());
    return () => spy.mock.calls.flat().join('\n');
  }

  it('goes on from the start of the tick that failed, on this save and on later ones', async () => {
    const { edit, apps } = createGame();
    for (let save = 0; save < 2; save++) {
      const { app } = await edit({ mistake: 'tick' });
      expect(() => app.step(10)).toThrow('at tick 4');
    }
    (await edit()).app.step(6);
    const { app, kept, score } = await edit();
    expect([kept, app.world.time.tick, score]).toMatchObject([true, 10, { ticks: 10, hits: 1 }]);
    for (const old of apps.slice(0, -1)) expect(() => old.step()).toThrow('disposed');
  });

  it('keeps a world too large to copy in each tick as the failed tick left it', async () => {
    const { edit } = createGame();
    const { app } = await edit({ mistake: 'tick', crowd: 5000 });
    expect(() => app.step(10)).toThrow('at tick 4');
    const next = await edit({ crowd: 5000 });
    expect([next.kept, next.app.world.time.tick, next.score.ticks]).toEqual([true, 4, 5]);
  });

  it('disposes of an app whose start-up fails, and keeps the world for the next', async () => {
    const { edit, apps } = createGame();
    (await edit()).app.step(7);
    await expect(edit({ mistake: 'startup' })).rejects.toThrow('a slip in startup');
    expect(apps[1].running).toBe(false);
    expect((await edit()).score.ticks).toBe(7);
    expect(() => apps[1].step()).toThrow('disposed');
  });

  it('takes the edit though a cleanup system throws', async () => {
    const logged = listenTo('error');
    const { edit } = createGame();
    (await edit({ mistake: 'cleanup' })).app.step(7);
    expect((await edit()).score.ticks).toBe(7);
    expect(logged()).toContain('a slip in cleanup');
  });

  it('goes on from the last world that could be copied', async () => {
    const warned = listenTo('warn');
    const { edit, apps } = createGame();
    (await edit()).app.step(7);
    (await edit({ mistake: 'state' })).app.step(3);
    expect((await edit()).score.ticks).toBe(7);
    expect(warned()).toContain('Score.callback is a function');
    expect(() => apps[1].step()).toThrow('disposed');
  });

  it('starts again if the old world does not fit, and keeps the new one from then on', async () => {
    const warned = listenTo('warn');
    const { edit } = createGame();
    (await edit({ crowd: 100 })).app.step(7);
    const small = await edit({ always: true });
    small.app.step(2);
    expect([small.kept, warned()]).toEqual([false, expect.stringContaining('capacity')]);
    expect((await edit()).score.ticks).toBe(2);
  });

  it('names a misspelt option', async () => {
    const warned = listenTo('warn');
    await createGame().edit({ allways: true });
    expect(warned()).toContain('keepWorld: there is no option "allways". Did you mean "always"?');
  });
});
