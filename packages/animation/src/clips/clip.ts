import { warnOptionNames } from '@tickwork/core';
import { findEasingFault, type Easing } from './easing.ts';

export type TrackProperty = 'position' | 'rotation' | 'scale' | 'weights';

export type Interpolation = 'step' | 'linear' | 'cubic';

/** The keys of one property of one node. */
export interface Track {
  /** The node's name, so that a clip binds to any model that has the name. */
  target: string;
  /** Names need not be unique: 0 is the model's first node with this name, 1 the second. */
  occurrence: number;
  property: TrackProperty;
  interpolation: Interpolation;
  /** Seconds, rising. */
  times: Float32Array;
  /**
   * For each key, 3 numbers for a position or a scale, 4 for a rotation, or one for each morph target.
   * A cubic key has three of those: the tangent in, the value and the tangent out, as in glTF.
   */
  values: Float32Array;
}

/** The keys of one number in one component. */
export interface FieldTrack {
  /** An entity's name, or `null` for the entity that plays the clip. */
  target: string | null;
  component: string;
  field: string;
  /** Which of a vector field's numbers. */
  index: number;
  times: Float32Array;
  values: Float64Array;
  /** For each key, the way from it to the next. */
  easings: Easing[];
}

/** A named moment, such as a footstep. */
export interface ClipEvent {
  name: string;
  /** Seconds. */
  time: number;
}

export interface Clip {
  readonly name: string;
  /** Seconds. */
  readonly duration: number;
  /** Frames in a second, if the clip was made in frames. */
  readonly frameRate?: number;
  readonly tracks: readonly Track[];
  readonly fields: readonly FieldTrack[];
  /** In order of time. */
  readonly events: readonly ClipEvent[];
}

export interface TrackOptions {
  target: string;
  occurrence?: number;
  property: TrackProperty;
  interpolation?: Interpolation;
  times: ArrayLike<number>;
  values: ArrayLike<number>;
}

export interface FieldTrackOptions {
  target?: string | null;
  /** A component, or its name. */
  component: string | { readonly name: string };
  field: string;
  index?: number;
  times: ArrayLike<number>;
  values: ArrayLike<number>;
  /** One for all keys, or one for each. The default is linear. */
  easings?: Easing | readonly Easing[];
}

export interface ClipOptions {
  /** The default is the time of the last key or event. */
  duration?: number;
  frameRate?: number;
  fields?: readonly FieldTrackOptions[];
  events?: readonly ClipEvent[];
}

const TRACK_OPTIONS = ['target', 'occurrence', 'property', 'interpolation', 'times', 'values'] as const;
const FIELD_TRACK_OPTIONS = ['target', 'component', 'field', 'index', 'times', 'values', 'easings'] as const;

const WIDTHS = { position: 3, rotation: 4, scale: 3 };

/** How many numbers one value of the track has. */
export function trackWidth({ property, interpolation, times, values }: Track): number {
  if (property !== 'weights') return WIDTHS[property];
  return Math.max(1, Math.floor(values.length / times.length / (interpolation === 'cubic' ? 3 : 1)));
}

function findKeyFault(times: ArrayLike<number>, values: ArrayLike<number>, perKey: number): string | undefined {
  if (times.length === 0) return 'there are no keys';
  if (values.length !== times.length * perKey) {
    return `${times.length} keys need ${times.length * perKey} values, but there are ${values.length}`;
  }
  for (let key = 0; key < times.length; key++) {
    if (!Number.isFinite(times[key])) return `key ${key} has the time ${times[key]}`;
    if (times[key] <= times[key - 1]) return `key ${key} is at ${times[key]} s, which is not after key ${key - 1}`;
  }
  for (let index = 0; index < values.length; index++) {
    if (!Number.isFinite(values[index])) return `key ${Math.floor(index / perKey)} holds ${values[index]}`;
  }
  return undefined;
}

function findTrackFault(track: Track): string | undefined {
  const { target, times, values, property, interpolation } = track;
  if (typeof target !== 'string') return 'the target must be the name of a joint or a node';
  if (property !== 'weights' && !Object.hasOwn(WIDTHS, property))
    return 'the property must be position, rotation, scale or weights';
  if (!['step', 'linear', 'cubic'].includes(interpolation)) return 'the interpolation must be step, linear or cubic';
  return findKeyFault(times, values, trackWidth(track) * (interpolation === 'cubic' ? 3 : 1));
}

