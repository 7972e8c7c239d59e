import { columns, engineOf, hasBit, membersOf, type Entity, type World } from '@tickwork/core';
import { SPAN_WORDS } from '@tickwork/kernels';
import { Animator } from '../rigs/animator.ts';
import type { FieldTrack } from '../clips/clip.ts';
import { FieldBinding, fieldsOf } from './field-binding.ts';
import { writeField } from './field-column.ts';
import { ADD_SINCE_REST, Playback } from '../playback/playback.ts';
import { sampleField } from '../clips/sample-track.ts';

/** Of one animator. A higher number is no channel, but something that a game has written over it. */
const MAX_CHANNELS = 0x100000;

/** `place` is that of the track in its clip. */
type TrackVisitor = (playback: Entity, place: number, channel: number, track: FieldTrack) => void;

/** Makes the function that blends an animator's field tracks, by the rules of poses, and writes their columns. */
export function createFieldBlender(world: World): (entity: Entity) => void {
  const { u32, buffer } = engineOf(world).heap;
  const doubles = new Float64Array(buffer);
  const list = columns(world, Animator).playbacks;
  const { time, start, weight, enabled, layer, additive } = columns(world, Playback);
  const { targets, channels, rests } = columns(world, FieldBinding);
  const bound = membersOf(world, FieldBinding);
  // By channel: the value so far; and for the layer above that, the weighted sum of values and the sum of weights.
  const values: number[] = [];
  const sums: number[] = [];
  const totals: number[] = [];

  function visitTracks(first: number, last: number, visit: TrackVisitor): void {
    for (let at = first; at < last; at++) {
      const playback = u32[at];
      if (!hasBit(bound, playback)) continue;
      const tracks = fieldsOf(world, playback);
      const firstChannel = channels.spans[playback * SPAN_WORDS] >> 2;
      const count = Math.min(
        tracks.length,
        targets.length(playback),
        channels.length(playback),
        rests.length(playback),
      );
      for (let place = 0; place < count; place++) {
        const channel = u32[firstChannel + place];
        if (channel < MAX_CHANNELS) visit(playback, place, channel, tracks[place]);
      }
    }
  }

  const restOf = (playback: Entity, place: number): number =>
    doubles[(rests.spans[playback * SPAN_WORDS] >> 3) + place];
  const weightOf = (playback: Entity): number => (enabled[playback] && weight[playback] > 0 ? weight[playback] : 0);

  const reset: TrackVisitor = (playback, place, channel) => {
    values[channel] = restOf(playback, place);
    sums[channel] = totals[channel] = 0;
  };
  const gather: TrackVisitor = (playback, _, channel, track) => {
    if (additive[playback]) return;
    sums[channel] += sampleField(track, time[playback]) * weightOf(playback);
    totals[channel] += weightOf(playback);
  };
  const settle: TrackVisitor = (_, __, channel) => {
    const total = totals[channel];
    values[channel] = total < 1 ? sums[channel] + values[channel] * (1 - total) : sums[channel] / total;
    sums[channel] = totals[channel] = 0;
  };
  const add: TrackVisitor = (playback, place, channel, track) => {
    if (!additive[playback]) return;
    const reference =
      additive[playback] === ADD_SINCE_REST ? restOf(playback, place) : sampleField(track, start[playback]);
    values[channel] += (sampleField(track, time[playback]) - reference) * weightOf(playback);
  };
  const write: TrackVisitor = (playback, place, channel, track) =>
    writeField(world, track, u32[(targets.spans[playback * SPAN_WORDS] >> 2) + place], values[channel]);

  return (entity) => {
    const first = list.spans[entity * SPAN_WORDS] >> 2;
    const last = first + list.length(entity);
    visitTracks(first, last, reset);
    for (let from = first, to = first; from < last; from = to) {
      while (to < last && layer[u32[to]] === layer[u32[from]]) to++;
      visitTracks(from, to, gather);
      visitTracks(from, to, settle);
      visitTracks(from, to, add);
    }
    visitTracks(first, last, write);
  };
}
