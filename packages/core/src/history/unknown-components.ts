// A snapshot can bring a component that the world has not used yet. What the component requires, and what it does on
// removal, must hold all the same, or the restored world would go another way than its original.
import type { Store } from '../ecs/store.ts';
import { warnOnce } from '../messages/option-names.ts';
import type { WorldState } from '../world.ts';

/** A component's name, whether it has an `onRemove`, and the names of those that it requires. */
type Note = [name: string, hasHook: boolean, ...requires: string[]];

/** On a snapshot's array: the `onRemove` hooks by component, for another world in this program. */
export const CARRIED_HOOKS: unique symbol = Symbol('hooks');

export type CarriedHooks = readonly (readonly [name: string, hook: Store['onRemove']])[];

export function noteComponents(stores: readonly Store[]): Note[] {
  return stores
    .filter(({ onRemove, requires }) => onRemove || requires.length > 0)
    .map(({ name, onRemove, requires }) => [name, onRemove !== undefined, ...requires]);
}

export function carryHooks(stores: readonly Store[]): CarriedHooks {
  return stores.filter(({ onRemove }) => onRemove).map(({ name, onRemove }) => [name, onRemove]);
}

export function adoptComponents({ stores }: WorldState, noted: unknown, carried: CarriedHooks = []): void {
  const notes = Array.isArray(noted) ? (noted.filter(Array.isArray) as Note[]) : [];
  for (const [name, hasHook, ...requires] of notes) {
    const store = stores.find((other) => other.name === name);
    if (!store || store.component) continue;
    const warn = (): void =>
      warnOnce(
        `The onRemove of ${name} did not run, as this world has it only from a file. Call registerComponents(world, ${name}).`,
      );
    store.requires = requires.map(String);
    store.onRemove = carried.find(([other]) => other === name)?.[1] ?? store.onRemove ?? (hasHook ? warn : undefined);
  }
}
