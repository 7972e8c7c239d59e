import { hasBit, type World } from '@tickwork/core';
import { measureAxes } from './axes.ts';
import { hatState, type ButtonState, type HatState } from '../tick/button-state.ts';
import { AXIS_NUMBERS } from '../tick/components.ts';
import type { AxisName, ButtonName, HatName, WheelName } from './control-names.ts';
import { CONTROLS } from './controls.ts';
import { AXIS_WIDTH, type AxisReading, type InputDevice } from './device.ts';
import { deviceOf } from './devices.ts';

export interface DeviceState {
  readonly axes: ({ readonly name: AxisName } & Readonly<Record<AxisReading, number>>)[];
  readonly buttons: ({ readonly name: ButtonName } & ButtonState)[];
  readonly hats: ({ readonly name: HatName } & HatState)[];
  readonly wheels: { readonly name: WheelName; readonly clicks: number }[];
}

/**
 * A device as it is now, for menus: it is live while the game is paused. Presses, releases, motion and wheel clicks are
 * those of the last tick.
 */
export function readDevice(world: World, device: InputDevice): DeviceState {
  const known = deviceOf(world, device, 'readDevice');
  const { down, held, changed } = known.latch;
  const readings = known.layout === 'mouse' ? known.readings : new Float32Array(AXIS_NUMBERS);
  if (known.layout !== 'mouse') measureAxes(known, readings);
  return {
    axes: known.axisControls.map(({ name, axis }) => {
      const [value, raw, normalized, throttle] = readings.subarray(axis! * AXIS_WIDTH);
      return { name: name as AxisName, raw, normalized, value, throttle };
    }),
    buttons: known.buttons.map((name) => {
      const button = CONTROLS.get(name)!.button!;
      const [wasHeld, hasChanged] = [hasBit(held, button), hasBit(changed, button)];
      return { name, held: down[button] === 1, pressed: hasChanged && wasHeld, released: hasChanged && !wasHeld };
    }),
    hats: known.hats.map((name) => ({ name, ...hatState((way) => down[CONTROLS.get(name + way)!.button!] === 1) })),
    wheels: known.wheels.map((name, wheel) => ({ name, clicks: known.clicks[wheel] })),
  };
}

/** A few lines of text that say what a device is and what it does now. */
export function formatDevice(world: World, device: InputDevice): string {
  const { axes, buttons, hats, wheels } = readDevice(world, deviceOf(world, device, 'formatDevice'));
  const owner = device.players.length > 0 ? `player ${device.players.join(' and ')}` : 'no player';
  const held = buttons.filter((button) => button.held).map(({ name }) => name);
  const number = (value: number): string => value.toFixed(3).padStart(6);
  const directions = ['up', 'down', 'left', 'right', 'centered'] as const;
  const rows = [
    ...axes.map(({ name, value, raw }) => [name, `${number(value)}  (raw ${raw.toFixed(3)})`]),
    ...hats.map((hat) => [hat.name, directions.filter((direction) => hat[direction]).join(' ')]),
    ...wheels.map(({ name, clicks }) => [name, `${clicks} clicks`]),
    ...(buttons.length > 0 ? [[`${buttons.length} buttons`, held.join(' ') || 'none held']] : []),
  ];
  const title = `${device.name} (${device.kind}, ${device.key}, ${owner}${device.connected ? '' : ', unplugged'})`;
  return [title, ...rows.map(([name, text]) => `  ${name.padEnd(13)} ${text}`)].join('\n');
}
