// A track has one interpolation, and keys each have their own. This finds the simplest track that follows the keys.
import { exact, quat } from '@tickwork/math';
import type { TrackOptions } from './clip.ts';
import { ease } from './easing.ts';
import type { Keyframe } from './keyframes.ts';

type Curve = Pick<TrackOptions, 'interpolation' | 'times' | 'values'>;

/** An eased span becomes this many straight ones: enough to keep a bounce sharp. */
const EASED_PIECES = 44;

/** Radians. Over a turn this small, a cubic with the right tangents stays within 1e-5 of an even rate. */
const LARGEST_TURN = 0.4;

/** The single-precision number before `time`, which is above 0. */
export function justBefore(time: number): number {
  const float = Float32Array.of(time);
  new Uint32Array(float.buffer)[0]--;
  return float[0];
}

export function mixValues(a: number[], b: number[], share: number, isRotation: boolean): number[] {
  return isRotation ? quat.slerp(a, b, share, [0, 0, 0, 0]) : a.map((value, part) => value + (b[part] - value) * share);
}

/** Unit quaternions, each on the side of the one before, so that curves take the short way. */
function alignRotations(keys: Keyframe[]): Keyframe[] {
  let previous = keys[0].value;
  return keys.map((key) => {
    const value = quat.normalize(key.value, [0, 0, 0, 0]);
    previous = quat.dot(value, previous) < 0 ? quat.negate(value, value) : value;
    return { ...key, value };
  });
}

/** Leaves only linear and cubic keys, and with `forCubic` only small linear turns. */
function straighten(keys: Keyframe[], isRotation: boolean, forCubic: boolean): Keyframe[] {
  const pieces = keys.flatMap((key, index): Keyframe[] => {
    const { time, value, interpolation } = key;
    const next = keys[index + 1];
    if (!next || interpolation === 'cubic') return [key];
    if (interpolation === 'step')
      return [time, justBefore(next.time)].map((at) => ({ time: at, value, interpolation: 'linear' }));
    const turns = forCubic && isRotation ? Math.ceil(quat.angle(value, next.value) / LARGEST_TURN) : 1;
    const length = interpolation === 'linear' ? Math.max(1, turns) : EASED_PIECES;
    return Array.from({ length }, (_, piece) => ({
      time: Math.fround(time + ((next.time - time) * piece) / length),
      value: mixValues(value, next.value, ease(interpolation, piece / length), isRotation),
      interpolation: 'linear',
    }));
  });
  return pieces.filter((key, index) => key.time !== pieces[index + 1]?.time);
}

/** The rate of change at `key` of the straight or evenly turning way between it and `other`. */
function slope(key: Keyframe, other: Keyframe, isRotation: boolean): number[] {
  const seconds = other.time - key.time;
  const cosine = isRotation ? Math.min(1, quat.dot(key.value, other.value)) : 1;
  const stretch = cosine < 1 ? exact.acos(cosine) / Math.sqrt(1 - cosine * cosine) : 1;
  return key.value.map((value, part) => ((other.value[part] - value * cosine) * stretch) / seconds);
}

/** A curve passes through a key heading from the key before to the key after. It starts and stops at rest. */
function smoothSlope(before: Keyframe | undefined, key: Keyframe, after: Keyframe | undefined): number[] {
  const flows = before && after && before.interpolation !== 'step' && key.interpolation !== 'step';
  return key.value.map((_, part) =>
    flows ? (after.value[part] - before.value[part]) / (after.time - before.time) : 0,
  );
}

/** The neighbours that the first and last keys have in the cycles before and after. */
function acrossSeam(keys: Keyframe[], isRotation: boolean): [Keyframe, Keyframe] {
  const period = keys.at(-1)!.time;
  const sign = isRotation && quat.dot(keys[0].value, keys.at(-1)!.value) < 0 ? -1 : 1;
  const shift = (key: Keyframe, by: number): Keyframe => ({
    ...key,
    time: key.time + by,
    value: key.value.map((part) => part * sign),
  });
  return [shift(keys.at(-2)!, -period), shift(keys[1], period)];
}

/** `given` are in order, at distinct single-precision times. If they loop, they start at 0. */
export function compileKeys(given: Keyframe[], isRotation: boolean, loops: boolean): Curve {
  const keys = isRotation ? alignRotations(given) : given;
  const kinds = new Set(keys.slice(0, -1).map(({ interpolation }) => interpolation));
  const allSteps = kinds.size === 1 && kinds.has('step');
  const isCubic = kinds.has('cubic');
  const pieces = allSteps ? keys : straighten(keys, isRotation, isCubic);
  const times = pieces.map(({ time }) => time);
  if (!isCubic)
    return { interpolation: allSteps ? 'step' : 'linear', times, values: pieces.flatMap(({ value }) => value) };

  const [before, after] = loops ? acrossSeam(keys, isRotation) : [];
  const smooth = new Map(
    keys.map((key, index) => [key.time, smoothSlope(keys[index - 1] ?? before, key, keys[index + 1] ?? after)]),
  );
  const tangent = (key: Keyframe, other: Keyframe | undefined, span: Keyframe): number[] => {
    if (!other) return key.value.map(() => 0);
    return span.interpolation === 'cubic' ? smooth.get(key.time)! : slope(key, other, isRotation);
  };
  const values = pieces.flatMap((key, index) => [
    ...tangent(key, pieces[index - 1], pieces[index - 1]),
    ...key.value,
    ...tangent(key, pieces[index + 1], key),
  ]);
  return { interpolation: 'cubic', times, values };
}
