import { SPAN_WORDS } from '@tickwork/kernels';
import { ARRAY_TYPES, type FieldType } from '../ecs/field.ts';
import type { ListColumn } from '../ecs/list-column.ts';
import type { Heap } from '../memory/heap.ts';
import type { Entity } from '../world.ts';

/** Copies an entity's list if it differs from the copy, and says whether it did. All NaNs are equal, as in a snapshot. */
export function syncList(heap: Heap, list: ListColumn, copy: ListColumn, type: FieldType, entity: Entity): boolean {
  if (list.length(entity) === copy.length(entity)) {
    // Bytes are compared first, because a view of a list is an allocation.
    const from = list.spans[entity * SPAN_WORDS];
    const to = copy.spans[entity * SPAN_WORDS];
    const bytes = list.length(entity) * ARRAY_TYPES[type].BYTES_PER_ELEMENT;
    let at = 0;
    while (at < bytes && heap.u8[from + at] === heap.u8[to + at]) at++;
    if (at === bytes) return false;
    const copied = copy.get(entity);
    if (list.get(entity).every((value: number, index: number) => Object.is(value, copied[index]))) return false;
  }
  copy.set(entity, list.get(entity));
  return true;
}
