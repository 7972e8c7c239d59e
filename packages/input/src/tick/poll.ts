import type { Entity } from '@tickwork/core';
import { measureAxes } from '../devices/axes.ts';
import { AXIS_NUMBERS, FIRST_PAD_PORT, PAD_LAYOUTS, PORTS } from './components.ts';
import { MAX_WHEELS } from '../devices/controls.ts';
import type { Device } from '../devices/device.ts';
import { advanceLatch, BUTTON_WORDS, dropTaps } from '../devices/latch.ts';
import type { LocalInput, PointerPlace } from '../local-input.ts';

const MAX_CLICKS = 0x7fff;

function advanceDevice(device: Device): void {
  advanceLatch(device.latch);
  if (device.still) return;
  measureAxes(device, device.readings);
  device.still = device.touched === 0;
  for (let wheel = 0; wheel < MAX_WHEELS; wheel++) {
    device.clicks[wheel] = Math.max(-MAX_CLICKS, Math.min(MAX_CLICKS, device.turned[wheel]));
    device.turned[wheel] -= device.clicks[wheel];
    if (device.clicks[wheel] !== 0) device.still = false;
  }
}

function forgetMotion({ mouse }: LocalInput): void {
  mouse.raw[0] = mouse.raw[1] = mouse.touched = 0;
}

/** A tick that sees a press also sees where it took place, even if the pointer has moved on since. */
function pointerPlace({ clicks, mouse, pointer }: LocalInput): PointerPlace {
  let place: PointerPlace = pointer;
  const pressed = mouse.latch.held[0] & mouse.latch.changed[0];
  for (let button = 31 - Math.clz32(pressed); button >= 0; button--) {
    const index = pressed & (1 << button) ? clicks.findIndex((click) => click.button === button) : -1;
    if (index >= 0) [place] = clicks.splice(index, 1);
  }
  if (!mouse.latch.busy && clicks.length > 0) clicks.length = 0;
  return place;
}

const NOWHERE: PointerPlace = { x: 0.5, y: 0.5, aspect: 1, inside: false };

export function writePointer(local: LocalInput, place: PointerPlace, locked: boolean): void {
  const { pointerColumns: columns, entities } = local;
  columns.x[entities.pointer] = place.x;
  columns.y[entities.pointer] = place.y;
  columns.aspect[entities.pointer] = place.aspect;
  columns.inside[entities.pointer] = +place.inside;
  columns.locked[entities.pointer] = +locked;
}

function writePort({ deviceColumns: columns }: LocalInput, entity: Entity, device: Device): void {
  let players = 0;
  for (const player of device.players) players |= 1 << player;
  const pad = Math.max(0, PAD_LAYOUTS.indexOf(device.layout));
  columns.pad[entity] = pad;
  columns.unplugged[entity] = +(pad > 0 && !device.connected);
  columns.players[entity] = players;
  columns.buttons.set(device.latch.held, entity * BUTTON_WORDS);
  columns.axes.set(device.readings, entity * AXIS_NUMBERS);
  columns.wheels.set(device.clicks, entity * MAX_WHEELS);
}

function clearPort({ deviceColumns: columns }: LocalInput, entity: Entity): void {
  columns.pad[entity] = columns.unplugged[entity] = 0;
  columns.players[entity] = 1;
  columns.buttons.fill(0, entity * BUTTON_WORDS, (entity + 1) * BUTTON_WORDS);
  columns.axes.fill(0, entity * AXIS_NUMBERS, (entity + 1) * AXIS_NUMBERS);
  columns.wheels.fill(0, entity * MAX_WHEELS, (entity + 1) * MAX_WHEELS);
}

/** Frees the ports of disconnected pads once a tick has seen their last presses, and gives free ports to new pads. */
function updatePorts({ ports, devices }: LocalInput): void {
  for (let index = FIRST_PAD_PORT; index < devices.length; index++) {
    const pad = devices[index];
    const port = ports.indexOf(pad);
    const needsPort = pad.connected || pad.latch.busy;
    if (port >= 0 && !needsPort) ports[port] = undefined;
    else if (port < 0 && needsPort && ports.includes(undefined)) ports[ports.indexOf(undefined)] = pad;
  }
}

/** Takes one tick's worth from every device. All columns are rewritten, since a restore may have changed any. */
export function pollDevices(local: LocalInput): void {
  for (const device of local.devices) advanceDevice(device);
  forgetMotion(local);
  updatePorts(local);
  // Peers in a network game share only actions, so nothing else of this machine may reach the world.
  const shown = local.localPlayer === undefined;
  const place = pointerPlace(local);
  writePointer(local, shown ? place : NOWHERE, shown && local.pointer.locked);
  for (let port = 0; port < PORTS; port++) {
    const device = local.ports[port];
    const entity = local.entities.ports[port];
    if (device && shown) writePort(local, entity, device);
    else if (port < FIRST_PAD_PORT || local.deviceColumns.pad[entity] !== 0) clearPort(local, entity);
  }
}

/** Forgets the taps, motion and wheel clicks that no tick has seen. What is still held down stays. */
export function dropBacklog(local: LocalInput): void {
  for (const device of local.devices) dropTaps(device.latch);
  forgetMotion(local);
  local.mouse.turned.fill(0);
  local.clicks.length = 0;
}

export function findDeviceEdges({ entities, deviceColumns, edgeColumns: { now, before } }: LocalInput): void {
  for (const entity of entities.ports) {
    for (let word = entity * BUTTON_WORDS; word < (entity + 1) * BUTTON_WORDS; word++) {
      before[word] = now[word];
      now[word] = deviceColumns.buttons[word];
    }
  }
}
