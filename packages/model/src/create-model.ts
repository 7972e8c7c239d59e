import type { Clip } from '@tickwork/animation';
import type { Mesh } from '@tickwork/mesh';
import { createMaterial } from '@tickwork/scene';
import { listColorations } from './colorations.ts';
import { describeNode, type Look, type Materials } from './describe-node.ts';
import { addClips, graftModel } from './graft-model.ts';
import type { ModelOptions, NodeOptions, NodeSource } from './model-options.ts';
import type { Model } from './model.ts';

const isMesh = (source: unknown): source is Mesh => Boolean((source as Mesh | undefined)?.attributes);
const isModel = (source: unknown): source is Model => Boolean((source as Model | undefined)?.nodes);

function blame<Result>(place: string, step: () => Result): Result {
  try {
    return step();
  } catch (cause) {
    throw new Error(`createModel: ${place && `${place}: `}${(cause as Error).message}.`, { cause });
  }
}

/** Depth first, with a stack of its own, since a generated chain may be deeper than the call stack. */
function addNodes(model: Model, roots: readonly NodeSource[], isList: boolean): void {
  const pending: { source: NodeSource; parent: number; inherited: Look; path: string }[] = [];
  const queue = (sources: readonly NodeSource[], parent: number, inherited: Look, list: string | undefined): void => {
    for (let index = sources.length - 1; index >= 0; index--) {
      const path = list === undefined ? '' : `${list}[${index}]`;
      pending.push({ source: sources[index], parent, inherited, path });
    }
  };
  const materials: Materials = new Map();
  const added = new Map<NodeSource, number>();
  queue(roots, -1, { material: createMaterial() }, isList ? '' : undefined);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { source, parent, inherited, path } = next;
    if (isModel(source)) {
      graftModel(model, source, parent);
      continue;
    }
    const options: NodeOptions = isMesh(source) ? { mesh: source } : source;
    const place = options?.name ? `node "${options.name}"` : path;
    const { node, look } = blame(place, () => {
      if (isAtOrAbove(model, added.get(source), parent)) throw new Error('a node cannot be its own descendant');
      return describeNode(options, parent, inherited, materials);
    });
    const index = model.nodes.push(node) - 1;
    added.set(source, index);
    queue(options.children ?? [], index, look, `${place && `${place}.`}children`);
  }
}

function isAtOrAbove({ nodes }: Model, ancestor: number | undefined, node: number): boolean {
  if (ancestor === undefined) return false;
  while (node > ancestor) node = nodes[node].parent;
  return node === ancestor;
}

function checkClips({ nodes }: Model, clips: readonly Clip[]): void {
  if (!Array.isArray(clips) || !clips.every((clip) => clip?.tracks && clip.duration >= 0))
    throw new Error('clips must be a list of clips from createClip');
  const names = new Set(nodes.map(({ name }) => name));
  for (const { name, tracks } of clips as Clip[]) {
    // A clip borrowed from another model may move joints that this one lacks.
    if (tracks.length > 0 && !tracks.some(({ target }) => names.has(target)))
      throw new Error(`the clip "${name}" moves "${tracks[0].target}", but no node has that name`);
  }
}

/** Makes a model of a mesh, of a node with its children, or of a list of either. Meshes are shared, not copied. */
export function createModel(source: ModelOptions | NodeSource | readonly NodeSource[]): Model {
  const model: Model = {
    name: String((source as NodeOptions)?.name ?? ''),
    nodes: [],
    clips: [],
    colorations: [],
    warnings: [],
  };
  const hasClips = Object.hasOwn(source ?? {}, 'clips') && !isModel(source);
  const { clips = [], ...root } = hasClips ? (source as ModelOptions) : {};
  if (Array.isArray(source)) addNodes(model, source, true);
  else addNodes(model, [hasClips ? root : (source as NodeSource)], false);

  blame('', () => checkClips(model, clips));
  addClips(model, clips);
  return { ...model, colorations: listColorations(model) };
}
