import { contend, TREES } from '../forest/layout.ts';
import { forestScenario } from '../forest/scenario.ts';

/** As `transforms`, but each tree is one chain, 100 deep. Rounding adds up along it. */
export default {
  ...forestScenario(25, (plant, scale) => contend(plant, { children: 1, trees: TREES * scale, moving: TREES * scale })),
  tolerance: 0.02,
};
