/** An index into every column. 0 is no entity. */
export type Entity = number;

export interface Time {
  /** How many ticks have finished. */
  readonly tick: number;
  /** Seconds in a tick. */
  readonly step: number;
  /** Simulated seconds in the ticks that have finished. */
  readonly elapsed: number;
  /** Whether this tick has run before, and runs again for a rollback or a seek. `watchEvents` saves asking. */
  readonly rerunning: boolean;
  /** For drawing only: how far this frame is from the last tick but one (0) to the last (1). */
  readonly alpha: number;
  /** For drawing only: real seconds since the last frame. */
  readonly frameStep: number;
}

/** A bitECS world with a clock. */
export interface World {
  readonly time: Time;
}
