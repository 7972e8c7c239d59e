import * as t from 'tickwork';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

const Ping = t.defineEvent('Ping');

async function newApp() {
  const app = await t.createApp({ capacity: 16 });
  onTestFinished(app.dispose);
  return app;
}

describe.each(['poll', 'input', 'update', 'late'])('a tick that fails in the stage %s', (stage) => {
  /** One system emits and returns, and the next emits and throws, once, in tick 2. */
  async function fail() {
    const app = await newApp();
    const heard = [];
    let hasThrown = false;
    app.addSystem(stage, (world) => t.emit(world, Ping, `sound ${world.time.tick}`));
    app.addSystem(stage, (world) => {
      t.emit(world, Ping, `faulty ${world.time.tick}`);
      if (world.time.tick !== 2 || hasThrown) return;
      hasThrown = true;
      throw new Error('boom');
    });
    app.addSystem('late', (world) => heard.push(...t.readEvents(world, Ping)));
    expect(() => app.step(5)).toThrow('boom');
    return { app, heard };
  }

  it('leaves a world that can be saved and loaded', async () => {
    const [{ app }, other] = await Promise.all([fail(), newApp()]);
    t.loadGame(other.world, t.saveGame(app.world));
    expect(t.compareWorlds(app.world, other.world)).toBeNull();
    expect(other.world.time.tick).toBe(2);
  });

  it('runs again, and its events are heard once', async () => {
    const { app, heard } = await fail();
    app.step(2);
    expect(heard).toEqual([0, 1, 2, 3].flatMap((tick) => [`sound ${tick}`, `faulty ${tick}`]));
  });
});

it('runs every cleanup system though one throws', async () => {
  const app = await t.createApp({ capacity: 16 });
  const later = vi.fn();
  app.addSystem('cleanup', function untidy() {
    throw new Error('boom');
  });
  app.addSystem('cleanup', later);
  expect(app.dispose).toThrow('System "untidy" failed in stage "cleanup"');
  expect(later).toHaveBeenCalledOnce();
  expect(() => app.step()).toThrow('disposed');
});

describe('app.onError', () => {
  const nextError = (app) => new Promise<Error>((resolve) => app.onError(resolve));

  it.each(['startup', 'update', 'frame'])('takes an error of the stage %s, with the app stopped', async (stage) => {
    const app = await newApp();
    app.addSystem(stage, function faulty() {
      throw 'plain text';
    });
    const removed = vi.fn();
    app.onError(removed)();
    app.start();
    const errors = await Promise.all([nextError(app), nextError(app)]);
    const expected = { message: expect.stringContaining(`"faulty" failed in stage "${stage}"`), cause: 'plain text' };
    expect(errors).toMatchObject([expected, expected]);
    expect([app.running, app.error, removed.mock.calls]).toEqual([false, errors[0], []]);
  });

  it('lets the handler start the app again', async () => {
    const app = await newApp();
    app.addSystem('update', function faulty() {
      throw new Error('boom');
    });
    const handler = vi.fn(() => {
      app.removeSystem('faulty');
      app.start();
    });
    app.onError(handler);
    app.start();
    await vi.waitUntil(() => app.world.time.tick > 2, 60_000);
    expect([handler.mock.calls.length, app.error]).toEqual([1, undefined]);
    app.stop();
    expect(app.running).toBe(false);
  });

  it('leaves the errors of step and frame to their caller', async () => {
    const app = await newApp();
    const handler = vi.fn();
    app.onError(handler);
    app.addSystem('startup', () => t.despawn(undefined, 1));
    app.addSystem('update', () => t.despawn(undefined, 1));
    expect(() => app.frame(0)).toThrow('"startup"');
    expect(() => app.step()).toThrow('"update"');
    expect(handler).not.toHaveBeenCalled();
  });
});
