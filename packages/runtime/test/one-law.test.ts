// Worlds with equal hashes and equal inputs have equal futures, and what was saved loads.
import * as t from 'tickwork';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

const Steer = t.defineComponent('Steer', { amount: t.f32() }, { input: true });
const Health = t.defineComponent('Health', { points: t.f32(3), scars: t.list(t.u8) });
const Ping = t.defineEvent('Ping');
const Tally = t.defineResource('Tally', () => ({ count: 0 }));

async function newApp(setUp, options) {
  const app = await t.createApp({ capacity: 64, ...options });
  onTestFinished(app.dispose);
  setUp?.(app, app.world);
  return app;
}

function spyOnWarnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return () => warn.mock.calls.join('\n');
}

/** As bytes from a file have it: with nothing attached. */
const copyOf = (world) => Uint8Array.from(t.snapshot(world));

it('a save loads after an entity that plays a field track is despawned in the first tick after a load', async () => {
  const fade = t.createClip('fade', [], {
    fields: [{ component: 'Health', field: 'points', times: [0, 1], values: [3, 0] }],
  });
  const model = t.createModel({ name: 'ghost', clips: [fade] });
  const first = await newApp();
  const ghost = t.spawnModel(first.world, model, Health);
  t.play(first.world, ghost, 'fade');
  first.step(5);
  const withGame = (app, world) => {
    t.registerModels(world, model);
    app.addSystem('update', () => t.despawn(world, ghost));
  };
  const [second, third] = await Promise.all([newApp(withGame), newApp(withGame)]);
  t.loadGame(second.world, t.saveGame(first.world));
  second.step(3);
  t.loadGame(third.world, t.saveGame(second.world));
  expect([t.countEntities(third.world), t.hashWorld(third.world)]).toEqual([0, t.hashWorld(second.world)]);
});

it("a rollback writes to none of the game's own objects, and keeps the resource's own live", async () => {
  const WEAPONS = { sword: { damage: 5, tags: ['sharp'] }, bow: { damage: 2, tags: ['far'] } };
  const original = structuredClone(WEAPONS);
  const Hand = t.defineResource('Hand', () => ({ weapon: WEAPONS.sword, purse: { coins: 0 } }));
  const app = await newApp();
  const hand = t.resource(app.world, Hand);
  const { purse } = hand;
  const rollback = t.createRollback(app);
  app.addSystem('update', ({ time }) => {
    hand.weapon = time.tick % 2 ? WEAPONS.sword : WEAPONS.bow;
    purse.coins++;
  });
  for (const back of [1, 1, 2, 3]) {
    app.step(3);
    rollback.rewind(back);
    const { tick } = app.world.time;
    expect([hand.weapon, purse.coins, WEAPONS]).toEqual([tick % 2 ? original.bow : original.sword, tick, original]);
  }
});

it('recorded input follows a player to whom a correction gives another id', async () => {
  const Extra = t.defineComponent('Extra', { wanted: t.u8() }, { input: true });
  const game = (truth) => (app, world) => {
    const [{ amount }, { points }, { wanted }] = [Steer, Health, Extra].map((part) => t.columns(world, part));
    const pad = t.spawn(world, Extra);
    const players = () => t.query(world, [Steer]).toSorted((a, b) => points[a] - points[b]);
    app.addSystem('poll', () => {
      wanted[pad] = truth && world.time.tick === 1;
      players().forEach((player, index) => (amount[player] = index + 1));
    });
    app.addSystem('update', () => {
      if (wanted[pad]) t.spawn(world);
      if (world.time.tick === 2) for (const start of [0, 100]) t.spawn(world, Steer, Health({ points: start }));
      for (const player of players()) points[player] += amount[player];
    });
  };
  const [straight, guessing] = await Promise.all([newApp(game(true)), newApp(game(false))]);
  const rollback = t.createRollback(guessing);
  for (const app of [straight, guessing]) app.step(8);
  const { world } = guessing;
  rollback.resimulate(8, () => (t.columns(world, Extra).wanted[t.query(world, [Extra])[0]] = world.time.tick === 1));
  expect(t.query(world, [Steer]).map((player) => t.columns(world, Health).points[player])).toEqual([5, 110]);
  expect(t.compareWorlds(world, straight.world)).toBeNull();
});

