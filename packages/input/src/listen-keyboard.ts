import { CONTROLS, type Control } from './controls.ts';
import { releaseButtons, setButton, type Latch } from './latch.ts';
import type { Listen } from './listen.ts';
import type { LocalInput } from './local-input.ts';

/** The modifiers come first among the keys, as pairs of Shift, Control, Alt and Meta. */
const FIRST_PLAIN_KEY = 8;
const INPUTS_WITHOUT_TEXT = /^(button|checkbox|color|file|image|radio|range|reset|submit)$/;
const WIDGETS = /^(A|BUTTON|INPUT|SUMMARY)$/;

/** The element with the focus, even inside a shadow root. */
const targetOf = (event: Event): Partial<HTMLInputElement> => event.composedPath()[0] ?? {};

function takesText({ tagName, type = '', isContentEditable }: Partial<HTMLInputElement>): boolean {
  if (tagName === 'INPUT') return !INPUTS_WITHOUT_TEXT.test(type);
  return tagName === 'TEXTAREA' || tagName === 'SELECT' || isContentEditable === true;
}

function keyOf({ code }: KeyboardEvent): Control | undefined {
  const control = CONTROLS.get(code);
  return control?.layout === 'keyboard' ? control : undefined;
}

/** The system's own shortcuts swallow a modifier's keyup, but each later event tells which are really down. */
function releaseStaleModifiers(latch: Latch, event: KeyboardEvent): void {
  [event.shiftKey, event.ctrlKey, event.altKey || event.getModifierState('AltGraph'), event.metaKey].forEach(
    (isDown, pair) => {
      if (!isDown) for (const side of [0, 1]) setButton(latch, pair * 2 + side, false);
    },
  );
}

export function listenToKeyboard(local: LocalInput, view: Window, listen: Listen): void {
  const { latch } = local.keyboard;

  listen(view, 'keydown', (event) => {
    const key = keyOf(event);
    const target = targetOf(event);
    if (!key || event.isComposing || takesText(target) || (event.metaKey && event.repeat)) return;
    if (event.isTrusted) releaseStaleModifiers(latch, event);
    setButton(latch, key.button!, true);
    // macOS sends no keyup for a plain key while Meta is down, so each counts as let go at once.
    if (event.metaKey) releaseButtons(latch, FIRST_PLAIN_KEY);
    const isForPage = event.ctrlKey || event.metaKey || event.altKey || WIDGETS.test(target.tagName ?? '');
    if (local.cancelRebind || (local.claimed.has(key) && !isForPage)) event.preventDefault();
  });

  listen(
    view,
    'keyup',
    (event) => {
      const key = keyOf(event);
      if (key) setButton(latch, key.button!, false);
      if (key?.name.startsWith('Meta')) releaseButtons(latch, FIRST_PLAIN_KEY);
    },
    true,
  );

  listen(view, 'focusin', (event) => takesText(targetOf(event)) && releaseButtons(latch), true);
}
