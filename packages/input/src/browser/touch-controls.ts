import { checkOptionNames, warnOptionNames, type World } from '@tickwork/core';
import { actionTypeOf } from '../bindings/bindings.ts';
import { LAST_AXIS_PAIR, MAX_FINGERS, type Control } from '../devices/controls.ts';
import type { ActionMap, Actions } from '../actions/define-actions.ts';
import { setAxis } from '../devices/device.ts';
import { setButton } from '../devices/latch.ts';
import { createListen } from './listen.ts';
import { localInputOf, undoOnDispose, type LocalInput } from '../local-input.ts';

export interface TouchStickOptions {
  /** A positioned element, in whose bottom corner it sits. The default is the window's corner. */
  parent?: HTMLElement;
  /** The default is `left` for a stick, and `right` for a button. */
  side?: 'left' | 'right';
  /** Its width in CSS pixels. The default is 128 for a stick, and 80 for a button. */
  size?: number;
  /** CSS pixels from the side and from the bottom, clear of a phone's notch and home bar. The default is 28 and 28. */
  offset?: readonly [x: number, y: number];
  /** Shows it even where there is no touch screen. A mouse can work it. */
  always?: boolean;
}

export interface TouchButtonOptions extends TouchStickOptions {
  /** The text on it. The default is the action's name. */
  label?: string;
}

type Placement = TouchStickOptions & Required<Pick<TouchStickOptions, 'side' | 'size' | 'offset'>>;

const MARGIN = 28;
/** The knob's width, and how far its centre travels, as parts of the stick's width. */
const KNOB = 0.44;
const REACH = 0.36;
/** A light rim on dark glass shows against any image. */
const GLASS = '#0b0e1447';
const LIGHT = '#ffffffd9';
const MAX_BUTTONS = 32;
const BUTTON_GAP = 12;

/** Checks the placement, and returns whether this machine shows the control. */
function isShown({ side, size, offset, always }: Placement, caller: string): boolean {
  if (!(size > 0 && size < Infinity)) throw new Error(`${caller}: size must be above 0, not ${String(size)}.`);
  if (side !== 'left' && side !== 'right')
    throw new Error(`${caller}: side is "left" or "right", not "${String(side)}".`);
  if (!Number.isFinite(offset?.[0] + offset?.[1]))
    throw new Error(`${caller}: offset is two numbers, such as [28, 28], not ${String(offset)}.`);
  return typeof document !== 'undefined' && (always || navigator.maxTouchPoints > 0);
}

function createDisc(className: string, { parent, side, size, offset: [x, y] }: Placement): HTMLElement {
  const disc = document.createElement('div');
  disc.className = className;
  disc.style.cssText = `position: ${parent ? 'absolute' : 'fixed'}; width: ${size}px; height: ${size}px;
    ${side}: calc(${x}px + env(safe-area-inset-${side})); bottom: calc(${y}px + env(safe-area-inset-bottom));
    border-radius: 50%; background: ${GLASS}; box-shadow: inset 0 0 0 2px #ffffff73; touch-action: none;
    -webkit-user-select: none; user-select: none; -webkit-tap-highlight-color: transparent`;
  (parent ?? document.body).append(disc);
  return disc;
}

/**
 * Follows the first finger that lands on the element, wherever it goes. `follow` gets each of its events, and then
 * nothing when it is gone. Returns a function that removes the element.
 */
function trackFinger(local: LocalInput, element: HTMLElement, follow: (event?: PointerEvent) => void): () => void {
  const listening = new AbortController();
  const listen = createListen(local, listening.signal);
  let finger: number | undefined;

  function letGo(): void {
    finger = undefined;
    follow();
  }

  listen(element, 'pointerdown', (event) => {
    // The parent may be the element that input is attached to, where this finger would also be the pointer.
    event.stopPropagation();
    finger ??= event.pointerId;
    if (event.pointerId === finger) follow(event);
  });
  listen(window, 'pointermove', (event) => event.pointerId === finger && follow(event), true);
  for (const type of ['pointerup', 'pointercancel'] as const)
    listen(window, type, ({ pointerId }) => pointerId === finger && letGo(), true);
  listen(window, 'blur', letGo);
  listen(document, 'visibilitychange', letGo);
  // Turning the phone moves the control away from under the finger.
  if (screen.orientation) listen(screen.orientation, 'change', letGo);
  // A long press or a double tap would bring up a menu or a magnifier.
  for (const type of ['contextmenu', 'touchstart'] as const) listen(element, type, (event) => event.preventDefault());
  local.touch.connected = true;

  return undoOnDispose(local, () => {
    listening.abort();
    letGo();
    element.remove();
  });
}

