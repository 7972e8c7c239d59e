import {
  columns,
  engineOf,
  hasBit,
  listComponents,
  membersOf,
  perWorld,
  type Entity,
  type Component,
  type Field,
  type World,
} from '@tickwork/core';
import { SPAN_WORDS } from '@tickwork/kernels';

/** The lower case of each UTF-16 code unit, so that names are compared where they lie, with no strings made. */
const lowerCaseOf = perWorld(() =>
  new Uint16Array(0x10000).map((_, unit) => String.fromCharCode(unit).toLowerCase().charCodeAt(0)),
);

function nameTest(world: World, word: string): (entity: Entity) => boolean {
  const names = listComponents(world).find(({ name }) => name === 'tickwork.Name');
  if (!names) return () => false;
  const lower = lowerCaseOf(world);
  const wanted = word.split('').map((unit) => lower[unit.charCodeAt(0)]);
  const units = new Uint16Array(engineOf(world).heap.buffer);
  const { spans } = columns(world, names as Component<{ text: Field<'u16', true> }>).text;
  return (entity) => {
    const first = spans[entity * SPAN_WORDS] >>> 1;
    const last = first + spans[entity * SPAN_WORDS + 1] - wanted.length;
    for (let start = first; start <= last; start++) {
      let matched = 0;
      while (matched < wanted.length && lower[units[start + matched]] === wanted[matched]) matched++;
      if (matched === wanted.length) return true;
    }
    return false;
  };
}

export function shortName({ name }: { name: string }): string {
  return name.replace(/^tickwork\./, '');
}

/** Each word must be part of the entity's name or the name of one of its components, in any case. A lone number may be its id. */
export function createSearch(world: World, text: string): (entity: Entity) => boolean {
  const words = text.split(/\s+/).filter(Boolean);
  const tests = words.map((word) => {
    const id = words.length === 1 && /^#?\d+$/.test(word) ? Number(word.replace('#', '')) : 0;
    const component = listComponents(world).find((known) => shortName(known).toLowerCase() === word.toLowerCase());
    const members = component && membersOf(world, component);
    const isInName = nameTest(world, word);
    return (entity: Entity) => entity === id || (members !== undefined && hasBit(members, entity)) || isInName(entity);
  });
  return (entity) => tests.every((test) => test(entity));
}
