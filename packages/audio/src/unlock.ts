import { groupNode, MASTER } from './groups.ts';
import type { Mixer } from './mixer.ts';
import { updateMusic } from './music.ts';

/** A touch counts as a gesture only when it ends, and a mouse button when it goes down. */
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown', 'click'];

export interface Lock {
  /** Opens the device if the page has had a gesture. A gamepad's buttons count as one, but fire no event. */
  poll(): void;
  dispose(): void;
}

/** Browsers refuse sound before a gesture, and warn of a context that is made sooner. So none is made until then. */
export function unlockOnGesture(mixer: Mixer): Lock {
  const listening = new AbortController();
  const { signal } = listening;

  /** A hidden tab gets no frames, so its game stands still, and its sound must too. */
  function followVisibility(): void {
    const context = mixer.device?.context;
    if (context) (document.hidden ? context.suspend() : context.resume()).catch(() => {});
  }

  function open(): void {
    if (!mixer.device) {
      mixer.device = { context: new AudioContext(), groups: new Map() };
      groupNode(mixer, MASTER);
      updateMusic(mixer);
    }
    // A phone call, too, leaves the context waiting for the next gesture.
    if (document.hidden || mixer.device.context.state !== 'running') followVisibility();
  }

  const onGesture = (): void => void (navigator.userActivation?.hasBeenActive !== false && open());
  for (const type of GESTURES) addEventListener(type, onGesture, { capture: true, passive: true, signal });
  document.addEventListener('visibilitychange', followVisibility, { signal });
  return {
    poll: () => void (!mixer.device && navigator.userActivation?.hasBeenActive && open()),
    dispose() {
      listening.abort();
      mixer.device?.context.close().catch(() => {});
      mixer.device = undefined;
    },
  };
}
