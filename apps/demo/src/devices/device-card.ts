import { lockPointer, readDevice, readTouches, rumble, type DeviceState, type InputDevice, type World } from 'tickwork';
import { button, element } from '../page/dom.ts';
import { notify } from '../page/notice.ts';
import { createAxisRow } from './axis-row.ts';
import { createCalibration } from './calibration.ts';
import { box, group, lamp, row, text, type Widget } from './widgets.ts';

export interface DeviceCard extends Widget {
  /** Called in each tick. */
  sample(): void;
}

const HAT_ARROWS = { up: '↑', left: '←', centered: '·', right: '→', down: '↓' } as const;
/** A device with more buttons than this shows only those that are held. */
const MOST_LAMPS = 40;
const FINGER_POSITION = /^Touch\d/;

function buttonRow(device: InputDevice, read: () => DeviceState): Widget {
  if (device.buttons.length <= MOST_LAMPS)
    return box(
      'row',
      device.buttons.map((name, index) => lamp(name, () => read().buttons[index].held)),
    );
  const held = (): string[] => read().buttons.flatMap((key) => (key.held ? [key.name] : []));
  return box('row', [lamp('held', () => held().length > 0), text(() => held().join(' + '))]);
}

function tools(world: World, device: InputDevice, read: () => DeviceState): (Widget | HTMLElement)[] {
  const lock = async (): Promise<void> => {
    const isLocked = await lockPointer(world, { unadjustedMovement: true });
    notify(isLocked ? 'Escape gives the pointer back.' : 'This browser did not lock the pointer.');
  };
  if (device.layout === 'mouse') return [button('Lock pointer', lock)];
  if (device.layout === 'keyboard' || device.layout === 'touch') return [];
  return [createCalibration(world, device, read), button('Rumble', () => rumble(world, 0.8, { device }))];
}

function describeFingers(world: World): string {
  const places = readTouches(world).map(({ x, y }) => `(${x.toFixed(2)}, ${y.toFixed(2)})`);
  return places.join(' ') || 'none';
}

/** Every control of one device, live, with its settings. */
export function createDeviceCard(world: World, device: InputDevice): DeviceCard {
  let state = readDevice(world, device);
  const read = (): DeviceState => state;
  // Motion and clicks last one tick, which no eye can read and a frame can miss. So the last motion and the totals stay.
  const motion = [...state.axes];
  const clicks = device.wheels.map(() => 0);
  const isMouse = device.layout === 'mouse';

  const axes = device.axes.flatMap((name, index) =>
    FINGER_POSITION.test(name) ? [] : createAxisRow(world, device, name, () => (isMouse ? motion : state.axes)[index]),
  );
  const hats = device.hats.map((name, index) =>
    row(
      name,
      Object.entries(HAT_ARROWS).map(([way, arrow]) =>
        lamp(arrow, () => state.hats[index][way as keyof typeof HAT_ARROWS]),
      ),
    ),
  );
  const wheels = device.wheels.map((name, index) => row(name, [text(() => `clicks: ${clicks[index]}`)]));
  const fingers = device.layout === 'touch' ? [row('Fingers', [text(() => describeFingers(world))])] : [];
  const title = element(
    'header',
    {},
    element('h2', {}, device.name),
    element('small', {}, `${device.kind} · ${device.key}`),
  );
  const card = group(element('section', { className: 'card' }), [
    box('row heading', [title, ...tools(world, device, read)]),
    buttonRow(device, read),
    ...fingers,
    ...hats,
    ...wheels,
    ...axes,
  ]);
  return {
    root: card.root,
    sample() {
      if (!isMouse) return;
      const now = readDevice(world, device);
      now.axes.forEach((axis, index) => axis.raw !== 0 && (motion[index] = axis));
      now.wheels.forEach((wheel, index) => (clicks[index] += wheel.clicks));
    },
    update() {
      state = readDevice(world, device);
      card.update();
    },
  };
}
