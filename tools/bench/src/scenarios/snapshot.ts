import { snapshot } from 'tickwork';
import { historyScenario } from '../history.ts';

/** Into a new array each time. A rollback buffer reuses its arrays, and is quicker. */
export default historyScenario((app) => () => {
  app.step();
  const start = performance.now();
  snapshot(app.world);
  return performance.now() - start;
});
