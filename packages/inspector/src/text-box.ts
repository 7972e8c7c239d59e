import { element } from './dom.ts';

export interface TextBox {
  readonly input: HTMLInputElement;
  /** Shows the world's value, unless the user has typed, or has selected a part to type over. */
  show(text: string): void;
  /** Drops what has been typed and not entered. */
  revert(): void;
}

/** A box whose value stays live while it has the focus. Enter or leaving it calls `onEnter`, and Escape reverts. */
export function createTextBox(properties: Partial<HTMLInputElement>, onEnter: (text: string) => void): TextBox {
  const input = element('input', { spellcheck: false, autocomplete: 'off', autocapitalize: 'off', ...properties });
  let live = '';
  let hasTyped = false;

  function write(): void {
    if (input.value === live) return;
    if (!input.matches(':focus')) return void (input.value = live);
    const { selectionStart: start, selectionEnd: end, value } = input;
    // A caret at the end stays at the end, and a whole selection stays whole.
    const place = (at: number | null): number | null => (at === value.length ? live.length : at);
    input.value = live;
    input.setSelectionRange(place(start), place(end));
  }

  function revert(): void {
    hasTyped = false;
    write();
  }

  function enter(): void {
    if (!hasTyped) return;
    hasTyped = false;
    onEnter(input.value);
    write();
  }

  input.addEventListener('input', () => (hasTyped = true));
  // There is no `change` if the text ends as it began, though the world's value may have moved meanwhile.
  for (const type of ['change', 'blur']) input.addEventListener(type, enter);
  input.addEventListener('keydown', ({ key, isComposing }) => {
    if (key === 'Enter' && !isComposing) enter();
    if (key === 'Escape' && !isComposing) revert();
  });

  return {
    input,
    show(text) {
      live = text;
      const selected = input.matches(':focus') ? input.selectionEnd! - input.selectionStart! : 0;
      if (!hasTyped && (selected === 0 || selected === input.value.length)) write();
    },
    revert,
  };
}
