// Only the rows in sight are elements, so the list costs the same however long it is.
import {
  columns,
  getHandle,
  getName,
  isAlive,
  isLocal,
  Transform,
  type Entity,
  type Handle,
  type World,
} from 'tickwork';
import { element, setText, type View } from './dom.ts';
import { componentsOf, createChildTest, listRows, type Rows } from './rows.ts';
import { shortName } from './search.ts';
import type { Selection } from './selection.ts';

/** CSS pixels. A finger needs a taller row than a mouse does. */
const ROW_HEIGHTS = { fine: 22, coarse: 36 };
const INDENT = 14;
/** Deeper rows are indented no further, or they would leave the panel. */
const MAX_INDENTS = 10;

export interface TreeView extends View {
  /** Opens the selection's ancestors and scrolls to it. */
  reveal(): void;
}

export function createTreeView(world: World, selection: Selection): TreeView {
  const { parent } = columns(world, Transform);
  const rowHeight = ROW_HEIGHTS[matchMedia('(pointer: coarse)').matches ? 'coarse' : 'fine'];
  const expanded = new Set<Handle>();
  const rows: Rows = { entities: [], depths: [] };
  const search = element('input', {
    type: 'search',
    placeholder: 'Name, component or id',
    ariaLabel: 'Search',
    spellcheck: false,
  });
  const count = element('span', 'note');
  const sheet = element('div', 'sheet');
  const list = element('div', { className: 'list', role: 'tree', ariaLabel: 'Entities', tabIndex: 0 }, sheet);
  const root = element('section', 'card tree', element('h2', {}, 'Entities', count), search, list);

  let hasChildren = createChildTest(world);
  const isExpanded = (entity: Entity): boolean => expanded.has(getHandle(world, entity));
  const canExpand = (entity: Entity): boolean => entity > 0 && hasChildren(entity) && !search.value.trim();

  function drawRow(row: HTMLElement, index: number): void {
    const entity = rows.entities[index];
    row.hidden = !isAlive(world, entity);
    if (row.hidden) return;
    const [, label, local, id] = row.children as unknown as HTMLElement[];
    const name = getName(world, entity);
    setText(label, name || shortName(componentsOf(world, entity)[0] ?? { name: 'Entity' }));
    setText(local, isLocal(world, entity) ? 'local' : '');
    setText(id, String(entity));
    label.className = name ? 'label' : 'label unnamed';
    row.dataset.entity = String(entity);
    row.style.top = `${index * rowHeight}px`;
    row.style.height = `${rowHeight}px`;
    row.style.paddingLeft = `${Math.min(rows.depths[index], MAX_INDENTS) * INDENT}px`;
    row.ariaLevel = String(rows.depths[index] + 1);
    row.ariaSelected = String(entity === selection.get());
    row.ariaExpanded = canExpand(entity) ? String(isExpanded(entity)) : null;
  }

  function draw(): void {
    const first = Math.floor(list.scrollTop / rowHeight);
    while (sheet.children.length < list.clientHeight / rowHeight + 1) {
      const parts = ['twisty', 'label', 'local', 'note'].map((name) => element('span', name));
      sheet.append(element('div', { className: 'row', role: 'treeitem' }, ...parts));
    }
    [...sheet.children].forEach((row, place) => drawRow(row as HTMLElement, first + place));
  }

  function update(): void {
    hasChildren = createChildTest(world);
    const { length } = listRows(world, isExpanded, search.value, rows).entities;
    sheet.style.height = `${length * rowHeight}px`;
    setText(count, search.value.trim() ? `${length.toLocaleString('en')} found` : '');
    draw();
  }

  function expand(entity: Entity, open: boolean): void {
    expanded[open ? 'add' : 'delete'](getHandle(world, entity));
    update();
  }

  function reveal(): void {
    const entity = selection.get() ?? 0;
    for (let above = parent[entity]; above; above = parent[above]) expanded.add(getHandle(world, above));
    update();
    const top = rows.entities.indexOf(entity) * rowHeight;
    if (top >= 0) list.scrollTop = Math.max(Math.min(list.scrollTop, top), top + rowHeight - list.clientHeight);
    draw();
  }

  function navigate(event: KeyboardEvent): void {
    if (!event.key.startsWith('Arrow')) return;
    event.preventDefault();
    event.stopPropagation();
    const entity = selection.get() ?? 0;
    const move = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (move) selection.set(rows.entities[rows.entities.indexOf(entity) + move] ?? entity);
    else if (canExpand(entity) && isExpanded(entity) === (event.key === 'ArrowLeft'))
      expand(entity, !isExpanded(entity));
    else if (event.key === 'ArrowLeft' && parent[entity]) selection.set(parent[entity]);
  }

  function pick(event: Event): void {
    const target = event.target as HTMLElement;
    const entity = Number(target.closest<HTMLElement>('.row')?.dataset.entity);
    if (!isAlive(world, entity)) return;
    if (target.className === 'twisty' && canExpand(entity)) expand(entity, !isExpanded(entity));
    else selection.set(entity);
  }

  // A mouse picks on the press: in a world that churns, the row may be another entity's by the release. A finger's
  // press may be the start of a scroll.
  let isTouch = false;
  list.addEventListener('pointerdown', (event) => {
    isTouch = event.pointerType === 'touch';
    if (!isTouch) pick(event);
  });
  list.addEventListener('click', (event) => isTouch && pick(event));
  list.addEventListener('keydown', navigate);
  list.addEventListener('scroll', () => list.isConnected && draw(), { passive: true });
  search.addEventListener('input', () => {
    list.scrollTop = 0;
    if (search.value) update();
    else reveal();
  });
  search.addEventListener('keydown', ({ key }) => key === 'Enter' && selection.set(rows.entities[0] ?? null));
  return { root, update, reveal };
}
