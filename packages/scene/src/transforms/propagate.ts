import {
  addHooks,
  columns,
  createFeed,
  createStruct,
  engineOf,
  membersOf,
  perWorld,
  reserve,
  type ChangeFeed,
  type Entity,
  type World,
} from '@tickwork/core';
import { AFFINE_BYTES, AFFINE_FLOATS, TRANSFORM_INPUTS, TransformJob } from '@tickwork/kernels';
import { lockedSet } from '../locks/lock-sets.ts';
import { marksOf } from './marks.ts';
import { JointMount, Transform } from './transform.ts';

interface Propagation {
  job: number;
  feed: ChangeFeed;
  /** Room for one matrix. */
  result: Float32Array;
}

const propagationOf = perWorld((world): Propagation => {
  const engine = engineOf(world);
  const { transformDirty, boundsDirty, moved, snapped } = marksOf(world);
  const transform = columns(world, Transform);
  const changed = engine.reserveBitset();
  const feed = createFeed(world, changed);
  const resting = engine.reserveBitset();
  addHooks(world, { restored: () => void resting.fill(0) });
  const job = createStruct(engine.heap, TransformJob, {
    ...transform,
    slots: engine.slots,
    members: membersOf(world, Transform),
    frozen: lockedSet(world, 'transforms'),
    dirty: transformDirty,
    boundsDirty,
    hasOffset: membersOf(world, JointMount),
    offset: columns(world, JointMount).matrix,
    world: transform.worldMatrix,
    previous: transform.previousMatrix,
    moved,
    snapped,
    changed,
    resting,
    rested: engine.reserveColumn(TRANSFORM_INPUTS),
    computed: engine.reserveBitset(),
    waiting: engine.reserveBitset(),
    locals: engine.reserveColumn(AFFINE_FLOATS),
    stack: engine.reserveColumn(1),
  });
  return { job, feed, result: new Float32Array(engine.heap.buffer, reserve(engine.heap, AFFINE_BYTES), AFFINE_FLOATS) };
});

/** Computes the world matrices of the dirty entities, or of all that are not locked. */
export function propagate(world: World, scope: 'dirty' | 'all'): void {
  const engine = engineOf(world);
  const { job, feed } = propagationOf(world);
  engine.kernels.propagateTransforms(job, engine.words(), scope === 'all' ? 1 : 0);
  feed.publish();
}

/** The entity's world matrix from the columns as they are now, as three rows. Good until the next call. */
export function currentRows(world: World, entity: Entity): Float32Array {
  const { job, result } = propagationOf(world);
  engineOf(world).kernels.computeWorldMatrix(job, entity, result.byteOffset);
  return result;
}

/** Publishes the entities whose world matrix is new or has changed. */
export function transformFeedOf(world: World): ChangeFeed {
  return propagationOf(world).feed;
}
