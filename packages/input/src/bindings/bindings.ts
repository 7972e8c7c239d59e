import type { World } from '@tickwork/core';
import {
  checkAction,
  checkPart,
  PARTS,
  type ActionBindings,
  type ActionMap,
  type Actions,
  type ActionType,
  type PartSources,
} from '../actions/define-actions.ts';
import { checkPlayer, localInputOf, settingsChanged } from '../local-input.ts';
import { bindingKey, sourcesOf } from '../actions/run-actions.ts';
import { parseSource } from '../actions/source.ts';

/** Checks that the map has the action and the player. */
export function actionTypeOf(map: ActionMap, action: string, player: number, caller: string): ActionType {
  checkAction(map, action, caller);
  checkPlayer(player, `${caller}(${map.name})`, map.players);
  return map.actions[action].type;
}

/** The sources of each of an action's parts, such as `{ press: ['Space', 'PadSouth'] }`. */
export function getBindings<Schema extends Actions, Name extends keyof Schema & string>(
  world: World,
  map: ActionMap<Schema>,
  action: Name,
  player = 0,
): ActionBindings<Schema[Name]['type']> {
  const parts = PARTS[actionTypeOf(map, action, player, 'getBindings')];
  const entries = parts.map((part) => [part, [...sourcesOf(localInputOf(world), map, player, action, part)]]);
  return Object.fromEntries(entries) as ActionBindings<Schema[Name]['type']>;
}

/** Replaces the sources of the parts that are given. */
export function setBindings<Schema extends Actions, Name extends keyof Schema & string>(
  world: World,
  map: ActionMap<Schema>,
  action: Name,
  bindings: PartSources<Schema[Name]['type']>,
  player = 0,
): void {
  const type = actionTypeOf(map, action, player, 'setBindings');
  const given = Object.entries<string | string[] | undefined>(bindings as {});
  const changes = given.flatMap(([part, sources]) =>
    sources === undefined ? [] : [{ part, sources: [sources].flat() }],
  );
  for (const { part, sources } of changes) {
    checkPart(type, part, `setBindings: ${map.name}.${action}`);
    for (const source of sources) parseSource(source, 'setBindings');
  }
  const local = localInputOf(world);
  for (const { part, sources } of changes) local.bindings.set(bindingKey(map.name, player, action, part), sources);
  settingsChanged(local);
}

/** Gives a player the map's own bindings back, for one action or for all. */
export function resetBindings<Schema extends Actions>(
  world: World,
  map: ActionMap<Schema>,
  action?: keyof Schema & string,
  player = 0,
): void {
  const local = localInputOf(world);
  for (const name of action === undefined ? Object.keys(map.actions) : [action]) {
    for (const part of PARTS[actionTypeOf(map, name, player, 'resetBindings')])
      local.bindings.delete(bindingKey(map.name, player, name, part));
  }
  settingsChanged(local);
}
