import { startParking } from '../local/parking.ts';
import { runStates } from '../state/states.ts';
import { perWorld, stateOf, type World } from '../world.ts';
import { createCheckpoint } from './checkpoint.ts';

/**
 * Readies a world for going back in time. Whatever hashes, saves or restores calls this, so that a game which does none of
 * those neither downloads the code nor copies its world in each tick.
 */
export const prepareHistory: (world: World) => void = perWorld((world) => {
  stateOf(world).takeCheckpoint = createCheckpoint(world).take;
  startParking(world);
  // A snapshot can bring a change of state that is waiting.
  runStates(world);
  return true;
});
