/** How a voice sounds now. */
export interface Level {
  gain: number;
  pitch: number;
  /** Towards the sound, in the listener's own space. A voice has one always or never. */
  direction?: readonly number[];
  /** For a sound that keeps to the game's time: how many seconds into it that is. */
  offset?: number;
}

/** One sound on its way to a group. */
export interface Voice {
  readonly startTime: number;
  readonly ended: boolean;
  update(level: Level): void;
  /** Fades out over some seconds, and lets go of its nodes. */
  stop(fade?: number): void;
}
