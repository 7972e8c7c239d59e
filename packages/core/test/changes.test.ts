import { describe, expect, it } from 'vitest';
import * as t from 'tickwork';

const Unit = t.defineComponent(
  'Unit',
  { hp: t.u8(9), at: t.f32([0, 0, 0]), time: t.f64(), path: t.list(t.f32), note: t.i16() },
  { requires: [t.Transform] },
);
const WATCHED = ['hp', 'at', 'time', 'path'] as const;
const Units = t.defineWatcher('units', Unit, { fields: WATCHED });
const UnitCache = t.defineWatcher('unitCache', Unit, { fields: WATCHED, local: true });

const plain = ({ added, changed, removed }: t.Changes) => ({
  added: [...added],
  changed: [...changed],
  removed: [...removed],
});

/** Each member's handle and values, as text. */
function describeUnits(world: t.World): Map<number, { handle: number; values: string }> {
  const { hp, at, time, path } = t.columns(world, Unit);
  const valuesOf = (unit) => [hp[unit], at.slice(unit * 3, unit * 3 + 3), time[unit], path.get(unit)].join('|');
  return new Map(
    t.query(world, [Unit]).map((unit) => [unit, { handle: t.getHandle(world, unit), values: valuesOf(unit) }]),
  );
}

function bruteForce(before: ReturnType<typeof describeUnits>, after: ReturnType<typeof describeUnits>) {
  const isKept = (unit) => before.get(unit)?.handle === after.get(unit)?.handle;
  return {
    added: [...after.keys()].filter((unit) => !isKept(unit)),
    changed: [...after.keys()].filter((unit) => isKept(unit) && before.get(unit)!.values !== after.get(unit)!.values),
    removed: [...before.keys()].filter((unit) => !isKept(unit)),
  };
}

function editAtRandom(world: t.World): void {
  const below = (limit: number) => Math.floor(t.random(world) * limit);
  const { hp, at, time, path, note } = t.columns(world, Unit);
  const atBits = new Uint32Array(at.buffer, at.byteOffset, at.length);
  for (let edits = below(14); edits > 0; edits--) {
    const all = t.query(world, [t.Transform]);
    const entity = all[below(all.length)];
    const action = entity ? below(12) : 0;
    if (action === 0) for (let count = below(8); count >= 0; count--) t.spawn(world, Unit);
    else if (action <= 2) t.despawn(world, entity);
    else if (action === 3) t.cloneSubtree(world, entity);
    else if (!t.hasComponent(world, entity, Unit)) t.addComponent(world, entity, Unit);
    else if (action === 4) t.removeComponent(world, entity, Unit);
    else if (action === 5) hp[entity] = below(2);
    else if (action === 6) at[entity * 3 + below(3)] = below(2);
    else if (action === 7) time[entity] = [0, 1e-300, NaN][below(3)];
    else if (action === 8) path.set(entity, [below(2), NaN].slice(0, below(3)));
    else if (action === 9) note[entity] = below(100);
    // NaNs of several spellings, which a snapshot makes alike. The first units get them, so that one follows another.
    else atBits[(t.query(world, [Unit])[0] ?? entity) * 3] = 0x7fc00000 + below(3);
  }
}

/** A game that edits at random, and reads its watcher in two ticks out of three. */
async function createGame(seed: number) {
  const app = await t.createApp({ seed, capacity: 2000 });
  const told = new Map<number, ReturnType<typeof plain>>();
  const states = new Map<number, ReturnType<typeof describeUnits>>();
  app.addSystem('update', editAtRandom);
  app.addSystem('late', (world) => {
    if (world.time.tick % 3 === 2) return;
    told.set(world.time.tick, plain(t.readChanges(world, Units)));
    states.set(world.time.tick, describeUnits(world));
  });
  return { app, world: app.world, told, states };
}

const TICKS = 120;

describe.each([1, 2, 3, 4])('with random edits from seed %i', (seed) => {
  it('a tick is told what brute force finds', async () => {
    const { app, told, states } = await createGame(seed);
    app.step(TICKS);
    let before = new Map();
    for (const [tick, after] of states) {
      expect(told.get(tick), `tick ${tick}`).toEqual(bruteForce(before, after));
      before = after;
    }
    const all = [...told.values()];
    expect(all.some(({ added, removed }) => added.some((unit) => removed.includes(unit)))).toBe(true);
    expect(all.flatMap(({ changed }) => changed).length).toBeGreaterThan(50);
  });

  it('a tick is told the same after rollbacks, and in a fresh app', async () => {
    const [straight, rolled] = [await createGame(seed), await createGame(seed)];
    straight.app.step(TICKS);
    const rollback = t.createRollback(rolled.app);
    const saved: Uint8Array[] = [];
    for (let tick = 0; tick < TICKS; tick++) {
      if (tick % 29 === 1) saved.push(t.snapshot(rolled.world).slice());
      rolled.app.step();
      if (tick % 4 === 0) rollback.resimulate(Math.min(rollback.available, 1 + (tick % 7)));
    }
    expect(rolled.told).toEqual(straight.told);
    expect(t.hashWorld(rolled.world)).toBe(t.hashWorld(straight.world));
    for (const bytes of saved) {
      const fresh = await createGame(0);
      t.restore(fresh.world, bytes);
      const start = fresh.world.time.tick;
      fresh.app.step(TICKS - start);
      expect([...fresh.told]).toEqual([...straight.told].filter(([tick]) => tick >= start));
      expect(t.hashWorld(fresh.world)).toBe(t.hashWorld(straight.world));
    }
  });

  it('reads between ticks and by a cache report what restores change, and change no hash', async () => {
    const [{ app, world }, unwatched] = [await createGame(seed), await createGame(seed)];
    const rollback = t.createRollback(app);
    const checker = (watcher: t.ComponentWatcher) => {
      let before = new Map();
      return () => {
        const after = describeUnits(world);
        expect(plain(t.readChanges(world, watcher))).toEqual(bruteForce(before, after));
        before = after;
      };
    };
    const [checkOutside, checkCache] = [checker(Units), checker(UnitCache)];
    app.addSystem('late', () => checkCache());
    for (let round = 1; round < TICKS; round++) {
      app.step();
      if (round % 11 === 0) rollback.rewind(Math.min(rollback.available, 1 + (round % 9)));
      if (round % 3 > 0) checkOutside();
    }
    unwatched.app.step(world.time.tick);
    expect(t.hashWorld(world)).toBe(t.hashWorld(unwatched.world));
  });
});

