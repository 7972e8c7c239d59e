import * as names from './control-names.ts';
import type { ControlName } from './control-names.ts';

/** Which set of names a device answers to. `raw` is a pad that the browser has no mapping for. */
export type Layout = 'keyboard' | 'mouse' | 'touch' | 'standard' | 'raw';

/** `motion` is unbounded, `trigger` and `position` go from 0 to 1, and `centered` from −1 to 1. */
export type AxisType = 'centered' | 'trigger' | 'motion' | 'position';

/** Where a control is kept on its device. A trigger is both a button and an axis. */
export interface Control {
  readonly name: ControlName;
  readonly layout: Layout;
  readonly button?: number;
  readonly axis?: number;
  readonly axisType?: AxisType;
  readonly wheel?: number;
  /** A numbered control that a standard pad may have on top of the named ones. */
  readonly extra?: boolean;
}

export const MAX_PAD_BUTTONS = 128;
export const MAX_AXES = 16;
export const MAX_HATS = 4;
export const MAX_WHEELS = 2;
export const MAX_FINGERS = 5;
/** Hats follow the buttons, as four buttons each. */
export const FIRST_HAT_BUTTON = 128;
/** The last two axes are a standard pad's triggers, and a touch screen's stick. */
export const LAST_AXIS_PAIR = 14;

const numbered = (prefix: string, count: number, first = 0): string[] =>
  Array.from({ length: count }, (_, index) => prefix + (first + index));

function listControls(): Map<string, Control> {
  const controls = new Map<string, Control>();
  const add = (layout: Layout, list: string[], place: (index: number) => Partial<Control>): void =>
    list.forEach((name, index) =>
      controls.set(name, { ...controls.get(name), name: name as ControlName, layout, ...place(index) }),
    );
  const pairs = (list: string[]): string[] => list.flatMap((name) => [`${name}X`, `${name}Y`]);
  const keys = [
    ...names.MODIFIER_KEYS.split(' '),
    ...Array.from(names.LETTERS, (letter) => `Key${letter}`),
    ...numbered('Digit', 10),
    ...numbered('Numpad', 10),
    ...numbered('F', 24, 1),
    ...names.NAMED_KEYS.split(' '),
  ];
  const fingers = numbered('Touch', MAX_FINGERS);
  const hats = numbered('Hat', MAX_HATS).flatMap((hat) => names.HAT_DIRECTIONS.split(' ').map((way) => hat + way));
  const padButtons = names.PAD_BUTTONS.split(' ');
  const padAxes = names.PAD_AXES.split(' ');

  add('keyboard', keys, (button) => ({ button }));
  add('mouse', names.MOUSE_BUTTONS.split(' '), (button) => ({ button }));
  add('mouse', pairs(['Mouse']), (axis) => ({ axis, axisType: 'motion' }));
  add('mouse', ['Wheel', 'WheelX'], (wheel) => ({ wheel }));
  add('touch', fingers, (button) => ({ button }));
  add('touch', pairs(fingers), (axis) => ({ axis, axisType: 'position' }));
  add('touch', pairs(['TouchStick']), (index) => ({ axis: LAST_AXIS_PAIR + index, axisType: 'centered' }));
  add('standard', padButtons, (button) => ({ button }));
  add('standard', padAxes, (axis) => ({ axis, axisType: 'centered' }));
  add('standard', ['LeftTrigger', 'RightTrigger'], (index) => ({ axis: LAST_AXIS_PAIR + index, axisType: 'trigger' }));
  add('raw', numbered('Button', MAX_PAD_BUTTONS), (button) => ({ button, extra: button >= padButtons.length }));
  add('raw', hats, (index) => ({ button: FIRST_HAT_BUTTON + index }));
  add('raw', numbered('Axis', MAX_AXES), (axis) => ({
    axis,
    axisType: 'centered',
    extra: axis >= padAxes.length && axis < LAST_AXIS_PAIR,
  }));
  return controls;
}

export const CONTROLS: ReadonlyMap<string, Control> = /* @__PURE__ */ listControls();

export function isOnLayout(control: Control, layout: Layout | undefined): boolean {
  return control.layout === layout || (layout === 'standard' && control.extra === true);
}

export function controlsOf(layout: Layout): Control[] {
  return [...CONTROLS.values()].filter((control) => isOnLayout(control, layout));
}

export function isPad(layout: Layout): boolean {
  return layout === 'standard' || layout === 'raw';
}

/** `action` names the public function, for the error. */
export function findControl(name: string, action: string, type?: 'button' | 'axis' | 'wheel'): Control {
  const control = CONTROLS.get(name);
  if (control && (!type || control[type] !== undefined)) return control;
  if (control) throw new Error(`${action}: "${name}" is no ${type}.`);
  const guess = String(name).toLowerCase();
  const near = [...CONTROLS.keys()].find((known) =>
    ['', 'key', 'digit', 'arrow', 'pad'].some((prefix) => known.toLowerCase() === prefix + guess),
  );
  const advice = near ? `Did you mean "${near}"?` : 'Names are like "KeyW", "MouseLeft", "PadSouth" and "Axis0".';
  throw new Error(`${action}: there is no control "${String(name).slice(0, 80)}". ${advice}`);
}
