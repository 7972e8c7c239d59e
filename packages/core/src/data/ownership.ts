// Which objects inside a resource are its own, so that a restore may write into them.
import { isPlainObject } from './plain-object.ts';

export function claimObjects(value: unknown, own: WeakSet<object>): void {
  if (typeof value !== 'object' || value === null || own.has(value)) return;
  own.add(value);
  if (isPlainObject(value)) for (const item of Object.values(value)) claimObjects(item, own);
}

/** `twin` was made the same way as the resource's value. An object that is in both is a constant of the game's. */
export function disownShared(twin: unknown, own: WeakSet<object>): void {
  own.delete(twin as object);
  if (isPlainObject(twin)) for (const item of Object.values(twin)) disownShared(item, own);
}
