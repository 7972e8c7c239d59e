import { controlsOf, FIRST_HAT_BUTTON, MAX_AXES, MAX_HATS, MAX_PAD_BUTTONS, type Control } from './controls.ts';
import { setAxis, setControls, type Device } from './device.ts';
import { connectPad, disconnectPad } from './hot-plug.ts';
import { identifyGamepad } from './identify.ts';
import { setButton } from './latch.ts';
import type { LocalInput } from '../local-input.ts';

/** Where Chromium puts the hat of a pad that it has no mapping for. */
const USUAL_HAT_AXIS = 9;
/** No true axis reads this much; a centred hat reads 9/7 or more. */
const HAT_CENTERED = 1.1;
/** Bits for up, down, left and right, for the eight directions clockwise from up. */
const HAT_BITS = [1, 9, 8, 10, 2, 6, 4, 5];

/** Direction k of 8 reads 2k/7 − 1. */
const hatDirection = (reading: number): number => (reading + 1) * 3.5;

function couldBeHat(reading: number): boolean {
  const direction = hatDirection(reading);
  return reading === 0 || reading > HAT_CENTERED || Math.abs(direction - Math.round(direction)) < 0.001;
}

function listControls(pad: Device, { axes, buttons }: Gamepad): void {
  const isPresent = ({ axis, button }: Control): boolean => {
    if (button === undefined) return axis! < axes.length && !pad.hatAxes.includes(axis!);
    return button < FIRST_HAT_BUTTON ? button < buttons.length : button < FIRST_HAT_BUTTON + pad.hatAxes.length * 4;
  };
  setControls(pad, controlsOf(pad.layout).filter(isPresent));
}

function setHat(pad: Device, hat: number, reading: number): void {
  const bits = reading === 0 ? 0 : (HAT_BITS[Math.round(hatDirection(reading))] ?? 0);
  for (let way = 0; way < 4; way++) setButton(pad.latch, FIRST_HAT_BUTTON + hat * 4 + way, (bits & (1 << way)) !== 0);
}

/** An axis shows that it is a hat by reading above 1, and that it is none by reading between two directions. */
function sortHats(pad: Device, gamepad: Gamepad): void {
  for (let axis = 0; axis < gamepad.axes.length && axis < MAX_AXES; axis++) {
    const reading = gamepad.axes[axis];
    const hat = pad.hatAxes.indexOf(axis);
    if (hat >= 0 && !couldBeHat(reading)) {
      pad.hatAxes.splice(hat, 1);
      setHat(pad, pad.hatAxes.length, 0);
    } else if (hat < 0 && reading > HAT_CENTERED && pad.hatAxes.length < MAX_HATS) pad.hatAxes.push(axis);
    else continue;
    listControls(pad, gamepad);
  }
}

function readGamepad(pad: Device, gamepad: Gamepad): void {
  const { axes, buttons } = gamepad;
  pad.gamepad = gamepad;
  if (pad.layout === 'raw') sortHats(pad, gamepad);
  for (let button = 0; button < buttons.length && button < MAX_PAD_BUTTONS; button++)
    setButton(pad.latch, button, buttons[button].pressed === true);
  for (const { axis, button } of pad.axisControls)
    setAxis(pad, axis!, button === undefined ? axes[axis!] : buttons[button]?.value);
  for (let hat = 0; hat < pad.hatAxes.length; hat++) setHat(pad, hat, axes[pad.hatAxes[hat]]);
}

function connectGamepad(local: LocalInput, gamepad: Gamepad): Device {
  const layout = gamepad.mapping === 'standard' ? 'standard' : 'raw';
  const pad = connectPad(local, identifyGamepad(gamepad.id, gamepad.mapping), layout, gamepad.index);
  const reading = gamepad.axes[USUAL_HAT_AXIS];
  // An axis that starts at either end is more likely a slider than a hat held up.
  pad.hatAxes = layout === 'raw' && couldBeHat(reading) && Math.abs(reading) !== 1 ? [USUAL_HAT_AXIS] : [];
  listControls(pad, gamepad);
  return pad;
}

function isUsable(gamepad: Gamepad | null): gamepad is Gamepad {
  return !!gamepad && gamepad.connected !== false && gamepad.axes.length + gamepad.buttons.length > 0;
}

function isReportOf({ connected, gamepad: last }: Device, gamepad: Gamepad): boolean {
  return connected && last?.index === gamepad.index && last.id === gamepad.id && last.mapping === gamepad.mapping;
}

function isListed(pad: Device, gamepads: readonly (Gamepad | null)[]): boolean {
  for (const gamepad of gamepads) if (isUsable(gamepad) && isReportOf(pad, gamepad)) return true;
  return false;
}

function padFor(local: LocalInput, gamepad: Gamepad): Device {
  for (const device of local.devices) if (isReportOf(device, gamepad)) return device;
  return connectGamepad(local, gamepad);
}

/** Brings the devices up to date with what `navigator.getGamepads` gave. */
export function readGamepads(local: LocalInput, gamepads: readonly (Gamepad | null)[]): void {
  for (const pad of local.devices) if (pad.gamepad && pad.connected && !isListed(pad, gamepads)) disconnectPad(pad);
  for (const gamepad of gamepads) if (isUsable(gamepad)) readGamepad(padFor(local, gamepad), gamepad);
}
