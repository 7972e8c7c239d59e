import { warnOnce, warnOptionNames } from '@tickwork/core';
import { quat, vec3 } from '@tickwork/math';
import { createClip, type Clip, type Track, type TrackOptions } from '../clips/clip.ts';
import { justBefore } from '../clips/compile-keys.ts';
import { checkNumber } from '../rigs/lookup.ts';
import { matchTracks } from './match-names.ts';
import { findBoneTurns, findSizeRatio, pairNodes, type Pairing } from './pair-skeletons.ts';
import { placeNode, placeNodes, type Placement, type Skeleton } from '../joints/placement.ts';
import type { RigSource } from '../rigs/rig.ts';
import { createSampler } from '../clips/sample-clip.ts';

export interface RetargetOptions {
  /** From the joints of the clip's skeleton to those of the other. The rest pair up by name, prefixes aside, unless given `null`. */
  names?: Readonly<Record<string, string | null>>;
  /** A factor on movement. The default is the ratio of the legs' lengths, so that the feet stay on the ground. */
  scale?: number;
  /**
   * Whether bones point where the clip's do, even if the skeletons rest differently, as in a T and an A. The default is
   * true. With false each turns by as much from its own rest.
   */
  matchDirections?: boolean;
  /** The default is the clip's. */
  name?: string;
}

/** Seconds. Between keys further apart, the two skeletons' joints could turn along different ways. */
const LONGEST_GAP = 1 / 30;

function sampleTimes({ tracks }: Clip): number[] {
  const moments = tracks.flatMap(({ times, interpolation }) =>
    Array.from(times).flatMap((time) => (interpolation === 'step' && time > 0 ? [justBefore(time), time] : time)),
  );
  const keys = [...new Set(moments)].sort((a, b) => a - b);
  const filled = keys.flatMap((time, key) => {
    const gap = (keys[key + 1] ?? time) - time;
    const length = Math.min(1000, Math.max(1, Math.ceil(gap / LONGEST_GAP - 0.01)));
    return Array.from({ length }, (_, piece) => Math.fround(time + (gap * piece) / length));
  });
  return [...new Set(filled)];
}

/** How far, in the model's space, a joint of the clip's skeleton has moved other than by being turned. */
function shiftOf(
  { from, fromRest }: Pairing,
  source: number,
  isTop: boolean,
  posed: RigSource[],
  placed: Placement[],
): number[] {
  if (isTop) return vec3.subtract(placed[source].position, fromRest[source].position, [0, 0, 0]);
  const { rotation, scale } = placed[posed[source].parent];
  const shift = vec3.subtract(Array.from(posed[source].position), Array.from(from.nodes[source].position), [0, 0, 0]);
  return quat.rotateVector(rotation, vec3.multiply(shift, scale, shift), shift);
}

/** Gives each paired joint the turn that its partner has made from rest, in the model's space. */
function copyPose(pairing: Pairing, posed: RigSource[], boneTurns: number[][], ratio: number): RigSource[] {
  const { from, to, sources, pairedAbove, fromRest, toRest } = pairing;
  const theirs = placeNodes(posed);
  const ours: Placement[] = [];
  return to.nodes.map((rest, index) => {
    const source = sources[index];
    const node = { ...rest };
    if (source >= 0) {
      const above = ours[rest.parent] ?? { rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
      const fromAbove = quat.conjugate(above.rotation, [0, 0, 0, 0]);
      const turns = [
        fromAbove,
        theirs[source].rotation,
        quat.conjugate(fromRest[source].rotation),
        boneTurns[index],
        toRest[index].rotation,
      ];
      node.rotation = turns.reduce((product, turn) => quat.multiply(product, turn, [0, 0, 0, 0]));
      const isTop = pairedAbove[index] < 0 || posed[source].parent < 0;
      const shift = quat.rotateVector(fromAbove, shiftOf(pairing, source, isTop, posed, theirs), [0, 0, 0]);
      node.position = shift.map((part, axis) => rest.position[axis] + (part * ratio) / (above.scale[axis] || 1));
      node.scale = Array.from(
        rest.scale,
        (part, axis) => (part * posed[source].scale[axis]) / (from.nodes[source].scale[axis] || 1),
      );
    }
    ours.push(placeNode(node, ours[rest.parent]));
    return node;
  });
}

function warnOfStrayTracks(clip: string, tracks: Track[], { name, nodes }: Skeleton): void {
  const stray = new Set(tracks.filter(({ property }) => property !== 'weights').map(({ target }) => target));
  for (const node of nodes) stray.delete(node.name);
  if (stray.size > 0)
    warnOnce(
      `retargetClip: clip "${clip}" loses its tracks for ${[...stray].join(', ')}, which ${name || 'its model'} lacks.`,
    );
}

/** Makes a clip for the skeleton of `to` that moves it as `clip` moves that of `from`. Both are models. */
export function retargetClip(clip: Clip, from: Skeleton, to: Skeleton, options: RetargetOptions = {}): Clip {
  if (!clip?.tracks || !from?.nodes || !to?.nodes)
    throw new Error('retargetClip: expected a clip, its model and another model.');
  warnOptionNames('retargetClip', options, ['names', 'scale', 'matchDirections', 'name']);
  checkNumber('retargetClip', 'scale', options.scale);
  const ownTracks = matchTracks(clip.tracks, from.nodes);
  warnOfStrayTracks(clip.name, ownTracks, from);
  const pairing = pairNodes(from, to, { ...clip, tracks: ownTracks }, options.names ?? {});
  const { name = clip.name, scale = findSizeRatio(pairing), matchDirections = true } = options;
  const boneTurns = matchDirections ? findBoneTurns(pairing) : to.nodes.map(() => [0, 0, 0, 1]);
  const sample = createSampler(clip, from);
  const times = sampleTimes(clip);
  const poses = times.map((time) => copyPose(pairing, sample(time), boneTurns, scale));

  const tracks = to.nodes.flatMap((rest, index): TrackOptions[] => {
    if (pairing.sources[index] < 0 && pairing.to.nodes[index] === rest) return [];
    return (['position', 'rotation', 'scale'] as const).flatMap((property) => {
      const keys = poses.map((pose) => Array.from(pose[index][property]));
      const staysAt = (value: ArrayLike<number>): boolean =>
        keys.every((key) => key.every((part, at) => Math.abs(part - value[at]) < 1e-6));
      if (keys.length === 0 || (property !== 'rotation' && staysAt(rest[property]))) return [];
      const isStill = staysAt(keys[0]);
      return { target: rest.name, property, times: isStill ? [0] : times, values: isStill ? keys[0] : keys.flat() };
    });
  });
  const rename = (target: string): string =>
    (Object.hasOwn(options.names ?? {}, target) && options.names![target]) || target;
  const morphs = ownTracks
    .filter(({ property }) => property === 'weights')
    .map((track) => ({ ...track, target: rename(track.target) }));
  const fields = clip.fields.map((track) => ({ ...track, target: track.target && rename(track.target) }));
  return createClip(name, [...tracks, ...morphs], { ...clip, fields });
}
