import { readAttribute } from '@tickwork/mesh';
import { getModelInfo } from '@tickwork/model';
import { describe, expect, test } from 'vitest';
import { encodeModel, loadModel } from '../src/index.ts';
import { distance, faultOf, partsOf, utf8 } from './helpers.ts';

const TRIANGLE = [new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0]), 'VEC3'];
const COMPONENTS = { Uint8Array: 5121, Uint16Array: 5123, Float32Array: 5126 };
const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9 };

/** Loads a file that draws a triangle, with `fields` laid over it. Each of `arrays` becomes an accessor after the first. */
function load(fields, arrays = [], options = {}) {
  const all = [TRIANGLE, ...arrays];
  const json = {
    asset: { version: '2.0' },
    buffers: all.map(([data]) => ({
      byteLength: data.byteLength,
      uri: `data:;base64,${Buffer.from(data.buffer).toString('base64')}`,
    })),
    bufferViews: all.map(([data], buffer) => ({ buffer, byteLength: data.byteLength })),
    accessors: all.map(([data, type], bufferView) => ({
      bufferView,
      type,
      componentType: COMPONENTS[data.constructor.name],
      count: data.length / WIDTHS[type],
    })),
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    nodes: [{ mesh: 0 }],
    ...fields,
  };
  return loadModel(utf8(JSON.stringify(json)), { name: 'a.gltf', ...options });
}

const withPrimitive = (fields, attributes = {}) => ({
  meshes: [{ primitives: [{ attributes: { POSITION: 0, ...attributes }, ...fields }] }],
});
const skinned = {
  ...withPrimitive({}, { JOINTS_0: 1, WEIGHTS_0: 2 }),
  nodes: [{ mesh: 0, skin: 0 }, {}, {}],
  skins: [{ joints: [1, 2] }],
};

describe('hierarchy', () => {
  test('parents come first, otherwise in file order, with joints from outside the scene', async () => {
    const nodes = [
      { name: 'child' },
      { name: 'unused' },
      { name: 'skinned', mesh: 0, skin: 0, children: [0] },
      { name: 'joint', mesh: 0 },
      { name: 'rig', children: [3] },
    ];
    const model = await load({ ...skinned, nodes, skins: [{ joints: [3] }], scenes: [{ nodes: [2] }] }, [
      [new Uint8Array(12), 'VEC4'],
      [Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0), 'VEC4'],
    ]);
    expect(model.nodes.map(({ name, parent, parts }) => [name, parent, parts.length])).toEqual([
      ['skinned', -1, 1],
      ['child', 0, 0],
      ['rig', -1, 0],
      ['joint', 2, 0],
    ]);
    expect(model.nodes[0].skin).toEqual({
      name: '',
      joints: [3],
      inverseBindMatrices: Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1),
    });
  });

  test('100,000 deep, listed children first, and 100,000 wide', async () => {
    const length = 100_000;
    const deep = await load({
      nodes: Array.from({ length }, (_, index) => (index ? { children: [index - 1] } : { mesh: 0 })),
    });
    expect(deep.nodes.every(({ parent }, index) => parent === index - 1)).toBe(true);
    expect(deep.nodes[length - 1].parts).toHaveLength(1);
    const wide = await load({
      nodes: [{ children: Array.from({ length }, (_, index) => index + 1) }, ...new Array(length).fill({})],
    });
    expect(
      (await loadModel((await encodeModel(wide, 'glb')).bytes)).nodes.filter(({ parent }) => parent === 0),
    ).toHaveLength(length);
  });

  test('a chain of 100,000 meshes is measured where each one is', async () => {
    const length = 100_000;
    const link = (_, index) => ({ mesh: 0, translation: [1, 0, 0], children: index ? [index - 1] : [] });
    const { triangles, bounds } = await getModelInfo(await load({ nodes: Array.from({ length }, link) }));
    expect([triangles, bounds.min[0], bounds.max[0]]).toEqual([length, 1, length + 1]);
  });

  test('tangents without normals, and attributes of matrices, are left out', async () => {
    const meshes = [{ primitives: [{ attributes: { POSITION: 0, TANGENT: 1, _TWIST: 2, _FRAME: 3 } }] }];
    const model = await load({ meshes }, [
      [new Float32Array(12), 'VEC4'],
      [new Float32Array(12), 'MAT2'],
      [new Float32Array(27), 'MAT3'],
    ]);
    expect(Object.keys(partsOf(model)[0].mesh.attributes)).toEqual(['position']);
    expect(model.warnings).toEqual(
      ['_TWIST', '_FRAME'].map((name) => expect.stringContaining(`"${name}" is left out`)),
    );
  });

  test('instances become children, and their morph weights are animated too', async () => {
    const instancing = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } };
    const animations = [
      { samplers: [{ input: 1, output: 1 }], channels: [{ sampler: 0, target: { node: 0, path: 'weights' } }] },
    ];
    const model = await load(
      {
        ...withPrimitive({ targets: [{ POSITION: 0 }] }),
        nodes: [{ name: 'crowd', mesh: 0, extensions: instancing }],
        animations,
      },
      [[Float32Array.of(0, 1), 'SCALAR']],
    );
    expect(model.nodes.map(({ position, parts }) => [position, parts.length])).toEqual([
      [[0, 0, 0], 0],
      [[0, 0, 0], 1],
      [[1, 0, 0], 1],
      [[0, 1, 0], 1],
    ]);
    expect(model.clips[0].tracks.map(({ target, occurrence }) => [target, occurrence])).toEqual([
      ['', 0],
      ['', 1],
      ['', 2],
    ]);
  });
});

