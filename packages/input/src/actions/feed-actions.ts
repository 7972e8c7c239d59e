import type { World } from '@tickwork/core';
import type { ButtonState } from '../tick/button-state.ts';
import { checkAction, type ActionMap, type Actions } from './define-actions.ts';
import { checkFinite } from '../tick/feed.ts';
import { createLatch, setButton } from '../devices/latch.ts';
import { isCorrecting, localInputOf } from '../local-input.ts';
import { channelsOf, type Channel } from './run-actions.ts';

interface ActionValueTypes {
  button: boolean | Pick<ButtonState, 'held'>;
  axis: number;
  vector: { readonly x: number; readonly y: number } | ArrayLike<number>;
}

/** The result of `readActions` is accepted too. `null` gives control of an action back to the devices. */
export type ActionValues<Schema extends Actions> = {
  readonly [Name in keyof Schema]?: ActionValueTypes[Schema[Name]['type']] | null;
};

function toNumbers({ type }: Channel, value: unknown, place: string): number[] {
  const parts = Object(value) as Record<string, unknown>;
  if (type === 'vector')
    return [parts.x ?? parts[0], parts.y ?? parts[1]].map(
      (lane) => checkFinite(lane, `each of x and y of ${place}`) + 0,
    );
  return [type === 'button' ? +(checkFinite(parts.held ?? value, place) !== 0) : checkFinite(value, place) + 0];
}

function hold(channel: Channel, numbers: number[] | undefined): void {
  if (!numbers || channel.type !== 'button') return void (channel.fed = numbers);
  if (!channel.fed || Array.isArray(channel.fed)) channel.fed = createLatch(1);
  setButton(channel.fed, 0, numbers[0] === 1);
}

/**
 * Sets some of a player's actions in place of the devices, from the next tick until they are fed again. While a tick's
 * input is being corrected, it changes that tick alone. `null` hands all of them back to the devices.
 */
export function feedActions<Schema extends Actions>(
  world: World,
  map: ActionMap<Schema>,
  values: ActionValues<Schema> | null,
  player = 0,
): void {
  const channels = channelsOf(world, map, player, 'feedActions');
  const entries: [string, unknown][] =
    values === null ? channels.map(({ name }) => [name, null]) : Object.entries(values);
  // All are checked before any is written, since they may come from the network.
  const changes = entries
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      checkAction(map, name, 'feedActions');
      const channel = channels.find((known) => known.name === name)!;
      return { channel, numbers: value === null ? undefined : toNumbers(channel, value, `${map.name}.${name}`) };
    });
  const entity = localInputOf(world).entities.players[player];
  for (const { channel, numbers } of changes) {
    if (numbers && isCorrecting(world)) channel.column.set(numbers, entity * numbers.length);
    else if (!world.time.rerunning) hold(channel, numbers);
  }
}
