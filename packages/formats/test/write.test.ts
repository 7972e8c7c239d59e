import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { createClip } from '@tickwork/animation';
import { createMesh, readAttribute, TOPOLOGIES } from '@tickwork/mesh';
import { createMaterial, createTexture } from '@tickwork/scene';
import { dataPath } from '@tickwork/testing';
import * as validator from 'gltf-validator';
import { OBJLoader } from 'three/examples/jsm/loaders/OBJLoader.js';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { decodeImage, encodeModel, loadModel, saveModel } from '../src/index.ts';
import {
  dataFiles,
  distance,
  expectSameShape,
  faultOf,
  measure,
  measureTriangles,
  noData,
  partsOf,
  scratch,
  textOf,
} from './helpers.ts';
import { fourColors, modelOf, QUAD, quadModel, sampleModel } from './sample-model.ts';

async function expectValidGltf(model, format = 'glb') {
  const { bytes } = await encodeModel(model, format);
  const { issues } = await validator.validateBytes(bytes, { maxIssues: 0 });
  expect(issues.messages.filter(({ severity }) => severity === 0).slice(0, 3)).toEqual([]);
  return loadModel(bytes);
}

async function throughObj(model, options?) {
  const { bytes, sideFiles } = await encodeModel(model, 'obj', options);
  return loadModel(bytes, { files: sideFiles });
}

describe.skipIf(noData)('real files', () => {
  // tools/check/exports.ts takes every file.
  const files = dataFiles(
    /^(obj\/(?!large)|game\/kenney|gltf\/(Box|Simple|Fox|Rigged|Animated|Interp|Mesh|Negative|Texture|Multi|Unlit|Cameras|Unicode|Vertex)).*\.(glb|gltf|obj)$/,
  );

  test.each(files)('%s comes back from GLB and XML, and some from OBJ', async (file) => {
    const model = await loadModel(dataPath(file));
    const shape = measure(model);
    const glb = await expectValidGltf(model);
    expectSameShape(measure(glb), shape);
    expect(glb.clips.map(({ name, duration }) => [name, duration])).toEqual(
      model.clips.map(({ name, duration }) => [name, duration]),
    );
    expect(isDeepStrictEqual(await loadModel((await encodeModel(model, 'xml')).bytes), model)).toBe(true);
    if (/^obj|Negative|Instancing|Modes/.test(file)) expectSameShape(measure(await throughObj(model)), shape);
  });
});

describe('glTF out', () => {
  test.each(['glb', 'gltf'])('%s keeps everything that it has a place for', async (format) => {
    const model = sampleModel();
    const back = await expectValidGltf(model, format);
    const withoutParts = ({ nodes }) => nodes.map((node) => ({ ...node, parts: node.parts.length }));
    expect(withoutParts(back)).toEqual(withoutParts(model));
    expect([back.clips, back.colorations]).toEqual([model.clips, model.colorations]);
    const [[ours], [theirs]] = [partsOf(model), partsOf(back)];
    expect(theirs.colorations).toEqual(ours.colorations);
    expect({ ...theirs.material, normalMap: 0, emissiveMap: 0 }).toEqual({
      ...ours.material,
      normalMap: 0,
      emissiveMap: 0,
    });
    expect(
      distance((await decodeImage(theirs.material.emissiveMap.image)).pixels, [48192, 35199, 0, 65535]),
    ).toBeLessThan(2);
    expect(theirs.mesh.morphTargets).toEqual(ours.mesh.morphTargets);
    for (const name of ['position', 'normal', 'color', 'uv0', 'uv1', 'fogDepth', 'joints0', 'weights0']) {
      expect(distance(readAttribute(theirs.mesh, name), readAttribute(ours.mesh, name)), name).toBe(0);
    }
    expect((await encodeModel(model, format)).warnings).toEqual([expect.stringContaining('"sway" is left out')]);
  });

  test('a clip of nothing but field tracks and events is kept', async () => {
    const fields = [{ component: 'Wind', field: 'speed', times: [0, 2], values: [0.1, 5], easings: 'quad-in' }];
    const clips = [createClip('Gust', [], { fields, events: [{ name: 'howl', time: 3 }] })];
    expect((await expectValidGltf({ ...quadModel(), clips })).clips).toEqual(clips);
  });

  test('what glTF forbids is repaired', async () => {
    const mesh = createMesh({
      positions: QUAD,
      topology: 'quad-strip',
      normals: [0, 0, 0, 0, 0, 9, 1, 1, 1, 0, 0, 1],
      tangents: [2, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0],
      colors: new Array(12).fill(3),
      joints: [0, 0, 0, 1, 1, 2, 2, 1],
      weights: [1, 1, 0, 0, 0.1, 0.7, 0.3, 0],
      attributes: { uv2: [1, 2, 3, 4] },
      morphTargets: [{}],
    });
    const material = createMaterial({
      color: [2, -1, 0],
      roughness: 7,
      colorMap: createTexture(fourColors(), { uvSet: 3 }),
    });
    const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    const skin = {
      name: '',
      joints: [0, 1, 1],
      inverseBindMatrices: Float32Array.from([identity, identity, identity].flat()),
    };
    const clips = [
      createClip('early', [
        { target: 'a', property: 'rotation', times: [-1, 0], values: [0, 0, 0, 2, 0, 3, 0, 0] },
        { target: 'a', property: 'scale', interpolation: 'cubic', times: [0], values: [0, 0, 0, 2, 2, 2, 0, 0, 0] },
      ]),
      createClip('empty', []),
    ];
    const nothing = { mesh: createMesh({ positions: [] }), material };
    const light = { kind: 'spot', color: [3, 1, 1], intensity: 1, range: Infinity, innerAngle: 0.5, outerAngle: 0.5 };
    const model = modelOf([{ name: 'a', light }, { parts: [nothing] }, { skin, parts: [{ mesh, material }] }], {
      clips,
    });
    expect(partsOf(await expectValidGltf(model))).toHaveLength(1);
    expect((await expectValidGltf(modelOf([]))).nodes).toEqual([]);
  });

  test('nodes that share a mesh still do', async () => {
    const [part] = partsOf(quadModel());
    const back = await expectValidGltf(modelOf([{ parts: [part] }, { parts: [{ ...part }] }]));
    expect(partsOf(back)[0].mesh).toBe(partsOf(back)[1].mesh);
  });
});

