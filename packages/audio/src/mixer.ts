// What a world knows of its sound. None of it is simulation state.
import type { Entity, Handle, Vec3, World } from 'tickwork';
import { perWorld } from 'tickwork/plugin';
import type { MusicRequests } from './music-requests.ts';
import type { SoundOptions } from './options.ts';
import type { Sound } from './sound.ts';
import type { Streams } from './streams.ts';
import type { Voice } from './voice-interface.ts';

export interface Device {
  readonly context: AudioContext;
  /** By name. `master` is always there, and all the others feed it. */
  readonly groups: Map<string, GainNode>;
  readonly streams: Streams;
}

/** One call of `playSound`. */
export interface Effect extends Required<SoundOptions> {
  readonly sound: Sound;
  /** The entity that it follows for as long as that lives, or 0. */
  readonly handle: Handle;
  readonly position: Vec3 | undefined;
  /** Absent until it starts. */
  voice?: Voice;
}

/** A `SoundSource` that is being heard. */
export interface SourceVoice {
  readonly sound: Sound;
  /** All that it cannot change without starting again. */
  readonly key: string;
  readonly voice: Voice;
}

export interface Mixer {
  hasPlugin: boolean;
  /** False headless, where nothing need be remembered of what was played. */
  hasSpeakers: boolean;
  /** Absent headless, and until the player's first gesture. */
  device?: Device;
  /** Whether a sound that starts now will be heard now: there is a device, and it is not suspended. */
  isLive: boolean;
  readonly volumes: Map<string, number>;
  /** Oldest first. */
  readonly effects: Set<Effect>;
  readonly sources: Map<Entity, SourceVoice>;
  readonly musicRequests: MusicRequests;
  music?: { sound: Sound; voice: Voice };
}

export const mixerOf: (world: World) => Mixer = perWorld(() => ({
  hasPlugin: false,
  hasSpeakers: false,
  musicRequests: { changes: [] },
  isLive: false,
  volumes: new Map(),
  effects: new Set(),
  sources: new Map(),
}));

/** For calls that would otherwise be silent with no word of why. */
export function checkedMixer(world: World, action: string): Mixer {
  const mixer = mixerOf(world);
  if (!mixer.hasPlugin) throw new Error(`${action} needs the audio plugin: app.use(audioPlugin).`);
  return mixer;
}
