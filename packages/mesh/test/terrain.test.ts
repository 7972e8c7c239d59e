import { readFileSync } from 'node:fs';
import { loadImage } from '@tickwork/formats';
import {
  createTerrain,
  meshBounds,
  planetMesh,
  readAttribute,
  readElement,
  scaleMesh,
  terrainHeight,
  terrainNormal,
  translateMesh,
  writeElements,
} from '@tickwork/mesh';
import { dataPath, lacksData } from '@tickwork/testing';
import { PNG } from 'pngjs';
import { DoubleSide, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { describe, expect, it } from 'vitest';
import { expectClose, normalAgreement, openEdges, randomSource, toThree, vectors, volumeOf } from './inspect.ts';

function greyImage(rows) {
  return {
    width: rows[0].length,
    height: rows.length,
    pixels: Float32Array.from(rows.flat().flatMap((grey) => [grey, grey, grey, 1])),
  };
}

function readPng(file) {
  const { width, height, data } = PNG.sync.read(readFileSync(dataPath(`heightmaps/${file}`)), { skipRescale: true });
  return { width, height, pixels: data };
}

function expectRaysAgree(terrain, count = 300) {
  const tree = new MeshBVH(toThree(terrain.mesh));
  const { min, max } = meshBounds(terrain.mesh);
  const random = randomSource(8);
  for (let i = 0; i < count; i++) {
    const [x, z] = [random(min[0], max[0]), random(min[2], max[2])];
    const hit = tree.raycastFirst(new Ray(new Vector3(x, max[1] + 1, z), new Vector3(0, -1, 0)), DoubleSide);
    expect(terrainHeight(terrain, x, z)).toBeCloseTo(hit.point.y, 4);
    expectClose(terrainNormal(terrain, x, z), hit.face.normal.toArray());
  }
}

describe('terrain', () => {
  it('agrees with the mesh and a ray at the centre of heights [[0,1],[1,0]]', () => {
    const terrain = createTerrain(
      greyImage([
        [0, 1],
        [1, 0],
      ]),
    );
    const hit = new MeshBVH(toThree(terrain.mesh)).raycastFirst(new Ray(new Vector3(0, 5, 0), new Vector3(0, -1, 0)));
    expect([hit.point.y, terrainHeight(terrain, 0, 0)]).toEqual([1, 1]);
    expectRaysAgree(terrain);
  });

  it('lays the image out from above, with its own spacing on each axis', () => {
    const terrain = createTerrain(
      greyImage([
        [0, 0.5, 1],
        [0, 0.5, 1],
      ]),
      { spacing: [0.1, 3], heightScale: 0.2 },
    );
    expectClose(
      [...readElement(terrain.mesh, 'position', 2), ...readElement(terrain.mesh, 'uv0', 2)],
      [0.1, 0.2, -1.5, 1, 0],
    );
    expect(normalAgreement(terrain.mesh)).toBeCloseTo(1, 6);
    expect(terrainHeight(terrain, 0.1, 1.5)).toBeCloseTo(0.2, 6);
    expect([terrainHeight(terrain, 0.11, 0), terrainHeight(terrain, NaN, 0), terrainNormal(terrain, 0, -2)]).toEqual([
      null,
      null,
      null,
    ]);
  });

  it.each([
    ['red', 1],
    ['green', 0.2],
    ['blue', 0.4],
    ['alpha', 0.6],
    ['luminance', 0.299 + 0.587 * 0.2 + 0.114 * 0.4],
  ])('reads %s at every depth', (channel, height) => {
    for (const [array, white] of [
      [Uint8Array, 255],
      [Uint8ClampedArray, 255],
      [Uint16Array, 65535],
      [Float32Array, 1],
    ]) {
      const pixels = array.from({ length: 16 }, (_, i) => ([5, 1, 2, 3][i % 4] * white) / 5);
      expect(terrainHeight(createTerrain({ width: 2, height: 2, pixels }, { channel }), 0, 0)).toBeCloseTo(height, 6);
    }
  });

  it('follows edits to the mesh', () => {
    const terrain = createTerrain(
      greyImage([
        [0, 1, 0],
        [1, 0, 0.5],
        [0.2, 0, 1],
      ]),
    );
    writeElements(terrain.mesh, 'position', 4, [0, -3, 0]);
    translateMesh(scaleMesh(terrain.mesh, [-2, 1, 3]), [10, 1, 0]);
    expect(terrainHeight(terrain, 10, 0)).toBe(-2);
    expectRaysAgree(terrain);
  });

  it.each([
    [greyImage([[1, 1]]), {}, "the image's height must be a whole number of 2 or more"],
    [{ width: 2, height: 2, pixels: new Uint8Array(12) }, {}, 'need 16 numbers, but there are 12'],
    [{ width: 2, height: 2, pixels: new Array(16).fill(0) }, {}, 'must be a Uint8Array'],
    [
      greyImage([
        [0, 0],
        [NaN, 0],
      ]),
      {},
      'the height at pixel (0, 1) is NaN',
    ],
    [
      greyImage([
        [0, 0],
        [0, 0],
      ]),
      { channel: 'grey' },
      'unknown channel "grey"',
    ],
    [
      greyImage([
        [0, 0],
        [0, 0],
      ]),
      { spacing: 0 },
      'spacing along X',
    ],
  ])('refuses bad input %#', (image, options, message) => {
    expect(() => createTerrain(image, options)).toThrow(message);
  });
});

describe('planets', () => {
  const random = randomSource(9);
  const rows = Array.from({ length: 19 }, () => Array.from({ length: 36 }, () => random()));
  const radiiByRow = (mesh) => {
    const byRow = rows.map(() => []);
    vectors(mesh).forEach((point, i) => byRow[Math.round(readElement(mesh, 'uv0', i)[1] * 18)].push(point.length()));
    return byRow;
  };

  it('sinks dark areas by the depth ratio, and blends toward the mean past the roll-off', () => {
    const radii = radiiByRow(
      planetMesh(greyImage(rows), { radius: 10, depthRatio: 0.4, polarRollOff: (50 * Math.PI) / 180 }),
    );
    const raised = (row, blend) =>
      rows[row].map((height) => 6 + 4 * (height * (1 - blend) + (blend * rows[row].reduce((a, b) => a + b)) / 36));
    for (const [row, blend] of [
      [0, 1],
      [2, 0.5],
      [4, 0],
      [9, 0],
      [16, 0.5],
      [18, 1],
    ])
      expectClose(radii[row].slice(0, 36), raised(row, blend));
  });

  it.each([0, 1, Math.PI / 2])('has no crack, and one point at each pole, with a roll-off of %f', (polarRollOff) => {
    const mesh = planetMesh(greyImage(rows), { depthRatio: 0.9, polarRollOff, slices: 50, stacks: 23 });
    expect(openEdges(mesh)).toBe(0);
    expect(volumeOf(mesh)).toBeGreaterThan(0);
    const normalAt = new Map(vectors(mesh).map((point, i) => [point.toArray().join(), readElement(mesh, 'normal', i)]));
    expect(normalAt.size).toBe(50 * 22 + 2);
    expect(vectors(mesh).flatMap((point) => normalAt.get(point.toArray().join()))).toEqual([
      ...readAttribute(mesh, 'normal'),
    ]);
  });

  it('refuses a depth ratio outside 0..1', () => {
    expect(() => planetMesh(greyImage(rows), { depthRatio: 2 })).toThrow('depthRatio must be from 0 to 1');
  });
});

describe.skipIf(lacksData())('real height maps', () => {
  it.each([
    ['ogre-terrain-grey8.png', 255],
    ['raylib-rgb8.png', 255],
    ['fuji-grey16.png', 65535],
  ])('%s', (file, white) => {
    const image = readPng(file);
    const terrain = createTerrain(image, { channel: 'red', spacing: [0.7, 1.3], heightScale: white / 16 });
    const heights = readAttribute(terrain.mesh, 'position').filter((_, i) => i % 3 === 1);
    expectClose(
      heights,
      Float32Array.from(heights, (_, i) => image.pixels[i * 4] / 16),
      0,
    );
    expect(new Set(heights).size > 256).toBe(white > 255);
    expectRaysAgree(terrain);
    expect(openEdges(planetMesh(image, { slices: 64, stacks: 32 }))).toBe(0);
  });

  it('takes what loadImage gives: a JPEG, and all 16 bits of a PNG', async () => {
    const terrain = createTerrain(await loadImage(dataPath('heightmaps/usa-srtm.jpg')), { heightScale: 50 });
    const { min, max } = meshBounds(terrain.mesh);
    expect(max[1] - min[1]).toBeGreaterThan(25);
    expectRaysAgree(terrain);
    const images = [await loadImage(dataPath('heightmaps/fuji-grey16.png')), readPng('fuji-grey16.png')];
    expectClose(...images.map((image) => readAttribute(createTerrain(image).mesh, 'position')), 0);
  });

  it('decodes Terrain-RGB to the height of Mount Fuji', () => {
    const channel = (red, green, blue) => ((red * 65536 + green * 256 + blue) * 255) / 10 - 10000;
    const summit = meshBounds(createTerrain(readPng('fuji-terrain-rgb.png'), { channel }).mesh).max[1];
    expect(Math.abs(summit - 3776)).toBeLessThan(40);
  });
});
