import type { World } from '@tickwork/core';
import { LAST_AXIS_PAIR } from './controls.ts';
import { setAxis } from './device.ts';
import { createListen } from './listen.ts';
import { localInputOf, undoOnDispose } from './local-input.ts';

export interface TouchStickOptions {
  /** A positioned element, in whose bottom corner it sits. The default is the window's corner. */
  parent?: HTMLElement;
  /** The default is `left`. */
  side?: 'left' | 'right';
  /** Its width in CSS pixels. The default is 128. */
  size?: number;
  /** Shows it even where there is no touch screen. A mouse can drag it. */
  always?: boolean;
}

/** The knob's width, and how far its centre travels, as parts of the stick's width. */
const KNOB = 0.44;
const REACH = 0.36;
const MARGIN = 28;

function createElements({ parent, side, size }: TouchStickOptions): { base: HTMLElement; knob: HTMLElement } {
  const [base, knob] = [document.createElement('div'), document.createElement('div')];
  base.className = 'tickwork-touch-stick';
  base.ariaHidden = 'true';
  // A light rim on a dark glass shows against any picture.
  base.style.cssText = `position: ${parent ? 'absolute' : 'fixed'}; width: ${size}px; height: ${size}px;
    ${side}: calc(${MARGIN}px + env(safe-area-inset-${side})); bottom: calc(${MARGIN}px + env(safe-area-inset-bottom));
    border-radius: 50%; background: #0b0e1447; box-shadow: inset 0 0 0 2px #ffffff73; touch-action: none;
    -webkit-user-select: none; user-select: none; -webkit-tap-highlight-color: transparent`;
  knob.style.cssText = `position: absolute; inset: ${(1 - KNOB) * 50}%; border-radius: 50%; background: #ffffffd9;
    box-shadow: 0 2px 8px #0006`;
  base.append(knob);
  return { base, knob };
}

/** Puts a thumbstick on the screen, which actions bind as `'TouchStick'`. Returns a function that removes it. */
export function addTouchStick(world: World, options: TouchStickOptions = {}): () => void {
  const { parent, side = 'left', size = 128, always = false } = options;
  if (!(size > 0 && size < Infinity)) throw new Error(`addTouchStick: size must be above 0, not ${String(size)}.`);
  if (side !== 'left' && side !== 'right')
    throw new Error(`addTouchStick: side is "left" or "right", not "${String(side)}".`);
  const local = localInputOf(world);
  if (typeof document === 'undefined' || !(always || navigator.maxTouchPoints > 0)) return () => {};
  const { base, knob } = createElements({ parent, side, size });
  const listening = new AbortController();
  const listen = createListen(local, listening.signal);
  let thumb: number | undefined;

  function push(x: number, y: number): void {
    const length = Math.max(1, Math.sqrt(x * x + y * y));
    setAxis(local.touch, LAST_AXIS_PAIR, x / length);
    setAxis(local.touch, LAST_AXIS_PAIR + 1, y / length);
    knob.style.translate = `${(x / length) * REACH * size}px ${(y / length) * REACH * size}px`;
  }

  function follow({ pointerId, clientX, clientY }: PointerEvent): void {
    if (pointerId !== thumb) return;
    const { left, top, width, height } = base.getBoundingClientRect();
    push(((clientX - left) / width - 0.5) / REACH, ((clientY - top) / height - 0.5) / REACH);
  }

  function letGo(): void {
    thumb = undefined;
    push(0, 0);
  }

  listen(base, 'pointerdown', (event) => {
    thumb ??= event.pointerId;
    follow(event);
  });
  listen(window, 'pointermove', follow, true);
  for (const type of ['pointerup', 'pointercancel'] as const)
    listen(window, type, ({ pointerId }) => pointerId === thumb && letGo(), true);
  listen(window, 'blur', letGo);
  listen(base, 'contextmenu', (event) => event.preventDefault());
  local.touch.connected = true;
  (parent ?? document.body).append(base);

  return undoOnDispose(local, () => {
    listening.abort();
    letGo();
    base.remove();
  });
}
