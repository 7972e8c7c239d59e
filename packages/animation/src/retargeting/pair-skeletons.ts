// What retargeting needs to know of two skeletons at rest.
import { quat, vec3 } from '@tickwork/math';
import type { Clip } from '../clips/clip.ts';
import { listNames } from '../rigs/lookup.ts';
import { matchNames } from './match-names.ts';
import { placeNodes, type Placement, type Skeleton } from '../joints/placement.ts';
import { createRig } from '../rigs/rig.ts';
import { measureBody, restsOnGround, standOnGround, type Body } from './stance.ts';

export interface Pairing {
  /** Both at rest on the same footing: see `alignGrounds`. */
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

function measureBodies(from: Skeleton, to: Skeleton, sources: number[]): Body[] {
  return [measureBody(from, (node) => sources.includes(node)), measureBody(to, (node) => sources[node] >= 0)];
}

/**
 * Movement is copied as a shift from rest. If only one skeleton rests on the ground, the shift that brings the other
 * there is no movement, so it becomes part of that one's rest. For `to`, its own clips tell.
 */
function alignGrounds(from: Skeleton, to: Skeleton, clip: Clip, sources: number[]): [Skeleton, Skeleton] {
  const [theirs, ours] = measureBodies(from, to, sources);
  if (restsOnGround(theirs) === restsOnGround(ours)) return [from, to];
  if (restsOnGround(ours)) return [standOnGround(theirs, clip), to];
  // One clip that leaves the ground, such as a jump, must not outvote the others.
  const stances = (to.clips ?? []).map((own) => standOnGround(ours, own));
  const standing = stances.filter((stance) => stance !== to);
  return [from, standing.length * 2 >= stances.length ? (standing[0] ?? to) : to];
}

export function pairNodes(
  from: Skeleton,
  to: Skeleton,
  clip: Clip,
  names: Readonly<Record<string, string | null>>,
): Pairing {
  const movable = createRig('', from.nodes, [clip]).nodes;
  const [ourNames, theirNames] = [to, from].map(({ nodes }) => new Set(nodes.map(({ name }) => name)));
  const respelt = matchNames(ourNames, theirNames);
  const sources = to.nodes.map(({ name }, index) => {
    const partner = respelt.get(name) ?? name;
    if (!name || Object.hasOwn(names, partner) || indexOf(to, name) !== index) return -1;
    return movable.findIndex((node) => node.name === partner && node.slot >= 0);
  });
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
  [from, to] = alignGrounds(from, to, clip, sources);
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

/** Whether no bone leads to a joint of `to`. Exporters often stack several roots in one place. */
function isAtTop(pairing: Pairing, joint: number): boolean {
  const above = pairing.pairedAbove[joint];
  return (
    above < 0 || (bonesOf(pairing, above, joint).every((bone) => vec3.length(bone) < 1e-6) && isAtTop(pairing, above))
  );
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
    const isRoot = children.length === 1 && isAtTop(pairing, joint) && pairedChildren(pairing, children[0]).length > 1;
    if (children.length !== 1 || isRoot) return void turns.push(inherited);
    const [ours, theirs] = bonesOf(pairing, joint, children[0]);
    const turn = quat.rotationTo(quat.rotateVector(inherited, ours, ours), theirs, [0, 0, 0, 0]);
    turns.push(quat.multiply(turn, inherited, turn));
  });
  return turns;
}

/** The ratio of the summed lengths of the bones that end at these joints of `to`, if they have any length. */
function compareBones(pairing: Pairing, joints: number[]): number | undefined {
  const bones = joints.map((joint) => bonesOf(pairing, pairing.pairedAbove[joint], joint));
  const [ours, theirs] = [0, 1].map((side) => bones.reduce((sum, pair) => sum + vec3.length(pair[side]), 0));
  return theirs > 0 ? ours / theirs : undefined;
}

/** From the lowest joint of `to` that hangs below another in both skeletons, up to the last that does. */
function findLeg(pairing: Pairing, boneEnds: number[]): number[] {
  const { pairedAbove, toRest } = pairing;
  const hanging = boneEnds.filter((joint) => bonesOf(pairing, pairedAbove[joint], joint).every((bone) => bone[1] < 0));
  const [foot] = hanging.sort((a, b) => toRest[a].position[1] - toRest[b].position[1]);
  const leg: number[] = [];
  for (let joint = foot; hanging.includes(joint); joint = pairedAbove[joint]) leg.push(joint);
  return leg;
}

/** The ratio of the heights of the first paired joints that are well above the floors, which are those of `to` and `from`. */
function compareHips({ sources, fromRest, toRest }: Pairing, floors: number[]): number | undefined {
  const heights = sources.flatMap((source, joint) =>
    source < 0 ? [] : [[toRest[joint].position[1] - floors[0], fromRest[source].position[1] - floors[1]]],
  );
  const tallest = [0, 1].map((side) => Math.max(1e-4, ...heights.map((pair) => pair[side])));
  const hips = heights.find((pair) => pair.every((height, side) => height > tallest[side] / 10));
  return hips && hips[0] / hips[1];
}

/**
 * How much longer the legs of `to` are. For bodies that stand on the ground that is the height of the hips, which
 * counts the soles too. For others it is the length of the bones, which is the same wherever they rest.
 */
export function findSizeRatio(pairing: Pairing): number {
  const { from, to, sources, pairedAbove } = pairing;
  const bodies = measureBodies(from, to, sources).reverse();
  const boneEnds = sources.flatMap((source, joint) => (source >= 0 && pairedAbove[joint] >= 0 ? joint : []));
  const byLegs = bodies.every(restsOnGround) ? undefined : compareBones(pairing, findLeg(pairing, boneEnds));
  const floors = bodies.map((body) => (restsOnGround(body) ? 0 : body.floor));
  return byLegs ?? compareHips(pairing, floors) ?? compareBones(pairing, boneEnds) ?? 1;
}
