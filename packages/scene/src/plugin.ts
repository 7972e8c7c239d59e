import {
  addHooks,
  cascadeDespawns,
  checkComponent,
  columns,
  engineOf,
  hasBit,
  isTicking,
  query,
  type App,
  type Entity,
  type World,
} from '@tickwork/core';
import { updateBoxes } from './bounds.ts';
import { fitBounds, noteMeshEdits } from './fit-bounds.ts';
import { Light } from './light.ts';
import { findBrokenLink, nextInSubtree, rebuildLinks } from './links.ts';
import { lockedSet } from './lock-sets.ts';
import { marksOf, markTransformDue } from './marks.ts';
import { propagate } from './propagate.ts';
import { despawnDescendants, Transform } from './transform.ts';

/**
 * Gives a world matrix and box to entities that were spawned, teleported or given a mesh since the last update.
 * Whatever reads those columns outside their stages calls this first. With nothing due it costs next to nothing.
 */
export function placeDueEntities(world: World): void {
  const marks = marksOf(world);
  if (!marks.anyDue) return;
  propagate(world, 'due');
  fitBounds(world);
  updateBoxes(world, 'due');
  marks.anyDue = false;
}

/** Brings a subtree's world matrices and boxes up to date now, so that rays see it, and a camera is drawn from it, where it is. */
export function updateSubtree(world: World, root: Entity): void {
  checkComponent(world, root, Transform, 'updateSubtree');
  const marks = marksOf(world);
  const links = columns(world, Transform);
  const frozen = lockedSet(world, 'transforms');
  for (let entity = root; entity && !hasBit(frozen, entity); entity = links.parent[entity])
    markTransformDue(marks, entity);
  for (let entity = root; entity; entity = nextInSubtree(links, root, entity)) {
    if (!hasBit(frozen, entity)) markTransformDue(marks, entity);
  }
  noteMeshEdits(world);
  placeDueEntities(world);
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
  addHooks(world, {
    // Drawing and picking place what is due, so nothing may be left due where a hash could tell that they had.
    after: () => placeDueEntities(world),
    packing() {
      if (!isTicking(world)) placeDueEntities(world);
    },
    loaded() {
      const entities = query(world, [Transform]);
      if (findBrokenLink(links, entities)) rebuildLinks(links, entities);
    },
    restored() {
      marksOf(world).anyDue = true;
      forgetMotion(world);
    },
  });
  const startTick = (): void => {
    placeDueEntities(world);
    forgetMotion(world);
  };
  app.addSystem('input', startTick, { name: 'startSceneTick', before: 'runTimers' });
  app.addSystem('transforms', () => propagate(world, 'all'), { name: 'propagateTransforms' });
  app.addSystem('bounds', updateBounds, { name: 'updateBounds' });
  app.addSystem('draw', placeDueEntities, { name: 'placeDueEntities' });
}
