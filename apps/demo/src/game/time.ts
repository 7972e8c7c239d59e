// A snapshot is the whole game, so starting again and running backwards need nothing from any other system.
import { afterTick, createRollback, readActions, restore, snapshot, type App } from 'tickwork';
import { Controls } from './controls.ts';
import { listHeroes, setPlayerCount } from './hero.ts';

export interface TimeControls {
  readonly rewinding: boolean;
  /** Runs the last few seconds backwards, over the frames that follow. */
  rewind(): void;
  restart(): void;
}

/** Eight seconds. A snapshot for every tick of those would be too much memory. */
const HISTORY = { ticks: 480, interval: 6 };
/** Seconds that one rewind undoes, and how many times faster than life it plays. */
const REWIND_SECONDS = 3;
const REWIND_SPEED = 3;

export function timePlugin(app: App): TimeControls {
  const { world } = app;
  const { time } = world;
  const beginning = snapshot(world);
  const past = createRollback(app, HISTORY);
  /** While rewinding: the tick on show, with its fraction, and the one to stop at. */
  let journey: { shown: number; goal: number } | undefined;

  function rewind(): void {
    const shown = journey?.shown ?? time.tick;
    journey = { shown, goal: (journey?.goal ?? shown) - REWIND_SECONDS / time.step };
    app.clock.paused = true;
  }

  function restart(): void {
    const players = listHeroes(world).length;
    restore(world, beginning);
    setPlayerCount(world, players);
  }

  app.addSystem('late', function readTimeControls() {
    // The presses of a tick that runs again have been acted on.
    if (time.rerunning) return;
    for (const player of [0, 1]) {
      const actions = readActions(world, Controls, player);
      if (actions.rewind.pressed && !journey) rewind();
      if (actions.restart.pressed) afterTick(world, restart);
    }
  });

  app.addSystem('frame', function runBackwards() {
    if (!journey) return;
    journey.shown = Math.max(journey.goal, journey.shown - (REWIND_SPEED * time.frameStep) / time.step);
    past.rewind(Math.min(past.available, Math.max(0, Math.floor(time.tick - journey.shown))));
    if (journey.shown > journey.goal && past.available > 0) return;
    journey = undefined;
    app.clock.paused = false;
  });

  return {
    get rewinding() {
      return journey !== undefined;
    },
    rewind,
    restart,
  };
}
