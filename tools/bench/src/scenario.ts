/** One engine, set up for a scenario. */
export interface Contender {
  /** Does the work once. It is timed, unless it returns its own time in milliseconds, as work in a browser must. */
  run(): void | number | Promise<void | number>;
  /** What came of the last run, to check that every engine did the same work. */
  result(): ArrayLike<number> | Promise<ArrayLike<number>>;
  dispose?(): void | Promise<void>;
}

/** `scale` is 1, or 10 for the check that time grows in step with size. */
export type SetUp = (scale: number) => Contender | Promise<Contender>;

/** The default export of each file in `scenarios`, which gives it its name. */
export interface Scenario {
  /** The ratio to reach: the fastest peer's time over ours. */
  goal: number;
  /** Every contender runs the same number of times, so their results can be compared. */
  warmUps: number;
  /** At least this many are timed. */
  samples: number;
  /** How far a number in a peer's result may be from ours. */
  tolerance: number;
  /** In place of `tolerance`: says how two results disagree, if they do. */
  compare?(ours: ArrayLike<number>, theirs: ArrayLike<number>): string | undefined;
  ours: SetUp;
  peers: Record<string, SetUp>;
}

/** A row of the JSON report. */
export interface Row {
  scenario: string;
  ms: number;
  peers: Record<string, number>;
  /** `null` where there is no peer. */
  ratio: number | null;
  /** Ours at ten times the size, with `--large`. */
  largeMs?: number;
}
