import { CHURN, churnParent, TREE_SIZE, TREES } from '../forest/layout.ts';
import { forestScenario } from '../forest/scenario.ts';

/** One whole tick in which 1,000 parented entities go and 1,000 come, among 100,000 that stand still and are not frozen. */
export default forestScenario(10, async (plant, scale) => {
  const trees = TREES * scale;
  const forest = await plant({ trees, moving: 0 });
  let spawned = 0;
  return {
    run() {
      forest.replaceLeaves(CHURN * scale, () => churnParent(spawned++, trees * TREE_SIZE));
      forest.tick();
    },
    result: forest.positions,
  };
});
