import type { World } from 'tickwork';
import { element } from '../page/dom.ts';
import { nameKeys } from './key-names.ts';
import type { ActionName } from './share-devices.ts';

const ACTIONS: Record<ActionName, { title: string; touch: string; pad: string }> = {
  move: { title: 'Run', touch: 'Stick', pad: 'Left stick' },
  jump: { title: 'Jump', touch: 'Jump button', pad: 'Bottom button' },
  look: { title: 'Look', touch: 'Drag the picture', pad: 'Right stick' },
  walk: { title: 'Walk', touch: 'Stick, gently', pad: 'Left stick, gently' },
  rewind: { title: 'Rewind', touch: 'Toolbar', pad: 'Left button' },
  restart: { title: 'Restart', touch: 'Toolbar', pad: 'Start' },
};

export function showKeys(world: World, action: ActionName, player = 0): HTMLElement[] {
  return nameKeys(world, action, player).map((name) => element('kbd', {}, name));
}

/** One line of a player's main keys. */
export function showHints(world: World, player: number, players: number): HTMLElement {
  const actions: ActionName[] = players > 1 ? ['move', 'jump', 'look'] : ['move', 'jump', 'look', 'rewind'];
  const hints = actions.map((action) =>
    element('span', {}, ...showKeys(world, action, player), ACTIONS[action].title.toLowerCase()),
  );
  const [before, after] =
    players > 1
      ? [[element('b', {}, `Player ${player + 1}`)], []]
      : [[], [element('span', {}, element('kbd', {}, 'Esc'), 'menu')]];
  return element('p', { className: 'panel' }, ...before, ...hints, ...after);
}

/** Every action, with a column for each kind of device that is at hand. */
export function showControls(world: World, players: number, hasPad: boolean): HTMLElement {
  const table: [heading: string, cell: (action: ActionName) => (Node | string)[]][] = [];
  if (navigator.maxTouchPoints > 0) table.push(['Touch', (action) => [ACTIONS[action].touch]]);
  for (let player = 0; player < players; player++)
    table.push([players > 1 ? `Player ${player + 1}` : 'Keys', (action) => showKeys(world, action, player)]);
  if (hasPad) table.push(['Gamepad', (action) => [ACTIONS[action].pad]]);
  const rows = (Object.keys(ACTIONS) as ActionName[]).map((action) =>
    element(
      'tr',
      {},
      element('th', { scope: 'row' }, ACTIONS[action].title),
      ...table.map(([, cell]) => element('td', {}, ...cell(action))),
    ),
  );
  const headings = table.map(([heading]) => element('th', { scope: 'col' }, heading));
  return element('table', {}, element('tr', {}, element('td'), ...headings), ...rows);
}
