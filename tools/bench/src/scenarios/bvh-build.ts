import { aimAtBunny, castAll, loadBunny, rapierRays, threeRays, tickworkRays, TOLERANCE } from '../bunny.ts';
import type { Scenario, SetUp } from '../scenario.ts';

const CHECKS = 2000;

function building(createEngine: typeof tickworkRays): SetUp {
  return async (scale) => {
    const engine = await createEngine(await loadBunny(scale));
    return {
      run: engine.build,
      result() {
        engine.settle?.();
        return castAll(engine, aimAtBunny(CHECKS), new Float64Array(CHECKS));
      },
    };
  };
}

/** The bunny's best tree, from arrays in JavaScript. The result is what rays then hit. */
export default {
  goal: 3,
  warmUps: 5,
  samples: 15,
  tolerance: TOLERANCE,
  ours: building(tickworkRays),
  peers: { Rapier: building(rapierRays), 'three-mesh-bvh': building(threeRays) },
} satisfies Scenario;
