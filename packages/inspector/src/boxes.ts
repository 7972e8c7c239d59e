// The controls for values that are picked and not typed. Each calls `onPick` with the new value, as text.
import type { World } from 'tickwork';
import { element } from './dom.ts';
import { assetLabel, listAssetChoices } from './values.ts';

export interface Box {
  readonly input: HTMLInputElement | HTMLSelectElement;
  show(text: string): void;
}

const option = (value: number, name: string): HTMLOptionElement => element('option', { value: String(value) }, name);

export function createChoiceBox(names: readonly string[], onPick: (text: string) => void): Box {
  const input = element('select', {}, ...names.map((name, value) => option(value, name)));
  input.onchange = () => onPick(input.value);
  let live: string | undefined;
  // Only a new value is written, so that an open list keeps the choice that the user is on.
  const show = (text: string): void => {
    if (text !== live || !input.matches(':focus')) input.value = live = text;
  };
  return { input, show };
}

export function createCheckBox(onPick: (text: string) => void): Box {
  const input = element('input', { type: 'checkbox' });
  input.onchange = () => onPick(input.checked ? '1' : '0');
  return { input, show: (text) => void (input.checked = text !== '0') };
}

/** A world may have thousands of assets, so they are listed only when the user turns to the box. */
export function createAssetBox(world: World, onPick: (text: string) => void): Box {
  const input = element('select');
  let live = -1;

  function offer(ids: number[]): void {
    input.replaceChildren(...[...new Set([...ids, live])].map((id) => option(id, assetLabel(world, id))));
    input.value = String(live);
  }

  input.onchange = () => onPick(input.value);
  input.onfocus = input.onpointerdown = () => offer(listAssetChoices(world, live));
  return {
    input,
    show(text) {
      const hasFocus = input.matches(':focus');
      if (hasFocus && Number(text) === live) return;
      if (!hasFocus && text === input.value) return void (live = Number(text));
      live = Number(text);
      offer(hasFocus ? listAssetChoices(world, live) : []);
    },
  };
}
