import { createFrameTimer } from './frame-timer.ts';

/** How real time becomes ticks. Change these at any time: they alter when ticks run, never what a tick does. */
export interface Clock {
  /** While paused, frames are still drawn and `step` still works. */
  paused: boolean;
  /** Simulated seconds in a real second. */
  scale: number;
  /** Frames that come sooner than this rate allows are skipped. */
  maxFrameRate: number;
  /** The most real seconds that one frame makes up for. The rest is dropped, so a hidden tab or a slow machine never snowballs. */
  maxCatchUp: number;
}

export function createClock(): Clock {
  return { paused: false, scale: 1, maxFrameRate: Infinity, maxCatchUp: 0.2 };
}

export function checkClock({ scale, maxFrameRate, maxCatchUp }: Clock): void {
  if (!(scale >= 0 && scale < Infinity)) throw new Error(`clock.scale must be 0 or more, not ${scale}.`);
  if (!(maxFrameRate > 0)) throw new Error(`clock.maxFrameRate must be above 0, not ${maxFrameRate}.`);
  if (!(maxCatchUp > 0 && maxCatchUp < Infinity))
    throw new Error(`clock.maxCatchUp must be above 0, not ${maxCatchUp}.`);
}

/** Milliseconds by which a frame may be early for the cap, so that a cap of 60 keeps every frame of a 60 Hz display. */
const CAP_SLACK = 1.5;

/** Gives the real seconds that the frame at a timestamp stands for, or `undefined` for one that the cap skips. */
export function createPacer(clock: Clock): (timestamp: number) => number | undefined {
  const timer = createFrameTimer();
  let due = -Infinity;
  let waited = 0;
  return (timestamp) => {
    waited += timer(timestamp);
    const interval = 1000 / clock.maxFrameRate;
    if (interval > 0 && timestamp < due - CAP_SLACK) return undefined;
    due = timestamp - due < interval ? due + interval : timestamp + interval;
    const seconds = waited / 1000;
    waited = 0;
    return seconds;
  };
}
