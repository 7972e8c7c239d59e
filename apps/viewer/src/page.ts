// The page's elements. Whatever comes from a file goes in as text, never as markup.
import type { ModelInfo } from 'tickwork';
import type { Fault } from './status.ts';

const TOGGLES = ['wireframe', 'normals', 'bounds', 'aura', 'skeleton'] as const;
export type Toggle = (typeof TOGGLES)[number];

type Elements = Record<Toggle | 'time', HTMLInputElement> &
  Record<'clip' | 'coloration' | 'origin' | 'camera', HTMLSelectElement> & { canvas: HTMLCanvasElement };

export function element<Id extends string>(id: Id): Id extends keyof Elements ? Elements[Id] : HTMLElement {
  return document.getElementById(id) as never;
}

function textElement(tag: keyof HTMLElementTagNameMap, textContent: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent });
}

/** A list whose first choice is none of the names, and has the index −1. */
export function fillChoices(select: HTMLSelectElement, none: string, names: readonly string[], chosen: number): void {
  select.replaceChildren(...[none, ...names].map((name) => textElement('option', name || '(unnamed)')));
  select.selectedIndex = chosen + 1;
}

export function chosenIndex(select: HTMLSelectElement): number {
  return select.selectedIndex - 1;
}

export function formatLength(metres: number): string {
  return String(Number(metres.toPrecision(3)));
}

export function showInfo({ triangles, vertices, joints, clips, bounds: { min, max }, warnings }: ModelInfo): void {
  const counts = Object.entries({ Triangles: triangles, Vertices: vertices, Joints: joints, Clips: clips.length });
  const rows = [
    ...counts.map(([label, count]) => [label, count.toLocaleString('en')]),
    ['Size', `${max.map((high, axis) => formatLength(high - min[axis])).join(' × ')} m`],
  ];
  element('counts').replaceChildren(
    ...rows.flatMap(([label, value]) => [textElement('dt', label), textElement('dd', value)]),
  );
  element('warnings').replaceChildren();
  element('warning-section').hidden = true;
  warnings.forEach(addWarning);
}

export function addWarning(warning: string): void {
  element('warnings').append(textElement('li', warning));
  element('warning-section').hidden = false;
}

function excerptElement([before, marked, after]: string[]): HTMLElement {
  const line = document.createElement('pre');
  line.append(before, textElement('mark', marked || ' '), after);
  return line;
}

export function showFaults(faults: (Fault | undefined)[]): void {
  const parts = faults.flatMap((fault) => {
    if (!fault) return [];
    return [textElement('p', fault.message), ...(fault.excerpt ? [excerptElement(fault.excerpt)] : [])];
  });
  element('faults').replaceChildren(...parts);
  element('faults').hidden = parts.length === 0;
}

const NOTICE_MILLISECONDS = 5000;

export function showNotice(text: string): void {
  const notice = element('notice');
  const message = textElement('span', text);
  notice.replaceChildren(message);
  notice.hidden = false;
  setTimeout(() => (notice.hidden ||= message.isConnected), NOTICE_MILLISECONDS);
}
