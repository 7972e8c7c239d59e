import { getName, isAlive, type World } from 'tickwork';
import { element, setText, type View } from './dom.ts';
import type { Property } from './properties.ts';
import { createTextBox } from './text-box.ts';
import { assetLabel, formatValue, isFloat, parseValue } from './values.ts';

/** Runs a change to the world, unless the entity has gone meanwhile. */
export type Edit = (change: () => void) => void;

/** How many numbers of a long list are shown at first, and added by each "more". */
const PAGE = 16;

/** What an arrow key adds to a fraction; ten times that with Shift. */
const NUDGE = 0.1;

interface Box {
  readonly input: HTMLInputElement | HTMLSelectElement;
  show(text: string): void;
}

/** One line of the form: a label, and a box for each number. */
export function createPropertyView(world: World, property: Property, edit: Edit): View {
  const { label, type, read, write, choices } = property;
  const boxes: Box[] = [];
  const grid = element('div', 'boxes');
  const hint = element('span', 'hint');
  const more = element('button', 'more');
  const fault = element('p', { className: 'fault', role: 'alert' });
  const root = element('div', 'property', element('span', { className: 'name', title: label }, label), grid, fault);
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

  function createChoiceBox(lane: number, names: readonly string[]): Box {
    const options = names.map((name, value) => element('option', { value: String(value) }, name));
    const input = element('select', {}, ...options);
    input.onchange = () => commit(lane, input.value);
    let live: string | undefined;
    // Only a new value is written, so that an open list keeps the choice that the user is on.
    const show = (text: string): void => {
      if (text !== live || !input.matches(':focus')) input.value = live = text;
    };
    return { input, show };
  }

  function createBox(lane: number): Box {
    const box = choices ? createChoiceBox(lane, choices) : createNumberBox(lane);
    box.input.ariaLabel = read().length > 1 ? `${label} ${lane}` : label;
    box.input.disabled = !write;
    return box;
  }

  function describe(value: number): string {
    if (type === 'asset') return assetLabel(world, value);
    return type !== 'entity' ? '' : isAlive(world, value) ? getName(world, value) : value ? 'despawned' : 'none';
  }

  function update(): void {
    const values = read();
    const shown = Math.min(values.length, limit);
    if (boxes.length !== shown || !hint.parentNode) {
      boxes.length = Math.min(boxes.length, shown);
      while (boxes.length < shown) boxes.push(createBox(boxes.length));
      grid.replaceChildren(...boxes.map(({ input }) => input), hint, more);
      grid.dataset.columns = String(shown > 3 ? 4 : Math.max(shown, type === 'entity' || type === 'asset' ? 3 : 1));
    }
    setText(hint, shown === 1 ? describe(values[0]) : shown === 0 ? 'empty' : '');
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
