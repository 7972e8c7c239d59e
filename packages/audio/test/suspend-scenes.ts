import * as t from 'tickwork';
import { tone } from './game.ts';
import { sleep, stage, until } from './stage.ts';

/** A headless tab is never hidden, so the page is only told that it is. */
function setHidden(value: boolean) {
  Object.defineProperty(document, 'hidden', { value, configurable: true });
  document.dispatchEvent(new Event('visibilitychange'));
}

const click = () => dispatchEvent(new Event('click'));

/** Each suspends a context, and returns how to bring it back. */
const SUSPENSIONS = {
  suspended: (context) => (context.suspend(), () => context.resume()),
  hidden: () => (setHidden(true), () => setHidden(false)),
  /** As iOS during a call: a state of its own, which `resume` does not end. */
  interrupted(context) {
    context.suspend();
    Object.defineProperty(context, 'state', { value: 'interrupted', configurable: true });
    context.resume = () => new Promise(() => {});
    return () => (delete context.state, delete context.resume, click());
  },
};

/** Suspends the context, runs `during`, and resumes it. */
export async function whileSuspended(kind: string, context: AudioContext, during: () => unknown) {
  const changed = () => new Promise((resolve) => context.addEventListener('statechange', resolve, { once: true }));
  const suspended = changed();
  const resume = SUSPENSIONS[kind](context);
  await suspended;
  await during();
  const resumed = changed();
  resume();
  await resumed;
}

/** The loudest sample from now on, give or take a block. */
function watchPeak(master: GainNode) {
  const analyser = master.connect(new AnalyserNode(master.context, { fftSize: 32_768 }));
  const samples = new Float32Array(analyser.fftSize);
  return () => (analyser.getFloatTimeDomainData(samples), Math.max(...samples));
}

export const pileUp = (kind: string) =>
  stage(async (app, measure, context, master) => {
    const { world } = app;
    t.spawn(world, t.Camera);
    app.step();
    const peak = watchPeak(master);
    const shot = tone(3000, 30);
    await whileSuspended(kind, context, async () => {
      // The player taps in vain, and the game goes on.
      if (kind !== 'suspended') click();
      for (let round = 0; round < 5; round++) {
        t.playSound(world, shot);
        t.playSound(world, shot, { position: [1, 0, 0] });
        t.playMusic(world, tone(2000 + round), { fade: 0 });
        t.setSoundSource(world, t.query(world, [t.Camera])[0], tone(1000 + round), { positional: false });
        app.frame(0);
      }
      t.removeComponent(world, t.query(world, [t.Camera])[0], t.SoundSource);
      t.playMusic(world, tone(500), { volume: 0.5, fade: 0 });
      // Timers fire in order, so this outlasts the wait for a context that is starting.
      await sleep(600);
    });
    return { after: await measure(), peak: peak() };
  });

export const loopAfterSuspension = () =>
  stage(async (app, measure, context) => {
    const wave = (time: number) => 0.5 * Math.sin(2 * Math.PI * (time < 10 ? 500 : 1500) * time);
    t.setSoundSource(app.world, t.spawn(app.world), t.createSound({ seconds: 20, wave }), { positional: false });
    const before = await measure();
    await whileSuspended('suspended', context, () => (app.step(31 * 60), app.frame(0)));
    return { before, after: await measure() };
  });

export const effectsAroundSuspension = () =>
  stage(async (app, measure, context) => {
    const speech = t.playSound(app.world, tone(500, 30));
    await measure();
    await whileSuspended('hidden', context, () => {});
    const begunBefore = await measure();
    speech.stop();
    await context.suspend();
    await sleep(50);
    // The wait for a starting context must not run out on a slow machine.
    const { setTimeout } = window;
    window.setTimeout = (() => 0) as never;
    click();
    window.setTimeout = setTimeout;
    t.playSound(app.world, tone(1500, 30));
    await until(() => context.state === 'running');
    return { begunBefore, ofTheGesture: await measure() };
  });
