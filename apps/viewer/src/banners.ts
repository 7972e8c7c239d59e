// The errors over the picture. Whatever comes from a file goes in as text, never as markup.
import { element, textElement } from './page.ts';
import type { Fault } from './status.ts';

/** Where an error came from. Each source has a banner of its own, so that no error hides another. */
export type FaultSource = 'model' | 'config' | 'studio' | 'load' | 'drawing';

export function faultOf(error: unknown, place = ''): Fault {
  return { message: place + (error instanceof Error ? error.message : String(error)) };
}

function excerptElement([before, marked, after]: string[]): HTMLElement {
  const line = document.createElement('pre');
  line.append(before, textElement('mark', marked || ' '), after);
  return line;
}

function remove(banner: Element | null): void {
  banner?.remove();
  element('faults').hidden = element('faults').childElementCount === 0;
}

/** Puts a source's error on top of the others, in place of its last. With no fault, it takes that away. */
export function showFault(source: FaultSource, fault?: Fault): void {
  const list = element('faults');
  const old = list.querySelector<HTMLElement>(`[data-source=${source}]`);
  const key = JSON.stringify(fault);
  if (old && old.dataset.key === key) return;
  if (fault) {
    const banner = document.createElement('div');
    const close = { type: 'button', ariaLabel: 'Close', title: 'Close (Esc)', onclick: () => remove(banner) };
    banner.append(Object.assign(document.createElement('button'), close), textElement('p', fault.message));
    if (fault.excerpt) banner.append(excerptElement(fault.excerpt));
    Object.assign(banner.dataset, { source, key });
    list.prepend(banner);
    list.scrollTop = 0;
  }
  remove(old);
}

export function closeNewestFault(): void {
  remove(element('faults').firstElementChild);
}
