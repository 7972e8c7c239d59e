export { getGroupVolume, setGroupVolume } from './groups.ts';
export { SoundListener } from './listeners.ts';
export { loadSound, type LoadSoundOptions } from './load-sound.ts';
export { playMusic, type MusicOptions } from './music.ts';
export type { SoundOptions } from './options.ts';
export { playSound, type PlayingSound, type PlaySoundOptions } from './play-sound.ts';
export { audioPlugin, type AudioOutput } from './plugin.ts';
export { setSoundSource, SoundSource, type SoundSourceOptions } from './sound-source.ts';
export { createSound, registerSounds, type Sound, type SoundRecipe, type SoundStream } from './sound.ts';
