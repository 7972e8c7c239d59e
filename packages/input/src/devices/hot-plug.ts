import { MAX_PLAYERS } from '../tick/components.ts';
import type { Layout } from './controls.ts';
import { createDevice, releaseDevice, type Device, type DeviceIdentity } from './device.ts';
import type { LocalInput } from '../local-input.ts';

/** Puts the device's stored settings into force. */
export function applySettings(local: LocalInput, device: Device): void {
  if (!local.settings.has(device.key)) local.settings.set(device.key, { axes: {} });
  device.settings = local.settings.get(device.key)!;
  device.players = device.settings.players ?? [device.seat];
  device.tuned = undefined;
  device.still = false;
}

/** The connected pads that the browser reports. Virtual pads are left out, so they never keep a player from a real one. */
function realPads(local: LocalInput): Device[] {
  return local.devices.filter(({ connected, gamepad }) => connected && gamepad);
}

/** Gives the pad the first player who has no other, or the last player if all have one. */
function takeFreeSeat(local: LocalInput, pad: Device): void {
  const taken = realPads(local).flatMap((other) => (other === pad ? [] : other.players));
  pad.seat = 0;
  while (taken.includes(pad.seat) && pad.seat < MAX_PLAYERS - 1) pad.seat++;
  applySettings(local, pad);
}

/**
 * A pad that reconnects is the same device as before, with the same player. Another pad that took that player meanwhile
 * moves to a free one. A virtual pad has no `index`.
 */
export function connectPad(local: LocalInput, identity: DeviceIdentity, layout: Layout, index?: number): Device {
  const twins = local.devices.filter(({ id }) => id === identity.id);
  const absent = twins.filter(({ connected }) => !connected);
  const known = absent.find(({ gamepad }) => gamepad?.index === index) ?? absent.at(0);
  const pad = known ?? createDevice(identity, twins.length, layout);
  Object.assign(pad, identity, { layout, connected: true });
  if (!known) {
    local.devices.push(pad);
    takeFreeSeat(local, pad);
  }
  for (const other of index === undefined ? [] : realPads(local)) {
    const standsIn = other !== pad && !other.settings.players && pad.players.includes(other.seat);
    if (standsIn) takeFreeSeat(local, other);
  }
  return pad;
}

export function disconnectPad(pad: Device): void {
  pad.connected = false;
  releaseDevice(pad);
}
