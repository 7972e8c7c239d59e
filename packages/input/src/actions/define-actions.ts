import { defineComponent, f32, nearestName, u8, warnOptionNames, type Component, type Field } from '@tickwork/core';
import { MAX_PLAYERS } from '../tick/components.ts';
import type { AxisName } from '../devices/control-names.ts';
import { parseSource, type InputSource } from './source.ts';

/** The ways in which each type of action can be pushed. Each part has its own list of sources. */
export interface ActionParts {
  button: 'press';
  axis: 'negative' | 'positive';
  vector: 'left' | 'right' | 'down' | 'up';
}

export type ActionType = keyof ActionParts;

export type ActionBindings<Type extends ActionType = ActionType> = Type extends ActionType
  ? Readonly<Record<ActionParts[Type], readonly InputSource[]>>
  : never;

export interface Action<Type extends ActionType = ActionType> {
  readonly type: Type;
  readonly defaults: ActionBindings<Type>;
}

export type Actions = Readonly<Record<string, Action>>;

export interface ActionMapOptions {
  /** With one player, the default, every device drives it. With more, each has its own devices. */
  players?: number;
}

export interface ActionMap<Schema extends Actions = Actions> {
  readonly name: string;
  readonly actions: Schema;
  readonly players: number;
  /** On each player's entity, with a field for each action: 0 or 1, a number, or x and y. */
  readonly component: Component<{ readonly [Name in keyof Schema]: Field<'u8' | 'f32', false> }>;
  /** For each button, whether it is down in this tick (bit 0) and was in the one before (bit 1). */
  readonly history: Component<Record<string, Field<'u8', false>>>;
}

export type PartSources<Type extends ActionType> = {
  readonly [Part in ActionParts[Type]]?: InputSource | readonly InputSource[];
};

/** Axes as browsers report them: y grows downwards. */
const stick = (x: AxisName, y: AxisName): PartSources<'vector'> => ({
  left: `${x}-`,
  right: `${x}+`,
  down: `${y}+`,
  up: `${y}-`,
});

const VECTORS = {
  WASD: { left: 'KeyA', right: 'KeyD', down: 'KeyS', up: 'KeyW' },
  Arrows: { left: 'ArrowLeft', right: 'ArrowRight', down: 'ArrowDown', up: 'ArrowUp' },
  Dpad: {
    left: ['DpadLeft', 'Hat0Left'],
    right: ['DpadRight', 'Hat0Right'],
    down: ['DpadDown', 'Hat0Down'],
    up: ['DpadUp', 'Hat0Up'],
  },
  LeftStick: /* @__PURE__ */ stick('LeftStickX', 'LeftStickY'),
  RightStick: /* @__PURE__ */ stick('RightStickX', 'RightStickY'),
  Joystick: /* @__PURE__ */ stick('Axis0', 'Axis1'),
  TouchStick: /* @__PURE__ */ stick('TouchStickX', 'TouchStickY'),
  Mouse: /* @__PURE__ */ stick('MouseX', 'MouseY'),
} satisfies Record<string, PartSources<'vector'>>;

export type VectorName = keyof typeof VECTORS;

/** In the order of a column: for each of its numbers, the part that lowers it and the part that raises it. */
export const PARTS: { readonly [Type in ActionType]: readonly ActionParts[Type][] } = {
  button: ['press'],
  axis: ['negative', 'positive'],
  vector: ['left', 'right', 'down', 'up'],
};

function suggest(name: string, names: readonly string[]): string {
  const nearest = nearestName(String(name), names);
  return nearest ? ` Did you mean "${nearest}"?` : '';
}

export function checkPart(type: ActionType, part: string, caller: string): void {
  const parts: readonly string[] = PARTS[type];
  if (parts.includes(part)) return;
  throw new Error(
    `${caller}: there is no part "${part}".${suggest(part, parts)} This action has: ${parts.join(', ')}.`,
  );
}

export function checkAction({ name, actions }: ActionMap, action: string, caller: string): void {
  if (Object.hasOwn(actions, action)) return;
  const names = Object.keys(actions);
  throw new Error(
    `${caller}: ${name} has no action "${action}".${suggest(action, names)} It has: ${names.join(', ')}.`,
  );
}

function createAction<Type extends ActionType>(type: Type, bindings: PartSources<Type>[]): Action<Type> {
  const defaults: Record<string, InputSource[]> = Object.fromEntries(PARTS[type].map((part) => [part, []]));
  for (const [part, sources = []] of bindings.flatMap((binding) => Object.entries<InputSource>(binding as {}))) {
    checkPart(type, part, `${type}Action`);
    defaults[part].push(...[sources].flat());
  }
  for (const source of Object.values(defaults).flat()) parseSource(source, `${type}Action`);
  return { type, defaults: defaults as unknown as ActionBindings<Type> };
}

/** Held while any of the sources is. An axis counts from half way. */
export function buttonAction(...sources: InputSource[]): Action<'button'> {
  return createAction('button', [{ press: sources }]);
}

/** A number from −1 to 1, from whole axes, wheels, or sources for each way. Any other source raises it. */
export function axisAction(...bindings: (InputSource | PartSources<'axis'>)[]): Action<'axis'> {
  const expand = (source: InputSource): PartSources<'axis'> => {
    const { control, suffix } = parseSource(source, 'axisAction');
    if (suffix || control.button !== undefined) return { positive: source };
    const half = (sign: string): InputSource => source.replace(control.name, control.name + sign) as InputSource;
    return { negative: half('-'), positive: half('+') };
  };
  return createAction(
    'axis',
    bindings.map((binding) => (typeof binding === 'object' ? binding : expand(binding))),
  );
}

/** A direction no longer than 1, with x to the right and y up or forwards. */
export function vectorAction(...bindings: (VectorName | PartSources<'vector'>)[]): Action<'vector'> {
  const expand = (name: VectorName): PartSources<'vector'> => {
    if (Object.hasOwn(VECTORS, name)) return VECTORS[name];
    throw new Error(
      `vectorAction: "${name}" is not one of ${Object.keys(VECTORS).join(', ')}, or { up, down, left, right }.`,
    );
  };
  return createAction(
    'vector',
    bindings.map((binding) => (typeof binding === 'object' ? binding : expand(binding))),
  );
}

/** Names what a player can do, apart from the controls that do it. Replays and settings know the map by its name. */
export function defineActions<Schema extends Actions>(
  name: string,
  actions: Schema,
  options: ActionMapOptions = {},
): ActionMap<Schema> {
  warnOptionNames('defineActions', options, ['players']);
  const { players = 1 } = options;
  if (typeof name !== 'string' || name === '')
    throw new Error(`An action map needs a name: defineActions('Controls', { … }).`);
  if (!Number.isInteger(players) || players < 1 || players > MAX_PLAYERS)
    throw new Error(`${name}: players must be a whole number from 1 to ${MAX_PLAYERS}, not ${String(players)}.`);
  const fields: Record<string, Field> = {};
  const buttons: Record<string, Field<'u8', false>> = {};
  for (const [key, action] of Object.entries(actions ?? {})) {
    if (!Object.hasOwn(PARTS, action?.type))
      throw new Error(`${name}.${key} is not an action. Use buttonAction, axisAction or vectorAction.`);
    if (action.type === 'button') fields[key] = buttons[key] = u8();
    else fields[key] = f32(action.type === 'axis' ? 0 : [0, 0]);
  }
  const component = defineComponent(name, fields, { input: true }) as ActionMap<Schema>['component'];
  return { name, actions, players, component, history: defineComponent(`${name}.history`, buttons) };
}
