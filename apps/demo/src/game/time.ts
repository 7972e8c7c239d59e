// A snapshot is the whole game, so starting again and running backwards need nothing from any other system.
import { afterTick, onRestore, readActions, resource, restore, snapshot, type App } from 'tickwork';
import { Controls } from './controls.ts';
import { listHeroes, setPlayerCount } from './hero.ts';
import { Quest } from './quest.ts';

export interface TimeControls {
  readonly rewinding: boolean;
  /** False just after a restart or a load, when there is no past yet. */
  readonly canRewind: boolean;
  /** Runs the last few seconds of play backwards, over the frames that follow. */
  rewind(): void;
  restart(): void;
}

/** Ticks between snapshots, and how many are kept: eight seconds. One for every tick would be too much memory. */
const INTERVAL = 6;
const KEPT = 80;
/** Seconds that one rewind undoes, and how many times faster than life it plays. */
const REWIND_SECONDS = 3;
const REWIND_SPEED = 3;

export function timePlugin(app: App): TimeControls {
  const { world } = app;
  const { time } = world;
  const beginning = snapshot(world);
  /** Oldest first. Nothing is added once the game has ended, so it leads back into play however long the player waits. */
  const past: { tick: number; bytes: Uint8Array }[] = [];
  /** While rewinding: the tick that it has come to, with its fraction, and the one to stop at. */
  let journey: { reached: number; goal: number } | undefined;
  let isOwnRestore = false;

  function remember(): void {
    const isDue = past.length === 0 || time.tick - past.at(-1)!.tick >= INTERVAL;
    if (!isDue || resource(world, Quest).outcome !== 'playing') return;
    const spare = past.length === KEPT ? past.shift()!.bytes : undefined;
    past.push({ tick: time.tick, bytes: snapshot(world, spare) });
  }

  function rewind(): void {
    if (past.length === 0) return;
    const reached = journey?.reached ?? past.at(-1)!.tick;
    journey = { reached, goal: (journey?.goal ?? reached) - REWIND_SECONDS / time.step };
    app.clock.paused = true;
  }

  function stopRewinding(): void {
    if (journey) app.clock.paused = false;
    journey = undefined;
  }

  function restart(): void {
    const players = listHeroes(world).length;
    restore(world, beginning);
    setPlayerCount(world, players);
  }

  // A restart, a load or the inspector has put another world in place, whose past this is not.
  onRestore(world, () => {
    if (isOwnRestore) return;
    past.length = 0;
    stopRewinding();
  });

  app.addSystem('late', function keepThePast() {
    // The presses of a tick that runs again have been acted on.
    if (time.rerunning) return;
    afterTick(world, remember);
    for (const player of [0, 1]) if (readActions(world, Controls, player).rewind.pressed && !journey) rewind();
  });

  app.addSystem('frame', function runBackwards() {
    if (!journey) return;
    journey.reached = Math.max(journey.goal, journey.reached - (REWIND_SPEED * time.frameStep) / time.step);
    while (past.length > 1 && past.at(-1)!.tick > journey.reached) past.pop();
    if (past.at(-1)!.tick !== time.tick) {
      isOwnRestore = true;
      restore(world, past.at(-1)!.bytes);
      isOwnRestore = false;
    }
    if (journey.reached === journey.goal || past.length === 1) stopRewinding();
  });

  return {
    get rewinding() {
      return journey !== undefined;
    },
    get canRewind() {
      return past.length > 0;
    },
    rewind,
    restart,
  };
}
