import { measureAxes } from '../devices/axes.ts';
import { AXIS_NUMBERS } from '../tick/components.ts';
import { controlsOf } from '../devices/controls.ts';
import { AXIS_WIDTH, READINGS, type Device } from '../devices/device.ts';

/** How far an axis must move to count as meant. */
const PUSHED = 0.6;
/** An axis that rests beyond this is a pedal, a trigger or a throttle. */
const AT_END = 0.7;
/** Of a travel of 2. It is over 1, so that letting go of a stick is not taken for a pedal. */
const PEDAL_TRAVEL = 1.25;
const AT_CENTER = 0.02;

interface Rest {
  readonly reading: number;
  /** The axis leapt here from the 0 of no data: it is a pedal that has woken, or a d-pad that reports as an axis. */
  readonly leapt: boolean;
}

const half = (reading: number): string => (reading < 0 ? '-' : '+');

function suffixOf({ reading: rest, leapt }: Rest, reading: number, layout: string): string | undefined {
  if (Math.abs(rest) < AT_END || layout !== 'raw')
    return Math.abs(reading) > PUSHED && Math.abs(reading - rest) > PUSHED / 2 ? half(reading) : undefined;
  if (leapt && Math.abs(reading) < AT_CENTER) return half(rest);
  if (Math.abs(reading - rest) > PEDAL_TRAVEL) return rest < 0 ? ':throttle' : ':reversed';
  return undefined;
}

/**
 * Returns a function that names a source which the device has pushed since. What is held at the start counts only once
 * it has been let go, unless the device `isNew`: browsers hide a pad until its first press.
 */
export function watchForSource(device: Device, isNew: boolean): () => string | undefined {
  const buttons = controlsOf(device.layout).filter(({ button }) => button !== undefined);
  const wasDown = isNew ? new Uint8Array(device.latch.down.length) : device.latch.down.slice();
  const readings = new Float32Array(AXIS_NUMBERS);
  const rests: (Rest | undefined)[] = [];

  function findAxis(isFirstLook: boolean): string | undefined {
    measureAxes(device, readings);
    for (const { name, axis = 0, axisType } of device.axisControls) {
      if (axisType !== 'centered' || !(device.touched & (1 << axis))) continue;
      const reading = readings[axis * AXIS_WIDTH + READINGS.normalized];
      const leapt = !isFirstLook && device.layout === 'raw' && Math.abs(reading) >= AT_END;
      const rest = (rests[axis] ??= { reading: isFirstLook || leapt ? reading : 0, leapt });
      const suffix = suffixOf(rest, reading, device.layout);
      if (suffix) return name + suffix;
    }
    return undefined;
  }

  findAxis(true);
  return () => {
    const { down } = device.latch;
    const pressed = buttons.find(({ button = 0 }) => down[button] > wasDown[button]);
    wasDown.set(down);
    const wheel = device.turned.findIndex((clicks) => Math.abs(clicks) >= 1);
    return pressed?.name ?? (wheel >= 0 ? device.wheels[wheel] + half(device.turned[wheel]) : findAxis(false));
  };
}
