import { contend, TREES } from '../forest/layout.ts';
import { forestScenario } from '../forest/scenario.ts';

/** As `transforms`, but our ids are in random order, the worst that long churn can do. The peers' objects stay in order. */
export default forestScenario(25, (plant, scale) =>
  contend(plant, { trees: TREES * scale, moving: TREES * scale, shuffled: true }),
);
