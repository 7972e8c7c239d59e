import { contend, TREES } from '../forest/layout.ts';
import { forestScenario } from '../forest/scenario.ts';

/** One whole tick in which 10 trees move, and the other 990 are frozen. */
export default forestScenario(20, (plant, scale) =>
  contend(plant, { trees: TREES * scale, moving: 10 * scale, freeze: true }),
);
