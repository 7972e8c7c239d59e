import { matchTracks, type Clip, type Track, trackWidth } from '@tickwork/animation';
import type { Model } from '@tickwork/model';
import { quote } from '../file-error.ts';
import { toUnitRotation } from '../plain-node.ts';
import { remember } from '../remember.ts';
import { drawsAnything } from '../writing.ts';
import { type Fields, type GltfBuilder, keyIn } from './builder.ts';
import { toClipExtras } from './clip-extras.ts';
import { INTERPOLATIONS, PATHS } from './constants.ts';
import { countMorphTargets } from './write-meshes.ts';

/** The track's values as glTF wants them: `width` numbers each, and rotations of unit length. */
function fitValues(track: Track, width: number): Float32Array {
  const stored = trackWidth(track);
  const values = new Float32Array((track.values.length / stored) * width);
  for (let row = 0; row * width < values.length; row++) {
    const value = track.values.subarray(row * stored, row * stored + Math.min(stored, width));
    const isRotation = track.property === 'rotation' && (track.interpolation !== 'cubic' || row % 3 === 1);
    values.set(isRotation ? toUnitRotation(value) : value, row * width);
  }
  return values;
}

export function writeClips(builder: GltfBuilder, { nodes, clips }: Model): void {
  const named = remember<string, number[]>(() => []);
  nodes.forEach(({ name }, index) => named(name).push(index));
  const inputOf = remember((times: Float32Array) => builder.addAccessor(times, 1, { bounded: true }));

  const writeClip = (clip: Clip): void => {
    const { name, tracks, fields, events } = clip;
    const warn = (reason: string): void => builder.writing.warn(`clip ${quote(name)} ${reason}`);
    const start = tracks.reduce((earliest, { times }) => Math.min(earliest, times[0]), 0);
    if (start < 0) warn(`is moved ${-start} s later, as glTF has no negative times`);
    const end = tracks.reduce((latest, { times }) => Math.max(latest, times[times.length - 1]), 0);
    const samplers: Fields[] = [];
    const channels = new Map<string, Fields>();
    for (const track of matchTracks(tracks, nodes)) {
      const node = named(track.target)[track.occurrence];
      if (node === undefined) {
        warn(`loses its track for ${quote(track.target)}, which is not in the model`);
        continue;
      }
      const isWeights = track.property === 'weights';
      const width = isWeights ? countMorphTargets(nodes[node].parts.filter(drawsAnything)) : trackWidth(track);
      if (width === 0) continue;
      // A spline needs two keys.
      const isLoneCubic = track.interpolation === 'cubic' && track.times.length === 1;
      const values = fitValues(track, width);
      const sampler = samplers.push({
        input: inputOf(start < 0 ? track.times.map((time) => time - start) : track.times),
        output: builder.addAccessor(isLoneCubic ? values.subarray(width, width * 2) : values, isWeights ? 1 : width),
        interpolation: keyIn(INTERPOLATIONS, isLoneCubic ? 'step' : track.interpolation),
      });
      channels.set(`${node} ${track.property}`, {
        sampler: sampler - 1,
        target: { node, path: keyIn(PATHS, track.property) },
      });
    }
    if (channels.size === 0) {
      if (fields.length + events.length === 0) return warn('is left out: it moves nothing');
      // An animation needs a channel, but the channel needs no node.
      samplers.push({ input: inputOf(new Float32Array(1)), output: builder.addAccessor(new Float32Array(3), 3) });
      channels.set('', { sampler: 0, target: { path: 'translation' } });
    }
    const extras = toClipExtras(clip, -start, end);
    builder.add('animations', { name: name || undefined, samplers, channels: [...channels.values()], extras });
  };
  clips.forEach(writeClip);
}
