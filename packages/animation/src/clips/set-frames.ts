import { warnOptionNames } from '@tickwork/core';
import { refuse } from './clip.ts';
import { setKey, type Keyframes, type KeyInterpolation } from './keyframes.ts';

/** A value for each frame: a list of them, or all their numbers in one flat array. */
export type FrameValues = ArrayLike<number> | readonly ArrayLike<number>[];

export interface FrameArrays {
  positions?: FrameValues;
  rotations?: FrameValues;
  scales?: FrameValues;
  matrices?: FrameValues;
  /** Seconds, rising. Without them the frames are evenly spaced from 0, at the frame rate. */
  times?: ArrayLike<number>;
  /** One for all frames, or one for each. */
  interpolation?: KeyInterpolation | readonly KeyInterpolation[];
}

const ARRAYS = [
  ['positions', 'position', 3],
  ['rotations', 'rotation', 4],
  ['scales', 'scale', 3],
  ['matrices', 'matrix', 16],
] as const;

function toRows(values: FrameValues, width: number): readonly ArrayLike<number>[] {
  if (typeof values[0] === 'object') return values as readonly ArrayLike<number>[];
  const flat = Array.from(values as ArrayLike<number>);
  return Array.from({ length: Math.ceil(flat.length / width) }, (_, row) => flat.slice(row * width, (row + 1) * width));
}

/** Keys a target in every frame, from arrays of equal length. After an error the keyframes are as they were. */
export function setFrames(keyframes: Keyframes, target: string, arrays: FrameArrays): void {
  warnOptionNames('setFrames', arrays, ['positions', 'rotations', 'scales', 'matrices', 'times', 'interpolation']);
  const check = (array: string, fault: string | false): void =>
    refuse(keyframes.name, `${array} of "${target}"`, fault);
  const given = ARRAYS.flatMap(([array, property, width]) => {
    const values = arrays[array];
    return values ? [{ array, property, width, rows: toRows(values, width) }] : [];
  });
  check('frames', given.length === 0 && 'give positions, rotations, scales or matrices');
  const { interpolation } = arrays;
  const times = Array.from(arrays.times ?? given[0].rows.map((_, frame) => frame / keyframes.frameRate));
  const checkCount = (array: string, count: number): void =>
    check(
      array,
      count !== times.length && `there are ${count}, but ${times.length} ${arrays.times ? 'times' : given[0].array}`,
    );

  if (typeof interpolation === 'object') checkCount('interpolations', interpolation.length);
  for (const { array, width, rows } of given) {
    checkCount(array, rows.length);
    rows.forEach((row, key) => {
      const isSound = row.length === width && Array.from(row).every(Number.isFinite);
      check(array, !isSound && `key ${key} must be ${width} finite numbers, not [${Array.from(row).join(', ')}]`);
    });
  }
  times.forEach((time, key) => {
    const rises = key === 0 || Math.fround(time) > Math.fround(times[key - 1]);
    check('times', !(time >= 0 && time < Infinity) && `key ${key} has the time ${time}`);
    check('times', !rises && `key ${key} is at ${time} s, which is not after key ${key - 1}`);
  });

  times.forEach((time, key) =>
    setKey(keyframes, target, time, {
      ...Object.fromEntries(given.map(({ property, rows }) => [property, rows[key]])),
      interpolation: typeof interpolation === 'object' ? interpolation[key] : interpolation,
    }),
  );
}
