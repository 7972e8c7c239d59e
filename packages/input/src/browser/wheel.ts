import { turnWheel, type Device } from '../devices/device.ts';

/** Chrome and Safari count 120 for a notch here, or three times the pixels of a trackpad. It is in no standard. */
type LegacyWheelEvent = WheelEvent & { wheelDeltaX?: number; wheelDeltaY?: number };

/** The usual notch in each `deltaMode`: pixels (100 or 120, by system), lines and pages. */
const NOTCH = [110, 3, 1];

/**
 * A notch on macOS is 4.000244 pixels, and up to hundreds as the wheel speeds up: 40 times a 16.16 fixed-point number.
 * A trackpad gives whole pixels. Zooming the page scales both, but leaves a slow notch a thirtieth of its `wheelDelta`.
 */
function isMacNotch(pixels: number, wheelDelta: number): boolean {
  if (Number.isInteger(pixels * 4)) return false;
  const isFixedPoint = Number.isInteger((Math.fround(pixels) * 65536) / 40);
  return (pixels > 4 && isFixedPoint) || Math.abs(wheelDelta / pixels - 30) < 0.5;
}

/** The clicks in a step of this size: a whole number for the notches of a wheel, and a fraction for a trackpad. */
function countClicks(size: number, deltaMode: number, wheelDelta: number): number {
  const estimate = size / (NOTCH[deltaMode] ?? 1);
  const reported = wheelDelta / 120;
  const inPixels = deltaMode === 0;
  // The user's settings can make a notch any size. Whole pixels are left out, as a trackpad's 40 also reports a notch.
  const isSized = !inPixels || (size > 4 && !Number.isInteger(size));
  if (isSized && reported >= 1 && Number.isInteger(reported)) return reported;
  if (inPixels ? isMacNotch(size, wheelDelta) : size === 1) return 1;
  if (inPixels && wheelDelta === size * 3) return estimate;
  if (estimate >= 0.45) return Math.max(1, Math.round(estimate));
  // A wheel with finer steps than its notches adds up exactly by the browser's count.
  return Math.abs(reported - estimate) < estimate / 8 ? reported : estimate;
}

/** How many clicks an event turns the wheel to the right and down, the same on every system. */
export function countWheelClicks(event: LegacyWheelEvent): { right: number; down: number } {
  // Firefox gives a wheel's steps in lines only if `deltaMode` is read before them.
  const { deltaMode, deltaX, deltaY, wheelDeltaX = 0, wheelDeltaY = 0, isTrusted } = event;
  const clicks = (delta: number, wheelDelta: number): number =>
    Math.sign(delta) * countClicks(Math.abs(delta), deltaMode, isTrusted ? Math.abs(wheelDelta) : 0);
  return { right: clicks(deltaX, wheelDeltaX), down: clicks(deltaY, wheelDeltaY) };
}

export function turnWheels(mouse: Device, event: WheelEvent): void {
  const { right, down } = countWheelClicks(event);
  [-down, right].forEach((clicks, wheel) => {
    const left = mouse.turned[wheel] % 1;
    // Part of a click one way must not use up a whole one the other way.
    if (left * clicks < 0) mouse.turned[wheel] -= left;
    turnWheel(mouse, wheel, clicks);
  });
}
