import {
  findBindingConflicts,
  getBindings,
  readActions,
  rebind,
  resetBindings,
  type Binding,
  type RebindOptions,
  type World,
} from 'tickwork';
import { Controls } from '../game/controls.ts';
import { button, element } from '../page/dom.ts';
import { box, gauge, group, lamp, row, text, type Widget } from './widgets.ts';

type Action = keyof typeof Controls.actions;

const nameOf = ({ player, action, part }: Binding): string =>
  `${player > 0 ? `player ${player + 1}'s ` : ''}${action}${part === 'press' ? '' : ` ${part}`}`;

/** Shows a part's sources, and changes them when pressed. A second press cancels, as a touch screen has no Escape. */
function bindingButton(world: World, action: Action, part: string): Widget {
  let waiting: AbortController | undefined;
  const root = button('', async () => {
    if (waiting) return waiting.abort();
    waiting = new AbortController();
    await rebind(world, Controls, action, { part, signal: waiting.signal } as RebindOptions);
    waiting = undefined;
  });
  return text(() => {
    root.classList.toggle('primary', !!waiting);
    if (waiting) return 'Press a key or a pad. To cancel, Escape or tap here.';
    return (getBindings(world, Controls, action) as Record<string, readonly string[]>)[part].join(', ') || 'unbound';
  }, root);
}

function readings(world: World, action: Action): Widget[] {
  const read = <State>(): State => readActions(world, Controls)[action] as State;
  const { type } = Controls.actions[action];
  if (type === 'button') return [lamp('held', () => read<{ held: boolean }>().held)];
  if (type === 'axis') return [gauge('', read<number>)];
  return (['x', 'y'] as const).map((lane) => gauge(lane, () => read<{ x: number; y: number }>()[lane]));
}

/** The game's actions as its first player has them, with a button to rebind each part. */
export function createActionsCard(world: World): Widget {
  /** Each conflict twice, once from either side. */
  let conflicts: (readonly [Binding, Binding])[] = [];

  const warnings = (action: Action, part: string): string =>
    conflicts
      .filter(([own]) => own.player === 0 && own.action === action && own.part === part)
      .map(([own, other]) => `${own.source} is also bound to ${nameOf(other)}.`)
      .join(' ');

  function section(action: Action): Widget {
    const restore = button('Default', () => resetBindings(world, Controls, action));
    const parts = Object.keys(getBindings(world, Controls, action)).map((part) =>
      group(element('div', { className: 'binding', role: 'group', ariaLabel: `${action} ${part}` }), [
        element('small', {}, part),
        bindingButton(world, action, part),
        text(() => warnings(action, part), element('p', { className: 'warning', role: 'status' })),
      ]),
    );
    return box('action', [row(action, [box('readings', readings(world, action)), restore]), ...parts]);
  }

  const card = group(element('section', { className: 'card actions' }), [
    element('h2', {}, 'Actions'),
    element('small', {}, 'Choose a binding to change it.'),
    ...(Object.keys(Controls.actions) as Action[]).map(section),
  ]);
  return {
    root: card.root,
    update() {
      conflicts = findBindingConflicts(world, Controls).flatMap(([a, b]) => [[a, b] as const, [b, a] as const]);
      card.update();
    },
  };
}
