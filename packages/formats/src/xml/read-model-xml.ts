import { type Clip, createClip, type Easing } from '@tickwork/animation';
import type { Mesh } from '@tickwork/mesh';
import {
  type Model,
  type ModelCamera,
  type ModelLight,
  type ModelNode,
  type ModelPart,
  type ModelSkin,
  validateModel,
} from '@tickwork/model';
import { createMaterial, type Material } from '@tickwork/scene';
import { stemOf } from '../files/paths.ts';
import { INTERPOLATIONS, PATHS } from '../gltf/constants.ts';
import { readTextureFile } from '../image/texture-file.ts';
import type { Reading } from '../reading.ts';
import type { Element } from './element.ts';
import { parseXml } from './parse-xml.ts';
import { type ImageFinder, readXmlMaterials } from './read-xml-materials.ts';
import { readXmlMesh } from './read-xml-mesh.ts';
import { MODEL_XML_VERSION } from './schema.ts';

/** What nodes refer to by number. */
interface Library {
  materials: Material[];
  meshes: Mesh[];
  skins: ModelSkin[];
}

function readSkin(element: Element, nodeCount: number): ModelSkin {
  const joints = element.numbers('joints');
  const bad = joints.find((joint) => joint >>> 0 !== joint || joint >= nodeCount);
  if (bad !== undefined) element.fail(`has node ${bad} as a joint, but there are ${nodeCount} nodes`);
  const inverseBindMatrices = new Float32Array(element.values());
  if (inverseBindMatrices.length !== joints.length * 16 || !inverseBindMatrices.every(Number.isFinite)) {
    element.fail(`of ${joints.length} joints needs ${joints.length * 16} finite numbers`);
  }
  return { name: element.text('name', ''), joints, inverseBindMatrices };
}

function readPart(element: Element, { meshes, materials }: Library): ModelPart {
  const material = element.has('material') ? element.pick('material', materials) : createMaterial();
  const part: ModelPart = { mesh: element.pick('mesh', meshes), material };
  const choices = element.all('coloration').map((choice) => [choice.text('name'), choice.pick('material', materials)]);
  if (choices.length > 0) part.colorations = Object.fromEntries(choices);
  return part;
}

function readCamera(element: Element): ModelCamera {
  if (!element.has('fov') && !element.has('height')) element.fail('needs a fov or a height');
  const [fov, height] = [element.number('fov', 0), element.number('height', 0)];
  return { fov, height, near: element.number('near'), far: element.number('far', Infinity, true) };
}

function readLight(element: Element): ModelLight {
  return {
    kind: element.choice('kind', ['directional', 'point', 'spot']),
    color: element.vector('color', [1, 1, 1]),
    intensity: element.number('intensity', 1),
    range: element.number('range', Infinity, true),
    innerAngle: element.number('innerAngle', 0),
    outerAngle: element.number('outerAngle', Math.PI / 4),
  };
}

function readNode(element: Element, index: number, library: Library): ModelNode {
  const node: ModelNode = {
    name: element.text('name', ''),
    parent: element.has('parent') ? element.index('parent', index) : -1,
    position: element.vector('position', [0, 0, 0]),
    rotation: element.vector('rotation', [0, 0, 0, 1]),
    scale: element.vector('scale', [1, 1, 1]),
    parts: element.all('part').map((part) => readPart(part, library)),
  };
  const [camera, light] = [element.optional('camera'), element.optional('light')];
  if (element.has('skin')) node.skin = element.pick('skin', library.skins);
  if (element.has('morphWeights')) node.morphWeights = element.numbers('morphWeights');
  if (camera) node.camera = readCamera(camera);
  if (light) node.light = readLight(light);
  return node;
}

function readClip(element: Element): Clip {
  const tracks = element.all('track').map((track) => ({
    target: track.text('target'),
    occurrence: track.whole('occurrence', 0),
    property: track.choice('property', Object.values(PATHS)),
    interpolation: track.choice('interpolation', Object.values(INTERPOLATIONS), 'linear'),
    times: track.one('times').values(),
    values: track.one('values').values(),
  }));
  const fields = element.all('fieldTrack').map((track) => ({
    target: track.has('target') ? track.text('target') : null,
    component: track.text('component'),
    field: track.text('field'),
    index: track.whole('index', 0),
    times: track.one('times').values(),
    values: track.one('values').values(),
    // `createClip` checks the names.
    easings: track.has('easings') ? (track.text('easings').trim().split(/\s+/) as Easing[]) : undefined,
  }));
  const events = element.all('event').map((event) => ({ name: event.text('name'), time: event.number('time') }));
  const [duration, frameRate] = ['duration', 'frameRate'].map((key) =>
    element.has(key) ? element.number(key) : undefined,
  );
  return element.reading.blame(element.line, () =>
    createClip(element.text('name'), tracks, { duration, frameRate, fields, events }),
  );
}

export async function readModelXml(reading: Reading, findImage?: ImageFinder): Promise<Model> {
  const root = parseXml(reading, 'model', MODEL_XML_VERSION);
  const elements = root.all('node');
  reading.limit(root.line, 'nodes', elements.length);
  const library: Library = {
    materials: await readXmlMaterials(
      root,
      findImage ?? ((element, path) => readTextureFile(reading, element.line, path)),
    ),
    meshes: root.all('mesh').map(readXmlMesh),
    skins: root.all('skin').map((skin) => readSkin(skin, elements.length)),
  };
  const model: Model = {
    name: root.text('name', stemOf(reading.file.name)),
    nodes: elements.map((element, index) => readNode(element, index, library)),
    clips: root.all('clip').map(readClip),
    colorations: root.all('coloration').map((element) => element.text('name')),
    warnings: root.all('warning').map((element) => element.text('text')),
  };
  root.warnOfUnread();
  reading.blame(undefined, () => validateModel(model));
  return { ...model, warnings: [...model.warnings, ...reading.load.warnings] };
}
