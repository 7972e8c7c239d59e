import type { World } from 'tickwork';
import { isTicking, warnOptionNames } from 'tickwork/plugin';
import { checkedMixer, type Mixer } from './mixer.ts';
import { addTickRequest, lastRequest, settleRequest } from './music-requests.ts';
import { checkAmount } from './options.ts';
import { checkSound, durationOf, type Sound } from './sound.ts';
import { startVoice } from './voice.ts';

export interface MusicOptions {
  /** The default is 1. */
  volume?: number;
  /** Seconds in which the last track gives way to this one. The default is 1. */
  fade?: number;
  /** The default is true. */
  loop?: boolean;
}

const MUSIC_OPTIONS = ['volume', 'fade', 'loop'] as const;

/** Makes what is heard match what was last asked for, if anything can be heard by now. */
export function updateMusic(mixer: Mixer): void {
  const request = lastRequest(mixer.musicRequests);
  if (!mixer.isLive || !request) return;
  const { sound, volume, fade, loop } = request;
  const level = { gain: volume, pitch: 1 };
  if (sound === mixer.music?.sound) return mixer.music.voice.update(level);
  mixer.music?.voice.stop(fade);
  mixer.music = undefined;
  if (sound && durationOf(sound))
    mixer.music = { sound, voice: startVoice(mixer, 'music', sound, { ...level, fade, loop }) };
}

/**
 * Plays a track in the group `'music'` in place of the last, or with `null` fades that out. Asking for the track that
 * is playing changes only its volume, so a game can say in every frame what should be heard. If a rollback
 * takes back the tick that asked, the earlier track returns.
 */
export function playMusic(world: World, sound: Sound | null, options: MusicOptions = {}): void {
  const mixer = checkedMixer(world, 'playMusic');
  warnOptionNames('playMusic', options, MUSIC_OPTIONS);
  const { volume = 1, fade = 1, loop = true } = options;
  if (sound !== null) checkSound('playMusic', sound);
  checkAmount('playMusic', 'volume', volume);
  checkAmount('playMusic', 'fade', fade);
  if (!mixer.hasSpeakers) return;
  const { tick, rerunning } = world.time;
  const request = { sound, volume, fade, loop, tick };
  if (isTicking(world) || rerunning) addTickRequest(mixer.musicRequests, request, rerunning);
  else settleRequest(mixer.musicRequests, request);
  // Re-run ticks may go through old tracks on their way to the present one. The next frame takes the last.
  if (!rerunning) updateMusic(mixer);
}
