import {
  addTouchButton,
  addTouchStick,
  attachInput,
  readActions,
  readButton,
  readPointer,
  readWheel,
  type App,
} from 'tickwork';
import { Controls } from '../game/controls.ts';
import { element } from '../page/dom.ts';

/** Pixels a second. */
const SPEED = 240;
/** Pixels for a click of the wheel. */
const STEP = 16;
/** Reading these, like the wheels, keeps the browser from acting on them here. */
const BUTTONS = ['MouseLeft', 'MouseRight', 'MouseMiddle', 'MouseBack', 'MouseForward'] as const;

const wrap = (value: number, size: number): number => value - Math.round(value / size) * size;

/** Where the mouse and fingers count. Its dot goes where the game would, so that a setting's effect can be seen. */
export function createTestArea(app: App): HTMLElement {
  const { world } = app;
  const dot = element('div', { className: 'dot' });
  const hint = element(
    'p',
    {},
    'Move, click, scroll or touch here. The dot follows, as it does the move and jump actions.',
  );
  const wake = element('p', {}, 'Press a button on a gamepad to wake it.');
  const root = element('div', { className: 'card pad' }, hint, wake, dot);
  attachInput(world, root);
  addTouchStick(world, { parent: root, size: 104, offset: [12, 12] });
  addTouchButton(world, Controls, 'jump', { parent: root, label: 'Jump', size: 72, offset: [12, 12] });

  let [x, y] = [0, 0];
  app.addSystem('update', function moveDot() {
    const { dx, dy } = readPointer(world);
    const { move } = readActions(world, Controls);
    x += dx + readWheel(world, 'WheelX') * STEP + move.x * SPEED * world.time.step;
    y += dy - readWheel(world) * STEP - move.y * SPEED * world.time.step;
  });
  app.addSystem('frame', function showDot() {
    dot.style.translate = `${wrap(x, root.clientWidth)}px ${wrap(y, root.clientHeight)}px`;
    const held = BUTTONS.filter((name) => readButton(world, name).held);
    dot.classList.toggle('on', held.length > 0 || readActions(world, Controls).jump.held);
  });
  return root;
}
