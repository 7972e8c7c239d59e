const COMMON_REFRESH_RATES = [60, 120, 144, 30, 75, 90, 165, 240];

/** Milliseconds. A frame further than this from its expected time was really late or early, not just rounded. */
const JITTER_LIMIT = 2.5;

/** The share of the error that each frame pays off, and the share that corrects the estimate of the period. */
const PHASE_GAIN = 0.02;
const PERIOD_GAIN = 0.0002;

/**
 * Turns frame timestamps into the milliseconds that each frame stands for. Displays are steady, but browsers round
 * their timestamps to as much as a millisecond, which would show as uneven motion. So this follows the display's
 * period and pays off the difference slowly; no time is gained or lost.
 */
export function createFrameTimer(): (timestamp: number) => number {
  let last: number | undefined;
  let period = -Infinity;
  let owed = 0;
  return (timestamp) => {
    const measured = Math.max(0, timestamp - (last ?? timestamp));
    last = timestamp;
    const error = owed + measured - period;
    if (Math.abs(error) <= JITTER_LIMIT && measured > 0) {
      const smoothed = period + error * PHASE_GAIN;
      period += error * PERIOD_GAIN;
      owed = error * (1 - PHASE_GAIN);
      return smoothed;
    }
    const due = owed + measured;
    const rate = COMMON_REFRESH_RATES.find((hertz) => Math.abs(1000 / hertz - measured) < 1);
    period = rate ? 1000 / rate : measured;
    owed = due - period;
    return period;
  };
}
