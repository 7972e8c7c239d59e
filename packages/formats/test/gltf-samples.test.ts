import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { readAttribute, triangleIndices } from '@tickwork/mesh';
import { dataPath, loadWithThree } from '@tickwork/testing';
import { Matrix4 } from 'three';
import { describe, expect, test } from 'vitest';
import { decodeImage, loadModel } from '../src/index.ts';
import { dataFiles, distance, expectSameShape, faultOf, measure, noData, partsOf, worldMatrices } from './helpers.ts';

const ATTRIBUTES = {
  position: 'position',
  normal: 'normal',
  tangent: 'tangent',
  color: 'color',
  uv0: 'uv',
  uv1: 'uv1',
  weights0: 'skinWeight',
};
const MAPS = {
  colorMap: 'map',
  normalMap: 'normalMap',
  emissiveMap: 'emissiveMap',
  occlusionMap: 'aoMap',
  metalRoughMap: 'roughnessMap',
};
const WRAPS = { repeat: 1000, clamp: 1001, mirror: 1002 };
const FILTERS = {
  nearest: 1003,
  'nearest-mipmap': 1004,
  'nearest-mipmap-blend': 1005,
  bilinear: 1006,
  'bilinear-mipmap': 1007,
  trilinear: 1008,
};

function valuesOf(attribute) {
  const { itemSize, count } = attribute;
  return new Float32Array(count * itemSize).map((_, at) =>
    attribute.getComponent(Math.floor(at / itemSize), at % itemSize),
  );
}

function ourParts(model) {
  const matrices = worldMatrices(model);
  return model.nodes.flatMap((node, index) =>
    node.parts.map((part) => ({ ...part, node, matrix: matrices[index], matrices })),
  );
}

function theirParts({ scene }) {
  const parts = [];
  scene.updateMatrixWorld();
  scene.traverse((object) => {
    for (let instance = 0; object.geometry && instance < (object.isInstancedMesh ? object.count : 1); instance++) {
      const matrix = new Matrix4();
      if (object.isInstancedMesh) object.getMatrixAt(instance, matrix);
      parts.push({
        object,
        matrix: matrix.premultiply(object.matrixWorld),
        positions: valuesOf(object.geometry.attributes.position),
      });
    }
  });
  return parts;
}

function expectSameMaterial(ours, theirs) {
  expect(distance([...ours.color, ours.opacity], [...theirs.color.toArray(), theirs.opacity])).toBeLessThan(1e-6);
  expect([ours.doubleSided, ours.unlit, ours.alphaMode === 'blend']).toEqual([
    theirs.side === 2,
    !!theirs.isMeshBasicMaterial,
    theirs.transparent,
  ]);
  expect(ours.alphaMode === 'mask' ? ours.alphaCutoff : 0).toBe(theirs.alphaTest);
  if (ours.unlit) return;
  expect([ours.metallic, ours.roughness]).toEqual([theirs.metalness, theirs.roughness]);
  expect(
    distance(ours.emissive, theirs.emissive.clone().multiplyScalar(theirs.emissiveIntensity).toArray()),
  ).toBeLessThan(1e-6);
  for (const [slot, name] of Object.entries(MAPS)) {
    const [a, b] = [ours[slot], theirs[name]];
    expect(
      a && [
        WRAPS[a.wrapU],
        WRAPS[a.wrapV],
        FILTERS[a.minFilter],
        FILTERS[a.magFilter],
        a.uvSet,
        a.scale,
        a.offset,
        a.rotation,
      ],
    ).toEqual(
      b && [b.wrapS, b.wrapT, b.minFilter, b.magFilter, b.channel, b.repeat.toArray(), b.offset.toArray(), b.rotation],
    );
  }
}

function expectSamePart({ mesh, material, node, matrices }, object) {
  const { attributes, index, morphAttributes } = object.geometry;
  for (const [name, theirs] of Object.entries(ATTRIBUTES)) {
    expect(name in mesh.attributes, name).toBe(theirs in attributes);
    if (attributes[theirs])
      expect(distance(readAttribute(mesh, name), valuesOf(attributes[theirs])), name).toBeLessThan(1e-3);
  }
  if (mesh.topology === 'triangles' && index) expect(distance(triangleIndices(mesh), index.array)).toBe(0);
  morphAttributes.position?.forEach((deltas, target) => {
    expect(distance(mesh.morphTargets[target].positions, valuesOf(deltas))).toBeLessThan(1e-6);
  });
  expect(node.skin?.joints.length).toBe(object.skeleton?.bones.length);
  node.skin?.joints.forEach((joint, slot) => {
    expect(distance(matrices[joint].elements, object.skeleton.bones[slot].matrixWorld.elements)).toBeLessThan(1e-3);
    expect(
      distance(
        node.skin.inverseBindMatrices.subarray(slot * 16, slot * 16 + 16),
        object.skeleton.boneInverses[slot].elements,
      ),
    ).toBe(0);
  });
  // three.js lacks specular-glossiness, and shows the fallback.
  const isGlossy = object.material.userData.gltfExtensions?.KHR_materials_pbrSpecularGlossiness;
  if (object.isMesh && !isGlossy) expectSameMaterial(material, object.material);
}

