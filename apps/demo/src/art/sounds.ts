// Every sound is a function from seconds to a sample. None of it is simulation, so Math's functions will do.
import { createSound, type Sound } from 'tickwork';

const tone = (hertz: number, time: number): number => Math.sin(2 * Math.PI * hertz * time);
const fade = (seconds: number, time: number): number => Math.min(1, time * 500) * Math.exp(-time / seconds);
/** From semitones above the C that is an octave over middle C. */
const pitchOf = (note: number): number => 523.25 * 2 ** (note / 12);

/** A plucked steel tine, whose overtone is out of tune and soon gone. */
function tine(note: number, time: number): number {
  const hertz = pitchOf(note);
  return tone(hertz, time) * fade(0.3, time) + 0.25 * tone(hertz * 6.27, time) * fade(0.02, time);
}

/** How many beats a note rings for. */
const RING = 5;

/** A music box. `null` is a rest. In a loop, the last notes ring on under the first. */
function tune(name: string, beat: number, notes: (number | null)[], loops = false): Sound {
  function wave(time: number): number {
    let sample = 0;
    for (let index = Math.floor(time / beat); time - index * beat < RING * Math.max(beat, 0.3); index--) {
      const note = loops ? notes.at(index) : notes[index];
      if (typeof note === 'number') sample += tine(note, time - index * beat);
    }
    return sample * 0.25;
  }
  return createSound({ name, seconds: notes.length * beat + (loops ? 0 : 1.5), wave });
}

// prettier-ignore
const WALTZ = [
  -12, 4, 7, 12, 7, 4,   -15, 4, 9, 12, 9, 4,   -19, 5, 9, 14, 12, 9,   -17, 2, 7, 11, null, 7,
  -12, 4, 7, 16, 14, 12,   -19, 5, 9, 12, 9, 5,   -17, 2, 7, 11, 9, 11,   -12, 7, 12, null, null, null,
];

export function createSounds(): Record<'music' | 'cog' | 'won' | 'lost' | 'step' | 'knock' | 'rewind', Sound> {
  return {
    music: tune('music', 0.26, WALTZ, true),
    cog: tune('cog', 0.07, [7, 12, 16]),
    won: tune('won', 0.13, [0, 4, 7, 12, null, 7, 12, 16, 19, 24]),
    lost: tune('lost', 0.3, [-5, -6, -7, null, -12]),
    step: createSound({
      name: 'step',
      seconds: 0.06,
      wave: (time) => 0.3 * (tone(900, time) + tone(1370, time)) * fade(0.008, time),
    }),
    knock: createSound({
      name: 'knock',
      seconds: 0.2,
      wave: (time) => 0.4 * (tone(130, time) + tone(310, time)) * fade(0.035, time),
    }),
    rewind: createSound({
      name: 'rewind',
      seconds: 1,
      wave: (time) => 0.3 * tone(700 + 400 * time, time) * fade(0.008, time % 0.045),
    }),
  };
}
