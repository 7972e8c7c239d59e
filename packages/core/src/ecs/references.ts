// A game writes `entityRef` columns directly, so nothing knows who refers to an entity. A despawn searches the columns.
import { allWords, usedWords, type Entity, type WorldState } from '../world.ts';
import { ListColumn } from './list-column.ts';

function clearInWords(state: WorldState, target: Entity, first: number, end: number): void {
  const { kernels, alive, slots } = state;
  for (const { store, column } of state.references) {
    // No entity has ever had the component.
    if (store.version === 0) continue;
    const members = store.members.byteOffset;
    if (column instanceof ListColumn)
      kernels.clearDeadReferences(members, first, end, column.spans.byteOffset, alive.byteOffset, slots, 1);
    else if (target) kernels.clearReferences(members, first, end, column.byteOffset, target);
    else kernels.clearDeadReferences(members, first, end, column.byteOffset, alive.byteOffset, slots, 0);
  }
}

/** Zeroes the references to one entity; or with 0, which is slower, to every entity that is not alive. */
export function clearReferences(state: WorldState, target: Entity): void {
  clearInWords(state, target, 0, usedWords(state));
  if (state.localIds.count > 0) clearInWords(state, target, state.firstLocal >> 5, allWords(state));
}
