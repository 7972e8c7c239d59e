export interface SoundOptions {
  /** The default is 1. */
  volume?: number;
  /** Speed and pitch together: 2 is an octave up. The default is 1. */
  pitch?: number;
  /** Any name. The default is `'effects'`. */
  group?: string;
  /** Metres within which a positional sound is at full volume. It halves with each doubling after. The default is 5. */
  near?: number;
  /** Metres at which it has faded to nothing. The default is 100. */
  far?: number;
}

export const SOUND_OPTIONS = ['volume', 'pitch', 'group', 'near', 'far'] as const;

export const DEFAULT_GROUP = 'effects';
export const DEFAULT_NEAR = 5;
export const DEFAULT_FAR = 100;

/** Web Audio's parameters have 32 bits, and it throws at a number too large for them. */
const fits = (value: number): boolean => Number.isFinite(value) && Number.isFinite(Math.fround(value));

export function checkAmount(action: string, name: string, value: number): void {
  if (!(fits(value) && value >= 0))
    throw new Error(`${action}: ${name} must be a finite number, 0 or more, not ${String(value)}.`);
}

export function checkGroup(action: string, group: string): void {
  if (typeof group !== 'string' || !group) throw new Error(`${action}: a group is a name, not ${String(group)}.`);
}

/** Checks the options, headless too, and fills in the defaults. */
export function resolveOptions(action: string, options: SoundOptions): Required<SoundOptions> {
  const { volume = 1, pitch = 1, group = DEFAULT_GROUP, near = DEFAULT_NEAR, far = DEFAULT_FAR } = options;
  checkAmount(action, 'volume', volume);
  checkGroup(action, group);
  for (const [name, value] of Object.entries({ pitch, near, far })) {
    if (!(value > 0 && (name === 'far' || fits(value))))
      throw new Error(`${action}: ${name} must be a number above 0, not ${String(value)}.`);
  }
  return { volume, pitch, group, near, far };
}
