import type { World } from '@tickwork/core';
import { PARTS, type ActionMap, type ActionParts, type ActionType } from '../actions/define-actions.ts';
import { localInputOf, type LocalInput } from '../local-input.ts';
import { drives, sourcesOf } from '../actions/run-actions.ts';
import { isSourceOn, parseSource, type InputSource, type ParsedSource } from '../actions/source.ts';

/** One source of one part of a player's action. */
export interface Binding {
  readonly map: ActionMap;
  readonly player: number;
  readonly action: string;
  readonly part: ActionParts[ActionType];
  readonly source: InputSource;
}

/** Two bindings that one push of a control sets off together. */
export type BindingConflict = readonly [Binding, Binding];

type ParsedBinding = ParsedSource & { readonly binding: Binding };

function listBindings(local: LocalInput, map: ActionMap): ParsedBinding[] {
  if (!map?.history) throw new Error(`findBindingConflicts takes maps from defineActions, not ${String(map)}.`);
  const bindings: Binding[] = [];
  for (let player = 0; player < map.players; player++) {
    for (const [action, { type }] of Object.entries(map.actions)) {
      for (const part of PARTS[type])
        for (const source of new Set(sourcesOf(local, map, player, action, part)))
          bindings.push({ map, player, action, part, source });
    }
  }
  return bindings.map((binding) => ({ binding, ...parseSource(binding.source, 'findBindingConflicts') }));
}

/** The two halves of an axis or wheel are apart. A pedal's whole travel covers both. */
function overlaps(a: ParsedSource, b: ParsedSource): boolean {
  if (a.control !== b.control || (a.deviceKey && b.deviceKey && a.deviceKey !== b.deviceKey)) return false;
  return a.suffix.length > 1 || b.suffix.length > 1 || (a.suffix === '-') === (b.suffix === '-');
}

function isConflict(local: LocalInput, a: ParsedBinding, b: ParsedBinding): boolean {
  if (!overlaps(a, b)) return false;
  const [first, second] = [a.binding, b.binding];
  if (first.player === second.player)
    return first.map !== second.map || first.action !== second.action || first.part !== second.part;
  return local.devices.some((device) =>
    [a, b].every((one) => isSourceOn(one, device) && drives(local, device, one.binding.map, one.binding.player)),
  );
}

/**
 * Lists each pair of bindings that share a control, in a map or in several that are used at the same time. Those of two
 * players conflict only on a device that both have, such as a shared keyboard.
 */
export function findBindingConflicts(world: World, maps: ActionMap | readonly ActionMap[]): BindingConflict[] {
  const local = localInputOf(world);
  const all = [...new Set([maps].flat())].flatMap((map) => listBindings(local, map));
  return all.flatMap((a, index) =>
    all.slice(index + 1).flatMap((b): BindingConflict[] => (isConflict(local, a, b) ? [[a.binding, b.binding]] : [])),
  );
}
