import { checkTickRate } from '../app/tick-rate.ts';
import { demand, isCount, isListOf } from './demand.ts';
import { seal, unseal } from './envelope.ts';
import { reading, REPLAY } from './header.ts';
import type { InputColumn, InputFrame } from './input-frame.ts';

/**
 * Rises with each release in which the same input can lead to another state or hash. A replay from an older one still plays,
 * but its hashes are not compared.
 */
export const SIMULATION_VERSION = 2;

export interface Replay {
  /** The `SIMULATION_VERSION` that recorded it. */
  simulation: number;
  /** The world before the first tick. */
  snapshot: Uint8Array;
  columns: InputColumn[];
  frames: InputFrame[];
  /** The world's hash after some numbers of ticks, to notice a game that has changed since. */
  hashes: Map<number, string>;
}

/** Equal frames in a row are stored once, with their number. */
interface Stored extends Omit<Replay, 'frames'> {
  runs: [count: number, frame: InputFrame][];
}

/** Nearly 78 hours at 60 ticks a second. */
const MAX_TICKS = 0x1000000;

export function encodeReplay({ simulation, snapshot, columns, frames, hashes }: Replay): Uint8Array {
  const runs: Stored['runs'] = [];
  for (const frame of frames) {
    const last = runs.at(-1);
    if (last?.[1] === frame) last[0]++;
    else runs.push([1, frame]);
  }
  return seal(REPLAY, { simulation, snapshot, columns, runs, hashes } satisfies Stored);
}

function isColumn(column: InputColumn): boolean {
  return (
    typeof column?.component === 'string' &&
    typeof column.field === 'string' &&
    isListOf(column.defaults, (value) => typeof value === 'number')
  );
}

export function decodeReplay(bytes: Uint8Array | ArrayBuffer): Replay {
  const { simulation = 1, snapshot, columns, runs, hashes } = unseal<Stored>(REPLAY, bytes);
  return reading(REPLAY, () => {
    demand(isCount(simulation) && snapshot instanceof Uint8Array && hashes instanceof Map, 'contents');
    demand(isListOf(columns, isColumn), 'list of input columns');
    demand(
      isListOf(runs, (run) => Array.isArray(run) && isCount(run[0]) && run[1] instanceof Float64Array),
      'input',
    );
    for (const [, frame] of runs) {
      if (frame[0] !== 0) checkTickRate(1 / frame[0]);
      // Version 1 names entities, where later ones name slots.
      if (simulation === 1) for (let at = 2; at < frame.length; at += 4) frame[at] *= -1;
    }
    const ticks = runs.reduce((sum, [count]) => sum + count, 0);
    if (!(ticks <= MAX_TICKS)) throw new Error(`it has ${ticks} ticks, and the limit is ${MAX_TICKS}`);
    return {
      simulation,
      snapshot,
      columns,
      hashes,
      frames: runs.flatMap(([count, frame]) => new Array<InputFrame>(count).fill(frame)),
    };
  });
}
