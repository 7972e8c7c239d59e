import { Quaternion } from 'three';
import { describe, expect, it } from 'vitest';
import {
  addPlayback,
  Animator,
  blend,
  ClipEventFired,
  ClipFinished,
  ClipLooped,
  columns,
  countEntities,
  createClip,
  despawn,
  findMissingTargets,
  getJointPose,
  getPlayback,
  getPlaybacks,
  play,
  Playback,
  removePlayback,
  setPlayback,
} from 'tickwork';
import { chain, collect, expectClose, expectSameTurn, hold, slide, seeded, stage, turn, X, Y } from './fixtures.ts';

const spin = (name, axis, from, to) =>
  createClip(name, [
    { target: 'a', property: 'rotation', times: [0, 1], values: [...turn(axis, from), ...turn(axis, to)] },
  ]);

const model = chain([
  slide('Short', 'a', 0, 1),
  slide('Long', 'b', 0, 1, 3),
  hold('Ones', { a: 1, b: 1, c: 1, d: 1 }),
  hold('Fives', { a: 5, b: 5, c: 5, d: 5 }),
  hold('Nines', { a: 9 }),
  slide('Drift', 'a', 10, 12),
  spin('Pitch', X, 1, 1),
  spin('Yaw', Y, 0.5, 1.5),
]);

async function start() {
  const { app, world, root } = await stage(model);
  const x = (joint = 'a') => getJointPose(world, root, joint).position[0];
  const trace = (ticks) => Array.from({ length: ticks }, () => (app.step(), x()));
  return { app, world, root, x, trace };
}

describe('time', () => {
  it.each([
    [{ speed: 4 }, [0.4, 0.8, 0.2, 0.6, 0]],
    [{ speed: -4 }, [0.6, 0.2, 0.8, 0.4, 1]],
    [{ speed: 4, loop: 'clamp' }, [0.4, 0.8, 1, 1]],
    [{ speed: -4, loop: 'clamp' }, [0.6, 0.2, 0, 0]],
    [{ speed: 4, loop: 'ping-pong' }, [0.4, 0.8, 0.8, 0.4, 0, 0.4]],
    [{ speed: -4, loop: 'ping-pong' }, [0.6, 0.2, 0.2, 0.6, 1, 0.6]],
    [{ speed: 23, loop: 'ping-pong' }, [0.3, 0.6, 0.9, 0.8]],
    [{ speed: 2, window: [0.25, 0.75] }, [0.45, 0.65, 0.35]],
    [{ speed: -2, window: [0.25, 0.75], loop: 'clamp' }, [0.55, 0.35, 0.25]],
    [{ time: 2.5 }, [0.6]],
    [{ time: 1.25, loop: 'ping-pong' }, [0.65]],
    [{ window: [0.5, 0.5] }, [0.5, 0.5]],
  ])('%j', async (options, expected) => {
    const { world, root, trace } = await start();
    play(world, root, 'Short', options);
    expectClose(trace(expected.length), expected);
  });

  it('pauses, seeks, and goes off and on', async () => {
    const { world, root, trace } = await start();
    const playback = play(world, root, 'Short');
    const changes = [
      {},
      { paused: true },
      { time: 0.7 },
      { paused: false },
      { enabled: false },
      { enabled: true },
      { speed: -1 },
    ];
    const seen = changes.flatMap(
      (options, index) => (setPlayback(world, index % 2 ? root : playback, options), trace(1)),
    );
    expectClose(seen, [0.1, 0.1, 0.7, 0.8, 0, 0.9, 0.8]);
    columns(world, Animator).speed[root] = 3;
    expectClose(trace(1), [0.5]);
  });

  it('survives any number in its columns', async () => {
    const { app, world, root } = await stage(
      chain([slide('Step', 'a', 0, 1, 1, { events: [{ name: 'step', time: 0.5 }] })]),
    );
    for (const field of ['time', 'speed', 'start', 'end', 'weight', 'loop', 'clip']) {
      for (const value of [NaN, Infinity, -Infinity, 1e30, -1e30]) {
        columns(world, Playback)[field][play(world, root, 'Step')] = value;
        expect(collect(app, ClipEventFired, 1).length).toBeLessThan(1100);
        removePlayback(world, root);
      }
    }
  });
});

