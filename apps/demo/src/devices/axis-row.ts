import {
  configureAxis,
  getAxisSettings,
  type AxisName,
  type AxisSettings,
  type DeviceState,
  type InputDevice,
  type World,
} from 'tickwork';
import { element, labeled, showText, slider } from '../page/dom.ts';
import { box, gauge, row, type Widget } from './widgets.ts';

/** Pixels of mouse motion in one tick that fill a gauge. */
const BRISK_MOTION = 50;

/** The axis's two settings. They are read back in each frame, as a reset or the stick's other axis changes them too. */
function axisSettings(world: World, device: InputDevice, axis: AxisName): Widget {
  const read = (): AxisSettings => getAxisSettings(world, device, axis);
  const isMouse = device.kind === 'mouse';
  const isStick = axis.includes('Stick') || read().radialDeadZone > 0;
  // A stick keeps its round dead zone. One for each axis would pull diagonals towards the axes.
  const key = (): 'divider' | 'radialDeadZone' | 'deadZone' => {
    if (isMouse) return 'divider';
    return isStick && read().deadZone === 0 ? 'radialDeadZone' : 'deadZone';
  };
  const change = (value: number): void => configureAxis(world, device, axis, { [key()]: value });
  const range = isMouse ? slider(10, 1000, 10, 0, change) : slider(0, 0.9, 0.01, 0, change);
  const figure = element('span', { className: 'figure', ariaHidden: 'true' });
  const tuning = labeled(isMouse ? 'divider' : 'dead zone', range);
  tuning.append(figure);
  const invert = element('input', { type: 'checkbox' });
  invert.onchange = () => configureAxis(world, device, axis, { invert: invert.checked });

  function update(): void {
    const settings = read();
    range.valueAsNumber = settings[key()];
    showText(figure, settings[key()].toFixed(isMouse ? 0 : 2));
    invert.checked = settings.invert;
  }

  update();
  return { root: element('div', { className: 'settings' }, tuning, labeled('invert', invert)), update };
}

export function createAxisRow(
  world: World,
  device: InputDevice,
  axis: AxisName,
  read: () => DeviceState['axes'][number],
): Widget {
  const isMouse = device.kind === 'mouse';
  const gauges = [
    gauge('raw', () => read().raw, isMouse ? { range: BRISK_MOTION, digits: 0 } : {}),
    gauge('value', () => read().value, isMouse ? { range: BRISK_MOTION / 1000, digits: 3 } : {}),
  ];
  return row(axis, [box('readings', gauges), axisSettings(world, device, axis)]);
}
