import {
  clearBit,
  columns,
  createFlag,
  defineComponent,
  hasBit,
  membersOf,
  perWorld,
  setBit,
  u8,
  type Bitset,
  type Entity,
  type World,
} from '@tickwork/core';
import { Transform } from '../transforms/transform.ts';

/** What can be locked. `branch` is all the others, and animation too. */
export type Lock = 'transforms' | 'bounds' | 'meshData' | 'shadows' | 'branch';

/** Bit `n` of a mask is lock `n` here. */
export const LOCKS: readonly Lock[] = ['transforms', 'bounds', 'meshData', 'shadows', 'branch'];
const BRANCH = 1 << 4;

/** The locks that were put on this entity itself. */
export const Locks = defineComponent('tickwork.Locks', { mask: u8() }, { requires: [Transform] });

const setsOf = perWorld((world) => LOCKS.map((lock) => createFlag(world, `tickwork.locked.${lock}`)));

/** The entities under a lock, their own or an ancestor's. */
export function lockedSet(world: World, lock: Lock): Bitset {
  return setsOf(world)[LOCKS.indexOf(lock)];
}

/** Makes the function that works out an entity's locks from its own and its parent's, and says whether they changed. */
export function createLockResolver(world: World): (entity: Entity, parent: Entity) => boolean {
  const sets = setsOf(world);
  const holders = membersOf(world, Locks);
  const { mask } = columns(world, Locks);
  return (entity, parent) => {
    const own = hasBit(holders, entity) ? mask[entity] : 0;
    let changed = false;
    for (let index = 0; index < sets.length; index++) {
      const locked = (own & (BRANCH | (1 << index))) !== 0 || hasBit(sets[index], parent);
      if (locked === hasBit(sets[index], entity)) continue;
      (locked ? setBit : clearBit)(sets[index], entity);
      changed = true;
    }
    return changed;
  };
}
