import {
  defineComponent,
  describeUnknownOption,
  f32,
  f64,
  i16,
  u8,
  warnOptionNames,
  type Component,
  type Field,
} from '@tickwork/core';
import type { BlendSpace } from '../playback/blend-space.ts';
import type { BlendOptions } from '../playback/blend.ts';
import { checkNumber, type ClipRef } from '../rigs/lookup.ts';
import type { PlayOptions } from '../playback/playback-options.ts';

/** Each parameter's first value. A trigger is a flag that the game raises for one tick. */
export type MachineParameters = Readonly<Record<string, number | boolean | 'trigger'>>;

/** The parameters of one entity, as a condition sees them. */
export type MachineValues<Given extends MachineParameters> = {
  readonly [Name in keyof Given]: Given[Name] extends number ? number : boolean;
};

type NamesOf<Given, Kind> = { [Name in keyof Given & string]: Given[Name] extends Kind ? Name : never }[keyof Given &
  string];

/** A clip; or a blend space, with the parameters that give the place in it. `speed` may name a parameter too. */
export type MachineState<Given extends MachineParameters> = { speed?: number | NamesOf<Given, number> } & (
  | ({ clip: ClipRef } & Pick<PlayOptions, 'loop' | 'window' | 'weight'>)
  | ({ space: BlendSpace; x: NamesOf<Given, number>; y?: NamesOf<Given, number> } & Pick<BlendOptions, 'loop' | 'sync'>)
  // A state that plays nothing lets the layers below show.
  | { clip: null }
);

/** It is taken when all that it asks for holds. The first such transition in the list wins, and only one in a tick. */
export interface MachineTransition<Given extends MachineParameters, State extends string> {
  /** Without it, from any other state; with a trigger, from `to` itself as well. */
  from?: State | readonly State[];
  to: State;
  when?: (parameters: MachineValues<Given>) => boolean;
  on?: NamesOf<Given, 'trigger'>;
  /** How many times the state's clip must have played: 0.9 is nine tenths of it. */
  exitTime?: number;
  /** Seconds. The default is the machine's. */
  fade?: number;
}

export interface MachineOptions<Given extends MachineParameters, State extends string> extends Pick<
  PlayOptions,
  'layer' | 'mask' | 'additive'
> {
  parameters?: Given;
  /** An entity starts in the first. */
  states: Readonly<Record<State, MachineState<NoInfer<Given>>>>;
  transitions?: readonly MachineTransition<NoInfer<Given>, NoInfer<State>>[];
  /** Seconds. The default is 0.2. */
  fade?: number;
}

const OWN_FIELDS = {
  /** Its place in `states`. */
  state: i16(),
  /** To read only: the state whose clips are playing, or −1 until the first tick. */
  enteredState: i16(-1),
  /** How many times the state's clip has played. */
  stateProgress: f64(),
};

export type MachineFields<Given extends MachineParameters> = typeof OWN_FIELDS & {
  [Name in keyof Given]: Field<Given[Name] extends number ? 'f32' : 'u8', false>;
};

/** A component, with a column for each parameter. */
export interface StateMachine<
  Given extends MachineParameters = MachineParameters,
  State extends string = string,
> extends Component<MachineFields<Given>> {
  readonly states: readonly State[];
  readonly options: MachineOptions<Given, State>;
}

function checkMachine(action: string, options: MachineOptions<MachineParameters, string>): void {
  warnOptionNames(action, options, ['parameters', 'states', 'transitions', 'fade', 'layer', 'mask', 'additive']);
  const { parameters = {}, states, transitions = [], fade } = options;
  const checkName = (kind: string, name: unknown, names: string[]): void => {
    if (!names.includes(name as string))
      throw new Error(describeUnknownOption(action, String(name), names.length > 0 ? names : ['none'], kind));
  };
  const names = Object.keys(parameters);
  const numbers = names.filter((name) => typeof parameters[name] === 'number');
  const triggers = names.filter((name) => parameters[name] === 'trigger');
  for (const name of names) {
    if (Object.hasOwn(OWN_FIELDS, name)) throw new Error(`${action}: a parameter cannot be called "${name}".`);
    if (!numbers.includes(name) && !triggers.includes(name) && typeof parameters[name] !== 'boolean')
      throw new Error(`${action}: parameter "${name}" must be a number, true, false or 'trigger'.`);
  }
  if (Object.keys(states ?? {}).length === 0) throw new Error(`${action}: there must be at least one state.`);
  for (const [name, state] of Object.entries(states)) {
    const place = `${action}, state "${name}"`;
    if ('space' in state) warnOptionNames(place, state, ['space', 'x', 'y', 'loop', 'sync', 'speed']);
    else warnOptionNames(place, state, ['clip', 'loop', 'window', 'weight', 'speed']);
    if (typeof state.speed === 'string') checkName('number parameter', state.speed, numbers);
    if ('space' in state && !state.space?.points)
      throw new Error(`${action}: the space of state "${name}" must come from createBlendSpace.`);
    if ('space' in state)
      for (const axis of [state.x, state.y ?? state.x]) checkName('number parameter', axis, numbers);
    else if (state.clip === undefined) throw new Error(`${action}: state "${name}" needs a clip or a space.`);
  }
  checkNumber(action, 'fade', fade, 0);
  for (const transition of transitions) {
    warnOptionNames(`${action}, a transition`, transition, ['from', 'to', 'when', 'on', 'exitTime', 'fade']);
    for (const name of [transition.to, transition.from ?? []].flat()) checkName('state', name, Object.keys(states));
    if (transition.on !== undefined) checkName('trigger', transition.on, triggers);
    checkNumber(action, 'exitTime', transition.exitTime, 0);
    checkNumber(action, 'fade', transition.fade, 0);
  }
}

/** Makes the component that puts an entity under a state machine. `addStateMachine` makes an app run it. */
export function defineStateMachine<State extends string, Given extends MachineParameters = Record<never, never>>(
  name: string,
  options: MachineOptions<Given, State>,
): StateMachine<Given, State> {
  checkMachine(`State machine "${name}"`, (options ?? {}) as unknown as MachineOptions<MachineParameters, string>);
  const parameters = Object.entries(options.parameters ?? {}).map(([key, value]) => [
    key,
    typeof value === 'number' ? f32(value) : u8(Number(value === true)),
  ]);
  const fields = { ...Object.fromEntries(parameters), ...OWN_FIELDS } as MachineFields<Given>;
  return { ...defineComponent(name, fields), states: Object.keys(options.states) as State[], options };
}
