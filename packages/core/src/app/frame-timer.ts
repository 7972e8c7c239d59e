/** Most common first. They only speed up the first guess at a period: any other rate is learnt within a second or so. */
const COMMON_REFRESH_RATES = [60, 120, 144, 30, 75, 90, 165, 240];

/** Milliseconds to which a browser may round its timestamps. */
const ROUNDING = 1;

/** Milliseconds that smoothed time may be from real time. A frame further off was really late or early, not just rounded. */
const DRIFT_LIMIT = 2.5;

/** Milliseconds over which a difference from real time is made up. Motion is then out by 0.3% at most. */
const PAYBACK_TIME = 800;

/** The period is fitted to about this many frames, so that it follows a display whose rate creeps. */
const MEMORY = 300;

/** The period of a common display, if so many rounded timestamps cannot tell it from the measured one. */
function likelyPeriod(measured: number, frames: number): number {
  for (const hertz of COMMON_REFRESH_RATES)
    if (Math.abs(1000 / hertz - measured) < ROUNDING / frames) return 1000 / hertz;
  return measured;
}

/**
 * Turns frame timestamps into the milliseconds that each frame stands for. Displays are steady, but rounded timestamps
 * would show as uneven motion. So while frames come at a steady rate, each stands for the display's period.
 * Whatever the timestamps are, the sum of the results stays within `DRIFT_LIMIT` of the time that has passed.
 */
export function createFrameTimer(): (timestamp: number) => number {
  let last: number | undefined;
  /** Real time that has not been handed out yet. */
  let owed = 0;
  // A least-squares line through the timestamps of the steady run: their count, its slope, and how far the last is above it.
  let frames = 0;
  let period = 0;
  let residual = 0;

  function fit(measured: number): void {
    frames = Math.min(frames + 1, MEMORY);
    const error = residual + measured - period;
    const weight = 1 / ((frames + 1) * (frames + 2));
    period += error * 6 * weight;
    residual = error * frames * (frames - 1) * weight;
  }

  return (timestamp) => {
    const measured = Math.max(0, timestamp - (last ?? timestamp));
    last = timestamp;
    if (measured === 0) return 0;
    owed += measured;
    let step = likelyPeriod(period, frames);
    if (frames > 0 && Math.abs(owed - step) <= DRIFT_LIMIT) {
      step += (owed - step) * Math.min(1, step / PAYBACK_TIME);
      fit(measured);
    } else {
      // The rate has changed, or a frame was dropped: a new run starts.
      frames = 0;
      fit(measured);
      step = likelyPeriod(owed, 1);
    }
    step = Math.max(0, step);
    owed -= step;
    return step;
  };
}
