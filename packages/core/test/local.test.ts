import * as t from 'tickwork';
import { describe, expect, it, onTestFinished } from 'vitest';

const Unit = t.defineComponent('Unit', { points: t.f32(3) });
const Flash = t.defineComponent('Flash', { level: t.f32(), label: t.text() }, { local: true });
const Bar = t.defineComponent('Bar', { of: t.entityRef() });
const Trigger = t.defineComponent('Trigger', { kill: t.u8() }, { input: true });

async function newApp(options) {
  const app = await t.createApp({ capacity: 64, ...options });
  onTestFinished(app.dispose);
  return app;
}

describe('local state', () => {
  it('changes no hash and no shared id, and outlives a restore', async () => {
    const [{ world }, { world: plain }] = await Promise.all([newApp(), newApp()]);
    const saved = t.snapshot(world);
    const mine = t.spawn(world, t.Local, Unit({ points: 7 }), t.Transform);
    t.despawn(world, t.spawn(world, t.Local));
    const unit = t.spawn(world, Unit, Flash({ level: 1 }));
    expect([unit, t.hashWorld(world)]).toEqual([t.spawn(plain, Unit), t.hashWorld(plain)]);
    t.restore(world, t.snapshot(plain));
    expect(t.columns(world, Flash).level[unit]).toBe(1);
    t.restore(world, saved);
    expect([t.query(world, [Unit]), t.columns(world, Unit).points[mine]]).toEqual([[mine], 7]);
    expect(t.hasComponent(world, t.spawn(world), Flash)).toBe(false);
  });

  it('is hidden from a tick and its observers, and seen by a frame', async () => {
    const app = await newApp();
    const { world } = app;
    const observed = [];
    t.observe(world, t.onAdd(Unit), (entity) => observed.push(entity));
    const [mine, unit] = [t.spawn(world, t.Local, Unit), t.spawn(world, Unit, Flash)];
    const seen = {};
    for (const stage of ['update', 'frame'])
      app.addSystem(stage, () => {
        const found = [[Unit], [Flash], [Unit, t.Not(Flash)]].map((terms) => t.query(world, terms));
        seen[stage] = [...found, t.hasComponent(world, unit, Flash), t.countEntities(world)];
      });
    app.step();
    app.frame(0);
    expect(seen).toEqual({ update: [[unit], [], [unit], false, 1], frame: [[unit, mine], [unit], [mine], true, 2] });
    expect(observed).toEqual([unit]);
  });

  it('has room of its own, and cannot be mixed with shared state', async () => {
    const { world } = await newApp({ capacity: 1, localCapacity: 128 });
    const shared = t.spawn(world);
    const [mine] = Array.from({ length: 128 }, () => t.spawn(world, t.Local));
    expect(() => t.spawn(world, t.Local)).toThrow('World is full (128 local entities). Pass a larger localCapacity');
    expect(() => t.addComponent(world, shared, t.Local)).toThrow('is shared, and stays so');
    expect(() => t.removeComponent(world, mine, t.Local)).toThrow('is local, and stays so');
    expect(() => t.addComponent(world, mine, Trigger)).toThrow('Trigger is input, which is shared');
    expect(() => t.setTimer(world, 'fuse', 1, { entity: mine })).toThrow('cannot belong to a local entity');
    expect(() => t.setParent(world, shared, mine)).toThrow('is shared, so it cannot go under');
    const Glow = t.defineTag('Glow', { local: true, requires: [Unit] });
    expect(() => t.addComponent(world, shared, Glow)).toThrow(
      'Glow is local, so it cannot give a shared entity the Unit',
    );
  });

  it('is all that a frame system may change, with checkColumnsPlugin', async () => {
    const app = await newApp();
    const { world } = app;
    app.use(t.checkColumnsPlugin);
    let target = t.spawn(world, t.Local, Unit, t.Transform);
    const shared = t.spawn(world, Unit, t.Transform);
    t.setParent(world, target, shared);
    app.addSystem('frame', function heal() {
      t.columns(world, Unit).points[target]++;
    });
    app.frame(0);
    target = shared;
    expect(() => app.frame(20)).toThrow(/"heal" failed.*changed shared state.*Unit\.points/);
  });
});

