import { defineComponent, f32, forFirstEntities, i16, i32, u8 } from '@tickwork/core';
import { MAX_AXES, MAX_WHEELS, type Layout } from '../devices/controls.ts';
import { AXIS_WIDTH } from '../devices/device.ts';
import { BUTTON_WORDS } from '../devices/latch.ts';

export const MAX_PLAYERS = 8;
/** Ports hold devices in the columns: the keyboard, the mouse, the touch screen, and then pads. */
export const FIRST_PAD_PORT = 3;
export const PORTS = 11;
export const PORT_LAYOUTS: readonly Layout[] = ['keyboard', 'mouse', 'touch'];
/** The values of the `pad` column. */
export const PAD_LAYOUTS: readonly (Layout | undefined)[] = [undefined, 'standard', 'raw'];
export const AXIS_NUMBERS: number = MAX_AXES * AXIS_WIDTH;

/** A replay or a `poll` system can put anything in a column. What is not finite reads as at rest. */
export const finite = (value: number, rest = 0): number => (Number.isFinite(value) ? value : rest);

const zeros = (length: number): number[] => new Array<number>(length).fill(0);

/** What the device in one port does in this tick. */
export const DeviceInput = forFirstEntities(
  defineComponent(
    'tickwork.DeviceInput',
    {
      /** 0 for no pad, 1 for a standard one, 2 for one with numbered controls. */
      pad: u8(),
      /** The pad has gone, and stays in its port only until its last release has been seen. */
      unplugged: u8(),
      /** A bit for each player. */
      players: u8(1),
      /** A bit for each button. */
      buttons: i32(zeros(BUTTON_WORDS)),
      /** For each axis: value, raw, normalized, throttle. */
      axes: f32(zeros(AXIS_NUMBERS)),
      wheels: i16(zeros(MAX_WHEELS)),
    },
    { input: true },
  ),
);

/** The buttons of this tick and of the one before, from which presses and releases follow. */
export const DeviceEdges = forFirstEntities(
  defineComponent('tickwork.DeviceEdges', {
    now: i32(zeros(BUTTON_WORDS)),
    before: i32(zeros(BUTTON_WORDS)),
  }),
);

/** Where the mouse or the first finger is. */
export const PointerInput = forFirstEntities(
  defineComponent(
    'tickwork.PointerInput',
    {
      /** From 0 at the canvas's left or top to 1 at its right or bottom. */
      x: f32(0.5),
      y: f32(0.5),
      /** The canvas's width over its height when the pointer was last seen. */
      aspect: f32(1),
      inside: u8(),
      locked: u8(),
    },
    { input: true },
  ),
);
