import {
  addComponent,
  checkComponent,
  columns,
  hasBit,
  removeComponent,
  type Entity,
  type World,
} from '@tickwork/core';
import { resolveSubtree } from '../inheritance/inherit.ts';
import { lockedSet, LOCKS, Locks, type Lock } from './lock-sets.ts';
import { updateSubtree } from '../plugin.ts';
import { Transform } from '../transforms/transform.ts';

function maskOf(locks: readonly Lock[]): number {
  return locks.reduce((mask, lock) => {
    if (!LOCKS.includes(lock))
      throw new Error(`There is no lock "${String(lock)}". The locks are: ${LOCKS.join(', ')}.`);
    return mask | (1 << LOCKS.indexOf(lock));
  }, 0);
}

function changeLocks(world: World, root: Entity, change: (mask: number) => number): void {
  addComponent(world, root, Locks);
  const { mask } = columns(world, Locks);
  mask[root] = change(mask[root]);
  if (mask[root] === 0) removeComponent(world, root, Locks);
  resolveSubtree(world, root);
}

/** Brings a subtree up to date and then skips that work for it, until it is unlocked. With no locks named, the whole branch. */
export function lockSubtree(world: World, root: Entity, ...locks: Lock[]): void {
  checkComponent(world, root, Transform, 'lockSubtree');
  const added = maskOf(locks.length > 0 ? locks : ['branch']);
  updateSubtree(world, root);
  changeLocks(world, root, (mask) => mask | added);
}

/** Takes off locks that `lockSubtree` put on this entity; with none named, all of them. An ancestor's locks still hold. */
export function unlockSubtree(world: World, root: Entity, ...locks: Lock[]): void {
  checkComponent(world, root, Transform, 'unlockSubtree');
  const branch = maskOf(['branch']);
  const removed = maskOf(locks.length > 0 ? locks : LOCKS);
  // A branch with one lock taken off is the other locks.
  changeLocks(world, root, (mask) => (mask & branch && !(removed & branch) ? branch - 1 : mask) & ~removed);
}

/** Whether the entity is under a lock, its own or an ancestor's. */
export function isLocked(world: World, entity: Entity, lock: Lock = 'branch'): boolean {
  checkComponent(world, entity, Transform, 'isLocked');
  maskOf([lock]);
  return hasBit(lockedSet(world, lock), entity);
}
