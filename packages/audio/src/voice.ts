import { glide, GLIDE } from './glide.ts';
import { groupNode } from './groups.ts';
import type { Mixer } from './mixer.ts';
import { playBuffer } from './playhead.ts';
import type { Sound } from './sound.ts';
import type { Level, Voice } from './voice-interface.ts';

export interface VoiceOptions extends Level {
  loop?: boolean;
  /** Seconds in which it rises from silence. */
  fade?: number;
  /** It is heard now or never. */
  isEffect?: boolean;
}

/** A fade is exponential, and all but done after this many of its time constants. */
const FADE_CONSTANTS = 4;

/** The mixer has a device, and the sound a buffer or a stream. */
export function startVoice(mixer: Mixer, group: string, sound: Sound, options: VoiceOptions): Voice {
  const { context, streams } = mixer.device!;
  const { gain, pitch, direction, offset, isEffect, loop = false, fade = 0 } = options;
  const level = new GainNode(context, { gain });
  const fader = new GainNode(context, { gain: fade > 0 ? 0 : 1 });
  // Distance is in the gain already. One channel, so that a stereo file comes from one place too.
  const [positionX, positionY, positionZ] = direction ?? [];
  const panner =
    direction &&
    new PannerNode(context, {
      rolloffFactor: 0,
      channelCount: 1,
      channelCountMode: 'explicit',
      positionX,
      positionY,
      positionZ,
    });
  const last = panner ? fader.connect(panner) : fader;
  level.connect(fader);
  last.connect(groupNode(mixer, group));

  const parameters = [level.gain, panner?.positionX, panner?.positionY, panner?.positionZ];
  let values = [gain, ...(direction ?? [])];
  const voice = {
    startTime: context.currentTime,
    ended: false,
    update(next: Level): void {
      const previous = values;
      values = [next.gain, ...(next.direction ?? [])];
      values.forEach((value, index) => value !== previous[index] && glide(context, parameters[index]!, value));
      playhead.update(next.pitch, next.offset);
    },
    stop(seconds = 0): void {
      if (voice.ended) return;
      voice.ended = true;
      // A suspended context would keep the fade, and play it on resuming.
      if (context.state !== 'running') {
        last.disconnect();
        return playhead.stop(0);
      }
      const constant = Math.max(GLIDE / 2, seconds / FADE_CONSTANTS);
      fader.gain.setTargetAtTime(0, context.currentTime, constant);
      playhead.stop(constant * FADE_CONSTANTS * 2);
    },
  };

  function onStart(): void {
    if (fade > 0) fader.gain.setTargetAtTime(1, context.currentTime, fade / FADE_CONSTANTS);
  }

  function onEnd(): void {
    voice.ended = true;
    last.disconnect();
  }

  const playing = { loop, pitch, offset, isEffect, onStart, onEnd };
  const playhead = sound.stream
    ? streams.play(level, sound.name, sound.stream, playing)
    : playBuffer(level, sound.buffer!, playing);
  return voice;
}