describe.skipIf(noData)('glTF files', () => {
  test.each(dataFiles(/^(?!.*(Draco|Negative\/|Compatibility_0[45])).*\.gl(b|tf)$/))(
    '%s agrees with three.js',
    async (file) => {
      const model = await loadModel(dataPath(file));
      const peer = await loadWithThree(dataPath(file));
      expect(model.warnings.filter((warning) => !warning.includes('KHR_materials_'))).toEqual([]);
      const unmatched = theirParts(peer);
      expect(partsOf(model)).toHaveLength(unmatched.length);
      for (const part of ourParts(model)) {
        const positions = readAttribute(part.mesh, 'position');
        const match = unmatched.findIndex(
          (theirs) =>
            distance(theirs.matrix.elements, part.matrix.elements) < 1e-4 &&
            distance(theirs.positions, positions) < 1e-6,
        );
        expect(match, `a match for ${part.node.name}`).toBeGreaterThanOrEqual(0);
        expectSamePart(part, unmatched.splice(match, 1)[0].object);
      }
      expect(model.clips.map(({ name }) => name)).toEqual(peer.animations.map(({ name }) => name));
      model.clips.forEach(({ duration, tracks }, clip) => {
        expect(duration).toBeCloseTo(peer.animations[clip].duration, 5);
        const sums = (list) => [
          ...new Set(list.map(({ values }) => Math.round(values.reduce((sum, value) => sum + value, 0) * 100) + 0)),
        ];
        expect(sums(tracks)).toEqual(sums(peer.animations[clip].tracks));
      });
    },
  );

  test.each(dataFiles(/glTF-(Draco|Meshopt|Quantized)\/.*\.gl(b|tf)$/))(
    '%s has the shape of the uncompressed file',
    async (file) => {
      const name = file.split('/')[1];
      const packed = await loadModel(dataPath(file));
      const plain = await loadModel(dataPath(`gltf/${name}/glTF-Binary/${name}.glb`));
      expectSameShape(measure(packed), measure(plain), 2e-3);
      expect(packed.warnings).toEqual([]);
      if (!file.includes('Draco')) return;
      const { meshes } = JSON.parse(readFileSync(dataPath(file), 'utf8'));
      expect(Object.keys(partsOf(packed)[0].mesh.attributes)).toHaveLength(
        Object.keys(meshes[0].primitives[0].attributes).length,
      );
    },
  );

  test.each(dataFiles(/Positive\/.*Manifest\.json$/))(
    'the models of %s load exactly if it says that they do',
    async (manifest) => {
      for (const { fileName, loadable } of JSON.parse(readFileSync(dataPath(manifest), 'utf8')).models) {
        const pending = loadModel(dataPath(`${dirname(manifest)}/${fileName}`));
        if (loadable === false)
          expect(await faultOf(pending)).toMatch(/needs (glTF "2.1"|"FAKE_materials_quantumRendering")/);
        else expect(partsOf(await pending).length).toBeGreaterThan(0);
      }
    },
  );

  test.each(dataFiles(/Negative\/.*\.gltf$/))('%s gets a warning', async (file) => {
    const { warnings } = await loadModel(dataPath(file));
    expect(warnings).toEqual([
      expect.stringMatching(
        file.includes('NoPosition') ? /primitives\[0\].*no POSITION/ : /indices.*primitive restart/,
      ),
    ]);
  });

  test('cameras, lights, variants and scenes', async () => {
    const load = (name, form, options?) =>
      loadModel(dataPath(`gltf/${name}/${form === 'glb' ? 'glTF-Binary' : 'glTF'}/${name}.${form}`), options);
    expect((await load('Cameras', 'gltf')).nodes.flatMap(({ camera }) => camera ?? [])).toEqual([
      { fov: 0.7, height: 0, near: 0.01, far: 100 },
      { fov: 0, height: 2, near: 0.01, far: 100 },
    ]);
    const lights = [];
    (await loadWithThree(dataPath('gltf/LightsPunctualLamp/glTF/LightsPunctualLamp.gltf'))).scene.traverse(
      (each) => each.isLight && lights.push(each),
    );
    const ours = (await load('LightsPunctualLamp', 'gltf')).nodes.flatMap(({ light }) => light ?? []);
    expect(ours).toHaveLength(5);
    expect(ours.map(({ intensity, color }) => [intensity, color]).sort()).toEqual(
      lights.map(({ intensity, color }) => [intensity, color.toArray()]).sort(),
    );

    const sofa = await load('GlamVelvetSofa', 'glb');
    expect(sofa.colorations).toEqual(['Champagne', 'Navy', 'Gray', 'Black', 'Pale Pink']);
    expect(partsOf(sofa).find((part) => part.colorations).colorations.Navy.name).toMatch(/navy/i);

    expect(measure(await load('MultipleScenes', 'gltf')).triangles).toBe(2);
    expect(measure(await load('MultipleScenes', 'gltf', { scene: 0 })).triangles).toBe(1);
    expect(await faultOf(load('MultipleScenes', 'gltf', { scene: 'Attic' }))).toMatch(
      /no scene "Attic"; the file has 0, 1/,
    );
  });

  test('Basis textures stay encoded until they are asked for', async () => {
    const lamp = await loadModel(dataPath('gltf/AnisotropyBarnLamp/glTF-KTX2-Basisu/AnisotropyBarnLamp.gltf'));
    const { image } = partsOf(lamp)[0].material.normalMap;
    expect(image.mimeType).toBe('image/ktx2');
    const { width, pixels } = await decodeImage(image);
    expect(width).toBe(2048);
    expect(distance(pixels.subarray(0, 4), [128, 128, 255, 255])).toBeLessThan(8);
  });
});
