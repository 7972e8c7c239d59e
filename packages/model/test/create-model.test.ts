import { Object3D, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { dataPath, lacksData } from '@tickwork/testing';
import {
  bakeModel,
  boxMesh,
  createApp,
  createClip,
  createMaterial,
  createModel,
  createRandom,
  encodeModel,
  findByName,
  getModelInfo,
  getWorldPosition,
  loadModel,
  nextRandomRange,
  readAttribute,
  spawnModel,
} from 'tickwork';

const mesh = boxMesh();
const slide = (target) =>
  createClip('Slide', [{ target, property: 'position', times: [0, 1], values: [0, 0, 0, 4, 0, 0] }]);

test('a mesh, or a list, is a model', async () => {
  expect(await getModelInfo(createModel(mesh))).toMatchObject({ triangles: 12, bounds: { max: [0.5, 0.5, 0.5] } });
  const pair = createModel([mesh, { mesh, position: [3, 0, 0], scale: 2 }]);
  expect(await getModelInfo(pair)).toMatchObject({ triangles: 24, bounds: { min: [-0.5, -1, -1], max: [4, 1, 1] } });
});

test('nested nodes stand where three.js puts them', async () => {
  const random = createRandom(4);
  const triple = (low, high) => [0, 1, 2].map(() => nextRandomRange(random, low, high));
  const objects = [];
  const grow = (depth, parent) => {
    const options = {
      name: `n${objects.length}`,
      position: triple(-2, 2),
      rotation: triple(-3, 3),
      scale: triple(0.5, 2),
    };
    const object = new Object3D();
    object.position.fromArray(options.position);
    object.rotation.set(...options.rotation);
    object.scale.fromArray(options.scale);
    parent.add(object);
    objects.push(object);
    return { ...options, children: depth ? [grow(depth - 1, object), grow(depth - 1, object)] : [] };
  };
  const app = await createApp();
  spawnModel(app.world, createModel([grow(4, new Object3D())]));
  app.step();
  objects.forEach((object, index) => {
    const ours = new Vector3(...getWorldPosition(app.world, findByName(app.world, `n${index}`)));
    expect(ours.distanceTo(object.getWorldPosition(new Vector3()))).toBeLessThan(1e-4);
  });
});

test('materials are inherited and shared, and colorations change only what they name', () => {
  const whole = createMaterial({ metallic: 1 });
  const glass = { opacity: 0.5 };
  const model = createModel({
    material: { color: [1, 0, 0], roughness: 0.2 },
    colorations: { Blue: { color: [0, 0, 1] } },
    children: [
      mesh,
      { mesh, material: whole },
      { mesh, material: glass },
      { parts: [{ mesh, material: glass }, { mesh }] },
    ],
  });
  const [heir, own, pane, twin, sibling] = model.nodes.flatMap(({ parts }) => parts);
  expect(model.colorations).toEqual(['Blue']);
  expect(heir.colorations.Blue).toMatchObject({ color: [0, 0, 1], roughness: 0.2 });
  expect(sibling.material).toBe(heir.material);
  expect(own.material).toBe(whole);
  expect(own.colorations).toBeUndefined();
  expect(pane.material.alphaMode).toBe('blend');
  expect(twin.material).toBe(pane.material);
});

test('clips, cameras and lights come back from a GLB', async () => {
  const model = createModel({
    children: [{ name: 'box', mesh }, { camera: { fov: 0.5 } }, { light: { kind: 'spot', intensity: 9 } }],
    clips: [slide('box')],
  });
  const loaded = await loadModel((await encodeModel(model, 'glb')).bytes);
  expect((await getModelInfo(loaded, { clip: 'Slide', time: 0.5 })).bounds.min).toEqual([1.5, -0.5, -0.5]);
  expect(loaded.nodes[2].camera.fov).toBe(0.5);
  expect(loaded.nodes[3].light).toMatchObject({ kind: 'spot', intensity: 9 });
});

test('clips of one name join across models, with their events, but not within one', () => {
  const marked = (name, time) => createClip('Slide', slide('box').tracks, { events: [{ name, time }] });
  const inner = createModel({ name: 'box', mesh, clips: [marked('late', 0.9), slide('box')] });
  const { clips } = createModel({ name: 'box', children: [inner, inner], clips: [marked('early', 0.1)] });
  expect(clips.map(({ tracks }) => tracks.map(({ occurrence }) => occurrence))).toEqual([
    [1, 2, 0],
    [1, 2],
  ]);
  expect(clips[0].events.map(({ name }) => name)).toEqual(['early', 'late']);
});

test('a chain deeper than the call stack is built', () => {
  let chain = { mesh };
  for (let depth = 0; depth < 20_000; depth++) chain = { name: 'link', children: [chain] };
  expect(createModel(chain).nodes.at(-1).parent).toBe(19_999);
});

const loop = { name: 'loop', children: [] };
loop.children.push({ children: [loop] });

test.each([
  [
    { children: [mesh, { children: [{ postion: [1, 2, 3] }] }] },
    /children\[1\]\.children\[0\]: a node has no option "postion"/,
  ],
  [{ name: 'arm', position: [1, 2] }, /node "arm": position must be 3 finite numbers, not 1,2/],
  [{ rotation: [0, NaN, 0] }, /rotation must be 3 finite/],
  [{ mesh, material: { color: 'red' } }, /color must be 3 finite numbers, not red/],
  [{ mesh, material: { colour: [1, 0, 0] } }, /a material has no option "colour"/],
  [{ mesh: boxMesh }, /mesh must come from/],
  [{ children: mesh }, /children must be a list/],
  [[mesh, Promise.resolve()], /\[1\]: expected a node, but got a promise/],
  [undefined, /expected a node, not undefined/],
  [{ light: { kind: 'sun' } }, /kind must be directional, point or spot/],
  [{ mesh, clips: [slide('ghost')] }, /the clip "Slide" moves "ghost", but no node/],
  [loop, /node "loop": a node cannot be its own descendant/],
])('bad options %# are refused, with their place', (options, message) => {
  expect(() => createModel(options)).toThrow(message);
});

describe.skipIf(lacksData())('models inside a model', () => {
  test('each keeps its own skin and clips', async () => {
    const fox = await loadModel(dataPath('gltf/Fox/glTF-Binary/Fox.glb'));
    const pair = createModel({ children: [fox, { position: [100, 0, 0], children: [fox] }] });
    const pose = { clip: 'Run', time: 0.4 };
    const positions = async (model) =>
      (await bakeModel(model, pose)).nodes.map(({ parts }) => readAttribute(parts[0].mesh, 'position'));
    const [alone] = await positions(fox);
    const [first, second] = await positions(pair);
    expect(pair.clips.map(({ name }) => name)).toEqual(['Survey', 'Walk', 'Run']);
    expect(Math.max(...first.map((value, at) => Math.abs(value - alone[at])))).toBeLessThan(1e-3);
    expect(Math.max(...second.map((value, at) => Math.abs(value - alone[at] - (at % 3 ? 0 : 100))))).toBeLessThan(1e-3);
  });
});
