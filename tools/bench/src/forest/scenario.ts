import type { Contender, Scenario, SetUp } from '../scenario.ts';
import { plantBabylon } from './babylon.ts';
import type { Plant } from './layout.ts';
import { plantPlayCanvas } from './playcanvas.ts';
import { plantThree } from './three.ts';
import { plantTickwork } from './tickwork.ts';

/** The same work for every engine's forest. */
export function forestScenario(goal: number, setUp: (plant: Plant, scale: number) => Promise<Contender>): Scenario {
  const using =
    (plant: Plant): SetUp =>
    (scale) =>
      setUp(plant, scale);
  return {
    goal,
    warmUps: 60,
    samples: 61,
    tolerance: 1e-4,
    ours: using(plantTickwork),
    peers: { 'three.js': using(plantThree), 'Babylon.js': using(plantBabylon), PlayCanvas: using(plantPlayCanvas) },
  };
}
