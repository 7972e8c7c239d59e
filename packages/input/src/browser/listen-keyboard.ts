import { CONTROLS, type Control } from '../devices/controls.ts';
import { releaseButtons, setButton } from '../devices/latch.ts';
import { changeDevices, type Listen } from './listen.ts';
import { notifyWatchers, type LocalInput } from '../local-input.ts';
import { FIRST_PLAIN_KEY, trackModifierKeys } from './modifier-keys.ts';

/** The `keyCode` of a key that an input method takes. The one that starts a composition has no other mark. */
const IME_KEY_CODE = 229;
/** The mode keys of a Japanese keyboard, whose release Windows does not report. */
const MODE_KEYS = /^(Zenkaku|Hankaku|Alphanumeric|Katakana|Hiragana|Romaji)/;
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

export interface KeyboardListener {
  /** Called before each tick reads the keys. */
  beforePoll(isRunning: boolean): void;
  releaseAll(): void;
}

export function listenToKeyboard(local: LocalInput, view: Window, listen: Listen): KeyboardListener {
  const { latch } = local.keyboard;
  const { platform, userAgent } = view.navigator;
  const [isApple, isWindows] = [/Mac/, /Win/].map((name) => name.test(platform + userAgent));
  const modifiers = trackModifierKeys(local, view, listen);
  /** The key that a rebinding took. Until it is let go it is kept from the page, where it would press a button. */
  let taken: Control | undefined;

  /** macOS reports the state of Caps Lock and not the key: keydown for on, and keyup (in Firefox, keydown) for off. */
  const isToggle = ({ name }: Control): boolean => isApple && name === 'CapsLock';

  function releaseAll(): void {
    modifiers.settle();
    releaseButtons(latch);
    taken = undefined;
  }

  function onKeyDown(event: KeyboardEvent): void {
    const key = keyOf(event);
    const target = targetOf(event);
    const isText = event.isComposing || event.keyCode === IME_KEY_CODE || takesText(target);
    if (!key || isText || (event.metaKey && event.repeat)) return;
    if (key.button! < FIRST_PLAIN_KEY) modifiers.press(key.button!, event);
    else setButton(latch, key.button!, true);
    if (local.cancelRebind) taken = key;
    else if (!event.repeat) taken = undefined;
    // A rebinding must see the key down before it counts as let go.
    notifyWatchers(local);
    if (isToggle(key) || MODE_KEYS.test(event.key)) setButton(latch, key.button!, false);
    // macOS sends no keyup for a plain key while Meta is down, so each counts as let go at once.
    if (event.metaKey) releaseButtons(latch, FIRST_PLAIN_KEY);
    const isForPage = event.ctrlKey || event.metaKey || event.altKey || WIDGETS.test(target.tagName ?? '');
    if (key === taken || (local.claimed.has(key) && !isForPage)) event.preventDefault();
  }

  function onKeyUp(event: KeyboardEvent): void {
    const key = keyOf(event);
    if (!key) return;
    // Windows sends no keydown for PrintScreen.
    if ((isToggle(key) || key.name === 'PrintScreen') && !takesText(targetOf(event))) {
      setButton(latch, key.button!, true);
      notifyWatchers(local);
    }
    setButton(latch, key.button!, false);
    if (key.name.startsWith('Meta')) releaseButtons(latch, FIRST_PLAIN_KEY);
    if (key === taken) event.preventDefault();
  }

  listen(view, 'keydown', onKeyDown);
  listen(view, 'keyup', onKeyUp, true);
  listen(view, 'focusin', (event) => takesText(targetOf(event)) && releaseAll(), true);
  listen(view, 'compositionstart', releaseAll, true);
  // The browser's menu swallows every keyup, with no blur. Whether it opens is known only after the page's listeners.
  listen(
    view,
    'contextmenu',
    (event) => setTimeout(() => event.defaultPrevented || local.pointer.locked || changeDevices(local, releaseAll)),
    true,
  );

  // A frame can come between Windows' false Ctrl and its AltGr. A tick that is run by hand waits for nothing.
  return { releaseAll, beforePoll: (isRunning) => (isWindows && isRunning) || modifiers.settle() };
}