it('a dead entity can be read in the tick of its death, and reads 0 on every machine after it', async () => {
  const seen = [[], []];
  const game = (log) => (app, world) => {
    const [, victim] = [t.spawn(world, t.Collider), t.spawn(world, t.Collider, Health)];
    const read = () =>
      t.readEvents(world, t.OverlapExit).forEach(({ b }) => log.push(t.columns(world, Health).points[b]));
    app.addSystem('update', () => world.time.tick === 1 && t.despawn(world, victim));
    app.addSystem('update', read);
    app.addSystem('late', read);
  };
  const [first, second] = await Promise.all(seen.map((log) => newApp(game(log))));
  first.step(2);
  t.restore(second.world, copyOf(first.world));
  for (const app of [first, second]) app.step();
  expect(seen).toEqual([[3, 0], [0]]);
});

describe('a component that a world has only from a snapshot', () => {
  const Shield = t.defineComponent(
    'Shield',
    { worth: t.f32(4) },
    {
      requires: [Health],
      onRemove: (world, entity) => void (t.resource(world, Tally).count += t.columns(world, Shield).worth[entity]),
    },
  );

  async function restoreShield(carry, prepare) {
    const [first, second] = await Promise.all([newApp(), newApp(prepare)]);
    const knight = t.spawn(first.world, Shield);
    t.restore(second.world, carry(first.world));
    expect(() => t.removeComponent(second.world, knight, Health)).toThrow('the Shield of entity');
    for (const { world } of [first, second]) t.despawn(world, knight);
    return t.compareWorlds(first.world, second.world);
  }

  it('keeps what it requires, and its hook', async () => {
    expect(await restoreShield(t.snapshot)).toBeNull();
    expect(await restoreShield(copyOf, (_, world) => t.registerComponents(world, Shield))).toBeNull();
  });

  it('says so when its hook is in no reach', async () => {
    const warnings = spyOnWarnings();
    await restoreShield(copyOf);
    expect(warnings()).toContain('Call registerComponents(world, Shield)');
  });
});

describe('events', () => {
  const game = (extras) => (app, world) => {
    const hear = () => void (t.resource(world, Tally).count += t.readEvents(world, Ping).length);
    if (extras) app.addStage('mine', { before: 'update' });
    for (let extra = 0; extra < extras; extra++) app.addSystem('update', () => {});
    app.addSystem('update', () => hear());
    app.addSystem('update', () => t.emit(world, Ping));
    app.addSystem('update', () => hear() ?? 'later');
    app.addSystem('update', () => void t.emit(world, Ping));
  };

  it.each([
    [0, 3],
    [3, 0],
  ])('are the same from a machine with %i idle systems to one with %i', async (from, to) => {
    const [first, second] = await Promise.all([newApp(game(from)), newApp(game(to))]);
    for (const app of [first, second]) app.step(2);
    expect(t.hashWorld(second.world)).toBe(t.hashWorld(first.world));
    t.restore(second.world, copyOf(first.world));
    second.step();
    expect(t.resource(second.world, Tally).count).toBe(1 + 4 + 4);
  });

  it('are heard once when their emitter is removed, or its condition fails', async () => {
    const heard = [];
    const app = await newApp((each, world) => {
      each.addSystem('update', () => heard.push(...t.readEvents(world, Ping).map((from) => `early ${from}`)));
      each.addSystem('update', () => t.emit(world, Ping, 'a'), { name: 'a' });
      each.addSystem('update', () => t.emit(world, Ping, 'b'), { when: () => world.time.tick === 0 });
      each.addSystem('update', () => heard.push(...t.readEvents(world, Ping).map((from) => `late ${from}`)));
    });
    app.step();
    app.removeSystem('a');
    app.step(2);
    expect(heard).toEqual(['late a', 'late b', 'early a', 'early b']);
  });

  it('of one name are kept apart, with a warning', async () => {
    const warnings = spyOnWarnings();
    const { world } = await newApp();
    const [mine, yours] = [t.defineEvent('Twin'), t.defineEvent('Twin')];
    t.emit(world, mine, 1);
    t.emit(world, yours, 2);
    expect([t.readEvents(world, mine), t.readEvents(world, yours)]).toEqual([[1], [2]]);
    expect(warnings()).toContain('Two events are called "Twin"');
  });
});

