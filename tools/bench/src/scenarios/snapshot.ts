import { snapshot } from 'tickwork';
import { historyScenario } from '../history.ts';

/** As a rollback buffer does it: into the oldest of 120 arrays, which has long left the cache. */
export default historyScenario((app) => {
  const ring: Uint8Array[] = [];
  return () => {
    app.step();
    const slot = app.world.time.tick % 120;
    const start = performance.now();
    ring[slot] = snapshot(app.world, ring[slot]);
    return performance.now() - start;
  };
});