describe('weights', () => {
  it.each([
    [{ Ones: 0.5, Fives: 0.5 }, 3],
    [{ Ones: 1, Fives: 1, Nines: 2 }, 6],
    [{ Fives: 0.2 }, 1],
    [{ Ones: 0, Fives: 0 }, 0],
    [{}, 0],
  ])('%j', async (weights, expected) => {
    const { world, root, trace } = await start();
    play(world, root, 'Drift');
    blend(world, root, weights);
    expectClose(trace(1), [expected]);
  });

  it('fade in a straight line, can be interrupted without a pop, and leave nothing behind', async () => {
    const { world, root, trace } = await start();
    play(world, root, 'Ones');
    const entities = countEntities(world);
    play(world, root, 'Fives', { fade: 0.4 });
    expectClose(trace(2), [2, 3]);
    play(world, root, 'Nines', { fade: 0.3 });
    expectClose(trace(1), [5]);
    play(world, root, 'Ones', { fade: 0.4 });
    expectClose(trace(5), [4, 3, 2, 1, 1]);
    expect(countEntities(world)).toBe(entities);
  });

  it('are not disturbed by asking for the same in every tick', async () => {
    const { world, root, trace } = await start();
    play(world, root, 'Ones');
    expectClose(
      [1, 2, 3, 4, 5].flatMap(() => (play(world, root, 'Fives', { fade: 0.4 }), trace(1))),
      [2, 3, 4, 5, 5],
    );
    expectClose(
      [1, 2, 3].flatMap(() => (blend(world, root, { Fives: 0.5, Nines: 0.5 }, { fade: 0.2 }), trace(1))),
      [6, 7, 7],
    );
  });

  it('never jump, whatever is played when', async () => {
    const { world, root, x, trace } = await start();
    const random = seeded(5);
    const pick = () => ['Ones', 'Fives', 'Nines'][Math.floor(random() * 3)];
    for (let round = 0; round < 300; round++) {
      const before = x();
      if (random() < 0.5) play(world, root, pick(), { fade: 1, time: random() < 0.3 ? 0 : undefined });
      else blend(world, root, { [pick()]: 0.5, [pick()]: 0.5 }, { fade: 1 });
      expect(Math.abs(x() - before)).toBeLessThan(1e-4);
      trace(Math.floor(random() * 4));
    }
    trace(10);
    expect(getPlaybacks(world, root).length).toBeLessThan(3);
  });

  it('keep clips in step, through weights of zero and from clips that were out of step', async () => {
    const { app, world, root } = await start();
    const phases = () =>
      getPlaybacks(world, root)
        .map((playback) => getPlayback(world, playback))
        .map(({ time, clip }) => time / clip.duration);
    blend(world, root, { Short: 0.5, Long: 0.5 }, { phase: 0.6 });
    expectClose(phases(), [0.6, 0.6]);
    setPlayback(world, getPlaybacks(world, root)[1], { time: 0.9 });
    expectClose(phases(), [0.3, 0.3]);
    setPlayback(world, root, { time: 0.1 });
    blend(world, root, { Short: 0.5, Long: 0.5 }, { phase: 0.6 });
    app.step(3);
    expectClose(phases(), [0.25, 0.25]);
    blend(world, root, { Short: 0, Long: 0 });
    app.step(2);
    blend(world, root, { Short: 1, Long: 0 });
    app.step();
    expectClose(phases(), [0.45, 0.45]);
    for (const fade of [0, 0.2]) {
      blend(world, root, { Short: 0.7, Long: 0.3 }, { sync: false });
      app.step(7);
      blend(world, root, { Short: 0.5, Long: 0.5 }, { fade });
      app.step(3);
      expectClose(phases(), [phases()[0], phases()[0]]);
    }
  });

  it('can be given to several players of one clip, which are listed and removed', async () => {
    const { world, root, trace } = await start();
    const upper = addPlayback(world, root, 'Nines', { layer: 2, weight: 0 });
    const [early, late] = [0, 0.5].map((time) => addPlayback(world, root, 'Short', { time }));
    expect(getPlaybacks(world, root)).toEqual([early, late, upper]);
    expectClose(trace(1), [0.35]);
    expect(getPlayback(world, late)).toMatchObject({
      clip: model.clips[0],
      time: 0.6,
      loop: 'loop',
      weight: 1,
      layer: 0,
    });
    despawn(world, early);
    expectClose(trace(1), [0.7]);
    removePlayback(world, root, { layer: 0, fade: 0.2 });
    expectClose(trace(2), [0.4, 0]);
    expect(getPlaybacks(world, root)).toEqual([upper]);
    despawn(world, root);
    expect(countEntities(world)).toBe(0);
  });
});

