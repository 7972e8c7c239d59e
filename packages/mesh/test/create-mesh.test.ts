import {
  boxMesh,
  checkMesh,
  createMesh,
  lineIndices,
  meshBounds,
  meshCenter,
  meshRadius,
  readAttribute,
  rebuildMesh,
  sphereMesh,
  triangleCount,
  triangleIndices,
  vertexCount,
} from '@tickwork/mesh';
import { TriangleFanDrawMode, TriangleStripDrawMode, BufferAttribute, BufferGeometry, Triangle, Vector3 } from 'three';
import { toTrianglesDrawMode } from 'three/examples/jsm/utils/BufferGeometryUtils.js';
import { describe, expect, it } from 'vitest';
import { faces, randomSource } from './inspect.ts';

const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0];

describe('createMesh', () => {
  it('uses typed arrays in place, and reads them back without a copy', () => {
    const [data, indices] = [new Float32Array(positions), new Uint32Array([0, 1, 2])];
    const mesh = createMesh({ positions: data, indices });
    expect(readAttribute(mesh, 'position')).toBe(data);
    expect(triangleIndices(mesh)).toBe(indices);
    expect(readAttribute(mesh, 'normal')).toBeUndefined();
    expect(readAttribute(mesh, 'constructor')).toBeUndefined();
  });

  it('infers widths and normalisation', () => {
    const mesh = createMesh({
      positions,
      colors: new Uint8Array([255, 0, 51, 0, 0, 0, 0, 0, 0]),
      attributes: { wind: [1, 2, 3, 4, 5, 6] },
    });
    expect(mesh.attributes.color).toMatchObject({ components: 3, format: 'uint8', normalized: true });
    expect([...readAttribute(mesh, 'color').subarray(0, 3)]).toEqual([1, 0, Math.fround(0.2)]);
    expect(mesh.attributes.wind.components).toBe(2);
  });

  it('deals any number of influences into sets of four', () => {
    const joints = [0, 1, 2].map((i) => [i, 1, 2, 3, 600, 5]);
    const mesh = createMesh({ positions, joints, weights: joints.map(() => [0.25, 0.25, 0.125, 0.125, 0.125, 0.125]) });
    expect([...readAttribute(mesh, 'joints0').subarray(8)]).toEqual([2, 1, 2, 3]);
    expect([...readAttribute(mesh, 'joints1').subarray(8)]).toEqual([600, 5, 0, 0]);
    expect([...readAttribute(mesh, 'weights1').subarray(8)]).toEqual([0.125, 0.125, 0, 0]);
  });

  it('widens indices before they reach the restart value', () => {
    const indexed = (count) =>
      createMesh({ positions: new Float32Array(count * 3), indices: [0, 1, count - 1] }).indices;
    expect(indexed(65535)).toEqual(new Uint16Array([0, 1, 65534]));
    expect(indexed(65536)).toEqual(new Uint32Array([0, 1, 65535]));
  });

  it.each([
    [{ positions: undefined }, 'there are no positions'],
    [{ positions: [0, 0, 0, 1] }, '4 numbers do not divide into elements of 3'],
    [{ positions: [0, 0, NaN] }, 'number 2 is NaN'],
    [{ positions: new Float32Array(positions).fill(Infinity, 4, 5) }, 'element 1 holds Infinity'],
    [
      {
        positions: [
          [0, 0, 0],
          [1, 0],
        ],
      },
      'element 1 has 2 components',
    ],
    [
      {
        positions: [
          [0, 0],
          [1, 0],
          [0, 1],
        ],
      },
      'has 2 components, but needs 3',
    ],
    [{ positions: [{ x: 0, y: 0, z: 0 }] }, 'element 0 is not an array'],
    [{ normals: [0, 0, 1] }, '"normal" has 1 elements, but there are 3 vertices'],
    [{ indices: [0, 1, 65538] }, 'index 2 is 65538, but there are 3 vertices'],
    [{ indices: [0, -1, 2] }, 'index 1 is -1'],
    [{ indices: [0, 1.5, 2] }, 'index 1 is 1.5'],
    [{ indices: new Uint16Array([0, 1, 3]) }, 'index 2 is 3'],
    [{ indices: [0, 1] }, '"triangles" needs a multiple of 3 indices'],
    [{ joints: [0, 0, 0, 0, 0, 70000, 0, 0, 0, 0, 0, 0] }, 'element 1 holds 70000, which does not fit uint16'],
    [{ topology: 'hexagons' }, 'unknown topology "hexagons"'],
    [{ uvs: [0, 0, 0, 0, 0, 0], attributes: { uv0: [0, 0, 0, 0, 0, 0] } }, '"uv0" is given twice'],
    [{ morphTargets: [{ name: 'smile', positions: [1] }] }, 'morph target "smile" have 1 numbers, but need 9'],
  ])('refuses bad input %#, naming the mesh and the cause', (options, message) => {
    const create = () => createMesh({ name: 'sail', positions, ...options });
    expect(create).toThrow(message);
    expect(create).toThrow(/^Mesh "sail": /);
  });

  it('finds damage done afterwards', () => {
    const mesh = boxMesh();
    mesh.indices[5] = 24;
    expect(() => checkMesh(mesh)).toThrow('index 5 is 24');
  });

  it('is plain data', () => {
    expect(structuredClone(boxMesh())).toEqual(boxMesh());
  });
});

