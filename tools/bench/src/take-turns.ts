// A shared machine changes speed from one second to the next. So the contenders are all set up first, and then take
// short turns, which gives each the same mix of good and bad moments.
import { startChild, type Child } from './child.ts';
import { median } from './median.ts';
import type { Scenario } from './scenario.ts';

export interface Entrant {
  /** `tickwork`, or the name of a peer. */
  who: string;
  scale: number;
}

export interface Measurement {
  ms: number;
  result: number[];
}

const MOST_TURNS = 10;

/** One measurement for each entrant. Only one of them runs at a time. */
export async function takeTurns(name: string, { samples }: Scenario, entrants: Entrant[]): Promise<Measurement[]> {
  const timed = Math.ceil(samples / MOST_TURNS);
  // A turn starts with runs that are not timed, to win the caches back.
  const untimed = Math.ceil(timed / 2);
  const children: Child[] = [];
  try {
    for (const { who, scale } of entrants) {
      children.push(startChild('measure.ts', [name, who, String(scale)]));
      await children.at(-1)!.ask();
    }
    const times = children.map((): number[] => []);
    while (times[0].length < samples) {
      for (const [index, child] of children.entries())
        times[index].push(...(await child.ask<number[]>(untimed + timed)).slice(untimed));
    }
    const measurements: Measurement[] = [];
    for (const [index, child] of children.entries())
      measurements.push({ ms: median(times[index]), result: await child.ask('result') });
    return measurements;
  } finally {
    await Promise.all(children.map((child) => child.close()));
  }
}
