// The two ways to get a sound's samples into Web Audio: from a decoded buffer, or through a media element.
import { glide } from './glide.ts';

export interface PlayheadOptions {
  loop: boolean;
  pitch: number;
  /** For a sound that keeps to the game's time: how many seconds into it that is. */
  offset?: number;
  /** If it cannot start now it is dropped, where other sounds would wait for a gesture. */
  isEffect?: boolean;
  /** Called when its first samples come. */
  onStart(): void;
  /** Called once it has played out, been stopped or failed. */
  onEnd(): void;
}

export interface Playhead {
  update(pitch: number, offset: number | undefined): void;
  /** Ends it after some seconds. */
  stop(seconds: number): void;
}

/** Seconds. A sound that is first heard later than this joins where it should be by now, and otherwise from the start. */
export const LATE = 0.1;

/** Seconds into a sound at which to start it. */
export function startOffset(offset: number | undefined, duration: number, loop: boolean): number {
  if (offset === undefined || offset <= LATE) return 0;
  return loop ? offset % duration : offset;
}

export function playBuffer(output: AudioNode, buffer: AudioBuffer, options: PlayheadOptions): Playhead {
  const { context } = output;
  const { loop, offset, onStart, onEnd } = options;
  let { pitch } = options;
  const source = new AudioBufferSourceNode(context, { buffer, loop, playbackRate: pitch });
  source.connect(output);
  source.addEventListener('ended', onEnd);
  onStart();
  source.start(0, startOffset(offset, buffer.duration, loop));
  return {
    update(next) {
      if (next !== pitch) glide(context, source.playbackRate, (pitch = next));
    },
    stop: (seconds) => source.stop(context.currentTime + seconds),
  };
}
