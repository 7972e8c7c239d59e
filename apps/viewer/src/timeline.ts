import type { Clip } from 'tickwork';
import { chosenIndex, element, fillChoices } from './page.ts';

/** The bar under the picture. */
export interface Timeline {
  /** −1 for the rest pose. */
  readonly clip: number;
  readonly time: number;
  /** With `keep`, the clip of the same name goes on from where it was. */
  setClips(clips: readonly Clip[], keep: boolean): void;
  /** Says whether the time has moved. */
  advance(seconds: number): boolean;
}

export function createTimeline(): Timeline {
  const [select, scrubber, button] = [element('clip'), element('time'), element('play')];
  let clips: readonly Clip[] = [];
  let time = 0;
  let isPlaying = !matchMedia('(prefers-reduced-motion: reduce)').matches;
  const duration = (): number => clips[chosenIndex(select)]?.duration ?? 0;

  function seek(seconds: number): void {
    time = Math.min(seconds, duration());
    scrubber.max = String(duration());
    scrubber.valueAsNumber = time;
    scrubber.disabled = duration() === 0;
    element('clock').textContent = `${time.toFixed(2)} / ${duration().toFixed(2)} s`;
  }

  function setPlaying(plays: boolean): void {
    isPlaying = plays;
    button.textContent = plays ? 'Pause' : 'Play';
  }

  setPlaying(isPlaying);
  button.addEventListener('click', () => setPlaying(!isPlaying));
  select.addEventListener('change', () => seek(0));
  scrubber.addEventListener('input', () => {
    setPlaying(false);
    seek(scrubber.valueAsNumber);
  });

  return {
    get clip() {
      return chosenIndex(select);
    },
    get time() {
      return time;
    },
    setClips(newClips, keep) {
      const before = clips[chosenIndex(select)];
      const staysAtRest = keep && clips.length > 0 && !before;
      const names = newClips.map(({ name }) => name);
      const kept = keep && before ? names.indexOf(before.name) : -1;
      clips = newClips;
      fillChoices(select, 'Rest pose', names, staysAtRest || clips.length === 0 ? -1 : Math.max(kept, 0));
      seek(kept < 0 ? 0 : time);
      element('timeline').hidden = clips.length === 0;
    },
    advance(seconds) {
      if (!isPlaying || duration() === 0) return false;
      seek((time + seconds) % duration());
      return true;
    },
  };
}
