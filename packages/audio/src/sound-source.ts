import {
  addComponent,
  assetRef,
  defineComponent,
  f32,
  f64,
  list,
  Transform,
  u16,
  u8,
  type Entity,
  type World,
} from 'tickwork';
import { assetId, checkAlive, warnOptionNames } from 'tickwork/plugin';
import { DEFAULT_FAR, DEFAULT_NEAR, resolveOptions, SOUND_OPTIONS, type SoundOptions } from './options.ts';
import { checkSound, SOUND, type Sound } from './sound.ts';

/** A sound that its entity is making. It is state: after a restore, what is heard is what was playing then. */
export const SoundSource = defineComponent(
  'SoundSource',
  {
    sound: assetRef(),
    volume: f32(1),
    pitch: f32(1),
    near: f32(DEFAULT_NEAR),
    far: f32(DEFAULT_FAR),
    loop: u8(1),
    positional: u8(1),
    /** The `world.time.elapsed` at which it began. */
    startTime: f64(),
    /** The group's name, in UTF-16 code units. */
    group: list(u16),
  },
  { requires: [Transform] },
);

export interface SoundSourceOptions extends SoundOptions {
  /** The default is true. */
  loop?: boolean;
  /** It comes from where its entity is. The default is true. */
  positional?: boolean;
}

/** Starts a sound on an entity, in place of any it had. Remove the `SoundSource`, or the entity, to stop it. */
export function setSoundSource(world: World, entity: Entity, sound: Sound, options: SoundSourceOptions = {}): void {
  checkAlive(world, entity, 'setSoundSource');
  checkSound('setSoundSource', sound);
  warnOptionNames('setSoundSource', options, [...SOUND_OPTIONS, 'loop', 'positional']);
  const { group, ...numbers } = resolveOptions('setSoundSource', options);
  addComponent(world, entity, SoundSource, {
    ...numbers,
    sound: assetId(world, SOUND, sound),
    loop: Number(options.loop ?? true),
    positional: Number(options.positional ?? true),
    startTime: world.time.elapsed,
    group: group.split('').map((unit) => unit.charCodeAt(0)),
  });
}
