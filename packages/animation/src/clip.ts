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

export interface Clip {
  readonly name: string;
  /** Seconds: the time of the last key. */
  readonly duration: number;
  readonly tracks: readonly Track[];
}

export interface TrackOptions {
  target: string;
  occurrence?: number;
  property: TrackProperty;
  interpolation?: Interpolation;
  times: ArrayLike<number>;
  values: ArrayLike<number>;
}

const WIDTHS = { position: 3, rotation: 4, scale: 3 };

/** How many numbers one value of the track has. */
export function trackWidth({ property, interpolation, times, values }: Track): number {
  if (property !== 'weights') return WIDTHS[property];
  return Math.max(1, Math.floor(values.length / times.length / (interpolation === 'cubic' ? 3 : 1)));
}

function findFault(track: Track): string | undefined {
  const { times, values, property, interpolation } = track;
  if (property !== 'weights' && !Object.hasOwn(WIDTHS, property))
    return 'the property must be position, rotation, scale or weights';
  if (!['step', 'linear', 'cubic'].includes(interpolation)) return 'the interpolation must be step, linear or cubic';
  if (times.length === 0) return 'there are no keys';
  const perKey = trackWidth(track) * (interpolation === 'cubic' ? 3 : 1);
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

function asFloats(numbers: ArrayLike<number>): Float32Array {
  return numbers instanceof Float32Array ? numbers : Float32Array.from(numbers);
}

/** Checks the tracks and makes a clip of them. Interpolation is linear by default. */
export function createClip(name: string, tracks: readonly TrackOptions[]): Clip {
  let duration = 0;
  const checked = tracks.map(({ target, occurrence = 0, property, interpolation = 'linear', times, values }) => {
    const track = { target, occurrence, property, interpolation, times: asFloats(times), values: asFloats(values) };
    const fault = findFault(track);
    if (fault) throw new Error(`Clip "${name}", ${property} of "${target}": ${fault}.`);
    duration = Math.max(duration, track.times[track.times.length - 1]);
    return track;
  });
  return { name, duration, tracks: checked };
}
