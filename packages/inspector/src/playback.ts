// Pausing, stepping and seeking, and getting a game going again after an error. No DOM.
import type { App } from 'tickwork';
import type { Timeline } from './timeline.ts';

export interface Playback {
  /** Whether the game stands still because of the inspector or of an error, and not by its own choice. */
  readonly isHeld: boolean;
  /** What the game last threw, until it goes on or the world is changed. */
  readonly error: Error | undefined;
  pause(): void;
  resume(): void;
  /** Pauses at a recorded tick, or runs the tick after the last. */
  goTo(tick: number): void;
  noteEdit(): void;
  /** Takes over from an app that an error has stopped: pauses it just before the tick that failed. */
  recover(error: Error): void;
}

export function createPlayback(app: App, timeline: Timeline): Playback {
  const { clock } = app;
  let hasPaused = false;
  let error: Error | undefined;

  function pause(): void {
    hasPaused ||= !clock.paused;
    clock.paused = true;
  }

  /** Only an app that was running has an `error`, so one with a loop of its own is never started. */
  function retry(): void {
    error = undefined;
    if (app.error) app.start();
  }

  function recover(thrown: Error): void {
    pause();
    try {
      // A paused app runs no ticks, so it can draw again. After an error in a frame, that would only fail again.
      if (timeline.undoFailedTick()) retry();
    } catch {
      // Running up to that tick has failed as well. The first error is the one to show.
    }
    error = thrown;
  }

  return {
    get isHeld() {
      hasPaused &&= clock.paused;
      return hasPaused || app.error !== undefined;
    },
    get error() {
      if (!clock.paused && !app.error) error = undefined;
      return error ?? app.error;
    },
    pause,
    resume() {
      clock.paused = hasPaused = false;
      retry();
    },
    goTo(tick) {
      pause();
      retry();
      try {
        if (tick > timeline.last) app.step();
        else timeline.seek(tick);
      } catch (thrown) {
        console.error(thrown);
        recover(thrown instanceof Error ? thrown : new Error(String(thrown)));
      }
    },
    noteEdit() {
      timeline.noteEdit();
      retry();
    },
    recover,
  };
}
