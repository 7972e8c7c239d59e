import type { Clip } from '@tickwork/animation';
import type { Model } from './model.ts';
import { validateModel } from './validate.ts';

function joinClips(first: Clip, second: Clip): Clip {
  // Two copies of a model bring the same events and field tracks, and each should count once.
  const union = <Item>(a: readonly Item[], b: readonly Item[]): Item[] => [...new Set([...a, ...b])];
  return {
    ...first,
    duration: Math.max(first.duration, second.duration),
    tracks: [...first.tracks, ...second.tracks],
    fields: union(first.fields, second.fields),
    events: union(first.events, second.events).sort((a, b) => a.time - b.time),
  };
}

/** Each joins the clip of its name that the model already has, so that playing that moves everything. */
export function addClips({ clips }: Model, added: readonly Clip[]): void {
  const unjoined: (string | null)[] = clips.map(({ name }) => name);
  for (const clip of added) {
    const index = unjoined.indexOf(clip.name);
    if (index < 0) clips.push(clip);
    else [clips[index], unjoined[index]] = [joinClips(clips[index], clip), null];
  }
}

/** Adds all of `branch` to `model`, under a node or, with −1, at the top. `branch` is not changed. */
export function graftModel(model: Model, branch: Model, parent: number): void {
  validateModel(branch);
  const first = model.nodes.length;
  const namesakes = new Map<string, number>();
  if (branch.clips.length > 0) for (const { name } of model.nodes) namesakes.set(name, (namesakes.get(name) ?? 0) + 1);
  const skins = new Map(
    [...new Set(branch.nodes.flatMap(({ skin }) => skin ?? []))].map((skin) => [
      skin,
      { ...skin, joints: skin.joints.map((joint) => first + joint) },
    ]),
  );
  for (const node of branch.nodes) {
    const skin = node.skin && { skin: skins.get(node.skin) };
    model.nodes.push({ ...node, parent: node.parent < 0 ? parent : first + node.parent, ...skin });
  }
  const clips = branch.clips.map((clip) => {
    const tracks = clip.tracks.map((track) => ({
      ...track,
      occurrence: track.occurrence + (namesakes.get(track.target) ?? 0),
    }));
    return { ...clip, tracks };
  });
  addClips(model, clips);
  model.colorations.push(...branch.colorations);
  model.warnings.push(...branch.warnings);
}
