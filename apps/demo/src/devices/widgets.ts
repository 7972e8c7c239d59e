import { element, showText } from '../page/dom.ts';

/** A piece of the page that shows something live. */
export interface Widget {
  root: HTMLElement;
  update(): void;
}

export function group(root: HTMLElement, children: (Widget | HTMLElement)[]): Widget {
  root.append(...children.map((child) => ('root' in child ? child.root : child)));
  return { root, update: () => children.forEach((child) => 'root' in child && child.update()) };
}

export function box(className: string, children: (Widget | HTMLElement)[]): Widget {
  return group(element('div', { className }), children);
}

/** A line with a name, by which a screen reader also knows the controls in it. */
export function row(name: string, children: (Widget | HTMLElement)[]): Widget {
  return group(element('div', { className: 'row', role: 'group', ariaLabel: name }, element('b', {}, name)), children);
}

export function text(read: () => string, root: HTMLElement = element('span')): Widget {
  return { root, update: () => showText(root, read()) };
}

export function lamp(label: string, isOn: () => boolean): Widget {
  const root = element('kbd', {}, label);
  return { root, update: () => root.classList.toggle('on', isOn()) };
}

/** A bar from the middle, which is full at `range` either way. */
export function gauge(label: string, read: () => number, { range = 1, digits = 2 } = {}): Widget {
  const root = element('output', { className: 'gauge', title: label, ariaLive: 'off' });
  return {
    root,
    update() {
      const value = read();
      const share = Math.max(-1, Math.min(1, value / range));
      root.style.setProperty('--from', `${50 + 50 * Math.min(0, share)}%`);
      root.style.setProperty('--to', `${50 + 50 * Math.max(0, share)}%`);
      showText(root, `${label} ${value.toFixed(digits)}`);
    },
  };
}
