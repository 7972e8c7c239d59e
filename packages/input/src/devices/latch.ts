/** Words of 32 buttons: enough for every key, and for 128 buttons and four hats. */
export const BUTTON_WORDS = 5;

/** Changes that one button may have waiting: eight taps. Beyond that, whole taps are dropped. */
const MAX_WAITING = 16;

/**
 * Turns presses that come at any time into one state a tick. A button changes at most once in a tick and further
 * changes wait their turn, so a tap shorter than a tick is still down for one tick and up in the next.
 */
export interface Latch {
  /** Whether each button is down at this moment. */
  readonly down: Uint8Array;
  /** How many of each button's changes no tick has seen. */
  readonly waiting: Uint8Array;
  /** A bit for each button, as the last tick saw it. */
  readonly held: Int32Array;
  /** A bit for each button that the last tick changed. */
  readonly changed: Int32Array;
  /** Whether the next tick has anything to do. */
  busy: boolean;
}

export function createLatch(buttons: number = BUTTON_WORDS * 32): Latch {
  const words = Math.ceil(buttons / 32);
  return {
    down: new Uint8Array(buttons),
    waiting: new Uint8Array(buttons),
    held: new Int32Array(words),
    changed: new Int32Array(words),
    busy: false,
  };
}

/** Returns whether that is a change. */
export function setButton(latch: Latch, button: number, down: boolean): boolean {
  if (latch.down[button] === +down) return false;
  latch.down[button] = +down;
  latch.waiting[button] += latch.waiting[button] < MAX_WAITING ? 1 : -1;
  latch.busy = true;
  return true;
}

export function releaseButtons(latch: Latch, first = 0): void {
  for (let button = first; button < latch.down.length; button++) setButton(latch, button, false);
}

export function advanceLatch(latch: Latch): void {
  if (!latch.busy) return;
  const { waiting, held, changed } = latch;
  latch.busy = false;
  changed.fill(0);
  for (let button = 0; button < waiting.length; button++) {
    if (waiting[button] === 0) continue;
    waiting[button]--;
    held[button >> 5] ^= 1 << button;
    changed[button >> 5] |= 1 << button;
    latch.busy = true;
  }
}

/** Keeps only the change, if any, that leads to how each button is now. */
export function dropTaps({ waiting }: Latch): void {
  for (let button = 0; button < waiting.length; button++) waiting[button] &= 1;
}
