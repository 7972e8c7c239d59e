import type { AxisName, ButtonName, HatName, WheelName } from './control-names.ts';
import { controlsOf, MAX_AXES, MAX_WHEELS, type Control, type Layout } from './controls.ts';
import { createLatch, releaseButtons, type Latch } from './latch.ts';

export type DeviceKind =
  | 'keyboard'
  | 'keypad'
  | 'mouse'
  | 'touch'
  | 'gamepad'
  | 'stick'
  | 'wheel'
  | 'rudder'
  | 'head tracker';

export interface DeviceIdentity {
  /** The same in every run: `keyboard`, `mouse`, `touch`, a pad's `vendor-product`, or failing that its name. */
  readonly id: string;
  readonly name: string;
  /** A best guess. */
  readonly kind: DeviceKind;
}

/** Something plugged into this machine. It is no part of the simulation: use it in menus, never in a tick's logic. */
export interface InputDevice extends DeviceIdentity {
  /** Counts devices with the same id, from 0. */
  readonly order: number;
  /** `id#order`: what settings and bindings know it by. */
  readonly key: string;
  readonly layout: Layout;
  readonly connected: boolean;
  /** Whose actions it drives. */
  readonly players: readonly number[];
  readonly axes: readonly AxisName[];
  readonly buttons: readonly ButtonName[];
  readonly hats: readonly HatName[];
  readonly wheels: readonly WheelName[];
}

export interface AxisSettings {
  /** From 0 to below 1: how far from the centre still reads 0. A throttle has it at both ends. */
  deadZone: number;
  /** The same for the distance of a whole stick from its centre. Both of its axes share it. */
  radialDeadZone: number;
  invert: boolean;
  /** How much of an unbounded axis, such as pixels of mouse motion, reads 1. At least 1. */
  divider: number;
  /** The raw readings that count as −1, 0 and 1. */
  min: number;
  center: number;
  max: number;
}

/** An axis with its settings worked out, so that a tick need not. */
export interface TunedAxis extends AxisSettings {
  readonly control: Control;
  /** The other axis of its stick, or −1. */
  readonly partner: number;
}

/** Only what differs from the defaults. */
export interface DeviceSettings {
  players?: number[];
  axes: Partial<Record<AxisName, Partial<AxisSettings>>>;
}

/** An axis's four readings lie together in this order. */
export const READINGS = { value: 0, raw: 1, normalized: 2, throttle: 3 } as const;
export const AXIS_WIDTH = 4;
/**
 * After the readings of the mouse's two axes comes a number for each, which is 1 while it moves inverted. It is recorded
 * rather than worked out from the readings' signs, since `readPointer` was not inverted when older replays were made.
 */
export const MOTION_INVERTED: number = 2 * AXIS_WIDTH;

export type AxisReading = keyof typeof READINGS;

type Writable<Value> = { -readonly [Key in keyof Value]: Value[Key] };

export interface Device extends Writable<InputDevice> {
  settings: DeviceSettings;
  /** Its player, unless the settings say otherwise. */
  seat: number;
  axisControls: Control[];
  /** Made on first need; cleared when the axes or their settings change. */
  tuned?: TunedAxis[];
  readonly latch: Latch;
  /** Each axis at this moment. Motion adds up here until a tick takes it. */
  readonly raw: Float64Array;
  /** A bit for each axis that has read anything but exactly 0, which browsers report until it first moves. */
  touched: number;
  /** Wheel clicks that no tick has taken, with fractions. */
  readonly turned: Float64Array;
  /** The readings and clicks of the last tick. */
  readonly readings: Float32Array;
  readonly clicks: Int16Array;
  /** Whether `readings` and `clicks` are all 0, and no axis or wheel has moved since. */
  still: boolean;
  /** The browser's latest report, for a real pad. */
  gamepad?: Gamepad;
  /** Which axes of that report are hats. */
  hatAxes: number[];
}

/** Sorts controls into the device's lists. The buttons of a hat are listed as the hat. */
export function setControls(device: Device, controls: Control[]): void {
  const hatOf = ({ name }: Control): string | undefined => /^(Dpad|Hat\d)/.exec(name)?.[0];
  const namesOf = <Name>(list: Control[]): Name[] => list.map(({ name }) => name as Name);
  device.axisControls = controls.filter(({ axis }) => axis !== undefined).sort((a, b) => a.axis! - b.axis!);
  device.tuned = undefined;
  device.axes = namesOf(device.axisControls);
  device.buttons = namesOf(controls.filter((control) => control.button !== undefined && !hatOf(control)));
  device.hats = [...new Set(controls.flatMap((control) => hatOf(control) ?? []))] as HatName[];
  device.wheels = namesOf(controls.filter(({ wheel }) => wheel !== undefined));
}

export function createDevice(identity: DeviceIdentity, order: number, layout: Layout): Device {
  const device: Device = {
    ...identity,
    order,
    key: `${identity.id}#${order}`,
    layout,
    connected: true,
    players: [0],
    axes: [],
    buttons: [],
    hats: [],
    wheels: [],
    settings: { axes: {} },
    seat: 0,
    axisControls: [],
    tuned: undefined,
    latch: createLatch(),
    raw: new Float64Array(MAX_AXES),
    touched: 0,
    turned: new Float64Array(MAX_WHEELS),
    readings: new Float32Array(MAX_AXES * AXIS_WIDTH),
    clicks: new Int16Array(MAX_WHEELS),
    still: true,
    gamepad: undefined,
    hatAxes: [],
  };
  setControls(device, controlsOf(layout));
  return device;
}

export function setAxis(device: Device, axis: number, raw: number): void {
  device.raw[axis] = Number.isFinite(raw) ? raw : 0;
  if (device.raw[axis] !== 0) device.touched |= 1 << axis;
  device.still = false;
}

export function turnWheel(device: Device, wheel: number, clicks: number): void {
  device.turned[wheel] += clicks;
  device.still = false;
}

/** Lets go of every button, and returns every axis to rest. */
export function releaseDevice(device: Device): void {
  releaseButtons(device.latch);
  device.raw.fill(0);
  device.touched = 0;
}
