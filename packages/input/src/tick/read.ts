import { warnOptionNames, type Entity, type World } from '@tickwork/core';
import { buttonState, hatState, type ButtonState, type HatState } from './button-state.ts';
import { AXIS_NUMBERS, finite, PAD_LAYOUTS, PORT_LAYOUTS, PORTS } from './components.ts';
import type { AxisName, ButtonName, HatName, WheelName } from '../devices/control-names.ts';
import { CONTROLS, isOnLayout, MAX_FINGERS, MAX_WHEELS, type Control } from '../devices/controls.ts';
import { AXIS_WIDTH, MOTION_INVERTED, READINGS, type AxisReading } from '../devices/device.ts';
import { BUTTON_WORDS } from '../devices/latch.ts';
import { checkPlayer, claimControl, localInputOf, type LocalInput } from '../local-input.ts';

export interface ReadInputOptions {
  /** Counts only this player's devices. The default is all devices. */
  player?: number;
}

export interface ReadAxisOptions extends ReadInputOptions {
  /** The default is `value`: from −1 to 1, through the dead zone. */
  as?: AxisReading;
}

export interface PointerState extends ButtonState {
  /** From 0 at the canvas's left or top to 1 at its right or bottom, and beyond in a drag. */
  readonly x: number;
  readonly y: number;
  /** Pixels of motion in this tick, negated if `MouseX` or `MouseY` is inverted. */
  readonly dx: number;
  readonly dy: number;
  /** The canvas's width over its height. */
  readonly aspect: number;
  readonly inside: boolean;
  readonly locked: boolean;
}

export interface TouchState extends ButtonState {
  /** From 0 to 4. A finger keeps its number until it lifts. */
  readonly finger: number;
  readonly x: number;
  readonly y: number;
}

const MOUSE_PORT = 1;
const READ_OPTIONS = ['player'] satisfies (keyof ReadInputOptions)[];
const AXIS_OPTIONS = ['player', 'as'] satisfies (keyof ReadAxisOptions)[];

/** A bit for each player whose devices count. */
function playerMask(
  options: ReadInputOptions | undefined,
  action: string,
  names: readonly string[] = READ_OPTIONS,
): number {
  warnOptionNames(action, options, names);
  const player = options?.player;
  if (player === undefined) return -1;
  checkPlayer(player, action);
  return 1 << player;
}

/** The port's entity if its device has the control and belongs to one of the players, or else 0. */
export function entityWith(local: LocalInput, port: number, control: Control, players: number): Entity {
  const entity = local.entities.ports[port];
  const { pad, players: owners } = local.deviceColumns;
  const layout = port < PORT_LAYOUTS.length ? PORT_LAYOUTS[port] : PAD_LAYOUTS[pad[entity]];
  return owners[entity] & players && isOnLayout(control, layout) ? entity : 0;
}

function historyOf(local: LocalInput, control: Control, players: number): number {
  const { now, before } = local.edgeColumns;
  const button = control.button!;
  let history = 0;
  for (let port = 0; port < PORTS; port++) {
    const entity = entityWith(local, port, control, players);
    const word = entity * BUTTON_WORDS + (button >> 5);
    if (entity) history |= ((now[word] >> button) & 1) | (((before[word] >> button) & 1) << 1);
  }
  return history;
}

/** A key, a button of the mouse or a pad, a finger, or one direction of a hat, in this tick. */
export function readButton(world: World, name: ButtonName, options?: ReadInputOptions): ButtonState {
  const local = localInputOf(world);
  const control = claimControl(local, name, 'readButton', 'button');
  return buttonState(historyOf(local, control, playerMask(options, 'readButton')));
}

/** The names of all buttons that are in a state in this tick. */
export function listButtons(world: World, state: keyof ButtonState = 'held', options?: ReadInputOptions): ButtonName[] {
  if (!Object.hasOwn(buttonState(0), state))
    throw new Error(`listButtons: the state is "held", "pressed" or "released", not "${String(state)}".`);
  const local = localInputOf(world);
  const players = playerMask(options, 'listButtons');
  const names: ButtonName[] = [];
  for (const control of CONTROLS.values()) {
    const history = control.button === undefined ? 0 : historyOf(local, control, players);
    if (history !== 0 && buttonState(history)[state]) names.push(control.name as ButtonName);
  }
  return names;
}

