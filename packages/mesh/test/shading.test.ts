import { readFileSync } from 'node:fs';
import {
  boxMesh,
  computeNormals,
  computeTangents,
  coneMesh,
  copyUvs,
  createMesh,
  cylinderMesh,
  icosphereMesh,
  lineMesh,
  planeMesh,
  projectBoxUvs,
  projectSphericalUvs,
  projectUvs,
  readAttribute,
  readElement,
  scaleUvs,
  setAttribute,
  sphereMesh,
  torusMesh,
  translateMesh,
  vertexCount,
} from '@tickwork/mesh';
import { dataPath, lacksData } from '@tickwork/testing';
import { TorusKnotGeometry } from 'three';
import { generateTangents, ready } from 'three/examples/jsm/libs/mikktspace.module.js';
import { OBJLoader } from 'three/examples/jsm/loaders/OBJLoader.js';
import { describe, expect, it } from 'vitest';
import { atCorners, expectClose, fromThree, normalAgreement, randomSource, toThree, vectors } from './inspect.ts';

describe('computeNormals', () => {
  it('smooths across a UV seam, unless told not to', () => {
    const seamGap = (mesh) => vectors(mesh, 'normal')[0].distanceTo(vectors(mesh, 'normal')[48]);
    expect(seamGap(computeNormals(torusMesh()))).toBe(0);
    expectClose(readAttribute(computeNormals(torusMesh()), 'normal'), readAttribute(torusMesh(), 'normal'), 0.02);
    expectClose(
      readAttribute(computeNormals(boxMesh(), { acrossSeams: false }), 'normal'),
      readAttribute(boxMesh(), 'normal'),
    );
  });

  it('does not depend on how faces are cut', () => {
    const mesh = computeNormals(boxMesh({ width: 5 }));
    expectClose(readAttribute(mesh, 'normal').map(Math.abs), new Array(72).fill(Math.sqrt(1 / 3)));
  });

  it('is flat as in three.js', () => {
    const theirs = toThree(sphereMesh()).toNonIndexed();
    theirs.computeVertexNormals();
    expectClose(atCorners(computeNormals(sphereMesh(), { mode: 'flat' }), 'normal'), theirs.attributes.normal.array);
  });

  it('keeps edges sharp past the crease angle, adding only the vertices that needs', () => {
    const bare = () => createMesh({ positions: atCorners(cylinderMesh(), 'position') });
    expectClose(atCorners(computeNormals(bare(), { creaseAngle: 0.5 }), 'normal'), atCorners(cylinderMesh(), 'normal'));
    expect(normalAgreement(computeNormals(bare(), { creaseAngle: 0.1 }))).toBeCloseTo(1, 6);
    expect(vertexCount(computeNormals(cylinderMesh(), { creaseAngle: 0.5 }))).toBe(vertexCount(cylinderMesh()));
    expect(normalAgreement(computeNormals(boxMesh(), { creaseAngle: Math.PI / 2 }))).toBeCloseTo(Math.sqrt(1 / 3), 6);
  });

  it('points away from the centre', () => {
    const mesh = computeNormals(translateMesh(boxMesh(), [5, 0, 0]), { mode: 'radial' });
    expectClose(
      readAttribute(mesh, 'normal'),
      vectors(boxMesh()).flatMap((p) => p.normalize().toArray()),
    );
  });

  it('gives unit normals to a two-sided card, a flat triangle and an unused vertex', () => {
    const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 1, 0, 0, 7, 7, 7, 9, 9, 9];
    for (const options of [{}, { mode: 'flat' }, { creaseAngle: 1 }]) {
      const mesh = computeNormals(createMesh({ positions, indices: [0, 1, 2, 3, 4, 5, 6, 6, 6] }), options);
      expect([0, 3, 6, 7].map((vertex) => readElement(mesh, 'normal', vertex))).toEqual([
        [0, 0, 1],
        [0, 0, -1],
        [0, 1, 0],
        [0, 1, 0],
      ]);
    }
  });

  it('refuses lines, and an angle in degrees', () => {
    expect(() => computeNormals(lineMesh({ points: [0, 0, 0, 1, 1, 1] }))).toThrow('needs a surface');
    expect(() => computeNormals(boxMesh(), { creaseAngle: 30 })).toThrow('radians');
  });
});

/** The first primitive of a GLB whose accessors are tightly packed. */
function readGlb(file) {
  const bytes = readFileSync(dataPath(file));
  const jsonEnd = 20 + bytes.readUInt32LE(12);
  const { accessors, bufferViews, meshes } = JSON.parse(bytes.subarray(20, jsonEnd));
  const read = (index) => {
    const { bufferView, byteOffset = 0, count, type, componentType } = accessors[index];
    const start = bytes.byteOffset + jsonEnd + 8 + (bufferViews[bufferView].byteOffset ?? 0) + byteOffset;
    const array = { 5123: Uint16Array, 5125: Uint32Array, 5126: Float32Array }[componentType];
    return new array(bytes.buffer, start, count * (Number(type[3]) || 1));
  };
  const {
    attributes: { POSITION, NORMAL, TEXCOORD_0, TANGENT },
    indices,
  } = meshes[0].primitives[0];
  return createMesh({
    positions: read(POSITION),
    normals: read(NORMAL),
    uvs: read(TEXCOORD_0),
    tangents: TANGENT && read(TANGENT),
    indices: read(indices),
  });
}