describe('layers', () => {
  it.each([
    [{ mask: 'b' }, [1, 5, 5, 1]],
    [{ mask: ['c', 'd'], weight: 0.5 }, [1, 1, 3, 3]],
    [{ mask: { a: 1, b: 0, d: 0.25 } }, [5, 1, 1, 2]],
    [{}, [5, 5, 5, 5]],
  ])('%j', async (options, expected) => {
    const { world, root, x } = await start();
    play(world, root, 'Fives', { layer: 1, ...options });
    play(world, root, 'Ones');
    expectClose(
      [...'abcd'].map((joint) => x(joint)),
      expected,
    );
  });

  it('show the layers below where a clip has no track', async () => {
    const { world, root, x } = await start();
    play(world, root, 'Ones');
    play(world, root, 'Nines', { layer: 1 });
    expectClose([x('a'), x('b')], [9, 1]);
  });

  it('add movement since the first frame, or since the rest pose', async () => {
    const { world, root, x } = await start();
    play(world, root, 'Drift', { additive: true, time: 0.5, weight: 0.5 });
    play(world, root, 'Fives');
    expectClose([x('a'), x('b')], [5.5, 5]);
    play(world, root, 'Ones', { additive: 'rest', mask: 'b' });
    expectClose([x('a'), x('b')], [5, 6]);
  });

  it('add a turn in the joint’s own space', async () => {
    const { world, root } = await start();
    play(world, root, 'Pitch');
    play(world, root, 'Yaw', { additive: true, layer: 1, time: 0.8, weight: 0.5 });
    expectSameTurn(
      getJointPose(world, root, 'a').rotation,
      new Quaternion(...turn(X, 1)).multiply(new Quaternion(...turn(Y, 0.4))).toArray(),
    );
  });
});

