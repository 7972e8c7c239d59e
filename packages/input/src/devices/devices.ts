import { describeUnknownOption, warnOptionNames, type World } from '@tickwork/core';
import { settingsOf, stickPartner } from './axes.ts';
import type { AxisName } from './control-names.ts';
import type { Control } from './controls.ts';
import type { AxisSettings, Device, InputDevice } from './device.ts';
import { applySettings } from './hot-plug.ts';
import { checkPlayer, localInputOf, settingsChanged } from '../local-input.ts';

export interface ListDevicesOptions {
  /** Also those that have been unplugged. */
  all?: boolean;
}

/** This machine's devices, in the order they were first seen. A device stays the same object when it is replugged. */
export function listDevices(world: World, options?: ListDevicesOptions): InputDevice[] {
  warnOptionNames('listDevices', options, ['all']);
  return localInputOf(world).devices.filter(({ connected }) => options?.all || connected);
}

export function deviceOf(world: World, device: InputDevice, caller: string): Device {
  const known = localInputOf(world).devices.find((other) => other === device);
  if (!known) throw new Error(`${caller} takes one of this world's devices, from listDevices.`);
  return known;
}

function axisOf({ axisControls, axes, name }: Device, axis: AxisName, caller: string): Control {
  const control = axisControls.find((known) => known.name === axis);
  if (!control) throw new Error(`${caller}: ${name} has no axis "${axis}". It has: ${axes.join(', ') || 'none'}.`);
  return control;
}

type Rule = readonly [wanted: string, allows: (value: unknown) => boolean];

const FRACTION: Rule = ['from 0 to below 1', (value) => typeof value === 'number' && value >= 0 && value < 1];
const NUMBER: Rule = ['a finite number', Number.isFinite];
const RULES: Record<keyof AxisSettings, Rule> = {
  deadZone: FRACTION,
  radialDeadZone: FRACTION,
  invert: ['true or false', (value) => typeof value === 'boolean'],
  divider: ['at least 1', (value) => Number.isFinite(value) && (value as number) >= 1],
  min: NUMBER,
  center: NUMBER,
  max: NUMBER,
};

export function checkAxisSettings(settings: Partial<AxisSettings>, place: string): void {
  for (const [key, value] of Object.entries(settings)) {
    if (!Object.hasOwn(RULES, key)) throw new Error(describeUnknownOption(place, key, Object.keys(RULES), 'setting'));
    const [wanted, allows] = RULES[key as keyof AxisSettings];
    if (!allows(value)) throw new Error(`${place}: ${key} must be ${wanted}, not ${String(value)}.`);
  }
  const { min = -1, center = 0, max = 1 } = settings;
  if (!(min < center && center < max))
    throw new Error(`${place}: min, center and max must rise in that order, but are ${min}, ${center} and ${max}.`);
}

/** The settings in force, defaults included. */
export function getAxisSettings(world: World, device: InputDevice, axis: AxisName): AxisSettings {
  const known = deviceOf(world, device, 'getAxisSettings');
  return settingsOf(known, axisOf(known, axis, 'getAxisSettings'));
}

/** Changes some of an axis's settings. `undefined` resets one of them, and `null` all. */
export function configureAxis(
  world: World,
  device: InputDevice,
  axis: AxisName,
  changes: Partial<AxisSettings> | null,
): void {
  const known = deviceOf(world, device, 'configureAxis');
  const partner = stickPartner(known, axisOf(known, axis, 'configureAxis'))?.name as AxisName | undefined;
  const { axes } = known.settings;
  const merge = (name: AxisName, values: Partial<AxisSettings>): Partial<AxisSettings> =>
    Object.fromEntries(Object.entries({ ...axes[name], ...values }).filter(([, value]) => value !== undefined));
  const settings = changes === null ? {} : merge(axis, changes);
  checkAxisSettings(settings, `configureAxis: ${axis}`);
  if (settings.radialDeadZone && !partner)
    throw new Error(`configureAxis: ${axis} is on no stick, so it has no radialDeadZone.`);
  axes[axis] = settings;
  if (partner) axes[partner] = merge(partner, { radialDeadZone: settings.radialDeadZone });
  for (const name of Object.keys(axes) as AxisName[]) if (Object.keys(axes[name]!).length === 0) delete axes[name];
  applySettings(localInputOf(world), known);
  settingsChanged(localInputOf(world));
}

/** Gives a device to a player, or to several who share it. With `[]` it is ignored; `null` undoes the choice. */
export function assignDevice(world: World, device: InputDevice, players: number | readonly number[] | null): void {
  const known = deviceOf(world, device, 'assignDevice');
  const chosen = players === null ? undefined : [...new Set([players].flat())];
  for (const player of chosen ?? []) checkPlayer(player, 'assignDevice');
  known.settings.players = chosen;
  applySettings(localInputOf(world), known);
  settingsChanged(localInputOf(world));
}

/**
 * For a network game: all of this machine's devices drive one player, with player 0's bindings. Device and pointer
 * columns stay at rest, so peers that exchange their actions have the same world. `null` goes back to local play.
 */
export function setLocalPlayer(world: World, player: number | null): void {
  if (player !== null) checkPlayer(player, 'setLocalPlayer');
  const local = localInputOf(world);
  local.localPlayer = player ?? undefined;
  local.bindingsVersion++;
}
