/** Children that are strings become text, so nothing that a game has named is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: string | Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  Object.assign(made, typeof properties === 'string' ? { className: properties } : properties);
  made.append(...children);
  return made;
}

/** Writing the same text again would still cost a layout. */
export function setText(target: HTMLElement, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

/** Outlines in a box of 16 by 16. */
const ICONS = {
  play: 'M4.5 2.5v11l9-5.5z',
  pause: 'M4 2.5h3v11H4zM9 2.5h3v11H9z',
  back: 'M3 3h2v10H3zM13 3v10L6 8z',
  forward: 'M11 3h2v10h-2zM3 3v10l7-5z',
  close: 'M4.4 3.3 8 6.9l3.6-3.6 1.1 1.1L9.1 8l3.6 3.6-1.1 1.1L8 9.1l-3.6 3.6-1.1-1.1L6.9 8 3.3 4.4z',
};

export function dressButton(button: HTMLElement, icon: keyof typeof ICONS, label: string): void {
  if (button.title === label) return;
  const [svg, path] = ['svg', 'path'].map((tag) => document.createElementNS('http://www.w3.org/2000/svg', tag));
  svg.setAttribute('viewBox', '0 0 16 16');
  path.setAttribute('d', ICONS[icon]);
  svg.append(path);
  button.replaceChildren(svg);
  button.title = button.ariaLabel = label;
}

/** A click does not take the focus, or the game's Space bar would press it again. */
export function textButton(text: string, onclick: () => void): HTMLButtonElement {
  return element('button', { onclick, onmousedown: (event) => event.preventDefault() }, text);
}

export function iconButton(icon: keyof typeof ICONS, label: string, onclick: () => void): HTMLButtonElement {
  const button = textButton('', onclick);
  dressButton(button, icon, label);
  return button;
}

export interface View {
  readonly root: HTMLElement;
  /** Catches up with the world. */
  update(): void;
}
