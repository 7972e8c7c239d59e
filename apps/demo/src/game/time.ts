// A snapshot is the whole game, so starting again and running backwards need nothing from any other system.
import { afterTick, readActions, restore, snapshot, type App } from 'tickwork';
import { Controls } from './controls.ts';
import { listHeroes, setPlayerCount } from './hero.ts';

export interface TimeControls {
  readonly rewinding: boolean;
  /** Runs the last few seconds backwards, over the frames that follow. */
  rewind(): void;
  restart(): void;
}

/** Ticks between the moments that are kept. `createRollback` keeps every tick, which for eight seconds would be too much memory. */
const INTERVAL = 6;
const MOMENTS = 80;
/** Seconds that one rewind undoes, and how many times faster than life it plays. */
const REWIND_SECONDS = 3;
const REWIND_SPEED = 3;

export function timePlugin(app: App): TimeControls {
  const { world } = app;
  const { time } = world;
  const beginning = snapshot(world);
  /** Oldest first. */
  const past: { tick: number; bytes: Uint8Array }[] = [];
  let lastTick = time.tick;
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

  /** After a load or a restart, what was kept is another game's past. */
  function forgetIfReplaced(): void {
    if (time.tick !== lastTick) past.length = 0;
    lastTick = time.tick;
  }

  function keepMoment(): void {
    lastTick = time.tick;
    if (time.tick % INTERVAL !== 0) return;
    const recycled = past.length === MOMENTS ? past.shift()!.bytes : undefined;
    past.push({ tick: time.tick, bytes: snapshot(world, recycled) });
  }

  app.addSystem('late', function keepTime() {
    forgetIfReplaced();
    afterTick(world, keepMoment);
    // The inspector runs ticks again as it scrubs, and their presses have been acted on.
    if (time.rerunning) return;
    for (const player of [0, 1]) {
      const actions = readActions(world, Controls, player);
      if (actions.rewind.pressed && !journey) rewind();
      if (actions.restart.pressed) afterTick(world, restart);
    }
  });

  app.addSystem('frame', function runBackwards() {
    if (!journey) return;
    forgetIfReplaced();
    journey.shown = Math.max(journey.goal, journey.shown - (REWIND_SPEED * time.frameStep) / time.step);
    while (past.length > 1 && past.at(-1)!.tick > journey.shown) past.pop();
    const moment = past.at(-1);
    if (moment && moment.tick !== time.tick) restore(world, moment.bytes);
    lastTick = time.tick;
    if (journey.shown > journey.goal && past.length > 1) return;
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
