import { describe, expect, it } from 'vitest';
import {
  afterTick,
  cancelTimer,
  createApp,
  defineEvent,
  despawn,
  emit,
  getTimeLeft,
  random,
  randomInt,
  readEvents,
  setTimer,
  spawn,
  hasTimerFired,
  TimerFired,
} from 'tickwork';

describe('systems', () => {
  it('run by stage, then by their ordering, then as they were added', async () => {
    const app = await createApp();
    const log = [];
    const add = (stage, name, order) => app.addSystem(stage, () => log.push(name), { name, ...order });
    app.addStage('think', { before: 'update' });
    add('cleanup', 'cleanup');
    add('late', 'late');
    add('update', 'c', { after: 'd' });
    add('update', 'b');
    add('update', 'd');
    add('update', 'a', { before: ['c', 'd'] });
    add('think', 'think');
    add('startup', 'startup');
    app.step();
    app.removeSystem('d');
    app.step();
    app.dispose();
    app.dispose();
    expect(log.join(' ')).toBe('startup think a d c b late think a c b late cleanup');
    expect(() => app.step()).toThrow('This app has been disposed.');
    expect(() => spawn(app.world)).toThrow('This app has been disposed.');
  });

  it('in a cycle are refused by name, and the schedule stays as it was', async () => {
    const app = await createApp();
    const log = [];
    const aim = () => log.push('aim');
    const fire = () => log.push('fire');
    const reload = () => log.push('reload');
    app.addSystem('update', aim);
    app.addSystem('update', fire, { after: aim });
    expect(() => app.addSystem('update', reload, { after: fire, before: aim })).toThrow(
      'cycle: aim → fire → reload → aim',
    );
    expect(() => app.addSystem('late', reload, { before: aim })).toThrow('stage "late" comes after "update"');
    expect(() => app.addSystem('updat', reload)).toThrow('There is no stage "updat". The stages are: startup, poll');
    app.step();
    expect(log).toEqual(['aim', 'fire']);
    app.addSystem('update', reload, { after: 'fier' });
    expect(() => app.step()).toThrow('"reload" is ordered against "fier", which has not been added');
  });

  it('that throw are named with the tick', async () => {
    const app = await createApp();
    const cause = new Error('boom');
    app.addSystem('update', function explode(world) {
      if (world.time.tick === 3) throw cause;
    });
    expect(() => app.step(10)).toThrow(
      expect.objectContaining({ message: 'System "explode" failed in stage "update" at tick 3: boom', cause }),
    );
    app.removeSystem('explode');
    app.addSystem('update', async function wait() {});
    expect(() => app.step()).toThrow('"wait" failed in stage "update" at tick 3: A system in a tick cannot be async.');
  });

  it('can put work off to the end of the tick, and dispose the app', async () => {
    const app = await createApp();
    const log = [];
    app.addSystem('update', (world) => afterTick(world, () => log.push(world.time.tick)));
    app.addSystem('update', (world) => world.time.tick === 1 && app.dispose());
    app.addSystem('late', () => log.push('late'));
    app.step(5);
    expect(log).toEqual(['late', 1, 'late', 2]);
  });

  it('come from plugins, which run once', async () => {
    const app = await createApp();
    let calls = 0;
    const plugin = () => ++calls;
    expect([app.use(plugin), app.use(plugin)]).toEqual([1, 1]);
  });
});

describe('events', () => {
  it('are seen exactly once by every system, before or after the one that emits them', async () => {
    const Ping = defineEvent('Ping');
    const app = await createApp();
    const seen = { before: [], emitter: [], after: [] };
    const read = (name) => (world) =>
      seen[name].push(...readEvents(world, Ping).map((ping) => `${ping}@${world.time.tick}`));
    app.addSystem('update', read('before'));
    app.addSystem('update', (world) => {
      if (world.time.tick < 2) emit(world, Ping, `tick${world.time.tick}`);
      read('emitter')(world);
    });
    app.addSystem('late', read('after'));
    emit(app.world, Ping, 'outside');
    app.step(5);
    expect(seen).toEqual({
      before: ['outside@0', 'tick0@1', 'tick1@2'],
      emitter: ['outside@0', 'tick0@1', 'tick1@2'],
      after: ['outside@0', 'tick0@0', 'tick1@1'],
    });
    expect(readEvents(app.world, Ping)).toEqual([]);
  });
});

describe('timers and random numbers', () => {
  it('fire on the tick that they are due in, and go with their entity', async () => {
    const app = await createApp();
    const { world } = app;
    const owner = spawn(world);
    const fired = [];
    setTimer(world, 'once', 1);
    setTimer(world, 'beat', 0.5, { repeat: true, entity: owner });
    setTimer(world, 'never', 0.2);
    cancelTimer(world, 'never');
    app.addSystem('update', () =>
      fired.push(...readEvents(world, TimerFired).map(({ name }) => `${name}@${world.time.tick + 1}`)),
    );
    app.step(30);
    expect([hasTimerFired(world, 'beat', owner), hasTimerFired(world, 'beat')]).toEqual([true, false]);
    expect(getTimeLeft(world, 'once')).toBeCloseTo(0.5);
    app.step(65);
    despawn(world, owner);
    spawn(world);
    app.step(100);
    expect(fired).toEqual(['beat@30', 'once@60', 'beat@60', 'beat@90']);
    expect(() => setTimer(world, 'bad', 0, { repeat: true })).toThrow('Timer "bad"');
  });

  it('follow the seed', async () => {
    const draw = async (seed) => {
      const { world } = await createApp({ seed });
      return [random(world), ...new Set(Array.from({ length: 200 }, () => randomInt(world, -1, 3)).sort())];
    };
    const [a, b, c] = await Promise.all([draw(1), draw(1), draw(2)]);
    expect(a).toEqual(b);
    expect(a[0]).not.toBe(c[0]);
    expect(a.slice(1)).toEqual([-1, 0, 1, 2]);
  });
});
