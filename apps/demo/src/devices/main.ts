// Input needs no canvas, so this page works without WebGPU.
import {
  addActions,
  addTouchStick,
  attachInput,
  createApp,
  listDevices,
  persistInputSettings,
  resetInputSettings,
} from 'tickwork';
import { Controls } from '../game/controls.ts';
import { button, element } from '../page/dom.ts';
import { showNavigation } from '../page/navigation.ts';
import { notify } from '../page/notice.ts';
import { createActionsCard } from './actions-card.ts';
import { createDeviceCard } from './device-card.ts';
import type { Widget } from './widgets.ts';
import './devices.css';

showNavigation('devices');
export const app = await createApp();
const { world } = app;

const pad = element(
  'div',
  { className: 'card pad' },
  'Move, click, scroll or touch here. Press a button on a gamepad to wake it.',
);
const devices = element('div');
addActions(world, Controls);
attachInput(world, pad);
addTouchStick(world, { parent: pad });
persistInputSettings(world, { onWarning: (warning) => notify(new Error(warning)) });

const actions = createActionsCard(world);
const reset = button('Reset all settings', () => {
  resetInputSettings(world);
  listed = '';
});
document.body.append(element('main', {}, element('div', {}, actions.root, reset), element('div', {}, pad, devices)));

let cards: Widget[] = [];
let listed = '';
app.addSystem('frame', function showDevices() {
  const connected = listDevices(world);
  const keys = connected.map(({ key, axes, hats }) => [key, axes, hats]).join();
  if (keys !== listed) {
    listed = keys;
    cards = connected.map((device) => createDeviceCard(world, device));
    devices.replaceChildren(...cards.map(({ root }) => root));
  }
  for (const card of [actions, ...cards]) card.update();
});
app.start();
