// The scene that the transform benchmarks share: trees of 100 nodes.
import type { Contender } from '../scenario.ts';

export const TREES = 1000;
export const TREE_SIZE = 100;

/** How far along x each moving node goes in a tick. A power of two, so that floats and doubles agree. */
export const STRIDE = 1 / 1024;

/** How many nodes `churn` replaces in a tick. */
export const CHURN = 1000;

export interface Placement {
  position: [number, number, number];
  rotation: [number, number, number, number];
  scale: [number, number, number];
}

export interface Plan {
  trees: number;
  /** How many of the trees move: the first ones. */
  moving: number;
  /** To a node. The default is 3. */
  children?: number;
  /** The trees that do not move are frozen, in the engine's own way. */
  freeze?: boolean;
  shuffled?: boolean;
}

/** The index of a node's parent, or −1. */
export function parentOf(node: number, { children = 3 }: Plan): number {
  const inTree = node % TREE_SIZE;
  return inTree === 0 ? -1 : node - inTree + Math.floor((inTree - 1) / children);
}

export function placementOf(node: number): Placement {
  const half = (node % 37) / 37;
  return {
    position: [(node % 7) - 3, (node % 5) / 2, (node % 11) / 4],
    rotation: [0.6 * Math.sin(half), 0.8 * Math.sin(half), 0, Math.cos(half)],
    scale: [1, 1 + (node % 3) / 8, 1],
  };
}

/** The node that gets the `index`th new leaf of a `churn` run. */
export function churnParent(index: number, nodes: number): number {
  return (index * 7919) % nodes;
}

/** What a benchmark needs of an engine's scene graph. */
export interface Forest {
  /** One whole tick: the moving trees' nodes all move, and every world matrix is brought up to date. */
  tick(): void;
  /** Removes the leaves of the last call, and adds `count` new ones under these nodes. */
  replaceLeaves(count: number, parentAt: (index: number) => number): void;
  /** Where the last tick put some nodes and all the new leaves, read from the engine's stored world matrices. */
  positions(): number[];
}

export type Plant = (plan: Plan) => Promise<Forest>;

/** Every 97th, so that all depths are checked. */
export function sampled<Node>(nodes: Node[]): Node[] {
  return nodes.filter((_, index) => index % 97 === 0);
}

export async function contend(plant: Plant, plan: Plan): Promise<Contender> {
  const forest = await plant(plan);
  return { run: forest.tick, result: forest.positions };
}
