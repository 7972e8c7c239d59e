import { despawn, hashWorld, query, restore, snapshot, spawn, Transform } from 'tickwork';
import { historyScenario } from '../history.ts';

/** Back over a tick in which every entity moved, a tree was despawned and 200 entities were spawned. */
export default historyScenario((app) => {
  const { world } = app;
  const saved = snapshot(world);
  const hash = hashWorld(world);
  return () => {
    despawn(world, query(world, [Transform])[0]);
    for (let count = 0; count < 200; count++) spawn(world, Transform);
    app.step();
    const start = performance.now();
    restore(world, saved);
    const time = performance.now() - start;
    if (hashWorld(world) !== hash) throw new Error('The restored world differs from the saved one.');
    return time;
  };
});
