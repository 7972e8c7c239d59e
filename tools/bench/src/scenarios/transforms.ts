import { contend, TREES } from '../forest/layout.ts';
import { forestScenario } from '../forest/scenario.ts';

/** One whole tick in which all of 100,000 entities move. */
export default forestScenario(25, (plant, scale) => contend(plant, { trees: TREES * scale, moving: TREES * scale }));
