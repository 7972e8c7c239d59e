import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { dataPath, lacksData } from '@tickwork/testing';
import {
  boxMesh,
  cloneSubtree,
  createApp,
  createModel,
  findByName,
  getColoration,
  getColorations,
  getDescendants,
  getMaterial,
  hashWorld,
  loadModel,
  registerModels,
  releaseUnusedAssets,
  restore,
  setColoration,
  setParent,
  snapshot,
  spawnModel,
} from 'tickwork';

const [GREY, RED, BLUE, BLACK] = [
  [0.5, 0.5, 0.5],
  [1, 0, 0],
  [0, 0, 1],
  [0, 0, 0],
];

function createCar() {
  const mesh = boxMesh();
  const body = {
    name: 'body',
    mesh,
    material: { color: GREY },
    colorations: { Red: { color: RED }, Blue: { color: BLUE } },
  };
  const roof = { name: 'roof', mesh, material: { color: GREY }, colorations: { Red: { color: BLACK } } };
  return createModel({ name: 'car', children: [body, roof, { name: 'tyre', mesh, material: { color: BLACK } }] });
}

const colorsOf = (world, root) =>
  getDescendants(world, root)
    .flatMap((entity) => getMaterial(world, entity) ?? [])
    .map(({ color }) => color);

test('each copy, and each part, has its own coloration', async () => {
  const { world } = await createApp();
  const car = createCar();
  const [first, second] = [spawnModel(world, car), spawnModel(world, car)];
  expect(getColorations(world, first)).toEqual(['Red', 'Blue']);
  setColoration(world, first, 'Red');
  expect([colorsOf(world, first), colorsOf(world, second)]).toEqual([
    [RED, BLACK, BLACK],
    [GREY, GREY, BLACK],
  ]);
  expect([getColoration(world, first), getColoration(world, second)]).toEqual(['Red', null]);
  releaseUnusedAssets(world);
  setColoration(world, first, 'Blue');
  expect(colorsOf(world, first)).toEqual([BLUE, GREY, BLACK]);
  setColoration(world, findByName(world, 'roof', second), 'Red');
  expect(colorsOf(world, second)).toEqual([GREY, BLACK, BLACK]);
  setColoration(world, first, null);
  expect(colorsOf(world, first)).toEqual([GREY, GREY, BLACK]);
});

test('an unknown name changes nothing, and a model that lacks the name keeps its own', async () => {
  const { world } = await createApp();
  const car = spawnModel(world, createCar());
  const flag = spawnModel(world, createModel({ mesh: boxMesh(), colorations: { Pirate: { color: BLACK } } }));
  setParent(world, flag, car);
  setColoration(world, car, 'Pirate');
  setColoration(world, car, 'Blue');
  const before = hashWorld(world);
  expect(() => setColoration(world, car, 'constructor')).toThrow(
    /no coloration "constructor". It has: "Red", "Blue", "Pirate"/,
  );
  expect(hashWorld(world)).toEqual(before);
  expect(colorsOf(world, car)).toEqual([BLUE, GREY, BLACK, BLACK]);
});

test('a coloration is cloned, rolled back, and restored in another world', async () => {
  const { world } = await createApp();
  const car = spawnModel(world, createCar());
  setColoration(world, car, 'Red');
  const copy = cloneSubtree(world, car);
  const saved = snapshot(world);
  setColoration(world, copy, 'Blue');
  expect([getColoration(world, car), getColoration(world, copy)]).toEqual(['Red', 'Blue']);

  const other = (await createApp()).world;
  registerModels(other, createCar());
  for (const each of [world, other]) {
    restore(each, Uint8Array.from(saved));
    expect(getColoration(each, copy)).toBe('Red');
    expect(colorsOf(each, copy)).toEqual([RED, BLACK, BLACK]);
    setColoration(each, copy, 'Blue');
    expect(colorsOf(each, copy)).toEqual([BLUE, GREY, BLACK]);
  }
  expect(hashWorld(other)).toEqual(hashWorld(world));
});

describe.skipIf(lacksData())('glTF material variants', () => {
  test('give the materials that the file maps them to', async () => {
    const bytes = readFileSync(dataPath('gltf/GlamVelvetSofa/glTF-Binary/GlamVelvetSofa.glb'));
    const json = JSON.parse(bytes.subarray(20, 20 + bytes.readUInt32LE(12)).toString());
    const { variants } = json.extensions.KHR_materials_variants;
    const { mappings } = json.meshes.flatMap(({ primitives }) => primitives).find(({ extensions }) => extensions)
      .extensions.KHR_materials_variants;
    const { world } = await createApp();
    const sofa = spawnModel(world, await loadModel(bytes));
    expect(mappings).toHaveLength(5);
    for (const mapping of mappings) {
      setColoration(world, sofa, variants[mapping.variants[0]].name);
      const names = getDescendants(world, sofa).map((entity) => getMaterial(world, entity)?.name);
      expect(names).toContain(json.materials[mapping.material].name);
    }
  });
});
