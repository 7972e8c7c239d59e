import { createApp } from 'tickwork';
import { median, type Finding } from './report.ts';

const SECONDS = 3;

/** What one frame saw, in milliseconds but for `ticks`. */
export interface FrameSample {
  /** The browser's timestamp of the frame. */
  timestamp: number;
  /** A second clock, to judge the first by. */
  wallTime: number;
  /** How long the engine took the frame to be. */
  step: number;
  ticks: number;
}

/** Ticks by which the count may be off: one for where the run is cut, and the rest for when the wall clock is read. */
const TICK_SLACK = 3;

/** The engine does not make up for a longer frame, so the count of ticks would mean nothing. */
const LONGEST_FRAME = 200;

/** How far the middle frame strays from the usual length, as a percentage. */
function unevenness(lengths: number[]): string {
  const usual = median(lengths);
  return `${((100 * median(lengths.map((length) => Math.abs(length - usual)))) / usual).toFixed(2)}%`;
}

export function judgeClock(samples: readonly FrameSample[]): Finding[] {
  const [first, last] = [samples[0], samples[samples.length - 1]];
  const gaps = samples.slice(1).map(({ timestamp }, index) => timestamp - samples[index].timestamp);
  const steady = gaps.filter((gap, _, all) => gap < median(all) * 1.5 + 1);
  const hertz = (1000 * steady.length) / steady.reduce((sum, gap) => sum + gap);
  const seconds = (last.wallTime - first.wallTime) / 1000;
  const [ticks, due] = [last.ticks - first.ticks, Math.round(seconds * 60)];
  const detail = `${ticks} ticks in ${seconds.toFixed(2)} s, where ${due} were due`;
  const steps = samples.slice(1).map(({ step }) => step);
  return [
    { name: 'Display', detail: `${hertz.toFixed(1)} Hz, ${gaps.length - steady.length} of ${gaps.length} frames late` },
    { name: 'Unevenness', detail: `${unevenness(gaps)} in timestamps, ${unevenness(steps)} in motion` },
    Math.max(...gaps) > LONGEST_FRAME
      ? { name: 'Game speed', verdict: 'skip', detail: 'the page was hidden or held up; run it again' }
      : { name: 'Game speed', verdict: Math.abs(ticks - due) <= TICK_SLACK ? 'pass' : 'fail', detail },
  ];
}

export async function* checkClock(): AsyncGenerator<Finding> {
  const app = await createApp({ capacity: 64 });
  const { time } = app.world;
  const samples: FrameSample[] = [];
  do {
    const timestamp = await new Promise(requestAnimationFrame);
    app.frame(timestamp);
    samples.push({ timestamp, wallTime: performance.now(), step: time.frameStep * 1000, ticks: time.tick });
  } while (samples.length < 10 || samples[samples.length - 1].timestamp - samples[0].timestamp < SECONDS * 1000);
  app.dispose();
  // The first frames can be late from the work before them.
  yield* judgeClock(samples.slice(3));
}
