// An editable set of keys. `buildClip` turns it into a clip that can be played.
import { checkOptionNames, warnOnce, warnOptionNames, type Component, type Fields } from '@tickwork/core';
import { decomposeMatrix, type Mat4Like, type QuatLike, type Vec3Like } from '@tickwork/math';
import { refuse, type Clip, type ClipEvent, type Interpolation, type TrackProperty } from './clip.ts';
import type { Easing } from './easing.ts';

/** The way from a key to the next. `cubic` is a smooth curve through the neighbouring keys. */
export type KeyInterpolation = Interpolation | Easing;

export interface Keyframe {
  /** Seconds. */
  time: number;
  value: number[];
  interpolation: KeyInterpolation;
}

/** One property of one target. */
export interface KeyChannel {
  target: string;
  property: TrackProperty;
  /** In order of time. */
  keys: Keyframe[];
}

export interface FieldChannel {
  target: string | null;
  component: string;
  field: string;
  keys: Keyframe[];
}

export interface KeyframeOptions {
  /** Seconds. The default is the time of the last key or event. */
  duration?: number;
  /** What a frame's number means. The default is 30. */
  frameRate?: number;
  /** For keys that choose none. The default is linear. */
  interpolation?: KeyInterpolation;
  /**
   * Before its first key and after its last, a channel holds its value (the default), runs from and to the identity,
   * or runs round from the last key to the first, so that the clip loops smoothly.
   */
  ends?: 'hold' | 'identity' | 'loop';
}

/** Plain data, which may also be edited directly. */
export interface Keyframes extends Required<Omit<KeyframeOptions, 'duration'>> {
  name: string;
  duration?: number;
  channels: KeyChannel[];
  fields: FieldChannel[];
  events: ClipEvent[];
}

/** Each is relative to the target's parent. What is left out is interpolated from that channel's other keys. */
export interface KeyValues {
  position?: Vec3Like;
  rotation?: QuatLike;
  scale?: Vec3Like | number;
  /** Stands for a position, a rotation and a scale. */
  matrix?: Mat4Like;
  /** One for each morph target. */
  weights?: ArrayLike<number>;
  interpolation?: KeyInterpolation;
}

export interface FieldKeyOptions {
  /** An entity's name. The default is the entity that plays the clip. */
  target?: string;
  easing?: Easing;
}

const PROPERTIES = ['position', 'rotation', 'scale', 'weights'] as const;
const KEY_VALUES = ['position', 'rotation', 'scale', 'weights', 'matrix', 'interpolation'] as const;

export function createKeyframes(name: string, options: KeyframeOptions = {}): Keyframes {
  warnOptionNames('createKeyframes', options, ['duration', 'frameRate', 'interpolation', 'ends']);
  const { duration, frameRate = 30, interpolation = 'linear', ends = 'hold' } = options;
  refuse(
    name,
    'ends',
    !['hold', 'identity', 'loop'].includes(ends) && `it must be hold, identity or loop, not ${ends}`,
  );
  return { name, duration, frameRate, interpolation, ends, channels: [], fields: [], events: [] };
}

/** A clip stores times in single precision, so two that round alike are one. */
function isAt(key: Keyframe | undefined, time: number): boolean {
  return key !== undefined && Math.fround(key.time) === Math.fround(time);
}

function putKey(
  keys: Keyframe[],
  time: number,
  value: number[],
  chosen: KeyInterpolation | undefined,
  usual: KeyInterpolation,
): void {
  const before = keys.findLastIndex((key) => key.time < time || isAt(key, time));
  if (isAt(keys[before], time)) keys[before] = { time, value, interpolation: chosen ?? keys[before].interpolation };
  else keys.splice(before + 1, 0, { time, value, interpolation: chosen ?? usual });
}

