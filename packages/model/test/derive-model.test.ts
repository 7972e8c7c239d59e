import { describe, expect, test } from 'vitest';
import { dataPath, lacksData } from '@tickwork/testing';
import {
  auraModel,
  bakeModel,
  boxMesh,
  createModel,
  getModelInfo,
  lineIndices,
  lineMesh,
  loadModel,
  readAttribute,
  vec3,
  wireframeModel,
} from 'tickwork';

const partsOf = (model) => model.nodes.flatMap(({ parts }) => parts);

test("an aura's thickness is in the model's units, whatever the nodes' scales", async () => {
  const model = createModel({ scale: 10, children: [{ mesh: boxMesh({ size: 100 }), scale: 0.002 }] });
  const aura = auraModel(model, { thickness: 0.25, color: [1, 0, 0] });
  for (const side of (await getModelInfo(aura)).bounds.max) expect(side).toBeCloseTo(1.25, 4);
  expect(partsOf(aura)[0].material).toMatchObject({ emissive: [1, 0, 0], alphaMode: 'blend' });
  expect((await getModelInfo(model)).bounds.max[0]).toBeCloseTo(1, 4);
});

test('an aura is equally thick on all sides of a stretched or mirrored part', async () => {
  const mesh = boxMesh();
  const beam = { mesh, scale: [-8, 0.1, 1] };
  const aura = auraModel(createModel([beam, { ...beam, rotation: [0, Math.PI, 0] }, { mesh, scale: 0 }]), {
    thickness: 0.25,
  });
  expect((await getModelInfo(aura)).bounds.max).toEqual([4.25, 0.3, 0.75].map((side) => expect.closeTo(side, 4)));
  expect(partsOf(aura)[1].mesh).toBe(partsOf(aura)[0].mesh);
});

test('an aura leaves out lines and lights, unless it keeps the model', () => {
  const model = createModel([boxMesh(), lineMesh({ points: [0, 0, 0, 1, 1, 1] }), { light: {} }]);
  expect(partsOf(auraModel(model))).toHaveLength(1);
  expect(auraModel(model).nodes[2].light).toBeUndefined();
  expect(partsOf(auraModel(model, { withModel: true }))).toHaveLength(3);
  expect(auraModel(model, { withModel: true }).nodes[2].light).toBeDefined();
  expect(auraModel(createModel([])).nodes).toEqual([]);
});

test('a line version shares meshes as the model does, and keeps its colorations unless given a colour', () => {
  const mesh = boxMesh();
  const model = createModel({ colorations: { Red: { color: [1, 0, 0] } }, children: [mesh, mesh] });
  const [first, second] = partsOf(wireframeModel(model, { creaseAngle: 0.1 }));
  expect(lineIndices(first.mesh)).toHaveLength(24);
  expect(second.mesh).toBe(first.mesh);
  expect(first.colorations.Red).toMatchObject({ color: [1, 0, 0], unlit: true });
  expect(partsOf(wireframeModel(model, { color: [0, 1, 0] }))[0]).toEqual({
    mesh: expect.anything(),
    material: expect.objectContaining({ color: [0, 1, 0] }),
  });
});

describe.skipIf(lacksData())('in a clip', () => {
  test.each([
    ['gltf/Fox/glTF-Binary/Fox.glb', 'Run'],
    ['gltf/CesiumMan/glTF-Binary/CesiumMan.glb', 0],
    ['game/kaykit-adventurers/Knight.glb', 'Running_A'],
    ['gltf/AnimatedMorphCube/glTF-Binary/AnimatedMorphCube.glb', 0],
  ])('the lines of %s lie on it, and its aura stands just off it', async (file, clip) => {
    const model = await loadModel(dataPath(file));
    const { min, max } = (await getModelInfo(model)).bounds;
    const thickness = vec3.distance(min, max) / 100;
    const posed = async (each) =>
      partsOf(await bakeModel(each, { clip, time: 0.4 })).flatMap(({ mesh }) => [...readAttribute(mesh, 'position')]);
    const surface = await posed(model);
    expect(await posed(wireframeModel(model))).toEqual(surface);
    const shell = await posed(auraModel(model, { thickness }));
    const gaps = Array.from({ length: surface.length / 3 }, (_, vertex) =>
      vec3.distance(surface.slice(vertex * 3, vertex * 3 + 3), shell.slice(vertex * 3, vertex * 3 + 3)),
    ).sort((a, b) => a - b);
    expect(gaps[gaps.length >> 1] / thickness).toBeGreaterThan(0.9);
    expect(gaps.at(-1) / thickness).toBeLessThan(2.2);
  });
});