function findFieldFault({ component, field, index, times, values, easings }: FieldTrack): string | undefined {
  if (typeof component !== 'string' || typeof field !== 'string') return 'it needs a component and the name of a field';
  if (index >>> 0 !== index) return `the index cannot be ${index}`;
  if (easings.length !== times.length) return `${times.length} keys need as many easings, not ${easings.length}`;
  return findKeyFault(times, values, 1) ?? easings.map(findEasingFault).find(Boolean);
}

function asFloats(numbers: ArrayLike<number> = []): Float32Array {
  return numbers instanceof Float32Array ? numbers : Float32Array.from(numbers);
}

/** Throws if there is a fault. */
export function refuse(clip: string, part: string, fault: string | false | undefined): void {
  if (fault) throw new Error(`Clip "${clip}", ${part}: ${fault}.`);
}

export function describeField({
  component,
  field,
  target,
}: Pick<FieldTrack, 'component' | 'field' | 'target'>): string {
  return `${component}.${field}${target === null ? '' : ` of "${target}"`}`;
}

function toTrack(clip: string, options: TrackOptions): Track {
  warnOptionNames(`Clip "${clip}", a track`, options, TRACK_OPTIONS);
  const { target, occurrence = 0, property, interpolation = 'linear', times, values } = options;
  const track = { target, occurrence, property, interpolation, times: asFloats(times), values: asFloats(values) };
  refuse(clip, `${property} of "${target}"`, findTrackFault(track));
  return track;
}

function toFieldTrack(clip: string, options: FieldTrackOptions): FieldTrack {
  warnOptionNames(`Clip "${clip}", a field track`, options, FIELD_TRACK_OPTIONS);
  const { target = null, component, field, index = 0, values = [], easings = 'linear' } = options;
  const times = asFloats(options.times);
  const track = {
    target,
    component: typeof component === 'string' ? component : component?.name,
    field,
    index,
    times,
    values: Float64Array.from(values),
    easings: typeof easings === 'string' ? Array.from(times, () => easings) : [...easings],
  };
  refuse(clip, describeField(track), findFieldFault(track));
  return track;
}

/** Its time is rounded as those of keys are, so that an event on the last key is not after it. */
function toEvent(clip: string, event: ClipEvent): ClipEvent {
  warnOptionNames(`Clip "${clip}", an event`, event, ['name', 'time']);
  const { name, time } = event;
  refuse(clip, `event "${name}"`, typeof name !== 'string' && 'its name must be text');
  refuse(clip, `event "${name}"`, !isTime(time) && `its time must be 0 or more, not ${time}`);
  return { name, time: Math.fround(time) };
}

function isTime(seconds: number): boolean {
  return typeof seconds === 'number' && seconds >= 0 && Math.fround(seconds) < Infinity;
}

/** Checks the tracks and makes a clip of them. Interpolation is linear by default. */
export function createClip(name: string, tracks: readonly TrackOptions[], options: ClipOptions = {}): Clip {
  if (typeof name !== 'string' || !Array.isArray(tracks))
    throw new Error('createClip: expected a name and a list of tracks.');
  // Another clip, or a spread of one, may stand for the options, and brings these two along.
  const { name: _name, tracks: _tracks, ...own } = options as Partial<Clip>;
  warnOptionNames('createClip', own, ['duration', 'frameRate', 'fields', 'events']);
  const checked = tracks.map((track) => toTrack(name, track));
  const fields = (options.fields ?? []).map((track) => toFieldTrack(name, track));
  const events = (options.events ?? []).map((event) => toEvent(name, event)).sort((a, b) => a.time - b.time);
  const lastEvent = events.at(-1)?.time ?? 0;
  const last = [...checked, ...fields].reduce((most, { times }) => Math.max(most, times.at(-1)!), lastEvent);
  const { duration = last, frameRate } = options;
  refuse(name, 'duration', !isTime(duration) && `it must be 0 or more, not ${duration}`);
  refuse(name, 'duration', Math.fround(duration) < lastEvent && `there is an event after it, at ${lastEvent} s`);
  const clip = { name, duration: Math.fround(duration), tracks: checked, fields, events };
  if (frameRate === undefined) return clip;
  refuse(name, 'frameRate', !(isTime(frameRate) && frameRate > 0) && `it must be above 0, not ${frameRate}`);
  return { ...clip, frameRate };
}