it('takes a clone that is given a reused id for a new entity', async () => {
  const app = await t.createApp();
  const { world } = app;
  let told;
  app.addSystem('update', () => void (told = plain(t.readChanges(world, Units))));
  t.despawn(world, t.spawn(world));
  // The original's generation is the one that the clone will have.
  const [original, other] = [t.spawn(world, Unit), t.spawn(world, Unit)];
  app.step();
  t.despawn(world, other);
  expect(t.cloneSubtree(world, original)).toBe(other);
  app.step();
  expect(told).toEqual({ added: [other], changed: [], removed: [other] });
});

it('tells only reads outside ticks of local entities and components', async () => {
  const Note = t.defineComponent('Note', { words: t.text() }, { local: true });
  const Notes = t.defineWatcher('notes', Note);
  const app = await t.createApp();
  const { world } = app;
  const told: unknown[] = [];
  app.addSystem('update', () => void told.push(...[Units, UnitCache].map((each) => plain(t.readChanges(world, each)))));
  const [shared, local] = [t.spawn(world, Unit, Note), t.spawn(world, t.Local, Unit)];
  expect(t.readChanges(world, UnitCache).added).toEqual([shared, local]);
  t.columns(world, Unit).hp[local] = 1;
  app.step();
  const nothing = { added: [], changed: [], removed: [] };
  expect(told).toEqual([{ ...nothing, added: [shared] }, nothing]);
  expect(plain(t.readChanges(world, UnitCache))).toEqual({ ...nothing, changed: [local] });
  t.despawn(world, local);
  expect(t.spawn(world, t.Local, Unit)).toBe(local);
  app.step();
  expect(plain(t.readChanges(world, UnitCache))).toEqual({ added: [local], changed: [], removed: [local] });

  t.readChanges(world, Notes);
  t.columns(world, Note).words.set(shared, 'hello');
  expect(t.readChanges(world, Notes).changed).toEqual([shared]);
  app.addSystem('late', () => void t.readChanges(world, Notes));
  expect(() => app.step()).toThrow('cannot see the local Note');
});

it('tells a tick again what it was told before it threw', async () => {
  const app = await t.createApp();
  const { world } = app;
  const told: unknown[] = [];
  app.addSystem('update', () => {
    if (told.push(plain(t.readChanges(world, Units))) % 2 === 1) throw new Error('boom');
  });
  const [kept, gone] = [t.spawn(world, Unit), t.spawn(world, Unit)];
  const stepTwice = () => (expect(() => app.step()).toThrow('boom'), app.step());
  stepTwice();
  t.despawn(world, gone);
  t.columns(world, Unit).hp[kept] = 1;
  stepTwice();
  const [first, second] = [
    { added: [kept, gone], changed: [], removed: [] },
    { added: [], changed: [kept], removed: [gone] },
  ];
  expect(told).toEqual([first, first, second, second]);
});

it('reports a reference that is cleared because its entity has died', async () => {
  const Target = t.defineComponent('Target', { entity: t.entityRef() });
  const Targets = t.defineWatcher('targets', Target);
  const app = await t.createApp();
  const { world } = app;
  let changed;
  app.addSystem('update', () => void (changed = [...t.readChanges(world, Targets).changed]));
  const prey = t.spawn(world);
  const hunter = t.spawn(world, Target({ entity: prey }));
  app.step();
  t.despawn(world, prey);
  app.step();
  expect(changed).toEqual([hunter]);
});

it('explains mistakes', async () => {
  expect(() => t.defineWatcher(Unit)).toThrow('A watcher needs a name and a component');
  expect(() => t.defineWatcher('a', Unit, { fields: ['hq'] })).toThrow('Watcher "a": there is no field "hq".');
  expect(() => t.defineWatcher('a', Unit, { fields: 'hp' })).toThrow('fields must be a list');
  expect(() => t.defineWatcher('a', Unit, { field: [] })).toThrow('Did you mean "fields"?');
  const readInTick = async (...watchers) => {
    const app = await t.createApp();
    app.addSystem('update', (world) => watchers.forEach((watcher) => t.readChanges(world, watcher)));
    app.step();
  };
  await expect(readInTick(Unit)).rejects.toThrow('expected a watcher from defineWatcher');
  await expect(readInTick(Units, t.defineWatcher('units', Unit))).rejects.toThrow('Two watchers are called "units"');
  const Glow = t.defineComponent('Glow', { level: t.transient(t.f32()) });
  await expect(readInTick(t.defineWatcher('glow', Glow, { fields: ['level'] }))).rejects.toThrow(
    'Glow.level is in no snapshot',
  );
});
