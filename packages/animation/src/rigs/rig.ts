import { fingerprint, keyOf, offerAsset, type AssetKind, type World } from '@tickwork/core';
import { AFFINE_FLOATS } from '@tickwork/kernels';
import type { Clip, Track } from '../clips/clip.ts';

export interface RigSkin {
  /** Indices of source nodes. */
  readonly joints: readonly number[];
  /** A column-major 4×4 matrix for each joint. */
  readonly inverseBindMatrices: Float32Array;
}

/** A node that a rig is made from. Parents come first. */
export interface RigSource {
  readonly name: string;
  readonly parent: number;
  readonly position: ArrayLike<number>;
  readonly rotation: ArrayLike<number>;
  readonly scale: ArrayLike<number>;
  readonly skin?: RigSkin;
  /** One for each morph target. */
  readonly morphWeights?: readonly number[];
}

/** What a source node has in the rig. */
export interface RigNode extends RigSource {
  /** Its place in a local pose, or −1 if nothing can move it. */
  readonly slot: number;
  /** The place of its first morph weight among the rig's. */
  readonly firstWeight: number;
}

/** All that the copies of a model share for animation. Joints, and the nodes above them, take the first slots. */
export interface Rig {
  readonly name: string;
  readonly nodes: readonly RigNode[];
  readonly nodesByName: ReadonlyMap<string, readonly RigNode[]>;
  readonly slots: readonly RigNode[];
  readonly jointCount: number;
  readonly weightCount: number;
  /** Each skin, with the place in a pose, in floats, of its skinning matrices. */
  readonly skins: ReadonlyMap<RigSkin, number>;
  /** The place in a pose of the morph weights, and its whole length. */
  readonly weightsAt: number;
  readonly poseLength: number;
  readonly clips: readonly Clip[];
}

// Each digest has two halves. Files of version 1 know an asset by the first, so what goes into that must not change.

export const RIG: AssetKind<Rig> = {
  name: 'rig',
  nameOf: (rig) => rig.name,
  fingerprint: (rig) =>
    fingerprint([
      rig.poseLength,
      rig.clips.length,
      ...rig.slots.flatMap(({ name, position, rotation, scale }) => [name, position, rotation, scale]),
    ]) + fingerprint([rig.nodes.map(({ parent }) => parent), ...rig.clips.map((clip) => keyOf(CLIP, clip))]),
};

export const CLIP: AssetKind<Clip> = {
  name: 'clip',
  nameOf: (clip) => clip.name,
  fingerprint: (clip) =>
    fingerprint([
      clip.duration,
      ...clip.tracks.flatMap(({ target, property, interpolation, times, values }) => [
        target,
        property,
        interpolation,
        times,
        values,
      ]),
      ...clip.fields.flatMap(({ target, field, times, values, easings }) => [
        target,
        field,
        times,
        values,
        easings.join(),
      ]),
      ...clip.events.flatMap(({ name, time }) => [name, time]),
    ]) +
    fingerprint([
      clip.tracks.map(({ occurrence }) => occurrence),
      ...clip.fields.flatMap(({ component, index }) => [component, index]),
    ]),
};

/** Shows a world a rig's clips, so that it can restore snapshots that play them. */
export function offerClips(world: World, { name, clips }: Rig): void {
  for (const clip of clips) offerAsset(world, CLIP, clip, `${name}/`);
}

/** The node that a track moves, if the rig has it. */
export function findTarget(
  rig: Pick<Rig, 'nodesByName'>,
  { target, occurrence }: Pick<Track, 'target' | 'occurrence'>,
): RigNode | undefined {
  return rig.nodesByName.get(target)?.[occurrence];
}

/**
 * `movable` says which nodes beside the joints get a slot: those that the clips move, or all. Each slot costs time in
 * every pose, so a level with one door should not pay for its walls.
 */
export function createRig(
  name: string,
  sources: readonly RigSource[],
  clips: readonly Clip[],
  movable: 'animated' | 'all' = 'animated',
): Rig {
  let weightCount = 0;
  const nodesByName = new Map<string, RigNode[]>();
  const nodes = sources.map(({ name: nodeName, parent, position, rotation, scale, skin, morphWeights }) => {
    const node = {
      name: nodeName,
      parent,
      position,
      rotation,
      scale,
      skin,
      morphWeights,
      slot: -1,
      firstWeight: weightCount,
    };
    weightCount += morphWeights?.length ?? 0;
    if (!nodesByName.has(nodeName)) nodesByName.set(nodeName, []);
    nodesByName.get(nodeName)!.push(node);
    return node;
  });

  const skinList = [...new Set(nodes.flatMap(({ skin }) => skin ?? []))];
  const joints = new Set<RigNode>();
  for (const index of skinList.flatMap((skin) => skin.joints)) {
    for (let node = nodes[index]; node && !joints.has(node); node = nodes[node.parent]) joints.add(node);
  }
  const tracks = clips.flatMap((clip) => clip.tracks).filter(({ property }) => property !== 'weights');
  const animated = new Set(movable === 'all' ? nodes : tracks.map((track) => findTarget({ nodesByName }, track)));
  const slots = [
    ...nodes.filter((node) => joints.has(node)),
    ...nodes.filter((node) => animated.has(node) && !joints.has(node)),
  ];
  slots.forEach((node, slot) => (node.slot = slot));

  const skins = new Map<RigSkin, number>();
  let weightsAt = joints.size * AFFINE_FLOATS;
  for (const skin of skinList) {
    skins.set(skin, weightsAt);
    weightsAt += skin.joints.length * AFFINE_FLOATS;
  }
  const poseLength = weightsAt + Math.ceil(weightCount / 4) * 4;
  return { name, nodes, nodesByName, slots, jointCount: joints.size, weightCount, skins, weightsAt, poseLength, clips };
}
