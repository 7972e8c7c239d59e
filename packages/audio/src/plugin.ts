import type { App } from 'tickwork';
import { addHooks } from 'tickwork/plugin';
import { MASTER } from './groups.ts';
import { createHearing } from './listeners.ts';
import { keepLocalSourcesInTime } from './local-sources.ts';
import { mixerOf, type Mixer } from './mixer.ts';
import { rewindRequests } from './music-requests.ts';
import { updateMusic } from './music.ts';
import { updateEffects } from './play-sound.ts';
import { unlockOnGesture } from './unlock.ts';
import { stopSources, updateSources } from './update-sources.ts';

export interface AudioOutput {
  /** False headless, and until the player's first click, touch or key. */
  readonly unlocked: boolean;
  /** The node that every sound goes through, for an analyser or a recorder. `null` while locked. */
  readonly master: GainNode | null;
}

/** Seconds by which restores may move the game's time before sources jump to match. A rollback moves it by none. */
const MAX_SKEW = 0.25;
/** Milliseconds between looks at whether the app has been stopped, which no frame would tell. */
const STOP_CHECK = 100;

function addSpeakers(app: App, mixer: Mixer): void {
  const { world, clock } = app;
  const lock = unlockOnGesture(mixer);
  let { elapsed } = world.time;
  let wasRestored = false;
  let wasRunning = false;
  let skew = 0;

  function updateSounds(): void {
    lock.poll();
    if (wasRestored) skew += world.time.elapsed - elapsed - world.time.frameStep * clock.scale;
    ({ elapsed } = world.time);
    wasRestored = false;
    wasRunning = app.running;
    if (!mixer.isLive) return void (skew = 0);
    const isPaused = clock.paused || clock.scale === 0;
    if (isPaused || Math.abs(skew) > MAX_SKEW) {
      stopSources(mixer);
      skew = 0;
    }
    const hear = createHearing(world);
    if (!isPaused) updateSources(world, mixer, hear);
    updateEffects(world, mixer, hear);
    updateMusic(mixer);
  }

  const timer = setInterval(() => wasRunning && !app.running && stopSources(mixer), STOP_CHECK);
  const closeAudio = (): void => {
    clearInterval(timer);
    lock.dispose();
  };
  lock.poll();
  mixer.hasSpeakers = true;
  keepLocalSourcesInTime(world);
  addHooks(world, {
    afterRestore(isRollback) {
      wasRestored = true;
      rewindRequests(mixer.musicRequests, world.time.tick, isRollback);
    },
  });
  app.addSystem('draw', updateSounds, { name: 'updateSounds', after: 'placeDueEntities' });
  app.addSystem('cleanup', closeAudio, { name: 'closeAudio' });
}

/** Lets the app be heard. It adds nothing to a tick, and where there is no Web Audio it does nothing at all. */
export function audioPlugin(app: App): AudioOutput {
  const mixer = mixerOf(app.world);
  mixer.hasPlugin = true;
  if (typeof AudioContext === 'function') addSpeakers(app, mixer);
  return {
    get unlocked() {
      return mixer.device !== undefined;
    },
    get master() {
      return mixer.device?.groups.get(MASTER) ?? null;
    },
  };
}
