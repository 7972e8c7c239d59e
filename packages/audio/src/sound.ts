import type { World } from 'tickwork';
import { defineAssetKind, fingerprint, registerAsset, warnOptionNames } from 'tickwork/plugin';

/** A sound's file, which is decoded as it plays. */
export interface SoundStream {
  readonly blob: Blob;
  /** Seconds, or `Infinity` if the browser cannot tell without playing it. */
  readonly duration: number;
}

export interface Sound {
  readonly name: string;
  /** What tells it from others of its name in a snapshot. */
  readonly digest: string;
  /** Ready for Web Audio. Absent where there is none, and in a streamed sound. */
  readonly buffer: AudioBuffer | undefined;
  /** In place of `buffer`, in a sound that was loaded with `stream`. */
  readonly stream?: SoundStream;
}

/** In seconds. A sound that was made headless has none, and cannot be played. */
export function durationOf({ buffer, stream }: Sound): number | undefined {
  return (stream ?? buffer)?.duration;
}

export const SOUND = defineAssetKind<Sound>('sound', {
  nameOf: (sound) => sound.name,
  fingerprint: (sound) => sound.digest,
});

/** Samples run from −1 to 1. */
export type SoundRecipe = {
  /** Saved games know the sound by this and its length. */
  name?: string;
  /** The default is 44,100. */
  sampleRate?: number;
} & (
  | { /** One channel, or a list of them. */ samples: ArrayLike<number> | readonly ArrayLike<number>[] }
  | { seconds: number; /** Gives the sample at a time in seconds. It is called in order. */ wave(time: number): number }
);

/** What every browser must accept. */
const [MIN_RATE, MAX_RATE, MAX_CHANNELS] = [8000, 96_000, 32];
const MAX_SECONDS = 3600;

function channelsOf(recipe: SoundRecipe, sampleRate: number): Float32Array<ArrayBuffer>[] {
  if ('wave' in recipe) {
    const { seconds } = recipe;
    if (!(seconds > 0 && seconds <= MAX_SECONDS))
      throw new Error(`createSound: seconds must be above 0 and at most ${MAX_SECONDS}, not ${String(seconds)}.`);
    const length = Math.max(1, Math.round(seconds * sampleRate));
    return [new Float32Array(length).map((_, index) => recipe.wave(index / sampleRate))];
  }
  const { samples } = recipe;
  if (!samples?.length) throw new Error('createSound needs samples, or seconds and a wave.');
  const channels = (typeof samples[0] === 'number' ? [samples] : samples) as ArrayLike<number>[];
  if (channels.length > MAX_CHANNELS || channels.some(({ length }) => !length || length !== channels[0].length))
    throw new Error(`createSound takes up to ${MAX_CHANNELS} channels, all of one length.`);
  return channels.map((channel) => Float32Array.from(channel));
}

/** Makes a sound by code. */
export function createSound(recipe: SoundRecipe): Sound {
  if (typeof recipe !== 'object' || !recipe) throw new Error('createSound needs samples, or seconds and a wave.');
  warnOptionNames('createSound', recipe, ['name', 'sampleRate', 'samples', 'seconds', 'wave']);
  const { name = '', sampleRate = 44_100 } = recipe;
  if (!(sampleRate >= MIN_RATE && sampleRate <= MAX_RATE))
    throw new Error(`createSound: sampleRate must be from ${MIN_RATE} to ${MAX_RATE}, not ${String(sampleRate)}.`);
  const channels = channelsOf(recipe, sampleRate);
  const { length } = channels[0];
  const buffer = globalThis.AudioBuffer && new AudioBuffer({ length, sampleRate, numberOfChannels: channels.length });
  channels.forEach((channel, index) => {
    const bad = channel.findIndex((sample) => !Number.isFinite(sample));
    if (bad >= 0) throw new Error(`createSound: sample ${bad} of "${name}" is ${channel[bad]}.`);
    buffer?.copyToChannel(channel, index);
  });
  // The samples are left out, so that making them with Math.sin or Math.random cannot change a world's hash.
  return { name, digest: fingerprint([length, sampleRate, channels.length]), buffer };
}

export function checkSound(action: string, sound: Sound): void {
  if (typeof sound?.digest === 'string') return;
  const hint = sound instanceof Promise ? ' Await loadSound first.' : '';
  throw new Error(`${action}: expected a sound from createSound or loadSound.${hint}`);
}

/** Lets a world load snapshots, saved games and replays whose sources play sounds that it has not used itself. */
export function registerSounds(world: World, ...sounds: Sound[]): void {
  for (const sound of sounds) {
    checkSound('registerSounds', sound);
    registerAsset(world, SOUND, sound);
  }
}
