import { columns, getDrawnPosition, getHandle, query, type Entity, type World } from 'tickwork';
import { assetById } from 'tickwork/plugin';
import { GLIDE } from './glide.ts';
import type { Hear } from './listeners.ts';
import type { Mixer } from './mixer.ts';
import { DEFAULT_GROUP } from './options.ts';
import { LATE } from './playhead.ts';
import { SoundSource } from './sound-source.ts';
import { durationOf, SOUND, type Sound } from './sound.ts';
import { startVoice } from './voice.ts';
import type { Level } from './voice-interface.ts';

/** Only the loudest have voices. The rest keep their place in time, and come in when they are among them. */
const MAX_SOURCES = 32;
/** One that has a voice counts as this much louder, so that two near the limit do not take turns. */
const HOLD = 1.25;

interface Audible extends Level {
  entity: Entity;
  sound: Sound;
  offset: number;
  duration: number;
}

/** A column can hold anything, and Web Audio throws at what is not finite. */
const tame = (value: number): number => (value > 0 ? Math.min(value, 1000) : 0);

function findAudible(world: World, mixer: Mixer, hear: Hear): Audible[] {
  const own = columns(world, SoundSource);
  const point = new Float32Array(3);
  const audible: Audible[] = [];
  for (const entity of query(world, [SoundSource])) {
    const sound = assetById(world, SOUND, own.sound[entity]);
    const duration = sound && durationOf(sound);
    if (!duration || !(own.volume[entity] > 0)) continue;
    const pitch = tame(own.pitch[entity]);
    const offset = (world.time.elapsed - own.startTime[entity]) * pitch;
    const isOver = !own.loop[entity] && offset >= duration && !mixer.sources.has(entity);
    if (isOver || !(offset >= 0 && offset < Infinity)) continue;
    const heard = own.positional[entity]
      ? hear(getDrawnPosition(world, entity, point), own.near[entity], own.far[entity])
      : undefined;
    const gain = tame(own.volume[entity]) * (heard?.gain ?? 1);
    if (gain > 0) audible.push({ entity, sound, offset, duration, gain, pitch, direction: heard?.direction });
  }
  const rank = ({ entity, gain }: Audible): number => gain * (mixer.sources.has(entity) ? HOLD : 1);
  return audible.sort((a, b) => rank(b) - rank(a)).slice(0, MAX_SOURCES);
}

export function stopSources({ sources }: Mixer): void {
  for (const { voice } of sources.values()) voice.stop();
  sources.clear();
}

/** Makes the voices match the `SoundSource`s as they are now, whatever brought that about. */
export function updateSources(world: World, mixer: Mixer, hear: Hear): void {
  const own = columns(world, SoundSource);
  const audible = findAudible(world, mixer, hear);
  const unheard = new Map(mixer.sources);
  mixer.sources.clear();
  for (const source of audible) {
    const { entity, sound, offset, duration } = source;
    const loop = own.loop[entity] !== 0;
    const group = Array.from(own.group.get(entity), (unit) => String.fromCharCode(unit)).join('') || DEFAULT_GROUP;
    // A rollback moves a local source's start there and back, which leaves a rounding error.
    const start = own.startTime[entity].toFixed(6);
    const key = [getHandle(world, entity), start, loop, own.positional[entity], group].join();
    let playing = unheard.get(entity);
    if (playing?.key === key && playing.sound === sound) {
      unheard.delete(entity);
      playing.voice.update(source);
    } else {
      const voice = startVoice(mixer, group, sound, { ...source, loop, fade: offset > LATE ? GLIDE : 0 });
      playing = { sound, key, voice };
    }
    // One that has played out gives up its place as soon as it cannot be taken for new.
    if (!playing.voice.ended || offset < duration) mixer.sources.set(entity, playing);
  }
  for (const { voice } of unheard.values()) voice.stop();
}
