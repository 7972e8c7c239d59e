import { createApp, type App } from 'tickwork';
import { TREES } from './forest/layout.ts';
import { plantForest } from './forest/tickwork.ts';
import type { Contender, Scenario } from './scenario.ts';

/** Times one step of rollback on 10,000 moving entities. No peer can save and restore a scene, so there is no ratio. */
export function historyScenario(timed: (app: App) => () => number): Scenario {
  const ours = async (scale: number): Promise<Contender> => {
    const app = await createApp();
    plantForest(app, { trees: (TREES / 10) * scale, moving: (TREES / 10) * scale });
    app.step();
    return { run: timed(app), result: () => [app.world.time.tick] };
  };
  return { goal: 0, warmUps: 200, samples: 201, tolerance: 0, ours, peers: {} };
}
