// The page's elements. Whatever comes from a file goes in as text, never as markup.
import type { ModelInfo } from 'tickwork';

const TOGGLES = ['wireframe', 'normals', 'bounds', 'aura', 'skeleton'] as const;
export type Toggle = (typeof TOGGLES)[number];

type Elements = Record<Toggle | 'time' | 'files', HTMLInputElement> &
  Record<'clip' | 'coloration' | 'origin' | 'camera', HTMLSelectElement> & { canvas: HTMLCanvasElement };

export function element<Id extends string>(id: Id): Id extends keyof Elements ? Elements[Id] : HTMLElement {
  return document.getElementById(id) as never;
}

export function textElement(tag: keyof HTMLElementTagNameMap, textContent: string): HTMLElement {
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
  warnings.slice(0, MAX_WARNINGS + 1).forEach(addWarning);
}

/** More than this would slow the page, and nobody reads them. */
const MAX_WARNINGS = 200;

export function addWarning(warning: string): void {
  const list = element('warnings');
  const listed = Array.from(list.children, ({ textContent }) => textContent);
  if (listed.includes(warning) || listed.length > MAX_WARNINGS) return;
  const isFull = listed.length === MAX_WARNINGS;
  list.append(textElement('li', isFull ? 'There are more. "tickwork info" lists them all.' : warning));
  element('warning-count').textContent = isFull ? `over ${MAX_WARNINGS}` : String(list.childElementCount);
  element('warning-section').hidden = false;
  // The panel may have been scrolled down.
  if (listed.length === 0) element('panel').scrollTop = 0;
}

const NOTICE_MILLISECONDS = 5000;

export function showNotice(text: string): void {
  const notice = element('notice');
  const message = textElement('span', text);
  notice.replaceChildren(message);
  notice.hidden = false;
  setTimeout(() => (notice.hidden ||= message.isConnected), NOTICE_MILLISECONDS);
}
