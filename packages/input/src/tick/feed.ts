import { warnOptionNames, type World } from '@tickwork/core';
import { AXIS_NUMBERS, FIRST_PAD_PORT, PAD_LAYOUTS, PORT_LAYOUTS, PORTS } from './components.ts';
import type { ControlName } from '../devices/control-names.ts';
import { findControl, isOnLayout, isPad, MAX_WHEELS, type Control } from '../devices/controls.ts';
import { AXIS_WIDTH, MOTION_INVERTED, setAxis, turnWheel, type Device } from '../devices/device.ts';
import { applySettings, connectPad, disconnectPad } from '../devices/hot-plug.ts';
import { BUTTON_WORDS, setButton } from '../devices/latch.ts';
import {
  checkPlayer,
  isCorrecting,
  localInputOf,
  notifyWatchers,
  type LocalInput,
  type PointerPlace,
} from '../local-input.ts';
import { setMouseButton } from './pointer.ts';
import { writePointer } from './poll.ts';
import { entityWith } from './read.ts';

export interface FeedOptions {
  /** Whose virtual pad a pad's control is on. The default is 0. */
  player?: number;
}

const FEED_OPTIONS = ['player'] as const;

function playerOf(options: FeedOptions | undefined, action: string): number {
  warnOptionNames(action, options, FEED_OPTIONS);
  const { player = 0 } = options ?? {};
  checkPlayer(player, action);
  return player;
}

const isVirtual = (device: Device): boolean => isPad(device.layout) && !device.gamepad;

/** Each player can have a standard virtual pad and one with numbered controls, plugged in on first use. */
function virtualPad(local: LocalInput, { layout }: Control, player: number): Device {
  const id = `virtual-${layout}-${player}`;
  const known = local.devices.find((device) => device.id === id);
  if (known?.connected) return known;
  const pad = connectPad(local, { id, name: 'Virtual gamepad', kind: 'gamepad' }, layout);
  pad.seat = player;
  applySettings(local, pad);
  return pad;
}

function feedDevice(
  local: LocalInput,
  device: Device,
  { button, axis, axisType, wheel }: Control,
  value: number,
): void {
  device.connected = true;
  if (wheel !== undefined) turnWheel(device, wheel, value);
  if (axis !== undefined) setAxis(device, axis, axisType === 'motion' ? device.raw[axis] + value : value);
  if (button === undefined) return;
  if (device === local.mouse) setMouseButton(local, button, value >= 0.5);
  else setButton(device.latch, button, value >= 0.5);
}

/** The port of the control's device in this tick. A pad that the recording lacks takes a free one. */
function entityToCorrect(local: LocalInput, control: Control, player: number): number {
  const {
    entities,
    deviceColumns: { pad, players },
  } = local;
  if (!isPad(control.layout)) return entities.ports[PORT_LAYOUTS.indexOf(control.layout)];
  for (let port = FIRST_PAD_PORT; port < PORTS; port++)
    if (entityWith(local, port, control, 1 << player)) return entities.ports[port];
  const free = entities.ports.slice(FIRST_PAD_PORT).find((entity) => pad[entity] === 0);
  if (free === undefined) throw new Error(`feedControl: there is no port left for a pad of player ${player}.`);
  pad[free] = PAD_LAYOUTS.indexOf(control.layout);
  players[free] = 1 << player;
  return free;
}

/** No setting of this machine applies: every reading of an axis becomes the value. */
function correct(local: LocalInput, entity: number, { button, axis, axisType, wheel }: Control, value: number): void {
  const { buttons, axes, wheels } = local.deviceColumns;
  if (wheel !== undefined) wheels[entity * MAX_WHEELS + wheel] = value;
  if (axis !== undefined) {
    const at = entity * AXIS_NUMBERS + axis * AXIS_WIDTH;
    axes.fill(value + 0, at, at + AXIS_WIDTH);
    if (axisType === 'motion') axes[entity * AXIS_NUMBERS + MOTION_INVERTED + axis] = 0;
  }
  if (button === undefined) return;
  const word = entity * BUTTON_WORDS + (button >> 5);
  buttons[word] = value >= 0.5 ? buttons[word] | (1 << button) : buttons[word] & ~(1 << button);
}

export function checkFinite(value: unknown, place: string): number {
  const number = typeof value === 'boolean' ? +value : value;
  // Columns hold 32 bits, in which a larger number is infinite.
  if (typeof number !== 'number' || !Number.isFinite(Math.fround(number)))
    throw new Error(`${place} takes a finite number or a boolean, not ${String(value)}.`);
  return number;
}

/**
 * Works a control as a hand would, with no device. A button or an axis stays so until it is fed again; mouse motion and
 * wheel clicks count once. While a tick's input is being corrected, it changes that tick's device columns alone.
 */
export function feedControl(world: World, name: ControlName, value: number | boolean, options?: FeedOptions): void {
  const local = localInputOf(world);
  const control = findControl(name, 'feedControl');
  const number = checkFinite(value, `feedControl: ${name}`);
  const player = playerOf(options, 'feedControl');
  if (isCorrecting(world)) return correct(local, entityToCorrect(local, control, player), control, number);
  // What a system feeds for the next tick was recorded when that tick first ran.
  if (world.time.rerunning) return;
  local.beforeChange();
  const device = isPad(control.layout)
    ? virtualPad(local, control, player)
    : local.devices.find(({ layout }) => isOnLayout(control, layout))!;
  feedDevice(local, device, control, number);
  notifyWatchers(local);
}

/** Puts the pointer somewhere on the canvas, from 0 to 1. Its buttons and motion are controls like any other. */
export function feedPointer(world: World, x: number, y: number, aspect?: number): void {
  const local = localInputOf(world);
  const correcting = isCorrecting(world);
  aspect ??= correcting ? local.pointerColumns.aspect[local.entities.pointer] : local.pointer.aspect;
  for (const number of [x, y, aspect]) checkFinite(number, 'feedPointer');
  if (aspect <= 0) throw new Error(`feedPointer: the aspect must be above 0, not ${aspect}.`);
  const place: PointerPlace = { x, y, aspect, inside: x >= 0 && x <= 1 && y >= 0 && y <= 1 };
  if (correcting) writePointer(local, place, local.pointerColumns.locked[local.entities.pointer] === 1);
  else if (!world.time.rerunning) Object.assign(local.pointer, place);
}

/** Unplugs the pads that `feedControl` has made for a player. */
export function unplugVirtualPads(world: World, options?: FeedOptions): void {
  const player = playerOf(options, 'unplugVirtualPads');
  for (const device of localInputOf(world).devices)
    if (isVirtual(device) && device.id.endsWith(`-${player}`)) disconnectPad(device);
}
