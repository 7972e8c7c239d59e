import { clearBit, createFlag, engineOf, perWorld, setBit, type Bitset, type Entity, type World } from '@tickwork/core';

/** The bitsets through which the scene's functions, its kernels and the renderer tell each other what to look at. */
export interface Marks {
  /** Entities that have no world matrix yet, or must get a new one even if locked. */
  readonly transformDirty: Bitset;
  readonly boundsDirty: Bitset;
  /** False only if both of those are empty. */
  anyDirty: boolean;
  /** Entities to draw between `previousMatrix` and `worldMatrix`. All others are drawn at `worldMatrix`. */
  readonly moved: Bitset;
  /** Entities that were spawned or teleported in this tick. */
  readonly snapped: Bitset;
}

export const marksOf: (world: World) => Marks = perWorld((world) => ({
  transformDirty: createFlag(world, 'tickwork.transformDue'),
  boundsDirty: createFlag(world, 'tickwork.boundsDue'),
  anyDirty: true,
  moved: engineOf(world).reserveBitset(),
  snapped: engineOf(world).reserveBitset(),
}));

export function markTransformDirty(marks: Marks, entity: Entity): void {
  setBit(marks.transformDirty, entity);
  marks.anyDirty = true;
}

/** The entity is somewhere new, and did not travel there. */
export function markSnapped(marks: Marks, entity: Entity): void {
  markTransformDirty(marks, entity);
  setBit(marks.snapped, entity);
  clearBit(marks.moved, entity);
}

export function markBoundsDirty(world: World, entity: Entity): void {
  const marks = marksOf(world);
  setBit(marks.boundsDirty, entity);
  marks.anyDirty = true;
}