describe('the tick rate', () => {
  const game = (app, world) => {
    const pad = t.spawn(world, Steer);
    const { amount } = t.columns(world, Steer);
    app.addSystem('poll', () => (amount[pad] = world.time.tick === 2));
    app.addSystem('update', () => amount[pad] && t.setTickRate(world, 10));
  };

  it('that a mispredicted tick set is taken back with it', async () => {
    const app = await newApp(game);
    const rollback = t.createRollback(app);
    app.step(6);
    rollback.resimulate(5, (world) => t.columns(world, Steer).amount.fill(0));
    expect(app.world.time.step).toBe(1 / 60);
    expect(app.world.time.elapsed).toBeCloseTo(0.1, 9);
  });

  it('that is set between ticks is in a replay', async () => {
    const [app, other] = await Promise.all([newApp(game), newApp(game)]);
    const recorder = t.recordReplay(app.world);
    app.step(5);
    t.setTickRate(app.world, 20);
    app.step(2);
    const player = t.playReplay(other, recorder.stop());
    other.step(7);
    expect([player.divergedAt, player.isOlder, other.world.time.elapsed]).toEqual([
      null,
      false,
      app.world.time.elapsed,
    ]);
  });
});

it("a rollback leaves a resource's constant in place, and its first value is made once", async () => {
  const SWORD = { damage: 5 };
  const create = vi.fn(() => ({ weapon: SWORD, swings: 0 }));
  const Hand = t.defineResource('Hand', create);
  const app = await newApp((each, world) => each.addSystem('update', () => t.resource(world, Hand).swings++));
  const hand = t.resource(app.world, Hand);
  app.step();
  expect(create).toHaveBeenCalledOnce();
  const rollback = t.createRollback(app);
  app.step(3);
  rollback.resimulate(3);
  expect(hand.weapon).toBe(SWORD);
});

describe('a rollback', () => {
  const game = (app, world) => {
    const pad = t.spawn(world, Steer, Health);
    const [{ amount }, { points }] = [t.columns(world, Steer), t.columns(world, Health)];
    app.addSystem('poll', () => (amount[pad] = 1));
    app.addSystem('update', () => {
      points[pad] += amount[pad];
      if (world.time.tick === 2) t.spawn(world, t.Transform);
    });
  };
  const steerBy = (value) => (world) => t.columns(world, Steer).amount.fill(value, 0, 64);

  it('over a spawn tells a local observer nothing, and runs one of the simulation again', async () => {
    const app = await newApp(game);
    const { world } = app;
    const logs = { local: [], shared: [] };
    for (const [kind, log] of Object.entries(logs)) {
      t.observe(world, t.onAdd(t.Transform), () => log.push('add'), { local: kind === 'local' });
      t.observe(world, t.onRemove(t.Transform), () => log.push('remove'), { local: kind === 'local' });
    }
    t.observe(world, t.onRemove(t.Transform), () => t.resource(world, Tally).count--);
    t.observe(world, t.onAdd(t.Transform), () => (t.resource(world, Tally).count += 10));
    const rollback = t.createRollback(app);
    app.step(5);
    const hash = t.hashWorld(world);
    rollback.resimulate(4);
    expect([logs, t.hashWorld(world)]).toEqual([{ local: ['add'], shared: ['add', 'add'] }, hash]);
    rollback.rewind(4);
    expect(logs.local).toEqual(['add', 'remove']);
  });

  it.each([1, 4])(
    'buffer lasts through a restore of its own past, and not of a stranger (interval %i)',
    async (interval) => {
      const [app, stranger] = await Promise.all([newApp(game), newApp(game, { seed: 5 })]);
      const rollback = t.createRollback(app, { interval });
      for (const each of [app, stranger]) each.step(6);
      const saved = copyOf(app.world);
      app.step(3);
      t.restore(app.world, saved);
      expect(rollback.available).toBe(6);
      rollback.resimulate(6);
      expect(t.compareWorlds(app.world, saved)).toBeNull();
      t.restore(app.world, copyOf(stranger.world));
      expect(rollback.available).toBe(0);
    },
  );

  it('keeps a tick rate that was set between ticks, and takes neither that nor afterTick for an edit', async () => {
    const warnings = spyOnWarnings();
    const app = await newApp(game);
    const { world } = app;
    const rollback = t.createRollback(app);
    app.step(4);
    t.setTickRate(world, 20);
    rollback.resimulate(2, steerBy(2));
    app.addSystem(
      'late',
      () => world.time.rerunning || t.afterTick(world, () => rollback.resimulate(3, steerBy(world.time.tick))),
    );
    app.step(2);
    expect([world.time.step, warnings()]).toEqual([1 / 20, '']);
    expect(world.time.elapsed).toBeCloseTo(4 / 60 + 2 / 20, 9);
  });

  it('keeps an edit between ticks if the ticks before it come out the same, and otherwise says that it is lost', async () => {
    const warnings = spyOnWarnings();
    const app = await newApp(game);
    const { world } = app;
    const rollback = t.createRollback(app);
    app.step(4);
    t.resource(world, Tally).count = 7;
    app.step(2);
    t.spawn(world, Health);
    const hash = t.hashWorld(world);
    rollback.resimulate(5);
    expect([t.hashWorld(world), warnings()]).toEqual([hash, '']);
    rollback.resimulate(1, steerBy(2));
    expect([t.resource(world, Tally).count, warnings()]).toEqual([
      7,
      expect.stringMatching(/^resimulate undid .* tick 6\.[^\n]*$/),
    ]);
  });

  it.each([1, 4])(
    'whose correction throws leaves the world, its buffer and a recording in the present (interval %i)',
    async (interval) => {
      const [app, other] = await Promise.all([newApp(game), newApp(game)]);
      const { world } = app;
      const [rollback, recorder] = [t.createRollback(app, { interval }), t.recordReplay(world)];
      app.step(9);
      const hash = t.hashWorld(world);
      const failing = () => (world.time.tick < 6 ? steerBy(5)(world) : t.despawn(undefined, 1));
      expect(() => rollback.resimulate(8, failing)).toThrow('must be a world');
      expect([world.time.tick, world.time.rerunning, t.hashWorld(world)]).toEqual([9, false, hash]);
      rollback.resimulate(9);
      t.playReplay(other, recorder.stop()).seek(9);
      expect([t.hashWorld(world), t.hashWorld(other.world)]).toEqual([hash, hash]);
    },
  );
});

