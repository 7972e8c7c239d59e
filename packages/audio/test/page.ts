// Each scene plays in real time, and reports what analysers on the master output measured.
import * as t from 'tickwork';
import { tone } from './game.ts';
import { createMeter, sleep, stage } from './stage.ts';

export { playNoisyGame } from './game.ts';
export * from './rollback-scenes.ts';
export * from './stream-scenes.ts';
export * from './suspend-scenes.ts';

/** Asking the page anything counts as a gesture, so this part speaks through the console. */
async function reportUnlock() {
  const app = await t.createApp({ capacity: 8 });
  const audio = app.use(t.audioPlugin);
  t.playMusic(app.world, tone(440), { fade: 0 });
  t.playSound(app.world, tone(2000, 30));
  app.start();
  await sleep(200);
  console.log(`before: ${audio.unlocked}`);
  while (!audio.unlocked) await sleep(10);
  console.log(`after: ${JSON.stringify(await createMeter(audio.master!)())}`);
  app.dispose();
}
if (location.hash) void reportUnlock();

export const groups = () =>
  stage(async ({ world }, measure) => {
    const playing = t.playSound(world, tone(500, 30), { volume: 0.8, pitch: 2 });
    const plain = await measure();
    t.setGroupVolume(world, 'effects', 0.5);
    t.setGroupVolume(world, 'music', 0);
    const halved = await measure();
    t.setGroupVolume(world, 'master', 0.5);
    const quartered = await measure();
    playing.stop();
    return { plain, halved, quartered, stopped: await measure() };
  });

export const music = () =>
  stage(async (app, measure) => {
    const [first, second] = [tone(500, 0.1), tone(1500, 0.1)];
    t.playMusic(app.world, first, { fade: 0 });
    const looping = await measure(0.3);
    t.playMusic(app.world, second, { fade: 0.1 });
    t.playMusic(app.world, second, { fade: 0.1, volume: 0.5 });
    const changed = await measure(0.3);
    t.playMusic(app.world, null, { fade: 0 });
    return { looping, changed, stopped: await measure() };
  });

export const positions = () =>
  stage(async (app, measure) => {
    const { world } = app;
    const camera = t.spawn(world, t.Camera);
    const source = t.spawn(world);
    t.setSoundSource(world, source, tone(500));
    const after = (change: () => void) => (change(), app.step(2), measure());
    const right = await after(() => t.setPosition(world, source, [5, 0, 0]));
    const distant = await after(() => t.setPosition(world, source, [20, 0, 0]));
    const turned = await after(() => t.setRotation(world, camera, [0, 1, 0, 0]));
    const beyond = await after(() => t.setPosition(world, source, [101, 0, 0]));
    const listeners = await after(() => {
      for (const x of [-50, 102]) t.setPosition(world, t.spawn(world, t.SoundListener), [x, 0, 0]);
    });
    const orphan = await after(() => {
      t.playSound(world, tone(1500, 30), { entity: source });
      t.despawn(world, source);
    });
    return { right, distant, turned, beyond, listeners, orphan };
  });

export const history = () =>
  stage(async (app, measure) => {
    const { world } = app;
    // Ten seconds at each of two pitches, so that what is heard tells where in the sound it is.
    const wave = (time: number) => 0.5 * Math.sin(2 * Math.PI * (time < 10 ? 500 : 1500) * time);
    const [siren, beep] = [t.createSound({ seconds: 20, wave }), tone(3000, 30)];
    const rollback = t.createRollback(app);
    let beeping: t.PlayingSound | undefined;
    app.addSystem('update', () => void (world.time.tick === 2 && (beeping = t.playSound(world, beep))));
    app.step(5);
    const first = await measure();
    beeping!.stop();
    rollback.resimulate(5);
    const rerun = await measure();
    const silent = t.snapshot(world);
    t.setSoundSource(world, t.spawn(world), siren, { positional: false });
    const early = t.snapshot(world);
    app.step(660);
    const late = t.snapshot(world);
    const restored = [];
    for (const bytes of [late, early, silent, late]) restored.push((t.restore(world, bytes), await measure()));

    let starts = 0;
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (...args) {
      starts++;
      start.apply(this, args);
    };
    app.step(5);
    app.frame(0);
    rollback.resimulate(5);
    app.frame(0);
    const restarts = starts;
    app.clock.paused = true;
    const paused = await measure();
    app.clock.paused = false;
    for (let index = 0; index < 1000; index++) {
      t.playSound(world, beep, { volume: 0.001 });
      t.setSoundSource(world, t.spawn(world), siren, { volume: 0.001 });
    }
    app.frame(0);
    AudioBufferSourceNode.prototype.start = start;
    return { first, rerun, restored, restarts, paused, crowdStarts: starts };
  });

/** One source is spoilt in each field in turn, while another plays on. */
export const wildColumns = () =>
  stage(async (app, measure) => {
    const { world } = app;
    const [camera, steady, wild] = [t.spawn(world, t.Camera), t.spawn(world), t.spawn(world)];
    const sound = tone(500);
    t.setSoundSource(world, steady, sound, { positional: false });
    const { group, ...numbers } = t.columns(world, t.SoundSource);
    const { x, sx } = t.columns(world, t.Transform);
    for (const value of [NaN, Infinity, -Infinity, 3e38, -1, 0, 65_535]) {
      for (const column of [...Object.values(numbers), x, sx]) {
        t.setSoundSource(world, wild, sound, { near: 3e38, far: Infinity });
        x[camera] = -3e38;
        x[wild] = sx[wild] = 1;
        app.frame(0);
        column[wild] = value;
        app.step();
        app.frame(0);
      }
    }
    t.setSoundSource(world, wild, sound, { positional: false });
    group.resize(wild, 200_000);
    app.frame(0);
    t.despawn(world, wild);
    return measure();
  });

export const file = (url: string) =>
  stage(async ({ world }, measure) => {
    const sound = await t.loadSound(url);
    t.setSoundSource(world, t.spawn(world), sound, { positional: false });
    const peaks = [];
    for (let look = 0; look < 12; look++) peaks.push((await measure(0.03)).left);
    return { seconds: sound.buffer!.duration, peak: Math.max(...peaks) };
  });

export const damaged = () => t.loadSound(new File(['RIFF....WAVEjunk'], 'cut.wav')).catch(String);
