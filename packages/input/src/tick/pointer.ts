import { setAxis } from '../devices/device.ts';
import { setButton } from '../devices/latch.ts';
import type { LocalInput } from '../local-input.ts';

/** More than a latch can have waiting, over all buttons. */
const MAX_CLICKS = 64;

export function setMouseButton(local: LocalInput, button: number, down: boolean): void {
  const isPress = setButton(local.mouse.latch, button, down) && down;
  if (isPress && local.clicks.length < MAX_CLICKS) local.clicks.push({ ...local.pointer, button });
}

/** In pixels, right and down. */
export function moveMouse({ mouse }: LocalInput, dx: number, dy: number): void {
  setAxis(mouse, 0, mouse.raw[0] + dx);
  setAxis(mouse, 1, mouse.raw[1] + dy);
}
