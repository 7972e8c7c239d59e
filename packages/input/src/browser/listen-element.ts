import type { World } from '@tickwork/core';
import { loadGamepadReader } from '../devices/gamepads.ts';
import { releaseButtons } from '../devices/latch.ts';
import { listenToKeyboard } from './listen-keyboard.ts';
import { listenToPointers } from './listen-pointer.ts';
import { createListen } from './listen.ts';
import { localInputOf, undoOnDispose } from '../local-input.ts';

/** Listens to an element's pointers and its window's keys. Returns a function that stops. */
export function listenToElement(world: World, element: HTMLElement): () => void {
  const local = localInputOf(world);
  const view = element?.ownerDocument?.defaultView;
  if (!view) throw new Error(`attachInput takes an element of a page, not ${String(element)}.`);
  const listening = new AbortController();
  const listen = createListen(local, listening.signal);
  const keyboard = listenToKeyboard(local, view, listen);

  function releaseAll(): void {
    keyboard.releaseAll();
    for (const { latch } of [local.mouse, local.touch]) releaseButtons(latch);
  }

  local.beforePoll.add(keyboard.beforePoll);
  listenToPointers(local, element, view, listen);
  listen(view, 'blur', releaseAll);
  listen(view.document, 'visibilitychange', () => view.document.hidden && releaseAll());
  // Otherwise the browser takes a drag for scrolling, and cancels it.
  const { touchAction } = element.style;
  element.style.touchAction ||= 'none';
  local.touch.connected ||= view.navigator.maxTouchPoints > 0;
  local.elements.push(element);

  return undoOnDispose(local, () => {
    listening.abort();
    local.beforePoll.delete(keyboard.beforePoll);
    element.style.touchAction = touchAction;
    local.elements.splice(local.elements.indexOf(element), 1);
    if (local.pointer.locked) view.document.exitPointerLock();
    local.pointer.locked = local.pointer.inside = false;
    releaseAll();
  });
}

/** If a pad is there already, waits until the first tick will be able to read it. */
export function prepareGamepads(world: World): Promise<void> {
  return loadGamepadReader(localInputOf(world));
}
