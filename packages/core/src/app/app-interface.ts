import type { World } from '../world-interface.ts';
import type { Clock } from './clock.ts';
import type { Stage, System, SystemOrder, SystemRef } from './schedule.ts';

export type Plugin<Result = void> = (app: App) => Result;

/** Milliseconds on the main thread. */
export interface AppStats {
  /** The last tick that a frame ran. */
  tickTime: number;
  /** The whole of the last frame: its ticks and its drawing. */
  frameTime: number;
}

export interface App {
  readonly world: World;
  readonly clock: Clock;
  readonly stats: Readonly<AppStats>;
  readonly running: boolean;
  /** The error that stopped the app, until it is started again. */
  readonly error: Error | undefined;
  /** Calls the plugin, once however often it is used, and returns what it returned. */
  use<Result>(plugin: Plugin<Result>): Result;
  addSystem(stage: Stage, system: System, order?: SystemOrder): void;
  removeSystem(system: SystemRef): void;
  /** Adds a stage of the game's own to the tick. */
  addStage(name: string, place: { before: Stage } | { after: Stage }): void;
  /** Runs ticks now, with no clock and no drawing. */
  step(ticks?: number): void;
  /** Runs the ticks that are due at a timestamp in milliseconds, and draws. For a loop of your own, in place of `start`. */
  frame(timestamp: number): void;
  /** Runs in real time, in a browser or in Node. */
  start(): void;
  stop(): void;
  /**
   * Takes the errors of a running app, which stops at each one. With no handler they are thrown from the loop, which
   * ends a Node process. `step` and `frame` throw to their caller either way. Returns how to remove the handler.
   */
  onError(handler: (error: Error) => void): () => void;
  /** Stops, runs the `cleanup` stage and frees everything. */
  dispose(): void;
}
