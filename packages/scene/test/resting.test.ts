// The kernel passes over entities that have stood still. `getWorldMatrix` passes over none, and must give the same bits.
import { JointMount } from '@tickwork/scene';
import {
  addComponent,
  columns,
  createApp,
  createRandom,
  despawn,
  getWorldMatrix,
  isAncestor,
  lockSubtree,
  query,
  nextRandomInt,
  restore,
  setParent,
  snapshot,
  spawn,
  Transform,
  unlockSubtree,
  updateSubtree,
} from 'tickwork';
import { expect, it } from 'vitest';
import { storedMatrix } from './matchers.ts';

const INPUTS = ['x', 'y', 'z', 'qx', 'qy', 'qz', 'qw', 'sx', 'sy', 'sz'];

it.each([1, 2, 3, 4])('a crowd that mostly stands still misses no change (seed %i)', async (seed) => {
  const app = await createApp({ capacity: 600 });
  const { world } = app;
  const random = createRandom(seed);
  const pick = (list) => list[nextRandomInt(random, 0, list.length)];
  const transform = columns(world, Transform);
  const nudge = (entity) => (transform[pick(INPUTS)][entity] += pick([-1, 1]) / 64);
  const grow = (parent) => {
    const entity = spawn(world, Transform);
    nudge(entity);
    setParent(world, entity, parent);
  };
  const roots = () => query(world, [Transform]).filter((entity) => !transform.parent[entity]);
  for (let count = 0; count < 400; count++) grow(count % 20 ? pick(query(world, [Transform]).slice(-40)) : null);

  let saved = snapshot(world);
  const edits = [
    nudge,
    nudge,
    grow,
    (entity) => setParent(world, entity, null),
    (entity, other) => entity !== other && !isAncestor(world, entity, other) && setParent(world, entity, other),
    (entity) => transform.firstChild[entity] || despawn(world, entity),
    (entity) => {
      // The newcomer has the same id and the same inputs, but no world matrix yet.
      const [parent, values] = [transform.parent[entity], INPUTS.map((input) => transform[input][entity])];
      despawn(world, entity);
      expect(spawn(world, Transform)).toBe(entity);
      INPUTS.forEach((input, index) => (transform[input][entity] = values[index]));
      setParent(world, entity, parent || null);
    },
    (entity, other) => {
      nudge(entity);
      updateSubtree(world, transform.firstChild[entity] || other);
    },
    (entity) => {
      addComponent(world, entity, JointMount);
      columns(world, JointMount).matrix[entity * 12 + 3] += 1;
    },
    () => {
      const root = pick(roots());
      lockSubtree(world, root);
      nudge(root);
      app.step();
      unlockSubtree(world, root);
    },
    (entity) => {
      // This snapshot holds inputs that its matrices have yet to follow.
      transform.x[entity] += 1;
      app.step();
      transform.x[entity] -= 1;
      saved = snapshot(world);
      app.step(3);
      restore(world, saved);
    },
    () => restore(world, saved),
  ];

  for (let round = 0; round < 150; round++) {
    app.step(pick([0, 1, 2]));
    const entities = query(world, [Transform]);
    pick(edits)(pick(entities), pick(entities));
    app.step();
    const stale = query(world, [Transform]).filter((entity) => {
      const stored = storedMatrix(world, entity);
      return getWorldMatrix(world, entity).some((value, index) => !Object.is(value, stored[index]));
    });
    expect(stale, `round ${round}`).toEqual([]);
  }
});
