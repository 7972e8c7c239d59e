import { setButton } from '../devices/latch.ts';
import { changeDevices, type Listen } from './listen.ts';
import type { LocalInput } from '../local-input.ts';

/** The modifiers come first among the keys, as pairs of Shift, Control, Alt and Meta. */
export const FIRST_PLAIN_KEY = 8;
const CONTROL_LEFT = 2;
/** Milliseconds within which AltGr follows the false Ctrl that Windows sends before it. */
const ALT_GRAPH_DELAY = 10;

export interface ModifierKeys {
  press(button: number, event: KeyboardEvent): void;
  /** Presses a left Ctrl that is waiting to see whether AltGr follows. */
  settle(): void;
}

function isFlagged(button: number, event: KeyboardEvent | MouseEvent): boolean {
  const { shiftKey, ctrlKey, altKey, metaKey } = event;
  // Autofill sends key events that have no such method.
  return [shiftKey, ctrlKey, altKey || event.getModifierState?.('AltGraph'), metaKey][button >> 1];
}

/** Keeps Shift, Ctrl, Alt and Meta as they really are, where their own events are false or missing. */
export function trackModifierKeys(local: LocalInput, view: Window, listen: Listen): ModifierKeys {
  const { latch } = local.keyboard;
  /** The keydown of each modifier that set its flag. One that is fed or remapped sets none. */
  const flagged = new Map<number, KeyboardEvent>();
  let controlAt = -Infinity;
  let isControlWaiting = false;

  function settle(): void {
    if (isControlWaiting) setButton(latch, CONTROL_LEFT, true);
    isControlWaiting = false;
  }

  /**
   * A system's shortcuts swallow a modifier's keyup, and Windows sends only one for two Shifts. But the flags of each
   * later event tell what is really down. Those of a real event and of a page's own say nothing of each other.
   */
  function releaseStale(event: KeyboardEvent | MouseEvent): void {
    for (const [button, { isTrusted }] of flagged) {
      if (isTrusted !== event.isTrusted || isFlagged(button, event)) continue;
      if (button === CONTROL_LEFT) settle();
      setButton(latch, button, false);
      flagged.delete(button);
    }
  }

  function onKey(event: KeyboardEvent): void {
    if (event.type === 'keydown' && event.key === 'AltGraph' && event.timeStamp - controlAt < ALT_GRAPH_DELAY) {
      isControlWaiting = false;
      // If the wait ran out first, the press is taken back, unless a tick has seen it.
      if (setButton(latch, CONTROL_LEFT, false) && latch.waiting[CONTROL_LEFT] >= 2) latch.waiting[CONTROL_LEFT] -= 2;
    }
    settle();
    releaseStale(event);
  }

  for (const type of ['keydown', 'keyup'] as const) listen(view, type, onKey, true);
  for (const type of ['pointerdown', 'pointermove'] as const)
    listen(view, type, (event) => event.isTrusted && event.pointerType !== 'touch' && releaseStale(event), true);

  return {
    settle,
    press(button, event) {
      if (isFlagged(button, event)) flagged.set(button, event);
      if (button !== CONTROL_LEFT || latch.down[button]) return void setButton(latch, button, true);
      controlAt = event.timeStamp;
      isControlWaiting = true;
      setTimeout(() => changeDevices(local, settle), ALT_GRAPH_DELAY);
    },
  };
}
