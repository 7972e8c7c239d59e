import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createScaleController } from '../src/features/auto-scale.ts';

interface Machine {
  hertz?: number;
  /** Milliseconds at full scale, at a time in seconds. */
  gpu(seconds: number): number;
  cpu?: number;
  /** Milliseconds that a frame loses to something else. */
  stall?(frame: number): number;
  target?: number;
  /** A late frame waits for the next refresh. Without this, frames overlap and come as fast as they are made. */
  waits?: boolean;
}

function simulate(machine: Machine, hasTimestamps: boolean, duration: number) {
  const { hertz = 60, cpu = 3, target = 60, waits = true } = machine;
  const control = createScaleController();
  const frames: { seconds: number; scale: number; interval: number }[] = [];
  for (let [seconds, scale] = [0, 1]; seconds < duration;) {
    const noise = 1 + 0.04 * Math.sin(frames.length * 2.4);
    // A tenth of the work, such as shadows, does not depend on the scale.
    const gpu = machine.gpu(seconds) * (0.1 + 0.9 * scale ** 2) * noise;
    const refreshes = ((Math.max(gpu, cpu) + (machine.stall?.(frames.length) ?? 0)) * hertz) / 1000;
    const interval = ((waits ? Math.ceil(refreshes) : Math.max(1, refreshes)) * 1000) / hertz;
    frames.push({ seconds, scale, interval });
    seconds += interval / 1000;
    const sample = { interval, cpuTime: cpu, gpuTime: hasTimestamps ? gpu : undefined };
    scale = control(sample, { minScale: 0.5, budget: 1000 / target });
  }
  const after = (start: number) => frames.filter(({ seconds }) => seconds >= start);
  return {
    scales: (start = 0) => [...new Set(after(start).map(({ scale }) => scale))],
    changes: (start: number) =>
      after(start).filter(({ scale }, at, all) => at > 0 && scale !== all[at - 1].scale).length,
    lateShare: (start: number) => after(start).filter(({ interval }) => interval > 18.5).length / after(start).length,
    last: frames.at(-1)!,
  };
}

describe.each([true, false])('the automatic render scale, with timestamps: %s', (hasTimestamps) => {
  const run = (machine: Machine, seconds = 60) => simulate(machine, hasTimestamps, seconds);

  test.each<[string, Machine]>([
    ['a fast GPU', { gpu: () => 5 }],
    ['a 144 Hz display that gets 72 frames', { hertz: 144, gpu: () => 12 }],
    ['a slow main thread', { gpu: () => 8, cpu: 30 }],
    ['a slow main thread and a fairly slow GPU', { gpu: () => 20, cpu: 30 }],
    ['hitches', { gpu: () => 5, stall: (frame) => (frame % 20 === 0 ? 150 : 0) }],
    ['a dropped frame or two now and then', { gpu: () => 5, stall: (frame) => (frame % 100 < 2 ? 15 : 0) }],
    ['a tab that is hidden now and then', { gpu: () => 5, stall: (frame) => (frame % 200 === 0 ? 9000 : 0) }],
    ['a game that aims for 30 frames', { gpu: () => 28, target: 30 }],
  ])('stays at 1 for %s', (_, machine) => expect(run(machine).scales()).toEqual([1]));

  test('is back at 1 for good within 3 seconds on a 30 Hz display, and never leaves it if the GPU is seen to be idle', () => {
    expect(run({ hertz: 30, gpu: () => 5 }, 600).scales(hasTimestamps ? 0 : 3)).toEqual([1]);
    expect(run({ hertz: 30, gpu: () => 22 }, 600).scales(3)).toEqual([1]);
  });

  test('goes no lower than a 30 Hz display needs', () => {
    const { last } = run({ hertz: 30, gpu: () => 50 }, 100);
    expect(last.interval).toBeCloseTo(1000 / 30);
    expect(last.scale).toBeGreaterThanOrEqual(0.7);
  });

  test('keeps to the least for a GPU that is too slow even there', () => {
    const { scales, changes } = run({ gpu: () => 200, waits: false }, 400);
    expect(scales(10)).toEqual(hasTimestamps ? [0.5] : [0.5, 0.6]);
    expect(changes(200)).toBeLessThanOrEqual(4);
  });

  test('follows a scene that gets heavy and then light', () => {
    const gpu = (seconds: number) => (seconds > 10 && seconds < 30 ? 40 : 8);
    expect(run({ gpu }, 29).lateShare(13)).toBeLessThan(0.05);
    expect(run({ gpu }, 90).scales(hasTimestamps ? 45 : 75)).toEqual([1]);
  });

  test('reaches the frame rate under any steady load that allows it, wastes few pixels, and settles', () => {
    const machines = fc.record({
      load: fc.integer({ min: 10, max: 46 }),
      hertz: fc.constantFrom(60, 120),
      waits: fc.boolean(),
    });
    const property = fc.property(machines, ({ load, ...machine }) => {
      const { lateShare, changes, scales } = run({ ...machine, gpu: () => load }, 500);
      const best = Math.min(1, Math.sqrt((1000 / 60 / 1.04 / load - 0.1) / 0.9));
      expect(lateShare(5)).toBeLessThan(0.05);
      expect(Math.min(...scales(200))).toBeGreaterThan(best - 0.15);
      // With no timestamps, the only way to learn of room to spare is to try: once in two minutes, up and back.
      expect(changes(200)).toBeLessThanOrEqual(hasTimestamps ? 0 : 6);
    });
    fc.assert(property, { seed: 14, numRuns: 40 });
  });
});
