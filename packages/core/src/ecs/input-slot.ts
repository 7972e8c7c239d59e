// A correction can give an entity another id than it had when its input was recorded. So recorded input names a slot: the
// lowest number that no other entity with input had when this one got its first input component.
import { forEachBit, hasBit } from '../memory/bitset.ts';
import { addHooks, perWorld, stateOf, usedWords, type Entity, type World } from '../world.ts';
import { defineComponent } from './component.ts';
import { u32 } from './field.ts';

const FIELDS = { slot: u32() };

export const InputSlot = defineComponent('tickwork.InputSlot', FIELDS, { onAdd: giveSlot });

/** The slots in use as of one version of the store, so that many entities in a row need no search each. */
const takenOf = perWorld((world) => {
  const taken = { slots: new Set<number>(), last: 0, version: -1 };
  addHooks(world, { restored: () => void (taken.version = -1) });
  return taken;
});

function giveSlot(world: World, entity: Entity): void {
  const { members, version, columns } = stateOf(world).storesByComponent.get(InputSlot)!;
  const slot = columns.slot as Uint32Array;
  const taken = takenOf(world);
  slot[entity] = 0;
  if (taken.version !== version - 1) {
    taken.slots.clear();
    taken.last = 0;
    forEachBit(members, usedWords(stateOf(world)), (member) => taken.slots.add(slot[member]));
  }
  while (taken.slots.has(++taken.last));
  slot[entity] = taken.last;
  taken.version = version;
}

/** A clone must not keep its original's slot. */
export function renewInputSlot(world: World, entity: Entity): void {
  const store = stateOf(world).storesByComponent.get(InputSlot);
  if (!store || !hasBit(store.members, entity)) return;
  takenOf(world).version = -1;
  giveSlot(world, entity);
}