describe('rebuildMesh', () => {
  it('takes geometry of another size, and the version and bounds follow', () => {
    const mesh = boxMesh();
    rebuildMesh(mesh, sphereMesh({ radius: 3 }));
    expect(mesh.version).toBeGreaterThan(0);
    expect(mesh.layoutVersion).toBe(mesh.version);
    expect(meshBounds(mesh)).toEqual({ min: [-3, -3, -3], max: [3, 3, 3] });
    expect(vertexCount(rebuildMesh(mesh, { positions }))).toBe(3);
    expect(Object.keys(mesh.attributes)).toEqual(['position']);
  });

  it('leaves the mesh alone after an error', () => {
    const mesh = boxMesh();
    expect(() => rebuildMesh(mesh, { positions, indices: [0, 1, 9] })).toThrow('index 2');
    expect(mesh).toEqual(boxMesh());
  });
});

describe('topologies', () => {
  const run = (topology, count, indices) => createMesh({ topology, positions: new Float32Array(count * 3), indices });

  it.each([
    ['triangle-strip', TriangleStripDrawMode],
    ['triangle-fan', TriangleFanDrawMode],
  ])('%s has the faces three.js gives it', (topology, mode) => {
    const random = randomSource(1);
    const data = Float32Array.from({ length: 21 }, () => random());
    const indices = [6, 2, 4, 0, 1, 5, 3];
    const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(data, 3)).setIndex(indices);
    const { index, attributes } = toTrianglesDrawMode(geometry, mode);
    const ours = faces(createMesh({ topology, positions: data, indices }));
    expect(ours).toHaveLength(index.count / 3);
    ours.forEach((face, i) => {
      const theirs = new Triangle().setFromAttributeAndIndices(
        attributes.position,
        ...index.array.subarray(i * 3, i * 3 + 3),
      );
      expect(face.getNormal(new Vector3()).dot(theirs.getNormal(new Vector3()))).toBeCloseTo(1, 9);
    });
  });

  it('lists quads and quad strips', () => {
    expect([...triangleIndices(run('quads', 4, [3, 2, 1, 0]))]).toEqual([3, 2, 1, 3, 1, 0]);
    expect([...triangleIndices(run('quad-strip', 6))]).toEqual([0, 1, 3, 0, 3, 2, 2, 3, 5, 2, 5, 4]);
  });

  it('lists lines', () => {
    expect([...lineIndices(run('lines', 4))]).toEqual([0, 1, 2, 3]);
    expect([...lineIndices(run('line-strip', 3, [2, 0, 1]))]).toEqual([2, 0, 0, 1]);
    expect([...lineIndices(run('line-loop', 3))]).toEqual([0, 1, 1, 2, 2, 0]);
  });

  it('has nothing to list for another kind, or for too short a run', () => {
    for (const mesh of [run('points', 3), run('line-loop', 1), run('triangle-fan', 2), run('triangles', 0)]) {
      expect([triangleCount(mesh), triangleIndices(mesh).length, lineIndices(mesh).length]).toEqual([0, 0, 0]);
    }
  });
});

it('measures the centre and radius', () => {
  const mesh = createMesh({ topology: 'lines', positions: [1, 2, 3, 7, 10, 3] });
  expect([meshCenter(mesh), meshRadius(mesh)]).toEqual([[4, 6, 3], 5]);
  expect(meshRadius(mesh, [1, 2, 3])).toBe(10);
  expect(meshCenter(createMesh({ positions: [] }))).toEqual([0, 0, 0]);
});
