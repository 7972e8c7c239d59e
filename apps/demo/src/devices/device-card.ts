import {
  configureAxis,
  getAxisSettings,
  readDevice,
  rumble,
  type AxisName,
  type DeviceState,
  type InputDevice,
  type World,
} from 'tickwork';
import { button, element, labeled, slider } from '../page/dom.ts';
import { createCalibration } from './calibration.ts';
import { gauge, group, lamp, still, text, type Widget } from './widgets.ts';

const HAT_ARROWS = { up: '↑', left: '←', centered: '·', right: '→', down: '↓' } as const;
/** A device with more buttons than this shows only those that are held. */
const MOST_LAMPS = 40;

function axisSettings(world: World, device: InputDevice, axis: AxisName): HTMLElement[] {
  const settings = getAxisSettings(world, device, axis);
  const invert = element('input', { type: 'checkbox', checked: settings.invert });
  invert.onchange = () => configureAxis(world, device, axis, { invert: invert.checked });
  const tuning =
    device.kind === 'mouse'
      ? labeled(
          'divider',
          slider(1, 1000, 1, settings.divider, (divider) => configureAxis(world, device, axis, { divider })),
        )
      : labeled(
          'dead zone',
          slider(0, 0.9, 0.01, settings.deadZone || settings.radialDeadZone, (deadZone) =>
            configureAxis(world, device, axis, { deadZone }),
          ),
        );
  return [tuning, labeled('invert', invert)];
}

function buttonRow(device: InputDevice, read: () => DeviceState): Widget {
  const row = element('div', { className: 'row' });
  if (device.buttons.length <= MOST_LAMPS)
    return group(
      row,
      device.buttons.map((name, index) => lamp(name, () => read().buttons[index].held)),
    );
  const held = (): string[] => read().buttons.flatMap((key) => (key.held ? [key.name] : []));
  return group(row, [lamp('held', () => held().length > 0), text(() => held().join(' + '))]);
}

/** Every control of one device, live, with its settings. */
export function createDeviceCard(world: World, device: InputDevice): Widget {
  let state = readDevice(world, device);
  const read = (): DeviceState => state;
  const row = (name: string, widgets: Widget[]): Widget =>
    group(element('div', { className: 'row' }, element('b', {}, name)), widgets);

  const axes = device.axes.map((name, index) =>
    row(name, [
      gauge('raw', () => state.axes[index].raw),
      gauge('value', () => state.axes[index].value),
      ...axisSettings(world, device, name).map(still),
    ]),
  );
  const hats = device.hats.map((name, index) =>
    row(
      name,
      Object.entries(HAT_ARROWS).map(([way, arrow]) =>
        lamp(arrow, () => state.hats[index][way as keyof typeof HAT_ARROWS]),
      ),
    ),
  );
  const wheels = device.wheels.map((name, index) =>
    row(name, [lamp('−', () => state.wheels[index].clicks < 0), lamp('+', () => state.wheels[index].clicks > 0)]),
  );
  const isPad = !['keyboard', 'mouse', 'touch'].includes(device.kind);
  const tools = isPad
    ? [createCalibration(world, device, read), still(button('Rumble', () => rumble(world, 0.8, { device })))]
    : [];
  const heading = element(
    'div',
    { className: 'row heading' },
    element('h2', {}, device.name),
    element('small', {}, `${device.kind} · ${device.key}`),
  );
  const card = group(element('section', { className: 'card' }), [
    group(heading, tools),
    buttonRow(device, read),
    ...hats,
    ...wheels,
    ...axes,
  ]);
  return {
    root: card.root,
    update() {
      state = readDevice(world, device);
      card.update();
    },
  };
}
