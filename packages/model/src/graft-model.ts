import type { Clip } from '@tickwork/animation';
import type { Model } from './model.ts';
import { validateModel } from './validate.ts';

/** Clips of one name become one clip, so that playing it moves everything that has it. */
export function addClip({ clips }: Model, clip: Clip): void {
  const index = clips.findIndex(({ name }) => name === clip.name);
  if (index < 0) return void clips.push(clip);
  const { duration, tracks } = clips[index];
  clips[index] = { ...clip, duration: Math.max(duration, clip.duration), tracks: [...tracks, ...clip.tracks] };
}

/** Adds all of `branch` to `model`, under a node or, with −1, at the top. `branch` is not changed. */
export function graftModel(model: Model, branch: Model, parent: number): void {
  validateModel(branch);
  const first = model.nodes.length;
  const namesakes = new Map<string, number>();
  for (const { name } of model.nodes) namesakes.set(name, (namesakes.get(name) ?? 0) + 1);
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
  for (const clip of branch.clips) {
    const tracks = clip.tracks.map((track) => ({
      ...track,
      occurrence: track.occurrence + (namesakes.get(track.target) ?? 0),
    }));
    addClip(model, { ...clip, tracks });
  }
  model.colorations.push(...branch.colorations);
  model.warnings.push(...branch.warnings);
}