/** Puts a thumbstick on the screen, which actions bind as `'TouchStick'`. Returns a function that removes it. */
export function addTouchStick(world: World, options: TouchStickOptions = {}): () => void {
  warnOptionNames('addTouchStick', options, ['parent', 'side', 'size', 'offset', 'always']);
  const { side = 'left', size = 128, offset = [MARGIN, MARGIN] } = options;
  const placement: Placement = { ...options, side, size, offset };
  const local = localInputOf(world);
  if (!isShown(placement, 'addTouchStick')) return () => {};
  const base = createDisc('tickwork-touch-stick', placement);
  const knob = base.appendChild(document.createElement('div'));
  base.ariaHidden = 'true';
  knob.style.cssText = `position: absolute; inset: ${(1 - KNOB) * 50}%; border-radius: 50%; background: ${LIGHT};
    box-shadow: 0 2px 8px #0006`;

  return trackFinger(local, base, (event) => {
    const { left, top, width, height } = base.getBoundingClientRect();
    const x = event ? ((event.clientX - left) / width - 0.5) / REACH : 0;
    const y = event ? ((event.clientY - top) / height - 0.5) / REACH : 0;
    const length = Math.max(1, Math.sqrt(x * x + y * y));
    setAxis(local.touch, LAST_AXIS_PAIR, x / length);
    setAxis(local.touch, LAST_AXIS_PAIR + 1, y / length);
    knob.style.translate = `${(x / length) * REACH * size}px ${(y / length) * REACH * size}px`;
  });
}

/**
 * Puts a button on the screen that holds a button action, for the touch screen's player and whatever the action is
 * bound to. With no `offset`, it goes above the earlier buttons of its corner. Returns a function that removes it.
 */
export function addTouchButton<Schema extends Actions>(
  world: World,
  map: ActionMap<Schema>,
  action: keyof Schema & string,
  options: TouchButtonOptions = {},
): () => void {
  checkOptionNames('addTouchButton', options, ['label', 'parent', 'side', 'size', 'offset', 'always']);
  if (actionTypeOf(map, action, 0, 'addTouchButton') !== 'button')
    throw new Error(`addTouchButton: ${map.name}.${action} is not a button action.`);
  const local = localInputOf(world);
  const { label = action, parent, side = 'right', size = 80 } = options;
  const others = [...local.touchButtons];
  const tops = others.map((other) => (other.parent === parent && other.side === side ? other.top + BUTTON_GAP : 0));
  const { offset = [MARGIN, Math.max(MARGIN, ...tops)] } = options;
  const placement: Placement = { ...options, side, size, offset };
  if (!isShown(placement, 'addTouchButton')) return () => {};
  if (others.length === MAX_BUTTONS) throw new Error(`addTouchButton: there are ${MAX_BUTTONS} buttons already.`);

  // It is a button of the touch screen that has no name, numbered after the fingers.
  let button = MAX_FINGERS;
  while (others.some(({ source }) => source.control.button === button)) button++;
  const source = { control: { layout: 'touch', button } as Control, suffix: '', deviceKey: undefined };
  const entry = { map, action, source, parent, side, top: offset[1] + size };
  local.touchButtons.add(entry);
  local.bindingsVersion++;

  const disc = createDisc('tickwork-touch-button', placement);
  Object.assign(disc, { role: 'button', textContent: label });
  disc.style.cssText += `; display: grid; place-items: center; overflow: hidden; text-align: center;
    font: 600 ${Math.max(11, size / 5)}px/1.1 system-ui, sans-serif; color: #fff`;
  const remove = trackFinger(local, disc, (event) => {
    setButton(local.touch.latch, button, !!event);
    Object.assign(disc.style, event ? { background: LIGHT, color: '#0b0e14' } : { background: GLASS, color: '#fff' });
  });
  return () => {
    remove();
    local.touchButtons.delete(entry);
    local.bindingsVersion++;
  };
}
