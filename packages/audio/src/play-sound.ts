import {
  getDrawnPosition,
  getHandle,
  getWorldPosition,
  hasComponent,
  resolveHandle,
  Transform,
  type Entity,
  type Vec3Like,
  type World,
} from 'tickwork';
import { checkComponent, checkVector, warnOptionNames } from 'tickwork/plugin';
import type { Hear } from './listeners.ts';
import { checkedMixer, type Effect, type Mixer } from './mixer.ts';
import { checkAmount, resolveOptions, SOUND_OPTIONS, type SoundOptions } from './options.ts';
import { playOnce } from './play-once.ts';
import { checkSound, durationOf, type Sound } from './sound.ts';
import { startVoice } from './voice.ts';
import type { Level } from './voice-interface.ts';

export interface PlaySoundOptions extends SoundOptions {
  /** It comes from this entity and follows it. If the entity goes, it plays on where that was. */
  entity?: Entity;
  /** It comes from this point of the world. With neither, it comes from nowhere in particular. */
  position?: Vec3Like;
}

export interface PlayingSound {
  /** Ends it early, over a number of seconds. */
  stop(fade?: number): void;
}

const PLAY_OPTIONS = [...SOUND_OPTIONS, 'entity', 'position'] as const;

const MAX_EFFECTS = 32;
/** Seconds. A sound this young is not cut off for another, so that a thousand in one tick cost no more than a few. */
const PROTECTED = 0.05;
/** Positional sounds that may wait for a frame. Only a world that ticks and never draws gets this far. */
const MAX_WAITING = 1024;

function startEffect(mixer: Mixer, effect: Effect, level: Level): void {
  const playing = [...mixer.effects].filter(({ voice }) => voice && !voice.ended);
  const oldest = playing.length >= MAX_EFFECTS ? playing[0].voice! : undefined;
  if (level.gain === 0 || (oldest && mixer.device!.context.currentTime - oldest.startTime < PROTECTED)) {
    mixer.effects.delete(effect);
    return;
  }
  oldest?.stop();
  effect.voice = startVoice(mixer, effect.group, effect.sound, { ...level, isEffect: true });
}

function checkFade(fade = 0): void {
  checkAmount('stop', 'fade', fade);
}

const SILENT: PlayingSound = { stop: checkFade };

function addEffect(mixer: Mixer, effect: Effect): PlayingSound {
  for (const other of mixer.effects) if (other.voice?.ended) mixer.effects.delete(other);
  if (!mixer.isLive || !durationOf(effect.sound) || mixer.effects.size >= MAX_WAITING) return SILENT;
  mixer.effects.add(effect);
  // A positional sound waits for the frame, which knows where the listeners are.
  if (!effect.position) startEffect(mixer, effect, { gain: effect.volume, pitch: effect.pitch });
  return {
    stop(fade) {
      checkFade(fade);
      effect.voice?.stop(fade);
      mixer.effects.delete(effect);
    },
  };
}

/**
 * Plays a sound once, from a tick or from outside one. It changes nothing in the world. A tick that runs again does
 * not play it again, and a rollback that takes the tick back stops it. While audio is suspended, it plays nothing.
 */
export function playSound(world: World, sound: Sound, options: PlaySoundOptions = {}): PlayingSound {
  const mixer = checkedMixer(world, 'playSound');
  checkSound('playSound', sound);
  warnOptionNames('playSound', options, PLAY_OPTIONS);
  const settings = resolveOptions('playSound', options);
  const { entity, position: given } = options;
  if (entity !== undefined) checkComponent(world, entity, Transform, 'playSound');
  if (given) checkVector('playSound: position', given, 3);
  if (!mixer.hasSpeakers) return SILENT;
  const start = (): PlayingSound => {
    const position = entity ? getWorldPosition(world, entity) : given && Float32Array.of(given[0], given[1], given[2]);
    return addEffect(mixer, { ...settings, sound, position, handle: entity ? getHandle(world, entity) : 0 });
  };
  return playOnce(world, sound, start) ?? SILENT;
}

/** Forgets the effects that have not begun, when audio is suspended. Those that have begun go on afterwards. */
export function dropUnheardEffects({ effects, device }: Mixer): void {
  for (const effect of effects) {
    if (effect.voice && effect.voice.startTime < device!.context.currentTime) continue;
    effect.voice?.stop();
    effects.delete(effect);
  }
}

/** Starts the positional sounds that wait, the loudest first, and moves those that play. */
export function updateEffects(world: World, mixer: Mixer, hear: Hear): void {
  const waiting: { effect: Effect; level: Level }[] = [];
  for (const effect of mixer.effects) {
    const { position, voice } = effect;
    if (voice?.ended) mixer.effects.delete(effect);
    if (voice?.ended || !position) continue;
    const entity = resolveHandle(world, effect.handle);
    if (entity && hasComponent(world, entity, Transform)) getDrawnPosition(world, entity, position);
    const { gain, direction } = hear(position, effect.near, effect.far);
    const level = { gain: gain * effect.volume, pitch: effect.pitch, direction };
    if (voice) voice.update(level);
    else waiting.push({ effect, level });
  }
  waiting.sort((a, b) => b.level.gain - a.level.gain);
  for (const { effect } of waiting.splice(MAX_EFFECTS)) mixer.effects.delete(effect);
  for (const { effect, level } of waiting) startEffect(mixer, effect, level);
}
