import {
  aimAtBunny,
  castAll,
  compareDistances,
  loadBunny,
  rapierRays,
  threeRays,
  tickworkRays,
  TOLERANCE,
} from '../bunny.ts';
import type { Scenario, SetUp } from '../scenario.ts';

const RAYS = 50_000;

function casting(createEngine: typeof tickworkRays): SetUp {
  return async (scale) => {
    const engine = await createEngine(await loadBunny());
    const rays = aimAtBunny(RAYS * scale);
    const distances = new Float64Array(RAYS * scale);
    engine.build();
    engine.settle?.();
    return { run: () => void castAll(engine, rays, distances), result: () => distances };
  };
}

/** Nearest hits on the bunny, one call for each ray. Ours makes a whole new hit each time, with point and normal. */
export default {
  goal: 3,
  warmUps: 5,
  samples: 15,
  tolerance: TOLERANCE,
  compare: compareDistances,
  ours: casting(tickworkRays),
  peers: { Rapier: casting(rapierRays), 'three-mesh-bvh': casting(threeRays) },
} satisfies Scenario;
