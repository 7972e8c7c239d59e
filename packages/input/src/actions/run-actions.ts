import { addComponent, columns, hasBit, hasComponent, perWorld, type World } from '@tickwork/core';
import { buttonState, type ButtonState } from '../tick/button-state.ts';
import { finite } from '../tick/components.ts';
import { PARTS, type ActionMap, type Actions, type ActionType } from './define-actions.ts';
import type { Device } from '../devices/device.ts';
import { advanceLatch, type Latch } from '../devices/latch.ts';
import { checkPlayer, localInputOf, type LocalInput } from '../local-input.ts';
import { isSourceOn, parseSource, readSource, type InputSource, type ParsedSource } from './source.ts';

interface ActionStateTypes {
  button: ButtonState;
  axis: number;
  vector: { readonly x: number; readonly y: number };
}

export type ActionStates<Schema extends Actions> = {
  readonly [Name in keyof Schema]: ActionStateTypes[Schema[Name]['type']];
};

/** An axis presses a button at the first, and lets go below the second, so that a trembling thumb presses once. */
const PRESS_AT = 0.5;
const RELEASE_AT = 0.4;

/** One player's side of one action. */
export interface Channel {
  readonly name: string;
  readonly type: ActionType;
  readonly column: Uint8Array | Float32Array;
  readonly history: Uint8Array | undefined;
  /** For each part. */
  sources: ParsedSource[][];
  held: boolean;
  /** What `feedActions` has put in place of the devices. */
  fed: Latch | number[] | undefined;
}

const channelsByMap = /* @__PURE__ */ perWorld(() => new Map<ActionMap, Channel[][]>());

export function channelsOf(world: World, map: ActionMap, player: number, caller: string): Channel[] {
  const players = channelsByMap(world).get(map);
  if (!players) throw new Error(`${caller}: call addActions(world, ${map?.name}) once, when setting the game up.`);
  checkPlayer(player, `${caller}(${map.name})`, map.players);
  return players[player];
}

export function bindingKey(map: string, player: number, action: string, part: string): string {
  return JSON.stringify([map, player, action, part]);
}

export function sourcesOf(
  local: LocalInput,
  map: ActionMap,
  player: number,
  action: string,
  part: string,
): readonly InputSource[] {
  const chosen = local.bindings.get(bindingKey(map.name, player, action, part)) as InputSource[] | undefined;
  return chosen ?? (map.actions[action].defaults as Record<string, readonly InputSource[]>)[part];
}

export function drives({ localPlayer }: LocalInput, device: Device, map: ActionMap, player: number): boolean {
  const sole = localPlayer ?? (map.players === 1 ? 0 : undefined);
  return sole === undefined ? device.players.includes(player) : player === sole && device.players.length > 0;
}

function strongest(sources: ParsedSource[], devices: Device[], digital: boolean): number {
  let most = 0;
  for (const device of devices) {
    for (const source of sources) {
      const push = isSourceOn(source, device) ? readSource(source, device, digital) : 0;
      if (Math.abs(push) > Math.abs(most)) most = push;
    }
  }
  return most;
}

function balance({ sources }: Channel, lane: number, devices: Device[]): number {
  return strongest(sources[lane * 2 + 1], devices, false) - strongest(sources[lane * 2], devices, false);
}

function pollChannel(channel: Channel, entity: number, devices: Device[]): void {
  const { type, column, fed } = channel;
  if (Array.isArray(fed)) {
    column.set(fed, entity * fed.length);
  } else if (fed) {
    advanceLatch(fed);
    column[entity] = +hasBit(fed.held, 0);
  } else if (type === 'button') {
    channel.held = strongest(channel.sources[0], devices, true) >= (channel.held ? RELEASE_AT : PRESS_AT);
    column[entity] = +channel.held;
  } else if (type === 'axis') {
    column[entity] = balance(channel, 0, devices);
  } else {
    const x = balance(channel, 0, devices);
    const y = balance(channel, 1, devices);
    const length = Math.max(1, Math.sqrt(x * x + y * y));
    column[entity * 2] = x / length;
    column[entity * 2 + 1] = y / length;
  }
}

/** Makes the world fill in the map's actions from the next tick on. Call it at set-up, alike on every machine. */
export function addActions(world: World, map: ActionMap): void {
  if (!map?.history) throw new Error(`addActions takes a map from defineActions, not ${String(map)}.`);
  if (channelsByMap(world).has(map)) return;
  const local = localInputOf(world);
  const entities = local.entities.players.slice(0, map.players);
  const values = columns(world, map.component);
  const histories = columns(world, map.history);
  const players = entities.map(() =>
    Object.entries(map.actions).map(([name, { type }]): Channel => {
      const history = type === 'button' ? histories[name] : undefined;
      return { name, type, column: values[name], history, sources: [], held: false, fed: undefined };
    }),
  );
  const devices: Device[] = [];
  let bound = -1;

  function prepare(): void {
    // A restored snapshot may be from before the map was added.
    if (!hasComponent(world, entities[0], map.component)) {
      for (const entity of entities)
        for (const component of [map.component, map.history]) addComponent(world, entity, component);
    }
    if (bound === local.bindingsVersion) return;
    bound = local.bindingsVersion;
    players.forEach((channels, player) => {
      const owner = player === local.localPlayer ? 0 : player;
      for (const channel of channels) {
        channel.sources = PARTS[channel.type].map((part) =>
          sourcesOf(local, map, owner, channel.name, part).map((source) => parseSource(source, map.name)),
        );
        for (const { control } of channel.sources.flat()) local.claimed.add(control);
        for (const button of local.touchButtons)
          if (button.map === map && button.action === channel.name) channel.sources[0].push(button.source);
      }
    });
  }

  function poll(): void {
    const muted = local.muted?.() ?? false;
    for (let player = 0; player < players.length; player++) {
      while (devices.length > 0) devices.pop();
      for (const device of local.devices) {
        if (!muted && !isIdle(device) && drives(local, device, map, player)) devices.push(device);
      }
      for (const channel of players[player]) pollChannel(channel, entities[player], devices);
    }
  }

  function findEdges(): void {
    for (let player = 0; player < players.length; player++) {
      const entity = entities[player];
      for (const { column, history } of players[player]) {
        if (history) history[entity] = ((history[entity] << 1) & 2) | +(column[entity] !== 0);
      }
    }
  }

  prepare();
  channelsByMap(world).set(map, players);
  local.runners.push({ prepare, poll, findEdges });
}

function isIdle({ still, latch }: Device): boolean {
  if (!still) return false;
  for (const word of latch.held) if (word !== 0) return false;
  return true;
}

/** A player's actions in this tick. */
export function readActions<Schema extends Actions>(
  world: World,
  map: ActionMap<Schema>,
  player = 0,
): ActionStates<Schema> {
  const channels = channelsOf(world, map, player, 'readActions');
  const entity = localInputOf(world).entities.players[player];
  const states: Record<string, ActionStateTypes[ActionType]> = {};
  for (const { name, type, column, history } of channels) {
    if (history) states[name] = buttonState(history[entity]);
    else if (type === 'axis') states[name] = finite(column[entity]);
    else states[name] = { x: finite(column[entity * 2]), y: finite(column[entity * 2 + 1]) };
  }
  return states as ActionStates<Schema>;
}
