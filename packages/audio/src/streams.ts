// Streamed sounds play in media elements, which the browser decodes a little ahead of what is heard.
import { warnOnce } from 'tickwork/plugin';
import { startOffset, type Playhead, type PlayheadOptions } from './playhead.ts';
import type { SoundStream } from './sound.ts';

/** The streamed sounds of one context. A media element does not stop with its context, so it has to be told. */
export interface Streams {
  play(output: AudioNode, name: string, stream: SoundStream, options: PlayheadOptions): Playhead;
  pause(): void;
  /** Starts those that were paused, or that the browser refused to play. */
  resume(): void;
  /** Call in a gesture. Safari lets an element play at a later time only if it has been loaded in one. */
  prime(): void;
  dispose(): void;
}

/** An element can have only one node in its life, so the two are used again together. */
interface Player {
  readonly element: HTMLAudioElement;
  node?: MediaElementAudioSourceNode;
}

interface Playing {
  pause(): void;
  resume(): void;
  end(): void;
}

/** Enough for one track to fade into the next. */
const PRIMED_PLAYERS = 2;
/** Browsers throw at rates beyond these. */
const [MIN_RATE, MAX_RATE] = [1 / 16, 16];

/** Gives an element a file, until the signal is aborted. */
export function loadElement(element: HTMLAudioElement, blob: Blob, signal: AbortSignal): void {
  const url = URL.createObjectURL(blob);
  element.src = url;
  signal.addEventListener('abort', () => {
    element.removeAttribute('src');
    element.load();
    URL.revokeObjectURL(url);
  });
}

function playElement(
  element: HTMLAudioElement,
  name: string,
  blob: Blob,
  options: PlayheadOptions,
): Playing & Playhead {
  const { loop, isEffect, onStart, onEnd } = options;
  let { offset } = options;
  let isStopping = false;
  let hasStarted = false;
  const life = new AbortController();
  const { signal } = life;
  const end = (): void => life.abort();

  function seek(): void {
    if (offset === undefined || element.readyState < element.HAVE_METADATA) return;
    const time = startOffset(offset, element.duration, loop);
    if (time >= element.duration) end();
    else if (time !== element.currentTime) element.currentTime = time;
  }

  function update(pitch: number, now: number | undefined): void {
    offset = now;
    const rate = Math.min(MAX_RATE, Math.max(MIN_RATE, pitch));
    if (!signal.aborted && rate !== element.playbackRate) element.playbackRate = rate;
  }

  function resume(): void {
    if (!element.paused || element.ended) return;
    seek();
    if (signal.aborted) return;
    // A pause rejects this too, and a file that cannot be played fires `error`.
    element.play().catch((error: Error) => isEffect && error.name === 'NotAllowedError' && end());
  }

  function begin(): void {
    if (!hasStarted && !isStopping) onStart();
    hasStarted = true;
  }

  function fail(): void {
    warnOnce(`${name || 'A streamed sound'}: stopped playing: ${element.error?.message || 'it could not be decoded'}.`);
    end();
  }

  loadElement(element, blob, signal);
  signal.addEventListener('abort', onEnd);
  const handlers = { loadedmetadata: seek, playing: begin, ended: end, error: fail };
  for (const [type, handler] of Object.entries(handlers)) element.addEventListener(type, handler, { signal });
  Object.assign(element, { loop, preservesPitch: false });
  update(options.pitch, offset);
  return {
    update,
    resume,
    end,
    pause: () => (isStopping ? end() : element.pause()),
    stop(seconds) {
      isStopping = true;
      if (seconds > 0 && hasStarted) setTimeout(end, seconds * 1000);
      else end();
    },
  };
}

export function createStreams(context: AudioContext): Streams {
  const idle: Player[] = [];
  const all = new Set<Playing>();
  return {
    play(output, name, { blob }, options) {
      const player = idle.pop() ?? { element: new Audio() };
      const node = (player.node ??= new MediaElementAudioSourceNode(context, { mediaElement: player.element }));
      node.connect(output);
      const playing = playElement(player.element, name, blob, {
        ...options,
        onEnd() {
          all.delete(playing);
          node.disconnect();
          idle.push(player);
          options.onEnd();
        },
      });
      all.add(playing);
      playing.resume();
      return playing;
    },
    pause: () => all.forEach((playing) => playing.pause()),
    resume: () => all.forEach((playing) => playing.resume()),
    prime() {
      while (idle.length < PRIMED_PLAYERS) idle.push({ element: new Audio() });
      // Not every event that opens the device is a gesture to Safari, so this is done at each.
      for (const { element } of idle.slice(-PRIMED_PLAYERS)) element.load();
    },
    dispose: () => all.forEach((playing) => playing.end()),
  };
}
