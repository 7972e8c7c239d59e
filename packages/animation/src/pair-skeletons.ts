// What retargeting needs to know of two skeletons at rest.
import { quat, vec3 } from '@tickwork/math';
import type { Clip } from './clip.ts';
import { listNames } from './lookup.ts';
import { placeNodes, type Placement, type Skeleton } from './placement.ts';
import { createRig } from './rig.ts';

export interface Pairing {
  from: Skeleton;
  to: Skeleton;
  fromRest: Placement[];
  toRest: Placement[];
  /** For each node of `to`: its partner in `from`, and its nearest ancestor that has a partner; or −1. */
  sources: number[];
  pairedAbove: number[];
}

function indexOf({ name: owner, nodes }: Skeleton, joint: string): number {
  const index = nodes.findIndex(({ name }) => name === joint);
  if (index >= 0) return index;
  throw new Error(
    `retargetClip: ${owner || 'the model'} has no joint ${JSON.stringify(joint)}. Its joints are: ${listNames(nodes)}.`,
  );
}

export function pairNodes(
  from: Skeleton,
  to: Skeleton,
  clip: Clip,
  names: Readonly<Record<string, string | null>>,
): Pairing {
  const movable = createRig('', from.nodes, [clip]).nodes;
  const sources = to.nodes.map(({ name }, index) =>
    name && !Object.hasOwn(names, name) && indexOf(to, name) === index
      ? movable.findIndex((node) => node.name === name && node.slot >= 0)
      : -1,
  );
  for (const [source, target] of Object.entries(names)) {
    const index = indexOf(from, source);
    if (target !== null) sources[indexOf(to, target)] = index;
  }
  if (!sources.some((source) => source >= 0))
    throw new Error(
      `retargetClip: the skeletons share no joint, so give names: from ${listNames(from.nodes)} to ${listNames(to.nodes)}.`,
    );
  const pairedAbove: number[] = [];
  for (const { parent } of to.nodes)
    pairedAbove.push(parent < 0 || sources[parent] >= 0 ? parent : pairedAbove[parent]);
  return { from, to, fromRest: placeNodes(from.nodes), toRest: placeNodes(to.nodes), sources, pairedAbove };
}

function pairedChildren({ sources, pairedAbove }: Pairing, node: number): number[] {
  return sources.flatMap((source, child) => (source >= 0 && pairedAbove[child] === node ? child : []));
}

/** The way from a joint of `to` to one below it, and the same between their partners. */
function bonesOf({ sources, fromRest, toRest }: Pairing, joint: number, child: number): [number[], number[]] {
  return [
    vec3.subtract(toRest[child].position, toRest[joint].position, [0, 0, 0]),
    vec3.subtract(fromRest[sources[child]].position, fromRest[sources[joint]].position, [0, 0, 0]),
  ];
}

/**
 * For each node of `to`, the turn that lays its bone at rest along its partner's. A joint with no single bone, such as
 * a hand or the hips, goes with the one above. So does a root whose child is the hips, as the way to those is no bone.
 */
export function findBoneTurns(pairing: Pairing): number[][] {
  const turns: number[][] = [];
  pairing.pairedAbove.forEach((above, joint) => {
    const inherited = turns[above] ?? [0, 0, 0, 1];
    const children = pairing.sources[joint] < 0 ? [] : pairedChildren(pairing, joint);
    const isRoot = children.length === 1 && above < 0 && pairedChildren(pairing, children[0]).length > 1;
    if (children.length !== 1 || isRoot) return void turns.push(inherited);
    const [ours, theirs] = bonesOf(pairing, joint, children[0]);
    const turn = quat.rotationTo(quat.rotateVector(inherited, ours, ours), theirs, [0, 0, 0, 0]);
    turns.push(quat.multiply(turn, inherited, turn));
  });
  return turns;
}

/** The ratio of the heights of the first joints that stand well off the ground; failing those, of the bones' lengths. */
export function findSizeRatio(pairing: Pairing): number {
  const { sources, pairedAbove, fromRest, toRest } = pairing;
  const paired = sources.flatMap((source, joint) => (source < 0 ? [] : joint));
  const heights = paired.map((joint) => [toRest[joint].position[1], fromRest[sources[joint]].position[1]]);
  const tallest = [0, 1].map((side) => Math.max(1e-4, ...heights.map((pair) => pair[side])));
  const hips = heights.find((pair) => pair.every((height, side) => height > tallest[side] / 10));
  if (hips) return hips[0] / hips[1];
  const bones = paired.flatMap((joint) =>
    pairedAbove[joint] < 0 ? [] : [bonesOf(pairing, pairedAbove[joint], joint)],
  );
  const [ours, theirs] = [0, 1].map((side) => bones.reduce((sum, pair) => sum + vec3.length(pair[side]), 0));
  return theirs > 0 ? ours / theirs : 1;
}
