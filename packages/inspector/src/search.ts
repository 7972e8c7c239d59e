import {
  defineWatcher,
  getName,
  hasComponent,
  readChanges,
  type ComponentWatcher,
  type Entity,
  type World,
} from 'tickwork';
import { listComponents, perWorld } from 'tickwork/plugin';

const indexOf = perWorld((): { names: string[]; watcher?: ComponentWatcher } => ({ names: [] }));

/** Each entity's name in lower case. They are kept, because making a string for every entity in every search would show. */
function lowerCaseNames(world: World): readonly string[] {
  const index = indexOf(world);
  const Name = listComponents(world).find(({ name }) => name === 'tickwork.Name');
  if (!Name) return index.names;
  const { added, changed, removed } = readChanges(world, (index.watcher ??= defineWatcher('inspectorSearch', Name)));
  for (const entity of removed) index.names[entity] = '';
  for (const entity of added.concat(changed)) index.names[entity] = getName(world, entity).toLowerCase();
  return index.names;
}

export function shortName({ name }: { name: string }): string {
  return name.replace(/^tickwork\./, '');
}

/** Each word must be part of the entity's name or the name of one of its components, in any case. A lone number may be its id. */
export function createSearch(world: World, text: string): (entity: Entity) => boolean {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  const names = lowerCaseNames(world);
  const tests = words.map((word) => {
    const id = words.length === 1 && /^#?\d+$/.test(word) ? Number(word.replace('#', '')) : 0;
    const component = listComponents(world).find((known) => shortName(known).toLowerCase() === word);
    return (entity: Entity) =>
      entity === id || (component && hasComponent(world, entity, component)) || names[entity]?.includes(word);
  });
  return (entity) => tests.every((test) => test(entity));
}
