import { glide, GLIDE } from './glide.ts';

/** How a voice sounds now. */
export interface Level {
  gain: number;
  pitch: number;
  /** Towards the sound, in the listener's own space. A voice has one always or never. */
  direction?: readonly number[];
}

export interface VoiceOptions extends Level {
  loop?: boolean;
  /** Seconds into the sound. */
  offset?: number;
  /** Seconds in which it rises from silence. */
  fade?: number;
}

/** One sound on its way to a group. */
export interface Voice {
  readonly startTime: number;
  readonly ended: boolean;
  update(level: Level): void;
  /** Fades out over some seconds, and lets go of its nodes. */
  stop(fade?: number): void;
}

/** A fade is exponential, and all but done after this many of its time constants. */
const FADE_CONSTANTS = 4;

export function startVoice(output: AudioNode, buffer: AudioBuffer, options: VoiceOptions): Voice {
  const { context } = output;
  const { gain, pitch, direction, loop = false, offset = 0, fade = 0 } = options;
  const source = new AudioBufferSourceNode(context, { buffer, loop, playbackRate: pitch });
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
  source.connect(level).connect(fader);
  last.connect(output);
  if (fade > 0) fader.gain.setTargetAtTime(1, context.currentTime, fade / FADE_CONSTANTS);
  source.start(0, loop ? offset % buffer.duration : offset);

  const parameters = [level.gain, source.playbackRate, panner?.positionX, panner?.positionY, panner?.positionZ];
  let values = [gain, pitch, ...(direction ?? [])];
  const voice = {
    startTime: context.currentTime,
    ended: false,
    update(next: Level): void {
      const previous = values;
      values = [next.gain, next.pitch, ...(next.direction ?? [])];
      values.forEach((value, index) => value !== previous[index] && glide(context, parameters[index]!, value));
    },
    stop(seconds = 0): void {
      if (voice.ended) return;
      voice.ended = true;
      const constant = Math.max(GLIDE / 2, seconds / FADE_CONSTANTS);
      fader.gain.setTargetAtTime(0, context.currentTime, constant);
      source.stop(context.currentTime + constant * FADE_CONSTANTS * 2);
    },
  };
  source.addEventListener('ended', () => {
    voice.ended = true;
    last.disconnect();
  });
  return voice;
}
