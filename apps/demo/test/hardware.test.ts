import { describe, expect, it } from 'vitest';
import { judgeClock } from '../src/hardware/clock.ts';
import { EXPECTED_HASH, playGame } from '../src/hardware/determinism.ts';
import { findFault } from '../src/hardware/pipelines.ts';

describe('the hardware check', () => {
  it('expects the hash that Node gives; after a change to the simulation, put the new one in determinism.ts', async () => {
    expect(await playGame(false)).toBe(EXPECTED_HASH);
  });

  const framesAt = (hertz, speed) =>
    Array.from({ length: 3 * hertz + 1 }, (_, frame) => {
      const now = (frame * 1000) / hertz;
      return {
        timestamp: Math.round(now),
        wallTime: now + 2,
        step: 1000 / hertz,
        ticks: Math.floor(now * 0.06 * speed),
      };
    });

  it('passes a clock that keeps time, fails one that runs fast, and does not judge a page that was hidden', () => {
    const [display, , speed] = judgeClock(framesAt(165, 1));
    expect([display.detail, speed.verdict]).toEqual(['165.0 Hz, 0 of 495 frames late', 'pass']);
    expect(judgeClock(framesAt(165, 1.145))[2]).toMatchObject({
      verdict: 'fail',
      detail: '206 ticks in 3.00 s, where 180 were due',
    });
    expect(judgeClock(framesAt(60, 1).toSpliced(50, 60))[2].verdict).toBe('skip');
  });

  it('fails a picture that is empty, or green all over', () => {
    const filled = (color) => ({
      width: 8,
      height: 8,
      pixels: Uint8Array.from(
        Array(64)
          .fill([...color, 255])
          .flat(),
      ),
    });
    expect(findFault(filled([28, 34, 56]))).toBe('the middle is (28, 34, 56), not green');
    expect(findFault(filled([0, 200, 0]))).toBe('the corner is green, (0, 200, 0)');
  });
});
