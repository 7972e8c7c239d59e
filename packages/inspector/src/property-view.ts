import { isAlive, type World } from '@tickwork/core';
import { getName } from '@tickwork/scene';
import { element, setText, type View } from './dom.ts';
import type { Property } from './properties.ts';
import { assetLabel, formatValue, isFloat, parseValue } from './values.ts';

/** Runs a change to the world, unless the entity has gone meanwhile. */
export type Edit = (change: () => void) => void;

/** How many numbers of a long list are shown at first, and added by each "more". */
const PAGE = 16;

/** What an arrow key adds to a fraction; ten times that with Shift. */
const NUDGE = 0.1;

/** One line of the form: a label, and a box for each number. */
export function createPropertyView(world: World, property: Property, edit: Edit): View {
  const { label, type, read, write, choices } = property;
  const boxes: (HTMLInputElement | HTMLSelectElement)[] = [];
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
    update(true);
  }

  function nudge(lane: number, event: KeyboardEvent): void {
    if (event.key === 'Escape') return update(true);
    const sign = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!sign) return;
    event.preventDefault();
    const step = (isFloat(type) && !label.endsWith('°') ? NUDGE : 1) * (event.shiftKey ? 10 : 1);
    commit(lane, String(read()[lane] + sign * step));
  }

  function createBox(lane: number): HTMLInputElement | HTMLSelectElement {
    const box: HTMLInputElement | HTMLSelectElement = choices
      ? element('select', {}, ...choices.map((choice, value) => element('option', { value: String(value) }, choice)))
      : element('input', { spellcheck: false, onkeydown: (event) => nudge(lane, event) });
    box.ariaLabel = read().length > 1 ? `${label} ${lane}` : label;
    box.disabled = !write;
    box.onchange = () => commit(lane, box.value);
    return box;
  }

  function describe(value: number): string {
    if (type === 'asset') return assetLabel(world, value);
    return type !== 'entity' ? '' : isAlive(world, value) ? getName(world, value) : value ? 'despawned' : 'none';
  }

  function update(evenFocused = false): void {
    const values = read();
    const shown = Math.min(values.length, limit);
    if (boxes.length !== shown || !hint.parentNode) {
      boxes.length = Math.min(boxes.length, shown);
      while (boxes.length < shown) boxes.push(createBox(boxes.length));
      grid.replaceChildren(...boxes, hint, more);
      grid.dataset.columns = String(shown > 3 ? 4 : Math.max(shown, type === 'entity' || type === 'asset' ? 3 : 1));
    }
    setText(hint, shown === 1 ? describe(values[0]) : shown === 0 ? 'empty' : '');
    setText(more, values.length > shown ? `${(values.length - shown).toLocaleString('en')} more` : '');
    boxes.forEach((box, lane) => {
      const text = formatValue(values[lane]);
      // A box with the focus stands still, or a moving value could never be selected and typed over.
      if (box.value !== text && (evenFocused || !box.matches(':focus'))) box.value = text;
      box.title = String(values[lane]);
    });
  }

  more.onclick = () => {
    limit += PAGE * 4;
    update();
  };
  return { root, update: () => update() };
}
