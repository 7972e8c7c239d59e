import { dataPath, lacksData, loadWithThree } from '@tickwork/testing';
import { AnimationMixer, LoopOnce, Quaternion, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { blend, createApp, getWorldBounds, loadModel, play, spawnModel } from 'tickwork';
import { worldVertices } from './vertices.ts';

/** The posed world-space vertices of each mesh. */
function threeVertices(scene) {
  scene.updateMatrixWorld(true);
  const meshes = [];
  const vertex = new Vector3();
  scene.traverse((object) => {
    if (!object.isMesh) return;
    const { length } = (meshes[meshes.length] = new Float64Array(object.geometry.attributes.position.count * 3));
    for (let index = 0; index < length / 3; index++) {
      object
        .getVertexPosition(index, vertex)
        .applyMatrix4(object.matrixWorld)
        .toArray(meshes.at(-1), index * 3);
    }
  });
  return meshes;
}

function farthest(a, b) {
  let most = 0;
  for (let at = 0; at < a.length; at += 3)
    most = Math.max(most, Math.hypot(a[at] - b[at], a[at + 1] - b[at + 1], a[at + 2] - b[at + 2]));
  return most;
}

/** The two order their meshes differently, so each of theirs is held against the closest of ours. */
function expectSamePose(world, root, scene, label) {
  const ours = worldVertices(world, root);
  const theirs = threeVertices(scene);
  expect(ours.length).toBe(theirs.length);
  const { min, max } = getWorldBounds(world, root);
  const least = [Infinity, Infinity, Infinity];
  const most = [-Infinity, -Infinity, -Infinity];
  for (const mesh of ours) {
    mesh.forEach((value, at) => {
      least[at % 3] = Math.min(least[at % 3], value);
      most[at % 3] = Math.max(most[at % 3], value);
    });
  }
  const size = Math.max(...most.map((value, axis) => value - least[axis]));
  const error = Math.max(
    ...theirs.map((mesh) =>
      Math.min(...ours.filter(({ length }) => length === mesh.length).map((own) => farthest(own, mesh))),
    ),
  );
  // A tenth of the 0.1% that is promised.
  expect(error / size, label).toBeLessThan(1e-4);
  const overhang = Math.max(...[0, 1, 2].flatMap((axis) => [min[axis] - least[axis], most[axis] - max[axis]]));
  expect(overhang / size, `bounds of ${label}`).toBeLessThan(1e-6);
}

const binary = (name) => `gltf/${name}/glTF-Binary/${name}.glb`;
const generated = (group, count) =>
  Array.from(
    { length: count },
    (_, index) => `gltf-generator/Positive/${group}/${group}_${String(index).padStart(2, '0')}.gltf`,
  );

const FILES = [
  ...['Fox', 'CesiumMan', 'BrainStem', 'RiggedSimple', 'RiggedFigure', 'RecursiveSkeletons'].map(binary),
  ...['InterpolationTest', 'AnimatedMorphCube', 'MorphStressTest', 'BoxAnimated'].map(binary),
  'gltf/Fox/glTF/Fox.gltf',
  'gltf/SimpleSkin/glTF/SimpleSkin.gltf',
  'gltf/SimpleSkin/glTF-Embedded/SimpleSkin.gltf',
  'gltf/AnimatedMorphCube/glTF-Quantized/AnimatedMorphCube.gltf',
  'game/kaykit-adventurers/Knight.glb',
  'game/kenney-mini-arena/character-soldier.glb',
  ...generated('Animation_Node', 6),
  ...generated('Animation_SamplerType', 3),
  ...generated('Animation_Skin', 12),
];

describe.skipIf(lacksData())('poses agree with three.js', () => {
  it.each(FILES)('%s, at rest and in every clip', async (file) => {
    const [model, gltf, app] = await Promise.all([
      loadModel(dataPath(file)),
      loadWithThree(dataPath(file)),
      createApp({ capacity: 4000 }),
    ]);
    const root = spawnModel(app.world, model);
    expectSamePose(app.world, root, gltf.scene, 'rest');
    expect(model.clips.length).toBe(gltf.animations.length);
    // Keys stored in 8 bits are only roughly of unit length. glTF means a rotation by them; three.js lets them stretch.
    for (const { ValueTypeName, values, times } of gltf.animations.flatMap((clip) => clip.tracks)) {
      if (ValueTypeName !== 'quaternion' || values.length !== times.length * 4) continue;
      for (let at = 0; at < values.length; at += 4)
        new Quaternion().fromArray(values, at).normalize().toArray(values, at);
    }
    const mixer = new AnimationMixer(gltf.scene);
    model.clips.forEach((clip, index) => {
      for (const share of model.clips.length > 20 ? [0.137, 0.71] : [0, 0.137, 0.493, 0.871, 1]) {
        const time = clip.duration * share;
        play(app.world, root, index, { time, speed: 0, loop: 'clamp' });
        app.step();
        mixer.stopAllAction();
        Object.assign(mixer.clipAction(gltf.animations[index]).setLoop(LoopOnce).play(), {
          time,
          clampWhenFinished: true,
        });
        mixer.update(0);
        expectSamePose(app.world, root, gltf.scene, `${clip.name} at ${time}`);
      }
    });
  });

  it.each([
    [binary('Fox'), { Walk: 0.5, Run: 0.5 }],
    [binary('Fox'), { Survey: 0.2, Walk: 0.3, Run: 0.5 }],
    [binary('Fox'), { Run: 0.3 }],
    ['game/kaykit-adventurers/Knight.glb', { Walking_A: 0.25, Running_A: 0.75 }],
  ])('%s, blending %o over several loops', async (file, weights) => {
    const [model, gltf, app] = await Promise.all([
      loadModel(dataPath(file)),
      loadWithThree(dataPath(file)),
      createApp({ capacity: 100 }),
    ]);
    const root = spawnModel(app.world, model);
    blend(app.world, root, weights, { sync: false });
    const mixer = new AnimationMixer(gltf.scene);
    for (const [name, weight] of Object.entries(weights))
      mixer
        .clipAction(gltf.animations.find((clip) => clip.name === name))
        .setEffectiveWeight(weight)
        .play();
    for (let round = 0; round < 6; round++) {
      app.step(37);
      mixer.update(37 / 60);
      expectSamePose(app.world, root, gltf.scene, `round ${round}`);
    }
  });
});
