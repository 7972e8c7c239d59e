import {
  assetRef,
  columns,
  createFeed,
  createStruct,
  defineComponent,
  engineOf,
  f32,
  membersOf,
  perWorld,
  u8,
  unbounded,
  type ChangeFeed,
  type World,
} from '@tickwork/core';
import { BoundsJob, VOLUME_AABB } from '@tickwork/kernels';
import { lockedSet } from '../locks/lock-sets.ts';
import { markBoundsDirty, marksOf } from '../transforms/marks.ts';
import { Transform } from '../transforms/transform.ts';

/** Values of `Bounds.source`. A fitted volume follows the entity's mesh, and its pose if it has one. */
export const BoundsSource = { fitted: 0, hand: 1 } as const;

/** A volume in the entity's own space, and the box round it in the world. */
export const Bounds = defineComponent(
  'Bounds',
  {
    /** 0 for an axis-aligned box, 1 for a sphere, 2 for an oriented box. */
    kind: u8(VOLUME_AABB),
    source: u8(BoundsSource.fitted),
    center: f32([0, 0, 0]),
    halfExtents: unbounded(f32([0.5, 0.5, 0.5])),
    radius: unbounded(f32(0.5)),
    rotation: f32([0, 0, 0, 1]),
    /** The mesh that the volume was last fitted to. */
    fittedTo: assetRef(),
    /** To read only: the least x, y and z, a zero, the greatest x, y and z, and a zero, as the `bounds` stage left them. */
    worldBox: unbounded(f32([0, 0, 0, 0, 0, 0, 0, 0])),
  },
  { requires: [Transform], onAdd: markBoundsDirty },
);

const boxesOf = perWorld((world) => {
  const bounds = columns(world, Bounds);
  const changed = engineOf(world).reserveBitset();
  const job = createStruct(engineOf(world).heap, BoundsJob, {
    ...bounds,
    members: membersOf(world, Bounds),
    frozen: lockedSet(world, 'bounds'),
    dirty: marksOf(world).boundsDirty,
    world: columns(world, Transform).worldMatrix,
    box: bounds.worldBox,
    changed,
  });
  return { job, feed: createFeed(world, changed) };
});

/** Computes the world boxes of the dirty entities, or of all that are not locked. */
export function updateBoxes(world: World, scope: 'dirty' | 'all'): void {
  const engine = engineOf(world);
  const { job, feed } = boxesOf(world);
  engine.kernels.updateWorldBoxes(job, engine.words(), scope === 'all' ? 1 : 0);
  feed.publish();
}

/** Publishes the entities whose world box is new or has changed. */
export function boundsFeedOf(world: World): ChangeFeed {
  return boxesOf(world).feed;
}
