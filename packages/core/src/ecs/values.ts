// The starting values that `spawn` and `addComponent` take. They are checked in full before any is written.
import { suggestName, warnOnce } from '../messages/option-names.ts';
import type { WorldState } from '../world.ts';
import { indexOfChoice, type Field } from './field.ts';
import { writeField, type Store } from './store.ts';
import type { TextColumn } from './text-column.ts';

type Given = Readonly<Record<string, unknown>>;

function checkValue(subject: string, field: Field, value: unknown): void {
  if (field.choices && typeof value === 'string') return void indexOfChoice(subject, field.choices, value);
  if (field.kind === 'bool' && typeof value === 'boolean') return;
  if (field.kind === 'text') {
    if (typeof value === 'string') return;
    throw new Error(`${subject} takes a string, not ${String(value)}.`);
  }
  const given = typeof value === 'number' ? 1 : typeof value === 'object' ? (value as number[])?.length : undefined;
  if (given === undefined) throw new Error(`${subject} takes numbers, not ${String(value)}.`);
  const width = field.defaults.length;
  if (!field.list && given !== width) throw new Error(`${subject} takes ${width} number(s), not ${given}.`);
}

/** `isShared` says whether the entity that gets them is. */
export function checkValues({ firstLocal, slots }: WorldState, store: Store, values: object, isShared: boolean): void {
  const { name, fields } = store;
  if (typeof values !== 'object') throw new Error(`${name} takes an object of values, not ${String(values)}.`);
  for (const key in values) {
    const value = (values as Given)[key];
    if (!Object.hasOwn(fields, key))
      throw new Error(
        `${name} has no field "${key}".${suggestName(key, Object.keys(fields))} It has: ${Object.keys(fields).join(', ')}.`,
      );
    const field = fields[key];
    if (value === undefined) continue;
    if (typeof value !== 'number' || field.defaults.length !== 1) checkValue(`${name}.${key}`, field, value);
    if (field.type !== 'entity' || !isShared || store.isLocal) continue;
    const targets = typeof value === 'number' ? [value] : Array.from(value as number[]);
    if (targets.some((target) => target >= firstLocal && target < slots))
      warnOnce(`${name}.${key} of a shared entity refers to a local one, which other machines lack.`);
  }
}

export function writeValues(store: Store, entity: number, values: object): void {
  for (const key in values) {
    const value = (values as Given)[key];
    const { kind, choices, list } = store.fields[key];
    if (value === undefined) continue;
    if (kind === 'text') (store.views as Record<string, TextColumn>)[key].set(entity, value as string);
    else if (typeof value === 'object') writeField(store, key, entity, value as number[]);
    else if (list) writeField(store, key, entity, [value as number]);
    else (store.columns[key] as Float64Array)[entity] = typeof value === 'string' ? choices!.indexOf(value) : +value;
  }
}
