import {
  getHandle,
  getName,
  hasComponent,
  isLocal,
  Local,
  resolveHandle,
  setName,
  Transform,
  type Component,
  type Entity,
  type World,
} from 'tickwork';
import { element, setText, type View } from './dom.ts';
import { propertiesOf } from './properties.ts';
import { createPropertyView, type Edit } from './property-view.ts';
import { componentsOf } from './rows.ts';
import { shortName } from './search.ts';
import type { Selection } from './selection.ts';
import { createTextBox } from './text-box.ts';

/** The components of the selected entity, as a form. */
export function createEntityView(world: World, selection: Selection, onEdit: () => void): View {
  const folded = new Set(['Bounds', 'CollisionLayers', 'tickwork.InheritedState', 'tickwork.UserData']);
  const id = element('span', 'note');
  let rename: ((text: string) => void) | undefined;
  const name = createTextBox({ className: 'title', placeholder: 'No name', ariaLabel: 'Name' }, (text) => {
    rename?.(text);
    name.show(text);
  });
  const form = element('div', 'scroll');
  const root = element('section', 'card entity', element('h2', {}, 'Components', id), name.input, form);
  let sections: View[] = [];
  /** The entity and the components that the form was built for. */
  let shown: string | undefined;

  function editor(entity: Entity, component?: Component): Edit {
    const handle = getHandle(world, entity);
    return (change) => {
      if (!resolveHandle(world, handle) || (component && !hasComponent(world, entity, component))) return;
      change();
      // The timeline holds only shared state, so its later ticks still follow after a local edit.
      if (!isLocal(world, entity) && !component?.local) onEdit();
    };
  }

  function createSection(entity: Entity, component: Component): View {
    const edit = editor(entity, component);
    const views = propertiesOf(world, entity, component).map((property) =>
      createPropertyView(world, property, edit, selection.set),
    );
    const summary = element('summary', views.length > 0 ? '' : 'tag', shortName(component));
    if (component.local) summary.append(element('span', 'local', 'local'));
    const details = element(
      'details',
      { open: !folded.has(component.name) },
      summary,
      ...views.map((view) => view.root),
    );
    const update = (): void => void (details.open && views.forEach((view) => view.update()));
    details.addEventListener('toggle', () => {
      folded[details.open ? 'delete' : 'add'](component.name);
      if (details.isConnected && selection.get() === entity) update();
    });
    return { root: details, update };
  }

  function build(entity: Entity | null, components: Component[]): void {
    // What has been typed goes to the entity that it was typed for.
    root.querySelector<HTMLElement>(':focus')?.blur();
    sections = entity ? components.map((component) => createSection(entity, component)) : [];
    const advice = element('p', 'advice', 'Pick something in the picture, or in the list.');
    form.replaceChildren(...(entity ? sections.map((section) => section.root) : [advice]));
    name.input.hidden = !entity;
    const edit = entity && editor(entity);
    rename = edit ? (text) => edit(() => setName(world, entity, text)) : undefined;
    name.revert();
    setText(id, entity ? `${isLocal(world, entity) ? 'local ' : ''}entity ${entity}` : '');
  }

  function update(): void {
    const entity = selection.get();
    const components = (entity ? componentsOf(world, entity) : [])
      .filter((component) => component.name !== 'tickwork.Name' && component !== Local)
      .sort((a, b) => Number(b === Transform) - Number(a === Transform));
    const wanted = JSON.stringify([entity && getHandle(world, entity), components.map((component) => component.name)]);
    if (wanted !== shown) build(entity, components);
    shown = wanted;
    if (entity) name.show(getName(world, entity));
    for (const section of sections) section.update();
  }

  return { root, update };
}
