import { element, showText } from '../page/dom.ts';

/** A piece of the page that shows something live. */
export interface Widget {
  root: HTMLElement;
  update(): void;
}

export function group(root: HTMLElement, widgets: Widget[]): Widget {
  root.append(...widgets.map((widget) => widget.root));
  return { root, update: () => widgets.forEach((widget) => widget.update()) };
}

export function still(root: HTMLElement): Widget {
  return { root, update() {} };
}

export function text(read: () => string, root: HTMLElement = element('span')): Widget {
  return { root, update: () => showText(root, read()) };
}

export function lamp(label: string, isOn: () => boolean): Widget {
  const root = element('kbd', {}, label);
  return { root, update: () => root.classList.toggle('on', isOn()) };
}

/** A bar from the middle, for a value from −1 to 1. */
export function gauge(label: string, read: () => number): Widget {
  const root = element('output', { className: 'gauge', title: label });
  return {
    root,
    update() {
      const value = read();
      root.style.setProperty('--from', `${50 + 50 * Math.min(0, value)}%`);
      root.style.setProperty('--to', `${50 + 50 * Math.max(0, value)}%`);
      showText(root, `${label} ${value.toFixed(2)}`);
    },
  };
}
