import rapier from '@dimforge/rapier3d-deterministic-compat';
import * as t from 'tickwork';
import { describe, expect, it, vi } from 'vitest';
import { SavedPhysics } from '../src/ledger.ts';
import { chaosApp, physicsApp, spawnFloor, spawnShape } from './playground.ts';

const TICKS = 250;

async function record(seed: number) {
  const app = await chaosApp(seed);
  const hashes = [t.hashWorld(app.world)];
  for (let tick = 0; tick < TICKS; tick++) {
    app.step();
    hashes.push(t.hashWorld(app.world));
  }
  expect(app.tally().starts).toBeGreaterThan(30);
  expect(app.tally().ends).toBeGreaterThan(20);
  app.dispose();
  return hashes;
}

describe.each([1, 2])('a game that meddles at random, seed %i', async (seed) => {
  const hashes = await record(seed);

  it('ends the same unobserved, and when queried between ticks', async () => {
    const [quiet, queried] = await Promise.all([chaosApp(seed), chaosApp(seed)]);
    quiet.step(TICKS);
    for (let tick = 0; tick < TICKS; tick++) {
      queried.step();
      t.raycast(queried.world, [0, 9, 0], [0, -1, 0], { against: 'colliders' });
      for (const body of t.query(queried.world, [t.RigidBody])) t.getVelocity(queried.world, body);
    }
    expect(t.hashWorld(quiet.world)).toBe(hashes[TICKS]);
    quiet.step();
    queried.step();
    expect(t.compareWorlds(quiet.world, queried.world)).toBeNull();
  });

  it('has the same future after each tick is handed to another world', async () => {
    const apps = await Promise.all([chaosApp(seed), chaosApp(99)]);
    for (let tick = 0; tick < TICKS; tick++) {
      const [from, to] = [apps[tick % 2], apps[(tick + 1) % 2]];
      from.step();
      t.restore(to.world, t.snapshot(from.world).slice());
      expect(t.hashWorld(to.world), `tick ${tick}`).toBe(hashes[tick + 1]);
    }
  });

  it('has the same future through random rollbacks', async () => {
    const app = await chaosApp(seed);
    const rollback = t.createRollback(app, { ticks: 12 });
    for (let round = 0; app.world.time.tick < TICKS - 9; round++) {
      app.step(1 + ((round * 7 + seed) % 9));
      const back = Math.min(rollback.available, (round * 5) % 7);
      if (round % 2) rollback.rewind(back);
      else rollback.resimulate(back);
      expect(t.hashWorld(app.world), `round ${round}`).toBe(hashes[app.world.time.tick]);
    }
  });
});

it('keeps what the game did between ticks: pushes, and the teleport of a platform', async () => {
  const [app, other] = await Promise.all([physicsApp(), physicsApp()]);
  const platform = spawnShape(app.world, [0, 0, 0], { shape: 'box', size: [4, 1, 4] }, { type: 'kinematic' });
  const ball = spawnShape(app.world, [0, 1, 0], { shape: 'sphere' }, {});
  app.step(10);
  t.teleport(app.world, platform, [1, 0, 0]);
  t.applyImpulse(app.world, ball, [0, 0, 1]);
  t.restore(other.world, t.snapshot(app.world));
  for (const { step } of [app, other]) step(5);
  expect(t.compareWorlds(app.world, other.world)).toBeNull();
  expect(t.getVelocity(other.world, ball)[2]).toBeGreaterThan(0.5);
});

it("hashes Rapier's own state, and in a world too large to copy in each tick serialises it only when asked", async () => {
  const app = await physicsApp();
  spawnShape(app.world, [0, 1, 0], { shape: 'sphere' }, {});
  for (let made = 0; made < 3000; made++) t.spawn(app.world);
  const serialize = vi.spyOn(rapier.World.prototype, 'takeSnapshot');
  app.step(20);
  expect(serialize).not.toHaveBeenCalled();
  const hash = t.hashWorld(app.world);
  t.snapshot(app.world);
  expect(serialize).toHaveBeenCalledOnce();
  serialize.mockRestore();
  t.resource(app.world, SavedPhysics).bytes[40] ^= 1;
  expect(t.hashWorld(app.world)).not.toBe(hash);
});

it('loads a saved game before the plugin has, and goes back to before the first body', async () => {
  const app = await physicsApp();
  const empty = t.snapshot(app.world);
  spawnFloor(app.world);
  spawnShape(app.world, [0, 1, 0], { shape: 'box' }, { angularVelocity: [3, 0, 1] });
  app.step(25);
  const late = await t.createApp({ capacity: 4096 });
  t.loadGame(late.world, t.saveGame(app.world));
  await late.use(t.physicsPlugin);
  for (const { step } of [app, late]) step(30);
  expect(t.compareWorlds(app.world, late.world)).toBeNull();

  const fresh = await physicsApp();
  t.restore(app.world, empty);
  for (const { step } of [app, fresh]) step(3);
  expect(t.compareWorlds(app.world, fresh.world)).toBeNull();
});

it('builds a world again from its columns when another version of Rapier saved it', async () => {
  const app = await physicsApp();
  const bob = spawnShape(app.world, [2, 0, 0], { shape: 'sphere' }, {});
  t.spawnJoint(app.world, bob, null, { type: 'ball', anchor: [0, 0, 0] });
  app.step(20);
  t.hashWorld(app.world);
  Object.assign(t.resource(app.world, SavedPhysics), { format: '1/0.1.0', bytes: new Uint8Array(9) });
  const other = await physicsApp();
  t.restore(other.world, t.snapshot(app.world));
  for (const { step } of [app, other]) step(20);
  expect(t.vec3.distance(t.getPosition(app.world, bob), t.getPosition(other.world, bob))).toBeLessThan(0.01);
});

it("frees each of Rapier's worlds, on restore and on dispose", async () => {
  const free = vi.spyOn(rapier.World.prototype, 'free');
  const app = await physicsApp();
  spawnShape(app.world, [0, 1, 0], { shape: 'sphere' }, {});
  app.step();
  t.restore(app.world, t.snapshot(app.world));
  app.step();
  app.dispose();
  expect(new Set(free.mock.contexts).size).toBe(2);
  free.mockRestore();
});

it('builds a level again when a rollback has taken back the ids that it used', async () => {
  const app = await physicsApp();
  const ball = spawnShape(app.world, [0, 1, 0], { shape: 'sphere' }, {});
  app.addSystem('update', (world) => {
    if (world.time.tick !== 3) return;
    for (let index = 0; index < 100; index++) t.spawn(world);
    spawnFloor(world);
  });
  const rollback = t.createRollback(app);
  app.step(60);
  rollback.resimulate(59);
  expect(t.getPosition(app.world, ball)[1]).toBeCloseTo(0.5, 1);
});