describe('a tick that throws', () => {
  const Late = t.defineComponent('Late', { level: t.f32(1) });
  const LateTally = t.defineResource('LateTally', () => ({ count: 0 }));

  /** Changes everything that it can in each tick, and throws once, in tick 3, if it is told to. */
  const game =
    (fails, crowd = 0) =>
    (app, world) => {
      for (let made = 0; made < crowd; made++) t.spawn(world, t.Transform);
      app.addSystem('update', () => {
        const all = t.query(world, [Health]);
        t.resource(world, Tally).count += t.readEvents(world, Ping).length + t.random(world);
        for (const entity of all) t.columns(world, Health).scars.set(entity, [world.time.tick, ...all]);
        if (all.length > 2) t.despawn(world, all[1]);
        const [parent, child] = [0, 1].map((x) => t.spawn(world, Health, t.Transform({ x }), t.Collider));
        t.setParent(world, child, parent);
        if (world.time.tick >= 3) t.addComponent(world, child, Late, { level: ++t.resource(world, LateTally).count });
        t.setTimer(world, `timer ${world.time.tick}`, 1);
        t.setTickRate(world, 30 + world.time.tick);
        t.emit(world, Ping);
      });
      app.addSystem('late', () => {
        if (world.time.tick !== 3 || !fails) return;
        fails = false;
        throw new Error('boom');
      });
    };

  it.each([
    ['a small world', 0, () => {}],
    ['a large world with a rollback buffer', 3000, t.createRollback],
  ])('is undone in %s, which then goes on as if it had not', async (_, crowd, prepare) => {
    const options = { capacity: 4000 };
    const [app, straight, viewer] = await Promise.all(
      [true, false, false].map((fails) => newApp(game(fails, crowd), options)),
    );
    prepare(app);
    const recorder = t.recordReplay(app.world);
    expect(() => app.step(5)).toThrow('boom');
    straight.step(3);
    expect(t.compareWorlds(app.world, straight.world)).toBeNull();
    for (const each of [app, straight]) each.step(4);
    expect(t.compareWorlds(app.world, straight.world)).toBeNull();
    const player = t.playReplay(viewer, recorder.stop());
    viewer.step(7);
    expect([player.length, player.divergedAt]).toEqual([7, null]);
  });

  it('in a large world with no copy is kept out of snapshots, saves, hashes and replays', async () => {
    const [app, viewer] = await Promise.all(
      [true, false].map((fails) => newApp(game(fails, 3000), { capacity: 4000 })),
    );
    const { world } = app;
    const [start, recorder] = [t.snapshot(world), t.recordReplay(world)];
    expect(() => app.step(5)).toThrow('boom');
    for (const take of [t.snapshot, t.saveGame, t.hashWorld])
      expect(() => take(world)).toThrow('A tick failed halfway');
    expect(t.playReplay(viewer, recorder.save()).length).toBe(3);
    t.restore(world, start);
    expect(t.compareWorlds(world, start)).toBeNull();
  });
});