describe('events', () => {
  const times = { first: 0, early: 0.3, late: 0.7, last: 1 };
  const marked = chain([
    slide('Walk', 'a', 0, 1, 1, { events: Object.entries(times).map(([name, time]) => ({ name, time })) }),
  ]);
  const FORWARDS = 'first early late last ';
  const BACKWARDS = 'last late early first ';

  it.each([
    ['loop', 1, FORWARDS.repeat(6), 6],
    ['loop', -1, BACKWARDS.repeat(6), 6],
    ['ping-pong', 1, 'first early late last late early '.repeat(3), 6],
    ['ping-pong', -1, 'last late early first early late '.repeat(3), 6],
    ['clamp', 1, FORWARDS, 1],
    ['clamp', -1, BACKWARDS, 1],
  ])(
    'fire exactly once in %s at a speed of sign %i, however the time is cut up',
    async (loop, sign, expected, ends) => {
      const { app, world, root } = await stage(marked);
      for (const ticks of [1, 2, 3, 6, 12, 15, 20, 60, 120]) {
        for (const type of [ClipEventFired, loop === 'clamp' ? ClipFinished : ClipLooped]) {
          play(world, root, 'Walk', { loop, speed: (60 / ticks) * sign, time: sign < 0 ? 1 : 0 });
          const events = collect(app, type, ticks);
          if (type !== ClipEventFired) expect(events.length).toBe(ends);
          else expect(events.map(({ name }) => `${name} `).join(''), `${ticks} ticks`).toBe(expected);
        }
      }
    },
  );

  it('say who played what, and finish on the very tick', async () => {
    const { app, world, root } = await stage(marked);
    const playback = play(world, root, 'Walk', { loop: 'clamp', time: 0.3 });
    expect(collect(app, ClipEventFired, 1)).toEqual([
      { entity: root, playback, clip: 'Walk', name: 'early', time: Math.fround(0.3), weight: 1, tick: 1 },
    ]);
    expect(collect(app, ClipFinished, 20)).toMatchObject([{ tick: 6 }]);
    expect(getPlayback(world, playback).finished).toBe(true);
  });

  it('keep to the window, and stay quiet while paused or without weight', async () => {
    const { app, world, root } = await stage(marked);
    play(world, root, 'Walk', { window: [0.5, 0.7] });
    expect(collect(app, ClipEventFired, 6).map(({ name }) => name)).toEqual(['late', 'late', 'late']);
    for (const options of [{ paused: true }, { weight: 0 }, { enabled: false }]) {
      play(world, root, 'Walk', options);
      expect(collect(app, ClipEventFired, 6)).toEqual([]);
    }
  });

  it('finish once in a clip of no length', async () => {
    const { app, world, root } = await stage(chain([hold('Pose', { a: 1 }, 0)]));
    play(world, root, 'Pose', { loop: 'clamp' });
    expect(collect(app, ClipFinished, 4).length).toBe(1);
    play(world, root, 'Pose', { loop: 'loop' });
    expect(collect(app, ClipLooped, 4)).toEqual([]);
  });
});

describe('names', () => {
  it('bind a clip from elsewhere, and tell what is missing', async () => {
    const { world, root, x } = await start();
    const clip = hold('Wag', { b: 2, tail: 3, ear: 1 });
    expect(findMissingTargets(world, root, clip)).toEqual(['tail', 'ear']);
    play(world, root, clip);
    expect(x('b')).toBe(2);
  });

  it.each([
    [(world, root) => play(world, root, 'Fly'), 'play: chain has no clip "Fly". Its clips are: "Short", "Long"'],
    [(world, root) => blend(world, root, { Ones: 1, Fly: 1 }), 'blend: chain has no clip "Fly"'],
    [
      (world, root) => blend(world, root, { Ones: NaN }),
      'the weight of "Ones" must be a finite number, 0 or more, not NaN',
    ],
    [
      (world, root) => play(world, root, 'Ones', { mask: ['tail'] }),
      'no joint "tail". The joints are: "a", "b", "c", "d".',
    ],
    [(world, root) => play(world, root, 'Ones', { window: [1, 0] }), 'window must be [from, to]'],
    [(world, root) => play(world, root, 'Ones', { loop: true }), 'loop must be loop, clamp, ping-pong, not true'],
    [
      (world, root) => play(world, root, hold('Wag', { tail: 1 })),
      'nothing that clip "Wag" animates (tail). It can move: "a"',
    ],
    [(world, root) => getJointPose(world, root, 'tail'), 'no joint "tail". The joints are: "a", "b", "c", "d".'],
  ])('%#: a mistake is named and changes nothing', async (call, message) => {
    const { world, root } = await start();
    const playback = play(world, root, 'Short');
    expect(() => call(world, root)).toThrow(message);
    expect(getPlaybacks(world, root)).toEqual([playback]);
  });
});