/** Of several devices with this axis, the one that is pushed farthest counts. */
export function readAxis(world: World, name: AxisName, options?: ReadAxisOptions): number {
  const { as = 'value' } = options ?? {};
  if (!Object.hasOwn(READINGS, as))
    throw new Error(`readAxis: an axis reads as ${Object.keys(READINGS).join(', ')}, not "${String(as)}".`);
  const local = localInputOf(world);
  const control = claimControl(local, name, 'readAxis', 'axis');
  const players = playerMask(options, 'readAxis', AXIS_OPTIONS);
  let farthest = 0;
  for (let port = 0; port < PORTS; port++) {
    const entity = entityWith(local, port, control, players);
    const reading =
      entity && local.deviceColumns.axes[entity * AXIS_NUMBERS + control.axis! * AXIS_WIDTH + READINGS[as]];
    if (Math.abs(finite(reading)) > Math.abs(farthest)) farthest = reading;
  }
  return farthest;
}

export function readHat(world: World, name: HatName = 'Dpad', options?: ReadInputOptions): HatState {
  if (!CONTROLS.has(`${name}Up`)) throw new Error(`readHat: a hat is "Dpad" or "Hat0" to "Hat3", not "${name}".`);
  const local = localInputOf(world);
  const players = playerMask(options, 'readHat');
  return hatState((way) => buttonState(historyOf(local, claimControl(local, name + way, 'readHat'), players)).held);
}

/** Whole clicks in this tick: positive away from the user, or to the right for `WheelX`. */
export function readWheel(world: World, name: WheelName = 'Wheel'): number {
  const local = localInputOf(world);
  const { wheel } = claimControl(local, name, 'readWheel', 'wheel');
  return local.deviceColumns.wheels[local.entities.ports[MOUSE_PORT] * MAX_WHEELS + wheel!];
}

function readMotion(local: LocalInput, axis: number): number {
  const entity = entityWith(local, MOUSE_PORT, local.mouse.axisControls[axis], -1);
  if (!entity) return 0;
  const { axes } = local.deviceColumns;
  const at = entity * AXIS_NUMBERS;
  const pixels = finite(axes[at + axis * AXIS_WIDTH + READINGS.raw]);
  return (axes[at + MOTION_INVERTED + axis] === 1 ? -pixels : pixels) + 0;
}

/** The mouse and its left button, or the first finger. */
export function readPointer(world: World): PointerState {
  const local = localInputOf(world);
  const { pointerColumns: columns, entities } = local;
  const { held, pressed, released } = readButton(world, 'MouseLeft');
  return {
    x: finite(columns.x[entities.pointer], 0.5),
    y: finite(columns.y[entities.pointer], 0.5),
    dx: readMotion(local, 0),
    dy: readMotion(local, 1),
    aspect: finite(columns.aspect[entities.pointer], 1),
    inside: columns.inside[entities.pointer] === 1,
    locked: columns.locked[entities.pointer] === 1,
    held,
    pressed,
    released,
  };
}

/** The fingers that are on the canvas in this tick, or have just left it. */
export function readTouches(world: World): TouchState[] {
  const touches: TouchState[] = [];
  for (let finger = 0; finger < MAX_FINGERS; finger++) {
    const name = `Touch${finger as 0}` as const;
    const state = readButton(world, name);
    if (!state.held && !state.released) continue;
    const x = readAxis(world, `${name}X`, { as: 'raw' });
    const y = readAxis(world, `${name}Y`, { as: 'raw' });
    touches.push({ finger, x, y, ...state });
  }
  return touches;
}

/** Whether a pad is plugged in during this tick. */
export function hasGamepad(world: World, options?: ReadInputOptions): boolean {
  const {
    entities,
    deviceColumns: { pad, unplugged, players },
  } = localInputOf(world);
  const mask = playerMask(options, 'hasGamepad');
  return entities.ports.some((entity) => pad[entity] > 0 && !unplugged[entity] && players[entity] & mask);
}
