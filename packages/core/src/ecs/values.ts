// The starting values that `spawn` and `addComponent` take. They are checked in full before any is written.
import { suggestName, warnOnce } from '../messages/option-names.ts';
import type { WorldState } from '../world.ts';
import { indexOfChoice, type Field } from './field.ts';
import { writeField, type Store } from './store.ts';
import type { TextColumn } from './text-column.ts';
import { hasBit } from '../memory/bitset.ts';

type Given = Readonly<Record<string, unknown>>;

function checkValue(subject: string, field: Field, value: unknown): void {
  const { choices } = field;
  if (choices)
    return void indexOfChoice(
      subject,
      choices,
      (typeof value === 'number' ? (choices[value] ?? value) : value) as string,
    );
  if (field.kind === 'bool') {
    if (typeof value === 'boolean' || value === 0 || value === 1) return;
    throw new Error(`${subject} takes true or false, not ${String(value)}.`);
  }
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
    if (value === undefined || (value === null && field.type === 'entity')) continue;
    if (typeof value !== 'number' || field.defaults.length !== 1 || field.kind)
      checkValue(`${name}.${key}`, field, value);
    if (field.type !== 'entity' || !isShared || store.isLocal) continue;
    const targets = typeof value === 'number' ? [value] : Array.from(value as number[]);
    if (targets.some((target) => target >= firstLocal && target < slots))
      warnOnce(`${name}.${key} of a shared entity refers to a local one, which other machines lack.`);
  }
}

/** A reference to a dead entity becomes 0. So does one to an `entity` that `isNew`, which can only mean the last with its id. */
export function writeValues(
  { alive, slots }: WorldState,
  store: Store,
  entity: number,
  values: object,
  isNew = false,
): void {
  for (const key in values) {
    let value = (values as Given)[key];
    const { type, kind, choices, list, isLink } = store.fields[key];
    if (value === undefined) continue;
    if (type === 'entity' && !isLink) {
      const isDead = (target: number): boolean =>
        target < slots && (!hasBit(alive, target) || (isNew && target === entity));
      const targets = typeof value === 'number' ? [value] : Array.from((value ?? (list ? [] : [0])) as number[]);
      value = targets.map((target) => (isDead(target) ? 0 : target));
    }
    if (kind === 'text') (store.views as Record<string, TextColumn>)[key].set(entity, value as string);
    else if (typeof value === 'object') writeField(store, key, entity, (value ?? [0]) as number[]);
    else if (list) writeField(store, key, entity, [value as number]);
    else
      (store.columns[key] as Float64Array)[entity] =
        typeof value === 'string' ? choices!.indexOf(value) : Number(value);
  }
}
