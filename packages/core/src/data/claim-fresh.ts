import { isPlainObject } from './plain-object.ts';

/** Adds to `own` the objects in `value` that `twin`, which was made the same way, does not share with it. */
export function claimFresh(value: unknown, twin: unknown, own: WeakSet<object>): void {
  if (typeof value !== 'object' || value === null || value === twin || own.has(value)) return;
  own.add(value);
  if (isPlainObject(value))
    for (const key of Object.keys(value)) claimFresh(value[key], (twin as typeof value | undefined)?.[key], own);
}
