// How clips, rigs and whole models are kept in saved games and replays.
import { CLIP, createClip, createRig, RIG, type Clip, type Rig, type RigSource } from '@tickwork/animation';
import type { AssetCodec, FollowReference, ReferToAsset } from '@tickwork/core';
import { MODEL, PALETTE, validateModel } from '@tickwork/model';
import type { Model, ModelCamera, ModelLight, ModelNode, ModelPart, ModelSkin } from '@tickwork/model';
import { MATERIAL, MESH, type Color } from '@tickwork/scene';
import {
  anyObject,
  checkThat,
  count,
  fields,
  flag,
  listOf,
  number,
  numbers,
  oneOf,
  optional,
  pick,
  text,
} from './check-data.ts';
import type { Check } from './check-data.ts';

function clipCodec(): AssetCodec<Clip> {
  const keys = checkThat<ArrayLike<number>>(ArrayBuffer.isView, 'a typed array');
  const track = { target: text, occurrence: count, property: text, interpolation: text, times: keys, values: keys };
  const field = {
    target: checkThat((value) => value === null || typeof value === 'string', 'text or null'),
    component: text,
    field: text,
    index: count,
    times: keys,
    values: keys,
    easings: listOf(text),
  };
  const check = fields({
    name: text,
    duration: number,
    frameRate: optional(number),
    tracks: listOf(fields(track)),
    fields: listOf(fields(field)),
    events: listOf(fields({ name: text, time: number })),
  });
  return {
    kind: CLIP,
    write: (clip) => pick(clip, ['name', 'duration', 'frameRate', 'tracks', 'fields', 'events']),
    read(data) {
      const clip = check(data, 'clip') as object as Clip;
      return createClip(clip.name, clip.tracks, clip);
    },
  };
}

/** Nodes that share a skin must still share it when they are read, so skins are listed apart. */
function writeNodes<Node extends RigSource>(nodes: readonly Node[], more: (node: Node) => object): object {
  const skins = [...new Set(nodes.flatMap(({ skin }) => skin ?? []))];
  return {
    skins: skins.map((skin) => ({ name: '', ...skin })),
    nodes: nodes.map((node) => ({
      ...pick(node, ['name', 'parent', 'position', 'rotation', 'scale', 'morphWeights']),
      skin: node.skin && skins.indexOf(node.skin),
      ...more(node),
    })),
  };
}

type NodeExtras = Pick<ModelNode, 'parts' | 'camera' | 'light'>;

function readNodes(data: Record<string, unknown>, extras: Check<NodeExtras>): ModelNode[] {
  const checkSkin = fields<ModelSkin>({
    name: text,
    joints: numbers(),
    inverseBindMatrices: (value, name) => Float32Array.from(numbers()(value, name)),
  });
  const skins = listOf(checkSkin)(data.skins, 'skins');
  const checkNode = fields<Omit<ModelNode, keyof NodeExtras>>({
    name: text,
    parent: number,
    position: numbers<ModelNode['position']>(3),
    rotation: numbers<ModelNode['rotation']>(4),
    scale: numbers<ModelNode['scale']>(3),
    morphWeights: optional(numbers()),
    skin: optional((index, name) => checkThat<ModelSkin>(Boolean, 'one of the skins')(skins[count(index, name)], name)),
  });
  const nodes = listOf((node, name) => ({ ...checkNode(node, name), ...extras(node, name) }))(data.nodes, 'nodes');
  validateModel({ name: text(data.name, 'name'), nodes, clips: [], colorations: [], warnings: [] });
  return nodes;
}

function readClips(data: Record<string, unknown>, follow: FollowReference): Clip[] {
  return listOf((reference) => follow(CLIP, reference))(data.clips, 'clips');
}

const rigCodec: AssetCodec<Rig> = {
  kind: RIG,
  write: ({ name, nodes, slots, clips }, refer) => ({
    name,
    ...writeNodes(nodes, () => ({})),
    movesAll: slots.length === nodes.length,
    clips: clips.map((clip) => refer(CLIP, clip)),
  }),
  read(value, follow) {
    const data = anyObject(value, 'rig');
    const nodes = readNodes(data, () => ({ parts: [] }));
    const movable = flag(data.movesAll, 'movesAll') ? 'all' : 'animated';
    return createRig(data.name as string, nodes, readClips(data, follow), movable);
  },
};

function writePart({ mesh, material, colorations }: ModelPart, refer: ReferToAsset): object {
  const others = colorations && Object.entries(colorations).map(([name, other]) => [name, refer(MATERIAL, other)]);
  return {
    mesh: refer(MESH, mesh),
    material: refer(MATERIAL, material),
    colorations: others && Object.fromEntries(others),
  };
}

function checkExtras(follow: FollowReference): Check<NodeExtras> {
  const part = fields<ModelPart>({
    mesh: (reference) => follow(MESH, reference),
    material: (reference) => follow(MATERIAL, reference),
    colorations: optional((value, name) =>
      Object.fromEntries(Object.entries(anyObject(value, name)).map(([key, other]) => [key, follow(MATERIAL, other)])),
    ),
  });
  const light = fields<ModelLight>({
    kind: oneOf('directional', 'point', 'spot'),
    color: numbers<Color>(3),
    intensity: number,
    range: number,
    innerAngle: number,
    outerAngle: number,
  });
  const camera = fields<ModelCamera>({ fov: number, height: number, near: number, far: number });
  return fields<NodeExtras>({ parts: listOf(part), camera: optional(camera), light: optional(light) });
}

const modelCodec: AssetCodec<Model> = {
  kind: MODEL,
  write: ({ name, nodes, clips, colorations = [] }, refer) => ({
    name,
    ...writeNodes(nodes, ({ parts, camera, light }) => ({
      parts: parts.map((part) => writePart(part, refer)),
      camera,
      light,
    })),
    clips: clips.map((clip) => refer(CLIP, clip)),
    colorations,
  }),
  read(value, follow) {
    const data = anyObject(value, 'model');
    return {
      name: data.name as string,
      nodes: readNodes(data, checkExtras(follow)),
      clips: readClips(data, follow),
      colorations: listOf(text)(data.colorations, 'colorations'),
      warnings: [],
    };
  },
};

export function modelCodecs(): AssetCodec[] {
  const palette: AssetCodec = { kind: PALETTE, write: (names) => names, read: (data) => listOf(text)(data, 'palette') };
  return [clipCodec(), rigCodec, modelCodec, palette];
}
