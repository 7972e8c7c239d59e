import { CONTROLS, MAX_FINGERS } from '../devices/controls.ts';
import { setAxis } from '../devices/device.ts';
import { setButton } from '../devices/latch.ts';
import type { Listen } from './listen.ts';
import type { LocalInput, PointerPlace } from '../local-input.ts';
import { moveMouse, setMouseButton } from '../tick/pointer.ts';
import { turnWheels } from './wheel.ts';

const MOUSE_BUTTONS = 5;

function locate(element: HTMLElement, { clientX, clientY }: MouseEvent): PointerPlace {
  const { left, top, width, height } = element.getBoundingClientRect();
  if (!(width > 0 && height > 0)) return { x: 0.5, y: 0.5, aspect: 1, inside: false };
  const x = (clientX - left) / width;
  const y = (clientY - top) / height;
  return { x, y, aspect: width / height, inside: x >= 0 && x <= 1 && y >= 0 && y <= 1 };
}

function listenToMouse(local: LocalInput, element: HTMLElement, view: Window, listen: Listen): void {
  const { pointer, mouse } = local;
  const isClaimed = (name: string): boolean => !!local.cancelRebind || local.claimed.has(CONTROLS.get(name)!);

  function follow(event: PointerEvent): void {
    if (event.pointerType === 'touch') return;
    const isOver = event.composedPath().includes(element);
    // A drag that began on the element is followed wherever it goes, and one that began elsewhere is not ours.
    const isDrag = mouse.latch.down.includes(1) || (isOver && event.type === 'pointerdown');
    if (!isOver && !isDrag) return;
    const place = locate(element, event);
    Object.assign(pointer, place, pointer.locked && { x: 0.5, y: 0.5, inside: true });
    if (event.type === 'pointermove') moveMouse(local, event.movementX, event.movementY);
    // A second button comes as a move, not as a pointerdown.
    for (let button = 0; isDrag && button < MOUSE_BUTTONS; button++)
      setMouseButton(local, button, event.type !== 'pointercancel' && (event.buttons & (1 << button)) !== 0);
  }

  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const)
    listen(view, type, follow, true);
  listen(element, 'pointerleave', () => (pointer.inside = false));
  listen(element, 'contextmenu', (event) => {
    if (isClaimed('MouseRight')) event.preventDefault();
    // The browser's menu swallows the release.
    else setMouseButton(local, 1, false);
  });
  listen(element, 'mouseup', (event) => {
    if (event.button > 2 && isClaimed(event.button === 3 ? 'MouseBack' : 'MouseForward')) event.preventDefault();
  });
  listen(element, 'wheel', (event) => {
    turnWheels(mouse, event);
    if (isClaimed('Wheel') || isClaimed('WheelX')) event.preventDefault();
  });
  listen(view.document, 'pointerlockchange', () => {
    pointer.locked = (element.getRootNode() as Document).pointerLockElement === element;
    if (pointer.locked) Object.assign(pointer, { x: 0.5, y: 0.5, inside: true });
  });
}

/** The first finger also acts as the mouse and its left button. */
function listenToFingers(local: LocalInput, element: HTMLElement, view: Window, listen: Listen): void {
  const { touch } = local;
  /** Each finger's last event. It counts only while the finger's button is down. */
  const fingers: PointerEvent[] = [];

  function follow(event: PointerEvent): void {
    if (event.pointerType !== 'touch') return;
    const lands = event.type === 'pointerdown';
    const { down } = touch.latch;
    const finger = lands
      ? down.indexOf(0)
      : fingers.findIndex((last, index) => down[index] && last.pointerId === event.pointerId);
    if (finger < 0 || finger >= MAX_FINGERS) return;
    const isDown = lands || event.type === 'pointermove';
    // A cancelled touch has no position.
    if (event.type !== 'pointercancel') {
      const place = locate(element, event);
      setAxis(touch, finger * 2, place.x);
      setAxis(touch, finger * 2 + 1, place.y);
      if (finger === 0) Object.assign(local.pointer, place);
      if (finger === 0 && !lands)
        moveMouse(local, event.clientX - fingers[0].clientX, event.clientY - fingers[0].clientY);
    }
    touch.connected = true;
    fingers[finger] = event;
    setButton(touch.latch, finger, isDown);
    if (finger === 0) setMouseButton(local, 0, isDown);
  }

  listen(element, 'pointerdown', follow);
  for (const type of ['pointermove', 'pointerup', 'pointercancel'] as const) listen(view, type, follow, true);
}

export function listenToPointers(local: LocalInput, element: HTMLElement, view: Window, listen: Listen): void {
  listenToMouse(local, element, view, listen);
  listenToFingers(local, element, view, listen);
}
