// Browsers refuse sound before a gesture, and suspend it again for a phone call. A suspended context keeps all that is
// started in it and plays that at once when it resumes, so nothing is started while the mixer is not live.
import { groupNode, MASTER } from './groups.ts';
import type { Device, Mixer } from './mixer.ts';
import { updateMusic } from './music.ts';
import { dropUnheardEffects } from './play-sound.ts';
import { createStreams } from './streams.ts';
import { stopSources } from './update-sources.ts';

/** A touch counts as a gesture only when it ends, and a mouse button when it goes down. */
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown', 'click'];
/** Milliseconds for which sounds may wait on a context that is starting, so that the click which starts it is heard. */
const START_WAIT = 500;

export interface Lock {
  /** Opens the device if the page has had a gesture. A gamepad's buttons count as one, but fire no event. */
  poll(): void;
  dispose(): void;
}

/** Browsers warn of a context that is made before a gesture. So none is made until then. */
export function unlockOnGesture(mixer: Mixer): Lock {
  const listening = new AbortController();
  const { signal } = listening;
  let starting: ReturnType<typeof setTimeout> | undefined;

  function setLive({ streams }: Device, isLive: boolean): void {
    mixer.isLive = isLive;
    if (isLive) {
      updateMusic(mixer);
      streams.resume();
    } else {
      dropUnheardEffects(mixer);
      // They keep to the game's time, so the first frame afterwards starts each where it should be.
      stopSources(mixer);
      streams.pause();
    }
  }

  function followState(): void {
    clearTimeout(starting);
    starting = undefined;
    const { device } = mixer;
    if (device) setLive(device, device.context.state === 'running' && !document.hidden);
  }

  /** A hidden tab gets no frames, so its game stands still, and its sound must too. */
  function followVisibility(): void {
    const { device } = mixer;
    if (!device) return;
    const { context } = device;
    (document.hidden ? context.suspend() : context.resume()).catch(() => {});
    if (document.hidden || context.state === 'running') return followState();
    starting ??= setTimeout(followState, START_WAIT);
    setLive(device, true);
  }

  function open(): void {
    if (!mixer.device) {
      const context = new AudioContext();
      mixer.device = { context, groups: new Map(), streams: createStreams(context) };
      groupNode(mixer, MASTER);
      context.addEventListener('statechange', followState, { signal });
    }
    mixer.device.streams.prime();
    followVisibility();
  }

  const onGesture = (): void => void (navigator.userActivation?.hasBeenActive !== false && open());
  for (const type of GESTURES) addEventListener(type, onGesture, { capture: true, passive: true, signal });
  document.addEventListener('visibilitychange', followVisibility, { signal });
  return {
    poll: () => void (!mixer.device && navigator.userActivation?.hasBeenActive && open()),
    dispose() {
      listening.abort();
      clearTimeout(starting);
      mixer.device?.streams.dispose();
      mixer.device?.context.close().catch(() => {});
      mixer.device = undefined;
      mixer.isLive = false;
    },
  };
}
