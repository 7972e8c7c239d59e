// Input needs no canvas, so this page works without WebGPU.
import { addActions, createApp, listDevices } from 'tickwork';
import { Controls } from '../game/controls.ts';
import { element } from '../page/dom.ts';
import { showNavigation } from '../page/navigation.ts';
import { createActionsCard } from './actions-card.ts';
import { createDeviceCard, type DeviceCard } from './device-card.ts';
import { createSettingsBar } from './settings-bar.ts';
import { createTestArea } from './test-area.ts';
import './devices.css';

showNavigation('devices');
export const app = await createApp();
const { world } = app;
addActions(world, Controls);

const bar = createSettingsBar(world);
const actions = createActionsCard(world);
const devices = element('div', { className: 'cards' }, createTestArea(app));
document.body.append(element('main', {}, bar.root, devices, actions.root));

/** By device and its controls. A card stays for as long as those do, so that plugging in a pad takes nobody's focus. */
const cards = new Map<string, DeviceCard>();

function showDevices(): void {
  const connected = new Map(
    listDevices(world).map((device) => [[device.key, device.axes, device.hats].join(), device]),
  );
  for (const [key, card] of cards) {
    if (connected.has(key)) continue;
    card.root.remove();
    cards.delete(key);
  }
  for (const [key, device] of connected) {
    if (cards.has(key)) continue;
    cards.set(key, createDeviceCard(world, device));
    devices.append(cards.get(key)!.root);
  }
  for (const card of [bar, actions, ...cards.values()]) card.update();
}

app.addSystem('update', () => cards.forEach((card) => card.sample()), { name: 'sampleDevices' });
app.addSystem('frame', showDevices, { name: 'showDevices' });
showDevices();
app.start();
