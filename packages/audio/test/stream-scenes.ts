import * as t from 'tickwork';
import { sleep, stage, until } from './stage.ts';
import { whileSuspended } from './suspend-scenes.ts';

const RATE = 16_000;

/** A 16-bit WAV file of a tone whose frequency is a function of time. */
function wav(seconds: number, hertzAt: (time: number) => number) {
  const samples = new Int16Array(seconds * RATE).map(
    (_, index) => 16_384 * Math.sin((2 * Math.PI * hertzAt(index / RATE) * index) / RATE),
  );
  const sizes = (...values: number[]) => Uint32Array.from(values);
  const format = [sizes(16), Uint16Array.of(1, 1), sizes(RATE, RATE * 2), Uint16Array.of(2, 16)];
  const { byteLength } = samples;
  return new File(
    ['RIFF', sizes(36 + byteLength), 'WAVEfmt ', ...format, 'data', sizes(byteLength), samples],
    'long.wav',
  );
}

const stream = (file: File) => t.loadSound(file, { stream: true });
/** A minute at each of two pitches, so that what is heard tells where in the sound it is. */
const siren = () => wav(120, (time) => (time < 60 ? 500 : 1500));

/** Every element that has been told to play. With `isRefused` none may, as under an autoplay policy. */
const media = { elements: new Set<HTMLMediaElement>(), isRefused: false };
const { play } = HTMLMediaElement.prototype;
HTMLMediaElement.prototype.play = function () {
  media.elements.add(this);
  return media.isRefused ? Promise.reject(new DOMException('Refused', 'NotAllowedError')) : play.call(this);
};
const loaded = () => [...media.elements].filter((element) => element.hasAttribute('src'));

/** A stream takes a while to start, and may stutter on a busy machine. So this waits for two readings that agree. */
async function steady(measure) {
  await measure(0.01);
  await until(() => loaded().every(({ paused, seeking, readyState }) => paused || (!seeking && readyState > 2)));
  for (let last = await measure(0.3); ;) {
    const next = await measure();
    const isStuttering = next.left < 0.001 && loaded().some(({ paused }) => !paused) && next.left !== last.left;
    if (!isStuttering && Math.abs(next.left - last.left) < 0.001 && next.hertz === last.hertz) return next;
    last = next;
  }
}

export async function loadLong() {
  const warnings: string[] = [];
  const { warn } = console;
  console.warn = (text) => warnings.push(text);
  const file = siren();
  const [streamed, whole] = [await stream(file), await t.loadSound(file)];
  console.warn = warn;
  const damaged = await stream(new File(['RIFF....WAVEjunk'], 'cut.wav')).catch(String);
  return {
    streamed: [streamed.buffer ?? null, streamed.stream!.duration, streamed.stream!.blob.size - file.size],
    whole: whole.buffer!.duration,
    isSameAsset: streamed.digest === whole.digest,
    warnings,
    damaged,
  };
}

export async function streamedMusic() {
  const heard = await stage(async ({ world }, measure) => {
    const [first, second] = [await stream(wav(60, () => 500)), await stream(wav(60, () => 1500))];
    t.playMusic(world, first, { fade: 0, volume: 0.8 });
    t.setGroupVolume(world, 'music', 0.5);
    const plain = await steady(measure);
    const [element] = loaded();
    element.currentTime = 59.9;
    await until(() => element.currentTime < 50);
    const looped = await steady(measure);
    t.playMusic(world, second, { fade: 0.1 });
    const whileFading = loaded().length;
    await until(() => loaded().length === 1);
    const changed = await steady(measure);
    t.playMusic(world, first, { fade: 0, loop: false });
    await until(() => loaded().length === 1 && loaded()[0].currentTime > 0);
    loaded()[0].currentTime = 59.9;
    await until(() => loaded().length === 0);
    const over = await steady(measure);
    t.playMusic(world, second);
    return { plain, looped, whileFading, changed, over };
  });
  return { ...heard, afterDispose: loaded().length };
}

export const streamedSource = () =>
  stage(async (app, measure) => {
    const { world } = app;
    const rollback = t.createRollback(app);
    const silent = t.snapshot(world);
    const entity = t.spawn(world);
    t.setSoundSource(world, entity, await stream(siren()), { positional: false });
    const early = t.snapshot(world);
    app.step(61 * 60);
    const late = t.snapshot(world);
    const restored = [];
    for (const bytes of [late, early, silent, late]) restored.push((t.restore(world, bytes), await steady(measure)));
    const { src } = loaded()[0];
    app.step(5);
    app.frame(0);
    rollback.resimulate(5);
    app.frame(0);
    const playsOn = loaded().length === 1 && loaded()[0].src === src;
    app.clock.paused = true;
    const paused = await steady(measure);
    app.clock.paused = false;
    const unpaused = await steady(measure);
    t.columns(world, t.SoundSource).pitch[entity] = 1000;
    app.frame(0);
    t.setSoundSource(world, entity, await stream(siren()), { positional: false, pitch: 2 });
    return { restored, playsOn, paused, unpaused, raised: await steady(measure) };
  });

export const suspendedStream = (kind: string) =>
  stage(async ({ world }, measure, context) => {
    t.playMusic(world, await stream(siren()), { fade: 0 });
    await steady(measure);
    const [element] = loaded();
    let [isPaused, place] = [false, 0];
    await whileSuspended(kind, context, () => ({ paused: isPaused, currentTime: place } = element));
    const goesOn = place > 0 && element.currentTime >= place;
    return { isPaused, goesOn, after: await steady(measure) };
  });

export const refusedStreams = () =>
  stage(async (app, measure) => {
    const { world } = app;
    const [long, shot] = [await stream(siren()), await stream(wav(60, () => 3000))];
    media.isRefused = true;
    t.setSoundSource(world, t.spawn(world), long, { positional: false });
    t.playSound(world, shot);
    const refused = await steady(measure);
    app.step(61 * 60);
    app.frame(0);
    media.isRefused = false;
    dispatchEvent(new Event('click'));
    return { refused, allowed: await steady(measure) };
  });

/** The file goes bad after it was loaded. */
export const brokenStream = () =>
  stage(async ({ world }, measure) => {
    const good = await stream(siren());
    const bad = { ...good, stream: { duration: 1, blob: new Blob(['RIFF....WAVEjunk']) } };
    const { warn } = console;
    const warned = new Promise((resolve) => (console.warn = resolve));
    t.playMusic(world, bad);
    const warning = await warned;
    console.warn = warn;
    await sleep(0);
    const left = loaded().length;
    t.playMusic(world, good, { fade: 0 });
    return { warning, left, next: await steady(measure) };
  });
