/** Makes an element. Strings among the children stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A click leaves the focus where it was, so that Space goes on jumping and does not press the button again. */
export function button(label: string, onclick: () => void): HTMLButtonElement {
  return element('button', { type: 'button', onclick, onmousedown: (event) => event.preventDefault() }, label);
}

export function labeled(label: string, control: HTMLElement): HTMLLabelElement {
  return element('label', {}, element('span', {}, label), control);
}

export function slider(
  min: number,
  max: number,
  step: number,
  value: number,
  onChange: (value: number) => void,
): HTMLInputElement {
  const input = element('input', { type: 'range', min: `${min}`, max: `${max}`, step: `${step}`, value: `${value}` });
  input.oninput = () => onChange(input.valueAsNumber);
  return input;
}

/** `choices` maps each value to its label. The first is chosen. */
export function menu<Value extends string>(
  choices: Record<Value, string>,
  onChange: (value: Value) => void,
): HTMLSelectElement {
  const options = Object.entries<string>(choices).map(([value, label]) => element('option', { value }, label));
  const select = element('select', {}, ...options);
  select.onchange = () => onChange(select.value as Value);
  return select;
}

/** For text that is set in every frame: the page is only touched when it differs. */
export function showText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}
