import type { ModelNode, ModelPart } from '@tickwork/model';
import { plainNode } from '../plain-node.ts';
import { remember } from '../remember.ts';
import type { Accessors } from './accessors.ts';
import { readHierarchy } from './hierarchy.ts';
import type { Json } from './json.ts';
import type { Meshes } from './meshes.ts';
import { type Placement, readPlacement } from './placement.ts';
import { readSkin } from './skins.ts';

export interface SceneNodes {
  nodes: ModelNode[];
  /** For each of the file's nodes, its index in `nodes`, or −1. */
  slots: Int32Array;
  /** For each of the file's nodes that has a mesh, the indices of the nodes that draw it. */
  drawers: Map<number, number[]>;
}

/** Instances, and the rigid parts of a skinned mesh, become children that follow all the file's own nodes. */
export async function readNodes(
  root: Json,
  scene: string | number | undefined,
  meshes: Meshes,
  accessors: Accessors,
): Promise<SceneNodes> {
  const { parents, drawn, order } = readHierarchy(root, scene);
  const sources = root.list('nodes');
  const hasExtras = sources.some((node) => node.has('camera') || node.has('extensions'));
  const extras = hasExtras ? await import('./node-extras.ts') : undefined;
  const slots = new Int32Array(sources.length).fill(-1);
  order.forEach((source, slot) => (slots[source] = slot));
  const nodes = order.map((source) =>
    plainNode({
      name: sources[source].text('name', ''),
      parent: slots[parents[source]] ?? -1,
      ...readPlacement(sources[source]),
    }),
  );
  const skinOf = remember((skin: Json) => readSkin(skin, slots, accessors));
  const lights = root.extension('KHR_lights_punctual')?.list('lights') ?? [];
  let partCount = 0;

  const attachMesh = (source: Json, slot: number): number[] => {
    const mesh = source.pick('mesh', root.list('meshes'));
    const { parts, jointsNeeded, morphTargets } = meshes.read(mesh);
    const weights = (source.has('weights') ? source : mesh).numbers('weights');
    const fill = (target: number, own: ModelPart[]): number => {
      root.reading.limit(source.place, 'nodes', (partCount += own.length), 'parts');
      root.reading.reserve(source.place, morphTargets * 8);
      nodes[target].parts = own.map((part) => ({ ...part }));
      if (weights.length > 0 && morphTargets > 0 && own.length > 0) {
        nodes[target].morphWeights = Array.from({ length: morphTargets }, (_, index) => weights[index] ?? 0);
      }
      return target;
    };
    const addChild = (own: ModelPart[], placement?: Placement): number =>
      fill(nodes.push(plainNode({ parent: slot, ...placement })) - 1, own);

    if (source.has('skin')) {
      const rigid = parts.filter((part) => !part.mesh.attributes.joints0);
      if (rigid.length > 0) source.warn('it has a skin, but primitives without joints and weights do not follow it');
      if (jointsNeeded > 0) {
        const skin = skinOf(source.pick('skin', root.list('skins')));
        if (jointsNeeded > skin.joints.length) {
          source.fail(`${mesh.place} uses joint ${jointsNeeded - 1}, but the skin has ${skin.joints.length}`);
        }
        nodes[slot].skin = skin;
        const skinned = parts.filter((part) => part.mesh.attributes.joints0);
        return rigid.length > 0 ? [fill(slot, skinned), addChild(rigid)] : [fill(slot, skinned)];
      }
    }
    const instancing = source.extension('EXT_mesh_gpu_instancing');
    if (!instancing) return [fill(slot, parts)];
    return extras!
      .readInstances(instancing.child('attributes'), accessors, nodes.length)
      .map((each) => addChild(parts, each));
  };

  const drawers = new Map<number, number[]>();
  order.forEach((index, slot) => {
    if (!drawn[index]) return;
    const source = sources[index];
    const light = source.extension('KHR_lights_punctual');
    if (light) nodes[slot].light = extras!.readLight(light.pick('light', lights));
    if (source.has('camera')) nodes[slot].camera = extras!.readCamera(source.pick('camera', root.list('cameras')));
    if (source.has('mesh')) drawers.set(index, attachMesh(source, slot));
  });
  if (drawers.size === 0 && root.list('meshes').length > 0) root.warn('the file has meshes, but its scene shows none');
  return { nodes, slots, drawers };
}