describe('repairs', () => {
  test('weights are normalised, and junk in unused slots is cleared', async () => {
    const model = await load(skinned, [
      [Uint8Array.of(0, 1, 255, 255, 1, 0, 0, 0, 1, 1, 1, 1), 'VEC4'],
      [Float32Array.of(3, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0), 'VEC4'],
    ]);
    const { mesh } = partsOf(model)[0];
    expect([...readAttribute(mesh, 'weights0')]).toEqual([0.75, 0.25, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]);
    expect([...readAttribute(mesh, 'joints0')]).toEqual([0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0]);
    expect(model.warnings).toEqual([expect.stringContaining('did not add up to 1')]);
  });

  test('a repeated key time stays a jump, and tracks tell namesakes apart', async () => {
    const animations = [
      { samplers: [{ input: 1, output: 2 }], channels: [{ sampler: 0, target: { node: 1, path: 'translation' } }] },
    ];
    const model = await load({ nodes: [{ name: 'a', mesh: 0 }, { name: 'a' }], animations }, [
      [Float32Array.of(0, 0, 900, 900), 'SCALAR'],
      [new Float32Array(12), 'VEC3'],
    ]);
    const [{ name, tracks }] = model.clips;
    expect([name, tracks[0].target, tracks[0].occurrence, model.warnings]).toEqual(['animation_0', 'a', 1, []]);
    expect(new Set(tracks[0].times).size).toBe(4);
    expect(distance(tracks[0].times, [0, 0, 900, 900])).toBeLessThan(1e-3);
  });

  test('NaN normals, spare indices, an unknown extension and shear are warnings', async () => {
    const nodes = [{ mesh: 0, matrix: [1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] }];
    const model = await load({ ...withPrimitive({ indices: 2 }, { NORMAL: 1 }), nodes, extensionsUsed: ['ACME_fur'] }, [
      [new Float32Array(9).fill(NaN), 'VEC3'],
      [Uint8Array.of(0, 1, 2, 0), 'SCALAR'],
    ]);
    expect(model.warnings.join('\n')).toMatch(/ACME_fur.*\n.*shear.*\n.*not finite.*\n.*4 corners/);
    expect(partsOf(model)[0].mesh.indices).toEqual(Uint16Array.of(0, 1, 2));
  });

  test('names that JavaScript gives a meaning stay names', async () => {
    const extensions = { KHR_materials_variants: { variants: [{ name: '__proto__' }, { name: '__proto__' }] } };
    const mappings = { KHR_materials_variants: { mappings: [{ material: 0, variants: [0, 1] }] } };
    const model = await load({
      ...withPrimitive({ extensions: mappings }, JSON.parse('{"__proto__":0,"constructor":0}')),
      extensions,
      materials: [{}],
    });
    expect(Object.keys(partsOf(model)[0].colorations)).toEqual(['__proto__', '__proto__-2']);
    expect(Object.keys(partsOf(model)[0].mesh.attributes)).toHaveLength(3);
    expect(await loadModel((await encodeModel(model, 'xml')).bytes)).toEqual(model);
  });
});

test.each([
  [{ asset: { version: '1.0' } }, [], 'asset.version: this is glTF "1.0"'],
  [{ extensionsRequired: ['ACME_fur'] }, [], 'extensionsRequired: the file needs "ACME_fur"'],
  [{ nodes: [{ mesh: 4 }] }, [], 'nodes[0].mesh: expected an index from 0 to 0, but found 4'],
  [{ nodes: [{ scale: [1, 1] }] }, [], 'nodes[0].scale: expected 3 numbers, but found a list of 2'],
  [{ nodes: [{ children: [1] }, { children: [0] }], scenes: [{ nodes: [0] }] }, [], 'it is its own ancestor'],
  [{ nodes: [{ children: [2] }, { children: [2] }, {}] }, [], 'nodes[2]: it is a child of both nodes[0] and nodes[1]'],
  [withPrimitive({ indices: 1 }), [[Uint16Array.of(0, 1, 7), 'SCALAR']], 'meshes[0].primitives[0]: Mesh: index 2 is 7'],
  [withPrimitive({}, { POSITION: 1 }), [[new Float32Array(9).fill(NaN), 'VEC3']], 'accessors[1]: position 0 holds NaN'],
  [
    { accessors: [{ bufferView: 0, type: 'VEC3', componentType: 5126, count: 1e9 }] },
    [],
    'need 12000000000 bytes, but bufferViews[0] has 36',
  ],
  [
    { accessors: [{ type: 'VEC3', componentType: 5126, count: 1e9 }] },
    [],
    'over the limit of 100000000 (limits.vertices)',
  ],
  [
    skinned,
    [
      [new Uint8Array(12).fill(5), 'VEC4'],
      [new Float32Array(12).fill(0.25), 'VEC4'],
    ],
    'nodes[0]: meshes[0] uses joint 5, but the skin has 2',
  ],
])('fault %# names its place', async (fields, arrays, message) => {
  expect(await faultOf(load(fields, arrays))).toContain(message);
});

test.each([{ nodes: 2 }, { vertices: 2 }, { decodedBytes: 2 }])('the limit %o is kept', async (limits) => {
  expect(await faultOf(load({ nodes: [{ mesh: 0 }, {}, {}] }, [], { limits }))).toContain(
    `limits.${Object.keys(limits)[0]}`,
  );
});
