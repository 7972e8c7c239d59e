import { encodeData, isPlainObject, setOwn } from './plain-data.ts';
import { claimObjects } from './ownership.ts';
import { equalBytes } from './bytes.ts';

function sameShape(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (isPlainObject(a) && isPlainObject(b)) return true;
  return (
    a.constructor === b.constructor && (!ArrayBuffer.isView(a) || a.byteLength === (b as ArrayBufferView).byteLength)
  );
}

export function isEqualData(a: unknown, b: unknown): boolean {
  try {
    return equalBytes(encodeData(a, ''), encodeData(b, ''));
  } catch {
    return false;
  }
}

/**
 * Makes `target` equal to `source` and returns it, keeping the containers that are in `own`, so that what a game holds stays
 * live. Any other object may be the game's own, such as a row of a table, and is replaced if it differs, never written to.
 */
export function assignData(
  target: unknown,
  source: unknown,
  own: WeakSet<object>,
  seen: Set<unknown> = new Set(),
): unknown {
  const isSameKind = sameShape(target, source);
  // One object in two places cannot take two values, and a frozen one can take none.
  const isWritable =
    isSameKind &&
    own.has(target as object) &&
    !seen.has(target) &&
    (ArrayBuffer.isView(target) || !Object.isFrozen(target));
  if (!isWritable) {
    // A game may compare it by identity.
    if (isSameKind && !own.has(target as object) && isEqualData(target, source)) return target;
    claimObjects(source, own);
    return source;
  }
  seen.add(target);
  if (Array.isArray(target)) {
    // An item may be shared with something outside the world, so items are replaced rather than written to.
    target.length = 0;
    for (const item of source as unknown[]) target.push(item);
  } else if (target instanceof Map) {
    target.clear();
    for (const [key, item] of source as Map<unknown, unknown>) target.set(key, item);
  } else if (target instanceof Set) {
    target.clear();
    for (const item of source as Set<unknown>) target.add(item);
  } else if (isPlainObject(target)) {
    const entries = Object.entries(source as object).map(([key, item]): [string, unknown] => [
      key,
      assignData(Object.hasOwn(target, key) ? target[key] : undefined, item, own, seen),
    ]);
    // The order of keys is state too.
    const keys = Object.keys(target);
    if (keys.some((key, index) => key !== entries[index]?.[0])) for (const key of keys) delete target[key];
    for (const [key, item] of entries) setOwn(target, key, item);
  } else {
    (target as Float64Array).set(source as Float64Array);
  }
  return target;
}

/** Gives `saved` the keys that only `initial` has, at every depth: the fields that a game has added since. */
export function fillMissing(saved: unknown, initial: unknown): void {
  if (!isPlainObject(saved) || !isPlainObject(initial)) return;
  for (const key of Object.keys(initial)) {
    if (Object.hasOwn(saved, key)) fillMissing(saved[key], initial[key]);
    else setOwn(saved, key, initial[key]);
  }
}
