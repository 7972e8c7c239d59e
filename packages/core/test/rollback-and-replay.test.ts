import { describe, expect, it } from 'vitest';
import {
  columns,
  createApp,
  createRollback,
  defineComponent,
  f32,
  hashWorld,
  LoadError,
  onRestore,
  playReplay,
  random,
  recordReplay,
  restore,
  setTickRate,
  snapshot,
  spawn,
  Transform,
} from 'tickwork';

const Stick = defineComponent('Stick', { push: f32(), rest: f32(0.1) }, { input: true });

/** `device` gives the stick's reading for a tick. */
async function createGame(device, speed = 1) {
  const app = await createApp({ capacity: 10 });
  const { world } = app;
  const player = spawn(world, Transform, Stick);
  const { push } = columns(world, Stick);
  const { x } = columns(world, Transform);
  const firstRuns = [];
  app.addSystem('poll', () => void (push[player] = device(world.time.tick)));
  app.addSystem('update', () => {
    x[player] = x[player] * 0.99 + push[player] * random(world) * world.time.step * speed;
    if (!world.time.rerunning) firstRuns.push(world.time.tick);
  });
  return { app, world, firstRuns, setPush: (value) => (push[player] = value) };
}

const wiggle = (tick) => (tick % 50 < 20 ? 0 : ((tick * 7) % 11) - 5);
const unplugged = () => 0;

describe('a rollback buffer', () => {
  it.each([1, 7])(
    'corrects an input, and ends where the right input would have led (interval %i)',
    async (interval) => {
      const right = await createGame((tick) => (tick === 95 ? 40 : wiggle(tick)));
      right.app.step(100);
      let device = wiggle;
      const { app, world, setPush, firstRuns } = await createGame((tick) => device(tick));
      const rollback = createRollback(app, { ticks: 30, interval });
      app.step(100);
      expect(hashWorld(world)).not.toBe(hashWorld(right.world));
      device = unplugged;
      rollback.resimulate(10, () => world.time.tick === 95 && setPush(40));
      expect(hashWorld(world)).toBe(hashWorld(right.world));
      rollback.resimulate(30);
      expect(hashWorld(world)).toBe(hashWorld(right.world));
      expect(firstRuns).toHaveLength(100);
    },
  );

  it.each([1, 4, 25])('goes back to any tick that it offers (interval %i)', async (interval) => {
    const { app, world } = await createGame(wiggle);
    const rollback = createRollback(app, { ticks: 10, interval });
    const hashes = [hashWorld(world)];
    let restores = 0;
    onRestore(world, () => restores++);
    for (let round = 0; round < 200; round++) {
      for (let tick = 0; tick < (round * 7) % 23; tick++) {
        app.step();
        hashes[world.time.tick] = hashWorld(world);
      }
      const [before, back] = [restores, round % (rollback.available + 1)];
      rollback.rewind(back);
      expect([hashWorld(world), restores]).toEqual([hashes[world.time.tick], before + Math.sign(back)]);
    }
  });

  it('rewinds as far as it reaches, and forgets when another world is loaded', async () => {
    const { app, world } = await createGame(wiggle);
    const rollback = createRollback(app, { ticks: 30 });
    app.step(70);
    const [hash, saved] = [hashWorld(world), snapshot(world)];
    app.step(30);
    expect(() => rollback.rewind(31)).toThrow('Cannot go back 31 ticks: the rollback buffer holds 30.');
    rollback.rewind(10);
    rollback.rewind(20);
    expect([hashWorld(world), rollback.available]).toEqual([hash, 0]);
    app.step(5);
    restore(world, saved);
    expect(rollback.available).toBe(0);
  });
});

describe('a replay', () => {
  async function record() {
    const { app, world } = await createGame(wiggle);
    app.step(25);
    const recorder = recordReplay(world);
    const hashes = [hashWorld(world)];
    for (let tick = 0; tick < 700; tick++) {
      if (tick === 401) setTickRate(world, 30);
      app.step();
      hashes.push(hashWorld(world));
    }
    return { bytes: recorder.stop(), hashes };
  }

  it('plays back in a new app with no devices, seeks both ways, and then hands over to live input', async () => {
    const { bytes, hashes } = await record();
    const { app, world } = await createGame(() => 1000);
    const player = playReplay(app, bytes);
    for (const position of [650, 3, 0, 360, 359, 700, 120, 500]) {
      player.seek(position);
      expect([player.position, hashWorld(world)]).toEqual([position, hashes[position]]);
    }
    app.step(200);
    expect([player.length, player.divergedAt, hashWorld(world)]).toEqual([700, null, hashes[700]]);
    expect(() => player.seek(701)).toThrow('this replay runs from 0 to 700');
    app.step();
    expect(columns(world, Stick).push).toContain(1000);
  });

  it('notices a game that has changed, and refuses a damaged file', async () => {
    const { bytes } = await record();
    const { app } = await createGame(unplugged, 1.0001);
    expect(() => playReplay(app, bytes.with(99, bytes[99] ^ 4))).toThrow(LoadError);
    const player = playReplay(app, bytes);
    app.step(700);
    expect(player.divergedAt).toBe(300);
  });

  it('records corrections, and not the ticks that were taken back', async () => {
    const { app, world, setPush } = await createGame(wiggle);
    const rollback = createRollback(app);
    const recorder = recordReplay(world);
    app.step(320);
    rollback.rewind(40);
    app.step(30);
    rollback.resimulate(20, () => setPush(3));
    const other = await createGame(unplugged);
    const player = playReplay(other.app, recorder.stop());
    other.app.step(player.length);
    expect([player.length, player.divergedAt, hashWorld(other.world)]).toEqual([310, null, hashWorld(world)]);
  });
});
