import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  columns,
  createApp,
  getDrawnPosition,
  setParent,
  setPosition,
  setTickRate,
  spawn,
  teleport,
  Transform,
} from 'tickwork';

/** An app with one entity that moves at a metre a second. */
async function createRunner(options) {
  const app = await createApp(options);
  const runner = spawn(app.world, Transform);
  app.addSystem('update', (world) => void (columns(world, Transform).x[runner] += world.time.step));
  return { app, time: app.world.time, runner, drawnX: () => getDrawnPosition(app.world, runner)[0] };
}

function runFrames(app, from, seconds, hertz) {
  for (let frame = 0; frame <= seconds * hertz; frame++) app.frame(from + (frame * 1000) / hertz);
}

afterEach(() => vi.useRealTimers());

describe('the clock', () => {
  it('runs a capped number of ticks after a gap of 20 s, and drops the rest', async () => {
    const { app, time } = await createRunner();
    app.frame(0);
    app.frame(20_000);
    expect(time.tick).toBe(12);
    app.frame(20_000 + 1000 / 60);
    expect(time.tick).toBe(13);
  });

  it.each([60, 59.94, 144, 50])(
    'draws even motion at %s Hz from timestamps rounded to 1 ms, and loses no time',
    async (hertz) => {
      const { app, drawnX } = await createRunner();
      const drawn = [];
      for (let frame = 0; frame <= 1200; frame++) {
        app.frame(Math.round(1234.3 + (frame * 1000) / hertz));
        drawn.push(drawnX());
      }
      // Unfiltered, the steps would be out by 4% at 60 Hz and 14% at 144 Hz.
      const steps = drawn.slice(5).map((x, index) => (x - drawn[index + 4]) * hertz);
      expect(Math.max(...steps.map((step) => Math.abs(step - 1)))).toBeLessThan(0.005);
      expect(drawn.at(-1)).toBeCloseTo(1200 / hertz - 1 / 60, 2);
    },
  );

  it('draws what was spawned at, or teleported to, a place there for every fraction of the tick', async () => {
    const app = await createApp();
    const { world } = app;
    const [jumper, rider, walker] = [spawn(world, Transform), spawn(world, Transform), spawn(world, Transform)];
    setParent(world, rider, jumper);
    let spawned;
    app.addSystem('update', () => {
      if (world.time.tick !== 1) return;
      setPosition(world, (spawned = spawn(world, Transform)), [5, 0, 0]);
      teleport(world, jumper, [5, 0, 0]);
      setPosition(world, walker, [5, 0, 0]);
    });
    app.clock.maxCatchUp = 1;
    app.frame(0);
    const fractions = [];
    for (const now of [34, 38, 42, 46]) {
      app.frame(now);
      expect(world.time.tick).toBe(2);
      expect([spawned, jumper, rider].map((entity) => getDrawnPosition(world, entity)[0])).toEqual([5, 5, 5]);
      expect(getDrawnPosition(world, walker)[0]).toBeCloseTo(5 * world.time.alpha);
      fractions.push(world.time.alpha);
    }
    expect(fractions[0]).toBeLessThan(0.1);
    expect(fractions[3]).toBeGreaterThan(0.7);
  });

  it('pauses, steps once, scales time and changes its rate while running', async () => {
    const { app, time } = await createRunner();
    runFrames(app, 0, 1, 120);
    expect(time.tick).toBe(60);
    app.clock.paused = true;
    runFrames(app, 1000, 1, 120);
    app.step();
    expect([time.tick, time.alpha]).toEqual([61, 1]);
    Object.assign(app.clock, { paused: false, scale: 0.5 });
    runFrames(app, 2000, 1, 120);
    expect(time.tick).toBe(91);
    app.clock.scale = 1;
    setTickRate(app.world, 10);
    runFrames(app, 3000, 1, 120);
    expect([time.tick, time.step]).toEqual([101, 0.1]);
    expect(time.elapsed).toBeCloseTo(91 / 60 + 1);
    app.clock.scale = NaN;
    expect(() => app.frame(5000)).toThrow('clock.scale must be 0 or more, not NaN');
  });

  it.each([
    [30, 144, 30],
    [60, 60, 60],
    [45, 60, 45],
    [100, 60, 60],
  ])('capped at %i frames on a %i Hz display draws %i, and keeps its ticks', async (cap, hertz, expected) => {
    const { app, time } = await createRunner();
    let frames = 0;
    app.addSystem('frame', () => frames++);
    app.clock.maxFrameRate = cap;
    for (let frame = 0; frame <= hertz * 10; frame++) app.frame(Math.round((frame * 1000) / hertz));
    expect(Math.abs(frames - expected * 10)).toBeLessThanOrEqual(2);
    expect(Math.abs(time.tick - 600)).toBeLessThanOrEqual(2);
  });

  it('runs in real time in Node until it is stopped, or a system throws', async () => {
    const { app, time } = await createRunner({ ticksPerSecond: 20 });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
    app.start();
    app.start();
    vi.advanceTimersByTime(5000);
    expect(time.tick).toBeGreaterThanOrEqual(98);
    expect(time.tick).toBeLessThanOrEqual(100);
    app.stop();
    expect([app.running, vi.getTimerCount()]).toEqual([false, 0]);
    app.addSystem('late', function fail() {
      throw new Error('boom');
    });
    app.start();
    expect(() => vi.advanceTimersByTime(1000)).toThrow('"fail"');
    expect([app.running, vi.getTimerCount()]).toEqual([false, 0]);
  });
});
