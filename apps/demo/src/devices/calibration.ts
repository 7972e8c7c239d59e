import { configureAxis, type DeviceState, type InputDevice, type World } from 'tickwork';
import { button, showText } from '../page/dom.ts';
import type { Widget } from './widgets.ts';

/** An axis that has gone less far than this to either side was left alone, or is a pedal, and keeps its settings. */
const LEAST_TRAVEL = 0.2;

/** The first click takes where each axis rests as its centre. The second takes the furthest it has been as its ends. */
export function createCalibration(world: World, device: InputDevice, read: () => DeviceState): Widget {
  let ranges: { min: number; center: number; max: number }[] | undefined;

  const root = button('Calibrate', () => {
    ranges?.forEach((range, index) => {
      if (Math.min(range.center - range.min, range.max - range.center) >= LEAST_TRAVEL)
        configureAxis(world, device, device.axes[index], range);
    });
    ranges = ranges ? undefined : read().axes.map(({ raw }) => ({ min: raw, center: raw, max: raw }));
    showText(root, ranges ? 'Move each axis to both ends, then press here' : 'Calibrate');
  });

  return {
    root,
    update() {
      ranges?.forEach((range, index) => {
        range.min = Math.min(range.min, read().axes[index].raw);
        range.max = Math.max(range.max, read().axes[index].raw);
      });
    },
  };
}
