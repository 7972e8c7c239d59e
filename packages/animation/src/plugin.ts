import {
  addHooks,
  checkComponent,
  columns,
  engineOf,
  forBothKinds,
  hasBit,
  hasComponent,
  isLocal,
  perWorld,
  query,
  withLocal,
  type App,
  type Entity,
  type World,
} from '@tickwork/core';
import { SPAN_WORDS } from '@tickwork/kernels';
import {
  Deformed,
  JointMount,
  listWholeSubtree,
  lockedSet,
  markBoundsDirty,
  marksOf,
  markTransformDirty,
  Transform,
} from '@tickwork/scene';
import { createAdvancer } from './playback/advance.ts';
import { Animator } from './rigs/animator.ts';
import { bakedMeshesOf } from './baking/bake-mesh.ts';
import { bakeryOf, type BakedRig, type Bakery } from './baking/bake-rig.ts';
import { createFieldBlender } from './fields/blend-fields.ts';
import { createBlender } from './pose/blend-pose.ts';
import { FieldBinding } from './fields/field-binding.ts';
import { createBoundsFollower, createMountFollower } from './pose/follow-pose.ts';
import { optionalStepsOf } from './optional-steps.ts';
import { createPlaybackMender } from './playback/mend-playbacks.ts';
import { createNodeMover } from './pose/move-nodes.ts';
import { Playback } from './playback/playback.ts';

const ANIMATORS = [Animator];
const FIELD_PLAYBACKS = [FieldBinding];
const MOUNTED = [JointMount];
const DEFORMED = [Deformed];

/** Few animators need it, so it is bound to this world's columns when the first does. */
const fieldBlenderOf = perWorld(createFieldBlender);

/** The steps of animation, each bound once to this world's columns. */
const stepsOf = perWorld((world) => {
  const { kernels } = engineOf(world);
  const { pose } = columns(world, Animator);
  const blend = createBlender(world);
  const moveNodes = createNodeMover(world);
  const optional = optionalStepsOf(world);

  function poseLocally(entity: Entity, baked: BakedRig, bakery: Bakery): void {
    blend(entity, baked, bakery);
    const { rootMotion, controls } = optional;
    if (rootMotion && hasBit(rootMotion.members, entity)) rootMotion.code.pin(entity, baked, bakery);
    if (controls && hasBit(controls.members, entity)) controls.code(entity, baked);
  }

  return {
    version: 0,
    mend: createPlaybackMender(world),
    advance: createAdvancer(world),
    followMount: createMountFollower(world),
    followBounds: createBoundsFollower(world),
    poseLocally,
    pose(entity: Entity, baked: BakedRig, bakery: Bakery): void {
      poseLocally(entity, baked, bakery);
      pose.resize(entity, baked.rig.poseLength);
      kernels.finishPose(baked.data, baked.local.byteOffset, pose.spans[entity * SPAN_WORDS]);
      if (baked.rig.slots.length > baked.rig.jointCount) moveNodes(entity, baked, bakery);
    },
  };
});

/** The local pose of an animator, which must have a rig, as its playbacks stand. Good until the next pose is worked out. */
export function localPoseOf(world: World, entity: Entity): Float32Array {
  const bakery = bakeryOf(world);
  const baked = bakery.rig(columns(world, Animator).rig[entity])!;
  stepsOf(world).poseLocally(entity, baked, bakery);
  return baked.local;
}

/** Puts an entity that has a `JointMount` where its joint is in the present pose. */
export function followJoint(world: World, entity: Entity): void {
  stepsOf(world).followMount(entity);
}

/** Rises whenever any pose may have changed. */
export function poseVersion(world: World): number {
  return stepsOf(world).version;
}

/** Works out an animator's pose now, from its playbacks as they stand, without waiting for the `animation` stage. */
export function updatePose(world: World, entity: Entity): void {
  checkComponent(world, entity, Animator, 'updatePose');
  const steps = stepsOf(world);
  steps.version++;
  const bakery = bakeryOf(world);
  const baked = bakery.rig(columns(world, Animator).rig[entity]);
  if (baked) steps.pose(entity, baked, bakery);
  if (withLocal(world, () => query(world, FIELD_PLAYBACKS)).length > 0) fieldBlenderOf(world)(entity);
  const marks = marksOf(world);
  const frozen = lockedSet(world, 'transforms');
  for (const below of listWholeSubtree(world, columns(world, Transform), entity)) {
    if (hasComponent(world, below, JointMount)) steps.followMount(below);
    if (hasComponent(world, below, Deformed)) {
      steps.followBounds(below, bakedMeshesOf(world));
      markBoundsDirty(world, below);
    }
    if (!hasBit(frozen, below)) markTransformDirty(marks, below);
  }
}

/** The new pose is about to be written whole, so the two lists only trade places. */
function swapSpans(a: Uint32Array, b: Uint32Array, entity: Entity): void {
  for (let at = entity * SPAN_WORDS; at < (entity + 1) * SPAN_WORDS; at++) {
    const word = a[at];
    a[at] = b[at];
    b[at] = word;
  }
}

function animateFields(world: World): void {
  const { animator } = columns(world, Playback);
  const locked = lockedSet(world, 'branch');
  // An animator with several such playbacks may be done more than once, to the same effect.
  let last = 0;
  for (const playback of query(world, FIELD_PLAYBACKS)) {
    if (animator[playback] !== last && !hasBit(locked, animator[playback])) fieldBlenderOf(world)(animator[playback]);
    last = animator[playback];
  }
}

function animate(world: World): void {
  const animators = query(world, ANIMATORS);
  // A local entity can be on the joint of a shared animator.
  if (animators.length === 0 && query(world, MOUNTED).length === 0) return;
  const steps = stepsOf(world);
  const bakery = bakeryOf(world);
  const { rig, pose, previousPose, isNew } = columns(world, Animator);
  const locked = lockedSet(world, 'branch');
  const { snapped } = marksOf(world);
  const { rootMotion } = optionalStepsOf(world);
  steps.version++;
  for (const entity of animators) {
    steps.mend(entity);
    const baked = bakery.rig(rig[entity]);
    const isStill = hasBit(locked, entity) || !baked;
    if (isStill || isNew[entity] || hasBit(snapped, entity)) previousPose.resize(entity, 0);
    else swapSpans(pose.spans, previousPose.spans, entity);
    if (isStill) continue;
    isNew[entity] = 0;
    steps.advance(entity);
    if (rootMotion && hasBit(rootMotion.members, entity)) rootMotion.code.move(entity, baked, bakery);
    steps.pose(entity, baked, bakery);
  }

  animateFields(world);
  for (const entity of query(world, MOUNTED)) steps.followMount(entity);
  const meshes = bakedMeshesOf(world);
  const boundsLocked = lockedSet(world, 'bounds');
  for (const entity of query(world, DEFORMED)) if (!hasBit(boundsLocked, entity)) steps.followBounds(entity, meshes);
}

export function animationPlugin(app: App): void {
  const { world } = app;
  const steps = stepsOf(world);
  // Its hook must be in place before a snapshot brings any.
  columns(world, FieldBinding);
  addHooks(world, {
    restored() {
      steps.version++;
      for (const entity of query(world, ANIMATORS))
        if (!isLocal(world, entity)) columns(world, Animator).previousPose.resize(entity, 0);
    },
  });
  app.addSystem('animation', forBothKinds(animate), { name: 'animate' });
}
