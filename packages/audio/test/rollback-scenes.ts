import * as t from 'tickwork';
import { tone } from './game.ts';
import { stage } from './stage.ts';

/** Notes the names of the sounds that Web Audio is told to start and to stop. */
function spyOnVoices(sounds: Record<string, t.Sound>) {
  const calls: string[] = [];
  const { prototype } = AudioBufferSourceNode;
  const real = { start: prototype.start, stop: prototype.stop };
  for (const action of ['start', 'stop'] as const) {
    prototype[action] = function (this: AudioBufferSourceNode, ...args: number[]) {
      calls.push(`${action} ${Object.keys(sounds).find((name) => sounds[name].buffer === this.buffer)}`);
      real[action].apply(this, args);
    };
  }
  return { take: () => calls.splice(0), restore: () => Object.assign(prototype, real) };
}

export const correctedEffects = () =>
  stage(async (app, measure) => {
    const { world } = app;
    const sounds = { both: tone(500, 30), old: tone(1500, 30), new: tone(3000, 30) };
    const spy = spyOnVoices(sounds);
    const rollback = t.createRollback(app);
    let isCorrected = false;
    let both: t.PlayingSound | undefined;
    app.addSystem('update', () => {
      if (world.time.tick === 2) both = t.playSound(world, sounds.both, { volume: isCorrected ? 0.2 : 0.1 });
      if (world.time.tick === 3) t.playSound(world, isCorrected ? sounds.new : sounds.old);
      if (world.time.tick === 4 && !isCorrected)
        for (const _ of [1, 2]) t.playSound(world, sounds.both, { volume: 0.1 });
      if (world.time.tick === 4 && isCorrected) t.playSound(world, sounds.both, { volume: 0.1 });
    });
    app.step(6);
    const first = spy.take();
    isCorrected = true;
    rollback.resimulate(6);
    const corrected = spy.take();
    rollback.resimulate(5);
    const again = spy.take();
    const { hertz } = await measure();
    // This is what the last run of the tick was given.
    both!.stop();
    const stopped = spy.take();
    rollback.rewind(3);
    const rewound = spy.take();
    spy.restore();
    return { first, corrected, again, hertz, stopped, rewound };
  });

export const correctedMusic = () =>
  stage(async (app, measure) => {
    const { world } = app;
    const sounds = { calm: tone(500), fight: tone(1500), menu: tone(3000) };
    const spy = spyOnVoices(sounds);
    const rollback = t.createRollback(app);
    const script = new Map([[1, sounds.calm]]).set(4, sounds.fight);
    app.addSystem('update', () => {
      const track = script.get(world.time.tick);
      if (track) t.playMusic(world, track, { fade: 0 });
    });
    const after = async (change: () => void) => (change(), { ...(await measure()), calls: spy.take() });
    const first = await after(() => app.step(6));
    const same = await after(() => rollback.resimulate(6));
    const calm = await after(() => (script.delete(4), rollback.resimulate(3)));
    const none = await after(() => (script.delete(1), rollback.resimulate(6)));
    const menu = await after(() => {
      t.playMusic(world, sounds.menu, { fade: 0 });
      script.set(4, sounds.fight);
      rollback.resimulate(6);
    });
    const replayed = await after(() => (rollback.rewind(4), app.step(4)));
    spy.restore();
    return { first, same, calm, none, menu, replayed };
  });

export const localSources = () =>
  stage(async (app, measure) => {
    const { world } = app;
    const plain = await t.createApp({ capacity: 2048 });
    const start = t.snapshot(world);
    const rollback = t.createRollback(app);
    app.step(700);
    // Ten seconds at each of two pitches, so that what is heard tells where in the sound it is.
    const wave = (time: number) => 0.5 * Math.sin(2 * Math.PI * (time < 10 ? 500 : 1500) * time);
    const siren = t.createSound({ seconds: 20, wave });
    t.spawn(world, t.Local, t.SoundListener, t.Transform({ x: 50 }));
    t.setSoundSource(world, t.spawn(world, t.Local, t.Transform({ x: 55 })), siren);
    t.playSound(world, tone(3000, 0.01));
    app.step(660);
    const heard = await measure();
    plain.step(1360);
    const hasSameHash = t.hashWorld(world) === t.hashWorld(plain.world);
    plain.dispose();
    const spy = spyOnVoices({ siren });
    rollback.resimulate(37);
    app.frame(0);
    const calls = spy.take();
    spy.restore();
    t.restore(world, start);
    return { heard, hasSameHash, calls, restored: await measure() };
  });