test.each(TOPOLOGIES)('%s can be written in every format', async (topology) => {
  const positions = Array.from({ length: 12 }, (_, index) => [index >> 1, (index * index) % 5, index % 2]);
  const model = modelOf([{ parts: [{ mesh: createMesh({ topology, positions }), material: createMaterial() }] }]);
  expectSameShape(measure(await expectValidGltf(model)), measure(model));
  const obj = await throughObj(model);
  expectSameShape(measure(obj), measure(model));
  expect(partsOf(obj)[0].mesh.attributes.position.count).toBe(12);
  expect(textOf((await encodeModel(model, 'pov')).bytes)).toMatch(
    topology === 'points' ? /sphere/ : topology.startsWith('line') ? /cylinder/ : /mesh2/,
  );
});

describe('OBJ out', () => {
  test('three.js reads world-space vertices, the right way round under a mirror', async () => {
    const model = quadModel();
    Object.assign(model.nodes[0], { position: [1, 2, 3], scale: [-2, 1, 1] });
    const [object] = new OBJLoader().parse(textOf((await encodeModel(model, 'obj')).bytes)).children;
    const { position, uv } = object.geometry.attributes;
    expectSameShape(measureTriangles([{ positions: position.array, indices: [0, 1, 2, 3, 4, 5] }]), measure(model));
    // The top of the quad shows the top of the image, where OBJ's V is 1.
    for (let corner = 0; corner < 6; corner++) expect(uv.getY(corner)).toBe(position.getY(corner) - 2);
  });

  test('materials and their maps come back', async () => {
    const map = createTexture(fourColors());
    const fields = {
      name: 'Material #7',
      color: [0.5, 0.25, 1],
      emissive: [2, 0, 0],
      opacity: 0.5,
      metallic: 0.25,
      roughness: 0.75,
      normalScale: 2,
    };
    const back = await throughObj(
      quadModel(createMaterial({ ...fields, colorMap: map, metalRoughMap: map, normalMap: map })),
    );
    const { material } = partsOf(back)[0];
    expect(back.warnings).toEqual([]);
    expect(material).toMatchObject(fields);
    expect((await decodeImage(material.colorMap.image)).pixels).toEqual(fourColors().pixels);
    expect(material.normalMap.image.bytes).toEqual(material.colorMap.image.bytes);
    expect([...material.metalRoughMap.image.pixels.subarray(4, 12)]).toEqual([255, 255, 0, 255, 255, 0, 255, 255]);
  });

  test("a texture's transform goes into the UVs", async () => {
    const colorMap = createTexture(fourColors(), { scale: [2, 2], rotation: Math.PI / 2, offset: [0.5, 0] });
    const { mesh } = partsOf(await throughObj(quadModel(createMaterial({ colorMap }))))[0];
    // As KHR_texture_transform has it, a quarter turn takes (u, v) to (v, −u).
    expect(distance(readAttribute(mesh, 'uv0'), [2.5, 0, 2.5, -2, 0.5, -2, 0.5, 0])).toBeLessThan(1e-6);
  });
});

