import * as t from 'tickwork';
import * as plugin from 'tickwork/plugin';
import { expect, it } from 'vitest';

it('calls hooks in order, until they are taken away', async () => {
  const app = await t.createApp();
  const { world } = app;
  const calls: string[] = [];
  const note = (name: string) => () => void calls.push(`${name} ${world.time.tick}`);
  app.addSystem('update', note('system'));
  const remove = plugin.addHooks(world, {
    beforeTick: note('before'),
    afterInput: note('input'),
    afterTick: note('after'),
    afterRestore: (isRollback) => note(`restored ${isRollback}`)(),
  });
  const saved = t.snapshot(world);
  app.step();
  t.restore(world, saved);
  remove();
  app.step();
  expect(calls).toEqual(['before 0', 'input 0', 'system 0', 'after 1', 'restored false 0', 'system 0']);
});

it('lets a plugin keep state outside the world, through a rollback', async () => {
  const Saved = t.defineResource('Saved', () => ({ count: 0 }));
  const app = await t.createApp();
  const { world } = app;
  let count = 0;
  app.addSystem('update', () => void count++);
  plugin.addHooks(world, {
    beforeSnapshot: () => void (t.resource(world, Saved).count = count),
    afterRestore: () => void ({ count } = t.resource(world, Saved)),
  });
  const rollback = t.createRollback(app);
  app.step(10);
  rollback.rewind(4);
  expect(count).toBe(6);
});

it('runs ticks again with the input that they had', async () => {
  const Controls = t.defineActions('Controls', { jump: t.buttonAction('Space') });
  const app = await t.createApp();
  const { world } = app;
  t.addActions(world, Controls);
  const seen: string[] = [];
  app.addSystem('update', () => void seen.push(`${t.readActions(world, Controls).jump.held} ${world.time.rerunning}`));
  const inputs: plugin.TickInput[] = [];
  plugin.addHooks(world, { afterInput: () => void (inputs[world.time.tick] ??= plugin.captureInput(world)) });
  const start = t.snapshot(world);
  for (const value of [0, 1, 0]) {
    t.feedControl(world, 'Space', value);
    app.step();
  }
  const hash = t.hashWorld(world);
  t.restore(world, start);
  plugin.rerunTicks(app, 3, (tick) => inputs[tick]);
  expect(seen.slice(3)).toEqual(['false true', 'true true', 'false true']);
  expect(t.hashWorld(world)).toBe(hash);
});

it('explains mistakes', async () => {
  const { world } = await t.createApp();
  expect(() => plugin.addHooks(world, { afterTik() {} })).toThrow('Did you mean "afterTick"?');
  expect(() => plugin.addHooks(world, { afterTick: 3 })).toThrow('afterTick must be a function, not 3');
  expect(() => plugin.defineAssetKind('a:b', {})).toThrow('needs a name with no ":"');
  expect(() => plugin.defineAssetKind('map', { nameOf: () => '' })).toThrow(
    'needs the functions nameOf and fingerprint',
  );
  expect(() => plugin.addInspectorPanel(world, { title: 'Map' })).toThrow('needs a title and an update function');
  expect(() => plugin.loadFile('map', new Uint8Array(1), () => ({}))).toThrow('a function to read with');
});
