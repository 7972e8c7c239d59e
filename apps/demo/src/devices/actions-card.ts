import { getBindings, readActions, rebind, type RebindOptions, type World } from 'tickwork';
import { Controls } from '../game/controls.ts';
import { button, element } from '../page/dom.ts';
import { gauge, group, lamp, text, type Widget } from './widgets.ts';

type Action = 'move' | 'look' | 'jump' | 'walk' | 'rewind' | 'restart';

function bindingRow(world: World, action: Action, part: string): Widget {
  let isWaiting = false;
  const change = button('', async () => {
    isWaiting = true;
    await rebind(world, Controls, action, { part } as RebindOptions);
    isWaiting = false;
  });
  const sources = (): string =>
    (getBindings(world, Controls, action) as Record<string, readonly string[]>)[part].join(', ') || 'unbound';
  const label = text(() => (isWaiting ? 'Press or move something, or Escape' : sources()), change);
  return group(element('div', { className: 'binding' }, element('small', {}, part)), [label]);
}

/** The game's actions as its first player has them, with a button to rebind each part. */
export function createActionsCard(world: World): Widget {
  const read = (): ReturnType<typeof readActions<typeof Controls.actions>> => readActions(world, Controls);
  const section = (action: Action, readings: Widget[]): Widget[] => [
    group(element('div', { className: 'row' }, element('b', {}, action)), readings),
    ...Object.keys(getBindings(world, Controls, action)).map((part) => bindingRow(world, action, part)),
  ];
  const buttons = (['jump', 'walk', 'rewind', 'restart'] as const).flatMap((action) =>
    section(action, [lamp('held', () => read()[action].held)]),
  );
  const about = element('small', {}, 'Click a binding to change it. The game uses what you set on this page.');
  return group(element('section', { className: 'card' }, element('h1', {}, 'Actions'), about), [
    ...section('move', [gauge('x', () => read().move.x), gauge('y', () => read().move.y)]),
    ...section('look', [gauge('', () => read().look)]),
    ...buttons,
  ]);
}
