import { hasBit } from '@tickwork/core';
import type { AxisName, ControlName, WheelName } from '../devices/control-names.ts';
import { findControl, isOnLayout, isPad, type Control } from '../devices/controls.ts';
import { AXIS_WIDTH, READINGS, type Device } from '../devices/device.ts';

type AnyDeviceSource = ControlName | `${AxisName | WheelName}${'+' | '-'}` | `${AxisName}:${'throttle' | 'reversed'}`;

/**
 * Something that pushes one way, from 0 up: a button, one half of an axis or wheel (`Axis0-`), or the whole travel of a
 * pedal (`Axis2:throttle`, or `:reversed` for one that rests at 1). `@` and a device's key tie it to that device.
 */
export type InputSource = AnyDeviceSource | `${string}@${string}#${number}`;

export interface ParsedSource {
  readonly control: Control;
  /** `+`, `-`, `:throttle`, `:reversed` or nothing. */
  readonly suffix: string;
  readonly deviceKey: string | undefined;
}

const SOURCE = /^(\w*)([+-]|:throttle|:reversed)?(?:@(.+#\d+))?$/s;

export function parseSource(source: string, action: string): ParsedSource {
  const [, name = source, suffix = '', deviceKey] = SOURCE.exec(source) ?? [];
  const control = findControl(name, action);
  if (suffix && control.axis === undefined && control.wheel === undefined)
    throw new Error(`${action}: "${source}" needs an axis, which ${name} is not.`);
  if (suffix.length > 1 && !isPad(control.layout)) throw new Error(`${action}: "${source}" needs an axis of a pad.`);
  return { control, suffix, deviceKey };
}

export function isSourceOn({ control, deviceKey }: ParsedSource, device: Device): boolean {
  return isOnLayout(control, device.layout) && (deviceKey === undefined || deviceKey === device.key);
}

/** How far the device pushed the source in the last tick. `digital` takes a trigger as a button, which loses no tap. */
export function readSource({ control, suffix }: ParsedSource, device: Device, digital: boolean): number {
  const { button, axis, wheel } = control;
  if (button !== undefined && (axis === undefined || (digital && !suffix))) return +hasBit(device.latch.held, button);
  if (suffix.length > 1) {
    const throttle = device.readings[axis! * AXIS_WIDTH + READINGS.throttle];
    return suffix === ':reversed' && device.touched & (1 << axis!) ? 1 - throttle : throttle;
  }
  const value = axis === undefined ? device.clicks[wheel!] : device.readings[axis * AXIS_WIDTH + READINGS.value];
  // A whole trigger has no other half, so inverting it makes it push the other way.
  if (button !== undefined && !suffix) return value;
  return Math.max(0, suffix === '-' ? -value : value);
}
