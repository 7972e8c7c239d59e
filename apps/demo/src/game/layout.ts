// Where things are on the island, as [x, z] in metres.
import type { Spot } from './road.ts';

export const START: Spot = [8, 50];
export const TOWER: Spot = [0, 0];
export const WINDMILL: Spot = [-29, -2];

export const HOUSES: Spot[] = [
  [-12, 20],
  [-18, 10],
  [-20, -11],
  [16, 19],
  [19, 8],
  [20, -5],
  [13, -19],
  [-11, -20],
  [1, -20],
];

/** With its height over the ground. The high ones take a jump. */
export const COGS: { spot: Spot; height: number }[] = [
  { spot: [11.5, 44], height: 1.2 },
  { spot: [21, 28], height: 1.2 },
  { spot: [35, 8], height: 2.9 },
  { spot: [27, -19], height: 1.2 },
  { spot: [-8, -35], height: 2.9 },
  { spot: [-28, 6], height: 1.2 },
  { spot: [-21, 26], height: 2.9 },
];

/** Pyramids of crates to knock over. */
export const CRATE_STACKS: Spot[] = [
  [2, 29.5],
  [6, -6],
  [-4, 8],
];
export const BALLS: Spot[] = [
  [4, 7],
  [6, 4],
  [2.5, 25],
];
