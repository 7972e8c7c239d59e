import { createClip, describeField, refuse, type Clip, type FieldTrackOptions, type TrackOptions } from './clip.ts';
import { compileKeys, mixValues } from './compile-keys.ts';
import { findEasingFault, type Easing } from './easing.ts';
import type { FieldChannel, Keyframe, KeyChannel, Keyframes } from './keyframes.ts';

const IDENTITIES = { position: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };

function findFault(
  { time, value, interpolation }: Keyframe,
  before: Keyframe | undefined,
  width: number,
): string | undefined {
  if (!(time >= 0 && time < Infinity)) return `has the time ${time}`;
  if (before && time <= before.time) return `is at ${time} s, which is not after the key before`;
  if (value.length !== width || !value.every(Number.isFinite))
    return `must be ${width} finite number(s), not [${value.join(', ')}]`;
  const fault = interpolation === 'cubic' ? undefined : findEasingFault(interpolation);
  return fault && `is not step, linear or cubic, and ${fault}`;
}

/** The keys at the times that the clip will store. */
function checkKeys(clip: string, part: string, keys: Keyframe[], width: number): Keyframe[] {
  const rounded = keys.map((key) => ({ ...key, time: Math.fround(key.time) }));
  rounded.forEach((key, index) => {
    const fault = findFault(key, rounded[index - 1], width);
    refuse(clip, part, fault && `key ${index} ${fault}`);
  });
  return rounded;
}

/** Where the way from the last key round to the first crosses the end of the clip. */
function seamKey(keys: Keyframe[], duration: number, isRotation: boolean): Keyframe {
  const [first, last] = [keys[0], keys.at(-1)!];
  if (first.time === 0) return first;
  const share = last.interpolation === 'step' ? 0 : (duration - last.time) / (duration - last.time + first.time);
  return { ...last, value: mixValues(last.value, first.value, share, isRotation) };
}

/** Gives the channel a key at each end of the clip, if it has none there. */
function closeEnds(keys: Keyframe[], { value, interpolation }: Omit<Keyframe, 'time'>, duration: number): Keyframe[] {
  const at = (time: number): Keyframe => ({ time, value, interpolation });
  return [...(keys[0].time > 0 ? [at(0)] : []), ...keys, ...(keys.at(-1)!.time < duration ? [at(duration)] : [])];
}

function toTrack(
  { name, ends }: Keyframes,
  { target, property, keys: given }: KeyChannel,
  duration: number,
): TrackOptions {
  const identity = property === 'weights' ? given[0].value.map(() => 0) : IDENTITIES[property];
  const isRotation = property === 'rotation';
  let keys = checkKeys(name, `${property} of "${target}"`, given, identity.length);
  if (ends === 'identity') keys = closeEnds(keys, { ...keys[0], value: identity }, duration);
  if (ends === 'loop') keys = closeEnds(keys, seamKey(keys, duration, isRotation), duration);
  return { target, property, ...compileKeys(keys, isRotation, ends === 'loop') };
}

/** A track for each of the field's numbers. A field has no identity, so it holds its value unless the clip loops. */
function toFieldTracks({ name, ends }: Keyframes, channel: FieldChannel, duration: number): FieldTrackOptions[] {
  let keys = checkKeys(name, describeField(channel), channel.keys, channel.keys[0].value.length);
  if (ends === 'loop') keys = closeEnds(keys, seamKey(keys, duration, false), duration);
  return keys[0].value.map((_, index) => ({
    target: channel.target,
    component: channel.component,
    field: channel.field,
    index,
    times: keys.map(({ time }) => time),
    values: keys.map(({ value }) => value[index]),
    easings: keys.map(({ interpolation }) => interpolation as Easing),
  }));
}

/** Checks the keys and makes a clip of them. Later edits do not change it: build another. */
export function buildClip(keyframes: Keyframes): Clip {
  if (!keyframes?.channels) throw new Error('buildClip: expected keyframes, from createKeyframes.');
  const { name, frameRate, events } = keyframes;
  const channels = keyframes.channels.filter(({ keys }) => keys.length > 0);
  const fields = keyframes.fields.filter(({ keys }) => keys.length > 0);
  const moments = [...[...channels, ...fields].map(({ keys }) => keys.at(-1)!), ...events];
  const last = moments.reduce((most, { time }) => (time > most && time < Infinity ? time : most), 0);
  const duration = keyframes.duration ?? last;
  const end = Math.fround(Math.max(last, duration) || 0);
  return createClip(
    name,
    channels.map((channel) => toTrack(keyframes, channel, end)),
    { duration, frameRate, events, fields: fields.flatMap((channel) => toFieldTracks(keyframes, channel, end)) },
  );
}
