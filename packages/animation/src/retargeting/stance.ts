// Where a skeleton's ground is. Most rest standing on y 0. Motion capture often rests with the hips there, and the feet below.
import { quat, vec3 } from '@tickwork/math';
import type { Clip } from '../clips/clip.ts';
import { placeNodes, type Placement, type Skeleton } from '../joints/placement.ts';
import { createSampler } from '../clips/sample-clip.ts';

/** The paired joints and all below them, which leaves out a model's lights, cameras and scenery. */
export interface Body {
  skeleton: Skeleton;
  rest: Placement[];
  /** The nodes that have no children: toes, fingers, the head. */
  ends: number[];
  /** At rest: the y of the lowest end, and from there to the highest node. */
  floor: number;
  height: number;
  /** The lowest end and the nodes above it, upwards. */
  leg: number[];
}

/** Shares of a body's height by which its lowest joint may be under the ground, or over it as a knee is, while it stands. */
const [MOST_SUNK, MOST_RAISED] = [0.1, 0.5];
/** A clip plays on y 0 if it leaves the feet less than this share of their resting distance from there. */
const NEAR_GROUND = 0.2;
const SAMPLES = 32;

export function measureBody(skeleton: Skeleton, isPaired: (node: number) => boolean): Body {
  const { nodes } = skeleton;
  const rest = placeNodes(nodes);
  const members = new Set<number>();
  // A skinned mesh's own place means nothing.
  nodes.forEach(({ parent, skin }, node) => !skin && (isPaired(node) || members.has(parent)) && members.add(node));
  const parents = new Set(Array.from(members, (node) => nodes[node].parent));
  const ends = [...members].filter((node) => !parents.has(node));
  const floor = Math.min(...ends.map((node) => rest[node].position[1]));
  const height = Math.max(...Array.from(members, (node) => rest[node].position[1])) - floor;
  const leg: number[] = [];
  for (let node = ends.find((end) => rest[end].position[1] === floor) ?? -1; node >= 0; node = nodes[node].parent)
    leg.push(node);
  return { skeleton, rest, ends, floor, height, leg };
}

/** Whether it rests on y 0, so that the heights of its joints say how big it is. */
export function restsOnGround({ rest, floor, height, leg }: Body): boolean {
  if (!(height > 0)) return true;
  // A figure with one joint for each leg has none near the ground, and so none that could show it to be floating.
  const hasFeet = leg.some((node) => rest[node].position[1] - floor > height / 4);
  return floor >= -MOST_SUNK * height && (!hasFeet || floor <= MOST_RAISED * height);
}

/** The skeleton at rest on y 0, if the clip carries it there from where it rests. Otherwise it is returned as it is. */
export function standOnGround({ skeleton, rest, ends, floor, height, leg }: Body, clip: Clip): Skeleton {
  const sample = createSampler(clip, skeleton);
  const poses = Array.from({ length: SAMPLES }, (_, step) => placeNodes(sample((clip.duration * step) / SAMPLES)));
  const lows = poses.map((pose) => Math.min(...ends.map((node) => pose[node].position[1]))).sort((a, b) => a - b);
  if (!(lows[SAMPLES / 2] / floor < NEAR_GROUND)) return skeleton;
  // The lowest joint is inside the foot. The clip shows how high that is, unless it never touches the ground.
  const planted = Math.min(...poses.map((pose) => pose[leg[0]].position[1]));
  const sole = planted > 0 && planted < MOST_SUNK * height ? planted : 0;
  const lift = sole - floor;

  // The joint that carries the body is the one above the foot that the clip slides furthest.
  const first = sample(0);
  let [carrier, furthest] = [-1, 0];
  for (const node of leg) {
    const slide = vec3.distance(Array.from(first[node].position), Array.from(skeleton.nodes[node].position));
    const distance = slide * Math.abs(rest[first[node].parent]?.scale[1] ?? 1);
    if (distance > furthest) [carrier, furthest] = [node, distance];
  }
  if (carrier < 0) return skeleton;
  const { parent, position } = skeleton.nodes[carrier];
  const { rotation, scale } = rest[parent] ?? { rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
  const shift = quat.rotateVector(quat.conjugate(rotation, [0, 0, 0, 0]), [0, lift, 0], [0, 0, 0]);
  const raised = shift.map((part, axis) => position[axis] + part / (scale[axis] || 1));
  return {
    ...skeleton,
    nodes: skeleton.nodes.map((node, index) => (index === carrier ? { ...node, position: raised } : node)),
  };
}
