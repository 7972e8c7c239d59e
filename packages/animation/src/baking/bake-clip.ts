// Turns a clip's tracks into the batches that the sampling kernel reads, for one rig.
import { structBytes, writeStruct, type Heap } from '@tickwork/core';
import { KEYS_ARC, KEYS_CUBIC, KEYS_LINEAR, KEYS_STEP, TrackBatch } from '@tickwork/kernels';
import { quat } from '@tickwork/math';
import { withArcs } from './bake-arcs.ts';
import { createBlocks, type Blocks } from './blocks.ts';
import { trackWidth, type Clip, type Interpolation, type Track } from '../clips/clip.ts';
import { LANES, propertyIndex, TRANSFORM_PROPERTIES, weightIndex } from '../pose/local-pose.ts';
import { matchTracks } from '../retargeting/match-names.ts';
import { findTarget, type Rig } from '../rigs/rig.ts';

export interface BakedClip {
  readonly clip: Clip;
  readonly batches: number;
  readonly batchCount: number;
  /** The batches after these only repeat the rest pose, so they can be left out when that is what lies below. */
  readonly batchCountOverRest: number;
  /** For each slot, which of position (1), rotation (2) and scale (4) the clip has. */
  readonly properties: Uint8Array;
  readonly blocks: Blocks;
}

/** What one track gives to one lane of a local pose. A morph track has a lane for each weight. */
interface Lane {
  track: Track;
  /** Of its first float in a local pose. */
  index: number;
  width: number;
  /** Where its floats start in each of the track's values. */
  first: number;
}

interface Batch {
  index: number;
  width: number;
  interpolation: Interpolation;
  times: Float32Array;
  /** Each with its value, if that never changes. */
  lanes: [Lane, number[] | undefined][];
}

const INTERPOLATIONS = { step: KEYS_STEP, linear: KEYS_LINEAR, cubic: KEYS_CUBIC };

/** Keys stored in 8 bits, or typed by hand, are only roughly of unit length. A cubic track is normalised as it is sampled. */
function withUnitKeys(track: Track): Track {
  if (track.property !== 'rotation' || track.interpolation === 'cubic') return track;
  const values = track.values.slice();
  for (let at = 0; at < values.length; at += 4) {
    const key = values.subarray(at, at + 4);
    if (Math.abs(quat.lengthSq(key) - 1) > 1e-6) quat.normalize(key, key);
  }
  return { ...track, values };
}

function lanesOf(rig: Rig, track: Track): Lane[] {
  const node = findTarget(rig, track);
  const width = trackWidth(track);
  if (!node) return [];
  if (track.property !== 'weights')
    return node.slot < 0 ? [] : [{ track, index: propertyIndex(node.slot, track.property), width, first: 0 }];
  const weights = node.morphWeights?.slice(0, width) ?? [];
  return weights.map((_, first) => ({ track, index: weightIndex(rig, node.firstWeight + first), width: 1, first }));
}

function constantOf({ track, width, first }: Lane): number[] | undefined {
  const stride = trackWidth(track);
  const isCubic = track.interpolation === 'cubic';
  const start = first + (isCubic ? stride : 0);
  const value = [...track.values.subarray(start, start + width)];
  if (track.times.length === 1) return value;
  for (let entry = 0; entry * stride < track.values.length; entry++) {
    const isTangent = isCubic && entry % 3 !== 1;
    for (let part = 0; part < width; part++) {
      if (track.values[entry * stride + first + part] !== (isTangent ? 0 : value[part])) return undefined;
    }
  }
  return value;
}