async function expectMikkTSpace(mesh) {
  await ready;
  const reference = generateTangents(...['position', 'normal', 'uv0'].map((name) => atCorners(mesh, name)));
  const ours = atCorners(computeTangents(mesh), 'tangent');
  let compared = 0;
  for (let i = 0; i < ours.length; i += 4) {
    expect(Math.hypot(...ours.subarray(i, i + 3))).toBeCloseTo(1, 5);
    // Where the UVs give no direction, the reference leaves zero or +X, even along the normal.
    const [x, y, z, w] = reference.subarray(i, i + 4);
    if (y === 0 && z === 0 && (x === 0 || (x === 1 && w === -1 && ours[i] !== 1)))
      reference.set(ours.subarray(i, i + 4), i);
    else [reference[i + 3], compared] = [-w, compared + 4];
  }
  expectClose(ours, reference, 1e-3);
  expect(compared / ours.length).toBeGreaterThan(0.95);
}

describe('computeTangents', () => {
  it('follows glTF: the bitangent points up the image', () => {
    const mesh = computeTangents(planeMesh(), { bitangents: true });
    expectClose([...readElement(mesh, 'tangent', 0), ...readElement(mesh, 'bitangent', 0)], [1, 0, 0, 1, 0, 0, -1]);
    expect(() => computeTangents(mesh, { uvSet: 1 })).toThrow('no attribute "uv1"');
  });

  it.each([boxMesh, sphereMesh, coneMesh, icosphereMesh, () => fromThree(new TorusKnotGeometry())])(
    'agrees with MikkTSpace on shape %#',
    async (build) => {
      await expectMikkTSpace(build());
    },
  );

  it('agrees with MikkTSpace where UVs mirror or have no area, and faces collapse', async () => {
    const random = randomSource(6);
    const mesh = torusMesh();
    const uvs = Array.from({ length: vertexCount(mesh) }, (_, i) =>
      random() < 0.2 ? [0.5, 0.5] : [random(), random() + (i % 2)],
    );
    for (let i = 0; i < mesh.indices.length; i += 150) mesh.indices[i] = mesh.indices[i + 1];
    await expectMikkTSpace(setAttribute(mesh, 'uv0', uvs));
    expect(vertexCount(mesh)).toBeGreaterThan(uvs.length);
  });

  describe.skipIf(lacksData())('on real models', () => {
    it('agrees with MikkTSpace', async () => {
      await expectMikkTSpace(readGlb('gltf/DamagedHelmet/glTF-Binary/DamagedHelmet.glb'));
      const [bottle] = new OBJLoader().parse(readFileSync(dataPath('obj/fuze/fuze.obj'), 'utf8')).children;
      await expectMikkTSpace(fromThree(bottle.geometry));
    });

    it('gives the tangents that Blender exported', () => {
      const mesh = readGlb('gltf/NormalTangentMirrorTest/glTF-Binary/NormalTangentMirrorTest.glb');
      const exported = atCorners(mesh, 'tangent');
      expectClose(atCorners(computeTangents(mesh), 'tangent'), exported, 1e-2);
    });
  });
});

describe('UVs', () => {
  it('projects on two vectors, and fits to 0..1', () => {
    const sheet = () => planeMesh({ width: 4, depth: 2 });
    expect([...readAttribute(projectUvs(sheet(), [2, 0, 0], [0, 0, 1]), 'uv0')]).toEqual([-4, -1, 4, -1, -4, 1, 4, 1]);
    expect([...readAttribute(projectUvs(sheet(), [2, 0, 0], [0, 1, 0], { fit: true, uvSet: 1 }), 'uv1')]).toEqual([
      0, 0, 1, 0, 0, 0, 1, 0,
    ]);
  });

  it("projects a sphere's and a box's own UVs", () => {
    expectClose(
      atCorners(projectSphericalUvs(translateMesh(sphereMesh(), [0, 1, 0]), { uvSet: 1 }), 'uv1'),
      atCorners(sphereMesh(), 'uv0'),
    );
    expectClose(atCorners(projectBoxUvs(boxMesh({ size: 3 }), { uvSet: 1 }), 'uv1'), atCorners(boxMesh(), 'uv0'));
  });

  it('copies and scales a set', () => {
    const mesh = scaleUvs(copyUvs(planeMesh(), 0, 2), [2, 3], { uvSet: 2 });
    expect([readElement(mesh, 'uv0', 3), readElement(mesh, 'uv2', 3)]).toEqual([
      [1, 1],
      [2, 3],
    ]);
  });
});
