export interface ButtonState {
  readonly held: boolean;
  /** It went down in this tick. */
  readonly pressed: boolean;
  /** It came up in this tick. */
  readonly released: boolean;
}

/** Bit 0 says whether a button is down in this tick, and bit 1 whether it was in the tick before. */
export function buttonState(history: number): ButtonState {
  return { held: (history & 1) === 1, pressed: history === 1, released: history === 2 };
}

/** A diagonal sets two directions. */
export interface HatState {
  readonly up: boolean;
  readonly down: boolean;
  readonly left: boolean;
  readonly right: boolean;
  readonly centered: boolean;
}

export function hatState(isHeld: (direction: 'Up' | 'Down' | 'Left' | 'Right') => boolean): HatState {
  const [up, down, left, right] = [isHeld('Up'), isHeld('Down'), isHeld('Left'), isHeld('Right')];
  return { up, down, left, right, centered: !(up || down || left || right) };
}
