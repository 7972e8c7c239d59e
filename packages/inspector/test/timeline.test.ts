import * as t from 'tickwork';
import { describe, expect, it } from 'vitest';
import { createTimeline } from '../src/timeline.ts';

const Controls = t.defineActions('Controls', { jump: t.buttonAction('Space') });
const MIB = 1024 * 1024;

/** Its future hangs on input, on random numbers and on which ids are free. */
async function startGame(entities: number, limits = { seconds: 2, memory: 64 * MIB }) {
  const app = await t.createApp({ capacity: entities + 500 });
  const { world } = app;
  t.addActions(world, Controls);
  const [hero] = Array.from({ length: entities }, () => t.spawn(world, t.Transform));
  const reruns = { count: 0 };
  app.addSystem('update', () => {
    reruns.count += Number(world.time.rerunning);
    if (t.readActions(world, Controls).jump.held) t.columns(world, t.Transform).y[hero] += t.random(world);
    if (world.time.tick % 5 === 0) t.despawn(world, t.spawn(world, t.Transform));
  });
  const timeline = createTimeline(app, limits);
  const hashes = new Map<number, string>();
  const play = (ticks: number) => {
    for (let tick = 0; tick < ticks; tick++) {
      t.feedControl(world, 'Space', world.time.tick % 7 < 3 ? 1 : 0);
      app.step();
      hashes.set(world.time.tick, t.hashWorld(world));
    }
  };
  return { app, world, hero, timeline, hashes, play, reruns };
}

describe.each([
  ['a small world', 10, 64 * MIB],
  ['a world too large for a snapshot a tick', 5000, 5 * MIB],
])('the timeline of %s', (_, entities, memory) => {
  const start = () => startGame(entities, { seconds: 2, memory });

  it('scrubs back and forth to the very state of each tick, within its limits', async () => {
    const { world, timeline, hashes, play, reruns } = await start();
    for (let round = 0; round < 30; round++) {
      play(10);
      expect(timeline.bytes).toBeLessThanOrEqual(memory);
    }
    expect(timeline.last).toBe(300);
    expect(timeline.first).toBeGreaterThan(140);
    expect(timeline.first).toBeLessThanOrEqual(200);
    for (const tick of [299, 230, 231, 290, 229, 300, 255, 256, 300]) {
      timeline.seek(tick);
      expect([world.time.tick, t.hashWorld(world), timeline.last]).toEqual([tick, hashes.get(tick), 300]);
    }
    expect(reruns.count > 0).toBe(entities > 10);
    timeline.seek(-5);
    expect(world.time.tick).toBe(timeline.first);
  });

  it('resumes from the past, and keeps an edit made there', async () => {
    const { world, hero, timeline, hashes, play } = await start();
    play(90);
    timeline.seek(47);
    t.setPosition(world, hero, [9, 9, 9]);
    timeline.noteEdit();
    expect(timeline.last).toBe(47);
    hashes.set(47, t.hashWorld(world));
    play(20);
    expect(timeline.last).toBe(67);
    for (const tick of [46, 47, 48, 10, 60]) {
      timeline.seek(tick);
      expect(t.hashWorld(world)).toBe(hashes.get(tick));
    }
    play(1);
    expect(timeline.last).toBe(61);
  });

  it('undoes a tick that fails halfway, to the very state before it', async () => {
    const { app, world, hero, timeline, hashes, play } = await start();
    play(44);
    expect(timeline.undoFailedTick()).toBe(false);
    app.addSystem('late', function faulty() {
      if (world.time.tick < 47) return;
      t.setPosition(world, hero, [9, 9, 9]);
      throw new Error('boom');
    });
    expect(() => play(10)).toThrow('boom');
    // A small world has undone the tick by itself.
    const isLarge = t.countEntities(world) > 2048;
    expect([timeline.undoFailedTick(), world.time.tick, t.hashWorld(world)]).toEqual([isLarge, 47, hashes.get(47)]);
  });

  it("follows the game's own rollback, and starts again at a load", async () => {
    const { app, world, timeline, hashes, play } = await start();
    const rollback = t.createRollback(app, { ticks: 40 });
    play(60);
    const saved = t.snapshot(world);
    rollback.rewind(35);
    expect(timeline.last).toBe(25);
    play(10);
    timeline.seek(20);
    expect(t.hashWorld(world)).toBe(hashes.get(20));
    t.restore(world, saved);
    play(5);
    expect([timeline.first, timeline.last]).toEqual([60, 65]);
  });
});

it('changes nothing by recording', async () => {
  const [watched, plain] = await Promise.all([t.createApp({ capacity: 4000 }), t.createApp({ capacity: 8 })]);
  watched.use(t.inspectorPlugin);
  createTimeline(watched, { seconds: 1, memory: MIB });
  for (const app of [watched, plain]) {
    app.addSystem('update', (world) => t.setPosition(world, t.spawn(world, t.Transform), [t.random(world), 0, 0]));
    app.step(5);
  }
  expect(t.compareWorlds(watched.world, plain.world)).toBeNull();
});

it('says why it cannot record, and lets the game run', async () => {
  const large = await startGame(5000, { seconds: 2, memory: MIB / 2 });
  large.play(3);
  expect(large.timeline).toMatchObject({ bytes: 0, fault: expect.stringContaining('inspector.memory') });

  const { app, world, timeline } = await startGame(1);
  t.resource(
    world,
    t.defineResource('Hud', () => ({ draw: null as unknown })),
  ).draw = () => {};
  app.step(3);
  timeline.seek(1);
  expect([world.time.tick, timeline.fault]).toEqual([3, expect.stringContaining('Hud.draw is a function')]);
});