test.each(['obj', 'glb'])('%s can be given a pose', async (format) => {
  const model = {
    ...quadModel(),
    clips: [createClip('Rise', [{ target: 'quad', property: 'position', times: [0, 2], values: [0, 0, 0, 0, 8, 0] }])],
  };
  const { bytes } = await encodeModel(model, format, { clip: 'Rise', time: 0.5 });
  expect(measure(await loadModel(bytes)).box.min.toArray()).toEqual([0, 2, 0]);
});

test('POV-Ray blocks come in order, with their counts', async () => {
  const model = quadModel(createMaterial({ colorMap: createTexture(fourColors()) }));
  const { bytes, sideFiles } = await encodeModel(model, 'pov', { name: 'out/scene.pov' });
  expect(textOf(bytes)).toMatch(
    /camera[^]*light_source[^]*vertex_vectors { 4,[^]*uv_vectors { 4,[^]*face_indices { 2,[^]*png "scene-four.png"/,
  );
  expect(Object.keys(sideFiles)).toEqual(['scene-four.png']);
  expect(textOf((await encodeModel(modelOf([]), 'pov')).bytes)).not.toContain('mesh2');
});

test('names stay text in every format', async () => {
  const name = 'a"\n#include "x" */ }\r\nv 9 9 9\nmtllib ../b <&]]> \0\x1b é❤ _x0041_ ../../up\\';
  const model = quadModel(createMaterial({ name, colorMap: createTexture(fourColors(name)) }), name);
  for (const format of ['glb', 'xml', 'pack']) {
    const back = await loadModel((await encodeModel(model, format)).bytes);
    const { mesh, material } = partsOf(back)[0];
    expect([back.nodes[0].name, mesh.name, material.name, material.colorMap.image.name]).toEqual([
      name,
      name,
      name,
      name,
    ]);
  }
  const obj = await throughObj(model, { name: 'safe.obj' });
  expectSameShape(measure(obj), measure(model));
  expect([obj.warnings, obj.nodes[0].name.includes('é❤')]).toEqual([[], true]);
  expect(textOf((await encodeModel(model, 'pov')).bytes)).not.toMatch(/#include|\*\//);
  for (const format of ['obj', 'pov']) {
    for (const file of Object.keys((await encodeModel(model, format)).sideFiles)) expect(file).not.toMatch(/[\\/\n"]/);
  }
});

describe('saveModel', () => {
  test.each(['a.glb', 'a.GLTF', 'a b.obj', 'a.xml', 'a.zip', 'a.jar'])('%s loads again', async (name) => {
    const folder = scratch();
    const model = quadModel(createMaterial({ colorMap: createTexture(fourColors()) }));
    const { files } = await saveModel(model, join(folder, name));
    expect(files.toSorted()).toEqual(
      readdirSync(folder)
        .map((file) => join(folder, file))
        .sort(),
    );
    const back = await loadModel(files[0]);
    expectSameShape(measure(back), measure(model));
    expect([back.warnings, partsOf(back)[0].material.colorMap.wrapU]).toEqual([[], 'repeat']);
  });

  test('a failed write leaves the old files whole, and nothing else behind', async () => {
    const folder = scratch({ 'a.obj': 'old', 'a.mtl': 'older' });
    const { open } = fs;
    let opened = 0;
    const spy = vi.spyOn(fs, 'open').mockImplementation(async (...args) => {
      const handle = await open(...args);
      if (++opened === 2) handle.writeFile = () => Promise.reject(new Error('no space left on device'));
      return handle;
    });
    onTestFinished(() => spy.mockRestore());
    expect(await faultOf(saveModel(quadModel(), join(folder, 'a.obj')))).toMatch(
      /a\.obj: cannot be written: no space left/,
    );
    expect(readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'))).toEqual(['older', 'old']);
  });

  test('a bad place or extension is named', async () => {
    const folder = scratch();
    mkdirSync(join(folder, 'a.obj'));
    expect(await faultOf(saveModel(quadModel(), join(folder, 'a.obj')))).toMatch(/a\.obj: .*a folder/);
    expect(await faultOf(saveModel(quadModel(), join(folder, 'no/a.glb')))).toMatch(/a\.glb: .*no such file or folder/);
    expect(await faultOf(saveModel(quadModel(), join(folder, 'a.fbx')))).toMatch(
      /a\.fbx: the extension must be one of \.glb/,
    );
    expect(readdirSync(folder)).toEqual(['a.obj']);
  });

  test('a link and permissions survive', async () => {
    const folder = scratch({ 'real.glb': 'old' });
    chmodSync(join(folder, 'real.glb'), 0o600);
    symlinkSync('real.glb', join(folder, 'link.glb'));
    await saveModel(quadModel(), join(folder, 'link.glb'));
    expect(lstatSync(join(folder, 'link.glb')).isSymbolicLink()).toBe(true);
    expect(statSync(join(folder, 'real.glb')).mode & 0o777).toBe(0o600);
    expect(partsOf(await loadModel(join(folder, 'real.glb')))).toHaveLength(1);
  });
});