function splitMatrix({ name }: Keyframes, target: string, time: number, matrix: Mat4Like): KeyValues {
  const isSound = matrix.length === 16 && Array.from(matrix).every(Number.isFinite);
  refuse(name, `matrix of "${target}"`, !isSound && `the key at ${time} s must be 16 finite numbers`);
  const parts = { position: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
  decomposeMatrix(matrix, parts.position, parts.rotation, parts.scale);
  return parts;
}

/** Sets some of a target's properties at one time. Keys may come in any order; one at the same time is replaced. */
export function setKey(keyframes: Keyframes, target: string, time: number, values: KeyValues): void {
  checkOptionNames(`Clip "${keyframes.name}", key of "${target}"`, values, KEY_VALUES);
  const parts = values.matrix && splitMatrix(keyframes, target, time, values.matrix);
  const setsOnlyInterpolation = !parts && PROPERTIES.every((property) => values[property] === undefined);
  for (const property of PROPERTIES) {
    let channel = keyframes.channels.find((other) => other.target === target && other.property === property);
    const given = values[property] ?? parts?.[property];
    const value = given ?? (setsOnlyInterpolation ? channel?.keys.find((key) => isAt(key, time))?.value : undefined);
    if (value === undefined) continue;
    if (!channel) keyframes.channels.push((channel = { target, property, keys: [] }));
    const numbers =
      typeof value !== 'number' ? Array.from(value) : property === 'scale' ? [value, value, value] : [value];
    putKey(channel.keys, time, numbers, values.interpolation, keyframes.interpolation);
  }
}

/** `setKey` at the time of a frame. */
export function setFrame(keyframes: Keyframes, target: string, frame: number, values: KeyValues): void {
  setKey(keyframes, target, frame / keyframes.frameRate, values);
}

/** Takes away a target's keys at one time, or only that of one property. */
export function removeKey(keyframes: Keyframes, target: string, time: number, property?: TrackProperty): void {
  for (const channel of keyframes.channels) {
    if (channel.target === target && (property ?? channel.property) === channel.property)
      channel.keys = channel.keys.filter((key) => !isAt(key, time));
  }
}

/** Sets any numeric field of any component at one time. A vector field takes all its numbers. */
export function setFieldKey<Schema extends Fields>(
  keyframes: Keyframes,
  { name: component, fields }: Component<Schema>,
  field: keyof Schema & string,
  time: number,
  value: number | ArrayLike<number>,
  options: FieldKeyOptions = {},
): void {
  if (!fields) throw new Error('setFieldKey: expected a component itself, not its name.');
  warnOptionNames('setFieldKey', options, ['target', 'easing']);
  const { target = null, easing } = options;
  const numbers = typeof value === 'number' ? [value] : Array.from(value);
  const part = `${component}.${field}`;
  const names = Object.keys(fields).join(', ');
  refuse(keyframes.name, part, !Object.hasOwn(fields, field) && `there is no such field. ${component} has: ${names}`);
  const width = fields[field].defaults.length;
  refuse(keyframes.name, part, numbers.length !== width && `it takes ${width} number(s), not ${numbers.length}`);
  let channel = keyframes.fields.find(
    (other) => other.target === target && other.component === component && other.field === field,
  );
  if (!channel) keyframes.fields.push((channel = { target, component, field, keys: [] }));
  putKey(channel.keys, time, numbers, easing, keyframes.interpolation === 'cubic' ? 'linear' : keyframes.interpolation);
}

/**
 * `ClipEventFired` is emitted whenever playback passes this time. A clip is changed in place, for all that share it, so
 * give it its events before it is played.
 */
export function addClipEvent(clip: Keyframes | Clip, name: string, time: number): void {
  if ('channels' in clip) return void clip.events.push({ name, time });
  const event = { name, time: Math.fround(time) };
  if (!(event.time >= 0 && event.time <= clip.duration))
    return warnOnce(
      `addClipEvent: "${name}" is left out, as clip "${clip.name}" runs from 0 to ${clip.duration} s, and not to ${time}.`,
    );
  const place = clip.events.findLastIndex((other) => other.time <= event.time) + 1;
  (clip.events as ClipEvent[]).splice(place, 0, event);
}
