import { quat } from '@tickwork/math';
import { trackWidth, type FieldTrack, type Track } from './clip.ts';
import { ease } from './easing.ts';

/** The last key that is not after `time`, or the first. */
function findKey(times: Float32Array, time: number): number {
  let key = 0;
  for (let span = times.length; span > 1; span -= span >> 1) if (times[key + (span >> 1)] <= time) key += span >> 1;
  return key;
}

/** How far `time` is from a key to the next; 0 outside the keys. */
function shareAfter(times: Float32Array, key: number, time: number): number {
  return key + 1 < times.length && time > times[key] ? (time - times[key]) / (times[key + 1] - times[key]) : 0;
}

export function sampleField({ times, values, easings }: FieldTrack, seconds: number): number {
  const time = Math.fround(seconds);
  const key = findKey(times, time);
  const share = shareAfter(times, key, time);
  return share > 0 ? values[key] + (values[key + 1] - values[key]) * ease(easings[key], share) : values[key];
}

/** For work on clips. Playback has the kernels. */
export function sampleTrack(track: Track, time: number): number[] {
  const { times, values, interpolation, property } = track;
  const width = trackWidth(track);
  const row = (index: number): number[] => Array.from(values.subarray(index * width, (index + 1) * width));
  const key = findKey(times, time);
  const share = interpolation === 'step' ? 0 : shareAfter(times, key, time);
  if (share === 0) return row(interpolation === 'cubic' ? key * 3 + 1 : key);
  if (interpolation === 'linear') {
    const [from, to] = [row(key), row(key + 1)];
    return property === 'rotation'
      ? quat.slerp(from, to, share, from)
      : from.map((value, part) => value + (to[part] - value) * share);
  }
  const [from, leaving, arriving, to] = [1, 2, 3, 4].map((offset) => row(key * 3 + offset));
  const ofEnd = share * share * (3 - 2 * share);
  const ofTangents = share * (1 - share) * (times[key + 1] - times[key]);
  return from.map(
    (value, part) =>
      value + (to[part] - value) * ofEnd + (leaving[part] * (1 - share) - arriving[part] * share) * ofTangents,
  );
}