/** Sorts lanes into batches: first those that differ from the rest pose, then those that do not. */
function formBatches(lanes: Lane[], rest: Float32Array): [Batch[], Batch[]] {
  const timelines = new Map<string, Float32Array>();
  const shared = new Map<Float32Array, Float32Array>();
  const share = (times: Float32Array): Float32Array => {
    if (!shared.has(times)) {
      const key = times.join();
      if (!timelines.has(key)) timelines.set(key, times);
      shared.set(times, timelines.get(key)!);
    }
    return shared.get(times)!;
  };
  const oneKey = new Float32Array(1);
  const changing = new Map<number, Batch[]>();
  const resting = new Map<number, Batch[]>();
  const withValues = lanes.map((lane): Batch['lanes'][number] => [lane, constantOf(lane)]);

  // Constants go last, as they can ride along in any batch of their vector.
  for (const entry of [...withValues.filter(([, value]) => !value), ...withValues.filter(([, value]) => value)]) {
    const [{ track, index: at, width }, value] = entry;
    const index = at - (at % LANES);
    const times = value ? oneKey : share(track.times);
    const isRest = value?.every((part, place) => part === rest[at + place * LANES]);
    const home = isRest ? resting : changing;
    if (!home.has(index)) home.set(index, []);
    const siblings = home.get(index)!;
    let batch = siblings.find(
      (other) => value || (other.times === times && other.interpolation === track.interpolation),
    );
    if (!batch)
      siblings.push((batch = { index, width, interpolation: value ? 'step' : track.interpolation, times, lanes: [] }));
    batch.lanes.push(entry);
  }
  const order = new Map([...timelines.values(), oneKey].map((times, place) => [times, place]));
  return [
    [...changing.values()].flat().sort((a, b) => order.get(a.times)! - order.get(b.times)!),
    [...resting.values()].flat(),
  ];
}

function interleave({ width, interpolation, times, lanes }: Batch): Float32Array {
  const isCubic = interpolation === 'cubic';
  const entries = times.length * (isCubic ? 3 : 1);
  const values = new Float32Array(entries * width * LANES);
  for (const [{ track, index, first }, constant] of lanes) {
    const stride = trackWidth(track);
    for (let entry = 0; entry < entries; entry++) {
      if (constant && isCubic && entry % 3 !== 1) continue;
      for (let part = 0; part < width; part++) {
        values[(entry * width + part) * LANES + (index % LANES)] = constant
          ? constant[part]
          : track.values[entry * stride + first + part];
      }
    }
  }
  return values;
}

export function bakeClip(heap: Heap, rig: Rig, rest: Float32Array, clip: Clip): BakedClip {
  // Of two tracks for one property, the later wins.
  const lanes = [
    ...new Map(
      matchTracks(clip.tracks, rig.nodes)
        .flatMap((track) => lanesOf(rig, withUnitKeys(track)))
        .map((lane) => [lane.index, lane]),
    ).values(),
  ];
  const [changing, resting] = formBatches(lanes, rest);
  const all = [...changing, ...resting];
  const blocks = createBlocks(heap);
  const batches = blocks.zeros(all.length * structBytes(TrackBatch));
  const timelines = new Map<Float32Array, number>();
  all.forEach((batch, place) => {
    if (!timelines.has(batch.times)) timelines.set(batch.times, blocks.copy(batch.times));
    const [lane0, lane1, lane2, lane3] = [0, 1, 2, 3].map((lane) =>
      batch.lanes.some(([{ index }]) => index % LANES === lane) ? -1 : 0,
    );
    const turns = batch.width === 4 && batch.interpolation === 'linear';
    writeStruct(heap, batches + place * structBytes(TrackBatch), TrackBatch, {
      lane0,
      lane1,
      lane2,
      lane3,
      offset: batch.index * 4,
      width: batch.width,
      interpolation: turns ? KEYS_ARC : INTERPOLATIONS[batch.interpolation],
      keyCount: batch.times.length,
      times: timelines.get(batch.times)!,
      values: blocks.copy(turns ? withArcs(interleave(batch)) : interleave(batch)),
    });
  });

  const properties = new Uint8Array(rig.slots.length);
  for (const { track } of lanes) {
    if (track.property !== 'weights')
      properties[findTarget(rig, track)!.slot] |= 1 << TRANSFORM_PROPERTIES.indexOf(track.property);
  }
  return { clip, batches, batchCount: all.length, batchCountOverRest: changing.length, properties, blocks };
}
