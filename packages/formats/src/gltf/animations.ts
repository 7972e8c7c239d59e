import { type Clip, createClip, type Track } from '@tickwork/animation';
import { remember } from '../remember.ts';
import type { Accessors } from './accessors.ts';
import { INTERPOLATIONS, PATHS } from './constants.ts';
import type { Json } from './json.ts';
import type { SceneNodes } from './nodes.ts';

/** A repeated time marks a jump. Moving the second key on by this share of its time, or of a second, keeps the jump. */
const NUDGE = 1e-6;

function readTimes(accessor: Json, accessors: Accessors): Float32Array {
  const stored = accessors.readFloats(accessor, 1);
  if (stored.some((time, key) => time < stored[key - 1])) {
    accessor.warn('key times go backwards; early keys were moved to just after the ones before them');
  }
  const times = stored.slice();
  for (let key = 1; key < times.length; key++) {
    const previous = times[key - 1];
    if (times[key] <= previous) times[key] = previous + NUDGE * Math.max(1, Math.abs(previous));
  }
  return times;
}

function hasOurExtras(animation: Json): boolean {
  // Extras may be any JSON at all.
  return Object.hasOwn(animation.raw('extras') ?? {}, 'tickwork');
}

/** Channels of nodes outside the scene, and of anything but nodes, are left out. */
export async function readClips(
  root: Json,
  { nodes, slots, drawers }: SceneNodes,
  accessors: Accessors,
): Promise<Clip[]> {
  const reader = root.list('animations').some(hasOurExtras) ? await import('./clip-extras.ts') : undefined;
  const seen = new Map<string, number>();
  const occurrences = nodes.map(({ name }) => seen.set(name, (seen.get(name) ?? -1) + 1).get(name) ?? 0);
  const timesOf = remember((accessor: Json) => readTimes(accessor, accessors));
  let trackCount = 0;

  const readChannel = (channel: Json, samplers: Json[]): Track[] => {
    const target = channel.child('target');
    if (!target.has('node')) return [];
    const node = target.index('node', slots.length);
    const property = target.choice('path', PATHS);
    const animated = property === 'weights' ? (drawers.get(node) ?? []) : [slots[node]];
    const morphTargets = nodes[animated[0]]?.parts[0]?.mesh.morphTargets.length ?? 0;
    const width = { position: 3, rotation: 4, scale: 3, weights: morphTargets }[property];
    if (slots[node] < 0 || width === 0) return [];

    const sampler = channel.pick('sampler', samplers);
    const interpolation = sampler.choice('interpolation', INTERPOLATIONS, 'LINEAR');
    const times = timesOf(accessors.find(sampler, 'input'));
    const values = accessors.readFloats(accessors.find(sampler, 'output'));
    const needed = times.length * width * (interpolation === 'cubic' ? 3 : 1);
    if (values.length !== needed)
      sampler.fail(`${times.length} keys need ${needed} numbers, but there are ${values.length}`);
    if (needed === 0) return [];
    root.reading.limit(channel.place, 'nodes', (trackCount += animated.length), 'tracks');
    // Tracks may share their keys, but each takes time to check.
    root.reading.reserve(channel.place, animated.length * needed);
    return animated.map((slot) => ({
      target: nodes[slot].name,
      occurrence: occurrences[slot],
      property,
      interpolation,
      times,
      values,
    }));
  };

  return root.list('animations').map((animation, index) => {
    const tracks = animation.list('channels').flatMap((channel) => readChannel(channel, animation.list('samplers')));
    const extras = hasOurExtras(animation) ? reader!.readClipExtras(animation) : {};
    return root.reading.blame(animation.place, () =>
      createClip(animation.text('name', '') || `animation_${index}`, tracks, extras),
    );
  });
}