describe('what hangs on a shared entity', () => {
  /** The unit dies in a tick whose input says so. */
  async function newFight(rollbackOptions) {
    const app = await newApp();
    const { world } = app;
    const unit = t.spawn(world, Unit, t.Transform({ x: 5 }), Flash({ level: 2, label: 'ouch' }));
    const [bar, pad] = [t.spawn(world, t.Local, t.Transform({ y: 1 }), Bar({ of: unit })), t.spawn(world, Trigger)];
    const watcher = t.spawn(world, t.Local, Bar({ of: unit }));
    t.setParent(world, bar, unit);
    const { kill } = t.columns(world, Trigger);
    app.addSystem('poll', () => (kill[pad] = world.time.tick === 2));
    app.addSystem('update', () => {
      if (!kill[pad]) return;
      t.despawn(world, unit);
      t.spawn(world, Unit, t.Transform);
    });
    const rollback = rollbackOptions && t.createRollback(app, rollbackOptions);
    return { app, world, unit, bar, watcher, rollback, spare: () => (kill[pad] = 0) };
  }

  it('goes with it at once when there is no way back, and is not given to the next with its id', async () => {
    const { app, world, unit, bar, watcher } = await newFight();
    app.step(3);
    expect([t.isAlive(world, unit), t.isAlive(world, bar), t.hasComponent(world, unit, Flash)]).toEqual([
      true,
      false,
      false,
    ]);
    expect(t.columns(world, Bar).of[watcher]).toBe(0);
  });

  it('comes back when a correction spares it', async () => {
    const { app, world, unit, bar, watcher, rollback, spare } = await newFight({});
    app.step(5);
    expect([t.getSceneState(world, bar).culling, t.getChildren(world, unit)]).toEqual(['hidden', []]);
    rollback.resimulate(4, spare);
    expect([t.getSceneState(world, bar).culling, t.getChildren(world, unit)]).toEqual(['frustum', [bar]]);
    expect([t.columns(world, Flash).label.get(unit), t.columns(world, Bar).of[watcher]]).toEqual(['ouch', unit]);
    app.step();
    expect([...t.getWorldPosition(world, bar)]).toEqual([5, 1, 0]);
  });

  it('goes once its death can no longer be taken back', async () => {
    const { app, world, bar } = await newFight({ ticks: 4 });
    app.step(6);
    expect(t.isAlive(world, bar)).toBe(true);
    app.step();
    expect(t.isAlive(world, bar)).toBe(false);
  });

  it('lasts through a rollback to before its spawn, and goes if that is where the game stays', async () => {
    const { app, world, unit, rollback } = await newFight({});
    app.step(5);
    const halo = t.spawn(world, t.Local);
    t.setParent(world, halo, unit);
    rollback.resimulate(5);
    expect(t.getParent(world, halo)).toBe(unit);
    rollback.rewind(5);
    expect(t.isAlive(world, halo)).toBe(false);
  });
});

it('local state does not move onto another kind of entity to which a correction gives the id', async () => {
  const app = await newApp();
  const { world } = app;
  const pad = t.spawn(world, Trigger);
  app.addSystem('update', () => {
    if (world.time.tick !== 1) return;
    if (t.columns(world, Trigger).kill[pad]) t.spawn(world, t.Transform);
    t.spawn(world, t.Transform, Unit);
  });
  const rollback = t.createRollback(app);
  const addBar = (unit) => t.setParent(world, t.spawn(world, t.Local, Bar({ of: unit })), unit);
  t.observe(world, t.onAdd(Unit), addBar, { local: true });
  app.step(3);
  rollback.resimulate(2, () => (t.columns(world, Trigger).kill[pad] = 1));
  expect(t.query(world, [Bar]).map((bar) => t.getParent(world, bar))).toEqual(t.query(world, [Unit]));
});

describe('watchEvents', () => {
  const Hit = t.defineEvent('Hit');

  async function newRange(rollbackOptions) {
    const app = await newApp();
    const { world } = app;
    const pad = t.spawn(world, Trigger);
    const { kill } = t.columns(world, Trigger);
    app.addSystem('poll', () => (kill[pad] = [0, 1, 2, 0][world.time.tick] ?? 0));
    app.addSystem('update', () => {
      for (let shot = 0; shot < kill[pad]; shot++) t.emit(world, Hit, { tick: world.time.tick });
    });
    const log = [];
    const note = (what) => (hit) => log.push(`${what} ${hit.tick}`);
    const stop = t.watchEvents(app, Hit, { happened: note('+'), cancelled: note('-'), confirmed: note('!') });
    const rollback = rollbackOptions && t.createRollback(app, rollbackOptions);
    return { app, world, log, stop, rollback, fire: (shots) => () => (kill[pad] = shots[world.time.tick]) };
  }

  it('confirms at once with no rollback buffer, and stops', async () => {
    const { app, log, stop } = await newRange();
    app.step(2);
    stop();
    app.step(2);
    expect(log).toEqual(['+ 1', '! 1']);
  });

  it.each([1, 3])('tells once of each event, through corrections (interval %i)', async (interval) => {
    const { app, log, rollback, fire } = await newRange({ ticks: 6, interval });
    app.step(4);
    expect(log.splice(0)).toEqual(['+ 1', '+ 2', '+ 2']);
    rollback.resimulate(4);
    expect(log).toEqual([]);
    rollback.resimulate(3, fire([0, 1, 1, 1]));
    expect(log.splice(0)).toEqual(['- 2', '+ 3']);
    rollback.rewind(1);
    expect(log.splice(0)).toEqual(['- 3']);
    app.step(12);
    expect(log).toEqual(['! 1', '! 2']);
  });

  it('is quiet in a seek, and says nothing of a tick that fails', async () => {
    const { app, world, log } = await newRange();
    const recorder = t.recordReplay(world);
    app.step(4);
    const player = t.playReplay(app, recorder.stop());
    log.length = 0;
    player.seek(2);
    app.addSystem('late', () => t.despawn(undefined, 1));
    expect(() => app.step()).toThrow('at tick 2');
    expect(log).toEqual([]);
  });

  it('keeps its order when a callback rewinds, and stops when one disposes of the app', async () => {
    const { app, log, rollback } = await newRange({});
    const stop = t.watchEvents(app, Hit, {
      happened: ({ tick }) => tick === 2 && rollback.available > 2 && rollback.rewind(1),
    });
    app.step(3);
    expect(log.splice(0)).toEqual(['+ 1', '+ 2', '+ 2', '- 2', '- 2']);
    t.watchEvents(app, Hit, { happened: app.dispose });
    stop();
    app.step(5);
    expect(log.filter((line) => line.startsWith('+'))).toEqual(['+ 2']);
  });

  it('names a misspelt callback', async () => {
    const app = await newApp();
    expect(() => t.watchEvents(app, Hit, { canceled() {} })).toThrow('Did you mean "cancelled"?');
  });
});
