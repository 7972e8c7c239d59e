// Chooses the render scale from how long frames take. It reads no clock and no GPU, so any machine can be simulated.
//
// A slow frame does not say why it is slow: a 30 Hz display looks the same as a GPU that just misses 60 Hz. So a lower
// scale is a trial, which is undone if frames come no sooner. A higher scale is a trial too, made ever more seldom.

/** Times are in milliseconds. */
export interface FrameSample {
  /** Since the last frame. */
  interval: number;
  /** On the main thread. */
  cpuTime: number;
  gpuTime?: number;
}

export interface ScaleLimits {
  minScale: number;
  /** The interval to aim for. */
  budget: number;
}

/** Takes each frame's times, and returns the scale for the next. */
export type ScaleController = (frame: FrameSample, limits: ScaleLimits) => number;

/** Frames are judged together, over at least so many milliseconds and so many frames. */
const WINDOW_TIME = 500;
const WINDOW_FRAMES = 10;
/** A time over so many times the median is left out: a hitch, or the return from a hidden tab. One missed refresh counts. */
const OUTLIER = 2.5;
/** Intervals within this factor of each other count as the same. */
const TOLERANCE = 1.05;
/** Frames that are late by less than this factor may be chance, so it takes two windows of them in a row. */
const CLEARLY_LATE = 1.25;
/** Scales are multiples of a twentieth, and rise by two of them. */
const STEPS = 20;
const RISE = 0.1;
/** Milliseconds of good frames before a rise; and before one to a scale that was too slow, at first and at most. */
const RISE_WAIT = 1500;
const FIRST_RETRY_WAIT = 8000;
const LAST_RETRY_WAIT = 128_000;

function trimmedMean(values: number[]): number {
  const median = values.sort((a, b) => a - b)[values.length >> 1];
  const kept = values.filter((value) => value <= median * OUTLIER);
  return kept.reduce((sum, value) => sum + value, 0) / kept.length;
}

function summarize(frames: FrameSample[]): FrameSample {
  const gpuTimes = frames.flatMap(({ gpuTime }) => gpuTime ?? []);
  return {
    interval: trimmedMean(frames.map(({ interval }) => interval)),
    cpuTime: trimmedMean(frames.map(({ cpuTime }) => cpuTime)),
    gpuTime: gpuTimes.length > 0 ? trimmedMean(gpuTimes) : undefined,
  };
}

/** False where the times show that fewer pixels cannot help. */
function mayBeGpuBound({ interval, cpuTime, gpuTime }: FrameSample): boolean {
  const isCpuBusy = cpuTime > 0.75 * interval;
  if (gpuTime === undefined) return !isCpuBusy;
  // A frame that just misses a refresh waits as long again. A busy main thread may itself be waiting for the GPU.
  return gpuTime > (isCpuBusy ? 0.75 : 0.5) * interval;
}

export function createScaleController(): ScaleController {
  let scale = 1;
  let frames: FrameSample[] = [];
  let elapsed = 0;
  /** An interval that fewer pixels did not shorten, such as the display's own. */
  let shortest = 0;
  /** While the scale is going down: where it started, and the interval there. */
  let trial: { scale: number; interval: number } | undefined;
  /** The scale before the last rise, while nothing else has changed it. */
  let risenFrom: number | undefined;
  /** The last scale that was too slow, and how long to wait before trying it again. */
  let failed = { scale: 0, wait: 0 };
  let goodTime = 0;
  let wasGpuLate = false;

  function lower(interval: number, goal: number, minScale: number): void {
    if (!trial) {
      const wait = scale === failed.scale ? Math.min(failed.wait * 4, LAST_RETRY_WAIT) : FIRST_RETRY_WAIT;
      failed = { scale, wait };
      trial = { scale, interval };
    }
    // The cost goes by the area.
    const estimate = Math.floor(scale * Math.sqrt(goal / interval) * STEPS) / STEPS;
    scale = Math.max(minScale, risenFrom ?? estimate);
    risenFrom = undefined;
  }

  function raise(gpuTime: number | undefined, goal: number): void {
    const next = Math.min(1, Math.round((scale + RISE) * STEPS) / STEPS);
    const isRetry = scale < failed.scale && next >= failed.scale;
    if (goodTime < (isRetry ? failed.wait : RISE_WAIT)) return;
    if (gpuTime !== undefined && gpuTime * (next / scale) ** 2 > goal) return;
    risenFrom = scale;
    scale = isRetry ? failed.scale : next;
    goodTime = 0;
  }

  function judge(mean: FrameSample, { minScale, budget }: ScaleLimits): void {
    const { interval } = mean;
    if (interval * TOLERANCE < shortest) shortest = 0;
    const goal = Math.max(budget, shortest);
    const isLate = interval > goal * TOLERANCE;
    const isGpuLate = isLate && mayBeGpuBound(mean);
    const isChance = isGpuLate && !wasGpuLate && interval < goal * CLEARLY_LATE;
    wasGpuLate = isGpuLate;
    if (isChance) return;
    goodTime = isGpuLate || trial ? 0 : goodTime + elapsed;
    if (isGpuLate && scale > minScale) return lower(interval, goal, minScale);
    if (trial) {
      if (isLate) shortest = interval;
      if (isLate && interval * TOLERANCE > trial.interval) scale = trial.scale;
      trial = undefined;
    } else if (scale < 1) raise(mean.gpuTime, isLate && !isGpuLate ? interval : goal);
    if (goodTime >= RISE_WAIT) risenFrom = undefined;
  }

  return (frame, limits) => {
    scale = Math.max(scale, limits.minScale);
    frames.push(frame);
    elapsed += Math.min(frame.interval, WINDOW_TIME);
    if (elapsed < WINDOW_TIME || frames.length < WINDOW_FRAMES) return scale;
    judge(summarize(frames), limits);
    [frames, elapsed] = [[], 0];
    return scale;
  };
}
