import { getName, isAlive, type Entity, type World } from 'tickwork';
import { createAssetBox, createCheckBox, createChoiceBox, type Box } from './boxes.ts';
import { element, setText, type View } from './dom.ts';
import type { Property, TextProperty } from './properties.ts';
import { createTextBox } from './text-box.ts';
import { formatValue, isFloat, parseValue } from './values.ts';

/** Runs a change to the world, unless the entity has gone meanwhile. */
export type Edit = (change: () => void) => void;

/** How many numbers of a long list are shown at first, and added by each "more". */
const PAGE = 16;

/** What an arrow key adds to a fraction; ten times that with Shift. */
const NUDGE = 0.1;

function createLine(label: string, ...parts: HTMLElement[]): HTMLElement {
  return element('div', 'property', element('span', { className: 'name', title: label }, label), ...parts);
}

function createTextView({ label, readText, writeText }: TextProperty, edit: Edit): View {
  const box = createTextBox({ ariaLabel: label }, (text) => {
    edit(() => writeText(text));
    box.show(readText());
  });
  return { root: createLine(label, element('div', 'boxes', box.input)), update: () => box.show(readText()) };
}

/** One line of the form: a label, and a box for each value. `select` follows a reference to another entity. */
export function createPropertyView(
  world: World,
  property: Property | TextProperty,
  edit: Edit,
  select: (entity: Entity) => void,
): View {
  if ('readText' in property) return createTextView(property, edit);
  const { label, type, read, write, choices, isBool } = property;
  const boxes: Box[] = [];
  const grid = element('div', 'boxes');
  const hint = element('span', 'hint');
  const link = element('button', { className: 'hint link', title: 'Select it', onclick: () => select(read()[0]) });
  const more = element('button', 'more');
  const fault = element('p', { className: 'fault', role: 'alert' });
  const root = createLine(label, grid, fault);
  let limit = PAGE;

  function commit(lane: number, text: string): void {
    try {
      edit(() => write!(lane, parseValue(world, type, text, read()[lane])));
      setText(fault, '');
    } catch (error) {
      setText(fault, (error as Error).message);
    }
    update();
  }

  function createNumberBox(lane: number): Box {
    const box = createTextBox({}, (text) => commit(lane, text));
    box.input.addEventListener('keydown', (event) => {
      const sign = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      if (!sign) return;
      event.preventDefault();
      const step = (isFloat(type) && !label.endsWith('°') ? NUDGE : 1) * (event.shiftKey ? 10 : 1);
      commit(lane, String(read()[lane] + sign * step));
      box.revert();
    });
    return box;
  }

  function createBoxOfKind(lane: number): Box {
    const pick = (text: string): void => commit(lane, text);
    if (choices) return createChoiceBox(choices, pick);
    if (isBool) return createCheckBox(pick);
    return type === 'asset' ? createAssetBox(world, pick) : createNumberBox(lane);
  }

  function createBox(lane: number): Box {
    const box = createBoxOfKind(lane);
    box.input.ariaLabel = read().length > 1 ? `${label} ${lane}` : label;
    box.input.disabled = !write;
    return box;
  }

  function describeEntity(entity: Entity): string {
    if (isAlive(world, entity)) return getName(world, entity) || `entity ${entity}`;
    return entity ? 'despawned' : 'none';
  }

  function showHint(values: ArrayLike<number>): void {
    const entity = type === 'entity' && values.length === 1 ? values[0] : undefined;
    link.hidden = !entity || !isAlive(world, entity);
    const text = entity === undefined ? '' : describeEntity(entity);
    setText(link, link.hidden ? '' : text);
    if (values.length === 0) setText(hint, 'empty');
    else setText(hint, link.hidden ? text : '');
  }

  function update(): void {
    const values = read();
    const shown = Math.min(values.length, limit);
    if (boxes.length !== shown || !hint.parentNode) {
      boxes.length = Math.min(boxes.length, shown);
      while (boxes.length < shown) boxes.push(createBox(boxes.length));
      grid.replaceChildren(...boxes.map(({ input }) => input), hint, link, more);
      const columns = Math.min(4, Math.max(shown, type === 'entity' ? 3 : 1));
      grid.dataset.columns = String(type === 'asset' ? 1 : columns);
    }
    showHint(values);
    setText(more, values.length > shown ? `${(values.length - shown).toLocaleString('en')} more` : '');
    boxes.forEach((box, lane) => {
      box.show(formatValue(values[lane]));
      box.input.title = String(values[lane]);
    });
  }

  more.onclick = () => {
    limit += PAGE * 4;
    update();
  };
  return { root, update };
}
