import {
  addHooks,
  cascadeDespawns,
  checkComponent,
  columns,
  engineOf,
  hasBit,
  isTicking,
  isLocal,
  type App,
  type Entity,
  type World,
} from '@tickwork/core';
import { updateBoxes } from './bounds/bounds.ts';
import { fitBounds, noteMeshEdits } from './bounds/fit-bounds.ts';
import { Light } from './appearance/light.ts';
import { listWholeSubtree } from './hierarchy/local-children.ts';
import { keepKindsApart } from './hierarchy/mixed-kinds.ts';
import { lockedSet } from './locks/lock-sets.ts';
import { marksOf, markTransformDirty } from './transforms/marks.ts';
import { propagate } from './transforms/propagate.ts';
import { despawnDescendants, Transform } from './transforms/transform.ts';

/**
 * Gives a world matrix and box to entities that were spawned, teleported or given a mesh since the last update.
 * Whatever reads those columns outside their stages calls this first. With nothing dirty it costs next to nothing.
 */
export function updateDirtyEntities(world: World): void {
  const marks = marksOf(world);
  if (!marks.anyDirty) return;
  propagate(world, 'dirty');
  fitBounds(world);
  updateBoxes(world, 'dirty');
  marks.anyDirty = false;
}

/** Brings a subtree's world matrices and boxes up to date now, so that rays see it, and a camera is drawn from it, where it is. */
export function updateSubtree(world: World, root: Entity): void {
  checkComponent(world, root, Transform, 'updateSubtree');
  const marks = marksOf(world);
  const links = columns(world, Transform);
  const frozen = lockedSet(world, 'transforms');
  // The world matrix of a shared ancestor is shared state, which a local root must leave alone.
  const isOfKind = (entity: Entity): boolean => isLocal(world, entity) || !isLocal(world, root);
  for (let entity = root; entity && isOfKind(entity) && !hasBit(frozen, entity); entity = links.parent[entity])
    markTransformDirty(marks, entity);
  for (const entity of listWholeSubtree(world, links, root)) {
    if (!hasBit(frozen, entity)) markTransformDirty(marks, entity);
  }
  noteMeshEdits(world);
  updateDirtyEntities(world);
}

function forgetMotion(world: World): void {
  const { moved, snapped } = marksOf(world);
  const words = engineOf(world).words();
  moved.fill(0, 0, words);
  snapped.fill(0, 0, words);
}

function updateBounds(world: World): void {
  noteMeshEdits(world);
  fitBounds(world);
  updateBoxes(world, 'all');
}

export function scenePlugin(app: App): void {
  const { world } = app;
  // Components with hooks must be known to a world before it restores a snapshot that has them.
  columns(world, Light);
  const links = columns(world, Transform);
  cascadeDespawns(world, (entity) => despawnDescendants(world, links, entity));
  keepKindsApart(world);
  addHooks(world, {
    // Drawing and picking place what is dirty, so nothing may be left dirty where a hash could tell that they had.
    after: () => updateDirtyEntities(world),
    packing() {
      if (!isTicking(world)) updateDirtyEntities(world);
    },
    restored() {
      marksOf(world).anyDirty = true;
      forgetMotion(world);
    },
  });
  const startTick = (): void => {
    updateDirtyEntities(world);
    forgetMotion(world);
  };
  app.addSystem('input', startTick, { name: 'startSceneTick', before: 'runTimers' });
  app.addSystem('transforms', () => propagate(world, 'all'), { name: 'propagateTransforms' });
  app.addSystem('bounds', updateBounds, { name: 'updateBounds' });
  app.addSystem('draw', updateDirtyEntities, { name: 'placeDueEntities' });
}
