import { posedVectors } from '@tickwork/animation';
import { Matrix3, Matrix4, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import {
  blend,
  createClip,
  createMaterial,
  createMesh,
  createSkinnedModel,
  cylinderMesh,
  getChildren,
  getFrustumResult,
  getJointMatrix,
  getJointPose,
  getMorphWeights,
  getWorldBounds,
  play,
  quat,
  raycast,
  readAttribute,
  setJointOverride,
  setMorphWeights,
  spawnCamera,
  spawnModel,
} from 'tickwork';
import { chain, expectClose, hold, slide, stage, triangle, turn, X, Y, Z } from './fixtures.ts';
import { worldVertices } from './vertices.ts';

const rotationClip = (name, values, options = {}) =>
  createClip(name, [{ target: 'a', property: 'rotation', times: [0], values, ...options }]);

describe('cases that other engines got wrong', () => {
  it('a root joint animated to x 100 takes the bounds along, and is not culled', async () => {
    const { app, world, root } = await stage(chain([slide('Away', 'a', 0, 100)]));
    const camera = spawnCamera(world, { position: [100, 0, 5], target: [100, 0, 0] });
    const [mesh] = getChildren(world, root);
    play(world, root, 'Away', { loop: 'clamp' });
    app.step();
    expect(getFrustumResult(world, mesh, camera)).toBe('outside');
    app.step(9);
    const { min, max } = getWorldBounds(world, root);
    expectClose([...min, ...max], [99.5, -0.5, 0, 100.5, 0.5, 0], 1e-3);
    expect([min[0] <= 99.5, max[0] >= 100.5, getFrustumResult(world, mesh, camera)]).toEqual([true, true, 'inside']);
  });

  it('all of eight influences are used, where the first four total 69%', async () => {
    const weights = [0.2, 0.18, 0.16, 0.15, 0.12, 0.09, 0.06, 0.04];
    const joints = weights.map((_, joint) => ({ name: `j${joint}` }));
    const mesh = triangle({
      joints: [0, 1, 2].flatMap(() => [...weights.keys()]),
      weights: [0, 1, 2].flatMap(() => weights),
    });
    const { world, root } = await stage(
      createSkinnedModel({ joints, parts: [{ mesh }], clips: [hold('Pull', { j4: 1, j5: 1, j6: 1, j7: 1 })] }),
    );
    play(world, root, 'Pull');
    expectClose(worldVertices(world, root)[0].subarray(6), [0.31, 0.5, 0]);
  });

  it('two copies play different clips', async () => {
    const model = chain([hold('Left', { a: -3 }), hold('Right', { a: 3 })]);
    const { app, world, root } = await stage(model);
    const other = spawnModel(world, model);
    play(world, root, 'Left');
    play(world, other, 'Right');
    app.step();
    expect([root, other].map((entity) => worldVertices(world, entity)[0][6])).toEqual([-3, 3]);
  });

  it('a ray hits a limb where it is posed, and misses where it was', async () => {
    const { app, world, root } = await stage(chain([hold('Reach', { a: 2 })]));
    const hits = () => [0, 2].map((x) => raycast(world, [x, 0, 5], [0, 0, -1])?.distance);
    app.step();
    expect(hits()).toEqual([5, undefined]);
    play(world, root, 'Reach');
    app.step();
    expect(hits()).toEqual([undefined, 5]);
  });

  it('all of 600 joints move', async () => {
    const joints = Array.from({ length: 600 }, (_, joint) => ({
      name: `j${joint}`,
      parent: joint ? `j${joint - 1}` : undefined,
    }));
    const mesh = createMesh({
      positions: new Float32Array(1800),
      joints: [...joints.keys()],
      weights: joints.map(() => 1),
    });
    const clip = hold('Stretch', Object.fromEntries(joints.map(({ name }) => [name, 1])));
    const { world, root } = await stage(createSkinnedModel({ joints, parts: [{ mesh }], clips: [clip] }));
    play(world, root, 'Stretch');
    expectClose(
      worldVertices(world, root)[0],
      joints.flatMap((_, joint) => [joint + 1, 0, 0]),
    );
  });

  it('a half blend of two far rotations takes the short way', async () => {
    const { world, root } = await stage(
      chain([rotationClip('A', [-0.062, 0.997, -0.003, 0.052]), rotationClip('B', [0.046, -0.742, -0.042, 0.668])]),
    );
    blend(world, root, { A: 0.5, B: 0.5 });
    const { rotation } = getJointPose(world, root, 'a');
    expectClose(quat.scale(rotation, Math.sign(rotation[1])), [-0.058, 0.941, 0.021, -0.333], 1e-3);
  });

  it('a cubic turn with zero tangents is a unit quaternion halfway', async () => {
    const still = [0, 0, 0, 0];
    const values = [still, turn(Z, 0), still, still, turn(Z, Math.PI / 2), still].flat();
    const { world, root } = await stage(
      chain([rotationClip('Turn', values, { times: [0, 1], interpolation: 'cubic' })]),
    );
    play(world, root, 'Turn', { time: 0.5 });
    expectClose(getJointPose(world, root, 'a').rotation, [0, 0, 0.3827, 0.9239], 1e-4);
  });
});

describe('morph targets on a skinned mesh', () => {
  const thrice = (vector) => [vector, vector, vector].flat();
  const mesh = triangle({
    normals: thrice(Z),
    tangents: thrice([1, 0, 0, 1]),
    morphTargets: [
      { name: 'wide', positions: thrice(X), normals: thrice(X) },
      { name: 'tall', positions: thrice(Y) },
    ],
  });
  const grow = createClip('Grow', [{ target: 'face skin', property: 'weights', times: [0, 1], values: [0, 0, 0, 2] }]);
  const face = createSkinnedModel({ name: 'face', joints: [{ name: 'a' }], parts: [{ mesh }], clips: [grow] });

  it('come before the skinning, for normals and tangents too, and are in the bounds', async () => {
    const { app, world, root } = await stage(face);
    setMorphWeights(world, root, { wide: 1, tall: -2 });
    setJointOverride(world, root, 'a', { rotation: turn(Z, Math.PI / 2) });
    app.step();
    const lastOf = (attribute) => [...posedVectors(world, getChildren(world, root)[0], attribute).subarray(6)];
    expectClose(['position', 'normal', 'tangent'].flatMap(lastOf), [1.5, 1, 0, 0, 1, 1, 0, 1, 0]);
    const { min, max } = getWorldBounds(world, root);
    expectClose([...min, ...max], [1.5, 0.5, 0, 2.5, 1.5, 0], 1e-4);
  });

  it.each([
    [2, 0.5, 3],
    [-2, 1, 1],
  ])('leave normals upright under a scale of %f, %f, %f', async (...scale) => {
    const { app, world, root } = await stage(face);
    setMorphWeights(world, root, { wide: 1 });
    setJointOverride(world, root, 'a', { position: [5, 6, 7], rotation: quat.fromEuler(1, 2, 3), scale });
    app.step();
    const normalMatrix = new Matrix3().getNormalMatrix(new Matrix4().fromArray(getJointMatrix(world, root, 'a')));
    const normal = new Vector3().fromArray(posedVectors(world, getChildren(world, root)[0], 'normal'));
    expectClose(normal.normalize(), new Vector3(1, 0, 1).applyNormalMatrix(normalMatrix));
  });

  it('are set by name or in order, lie under the clips, and follow a mask', async () => {
    const { app, world, root } = await stage(face);
    const weights = () => (app.step(), getMorphWeights(world, root));
    setMorphWeights(world, getChildren(world, root)[0], [0.5, 1]);
    setMorphWeights(world, root, { wide: 1 });
    expect(weights()).toEqual({ wide: 1, tall: 1 });
    play(world, root, 'Grow', { time: 1, paused: true, weight: 0.5 });
    expect(weights()).toEqual({ wide: 0.5, tall: 1.5 });
    play(world, root, 'Grow', { mask: 'a' });
    expect(weights()).toEqual({ wide: 1, tall: 1 });
    expect(() => setMorphWeights(world, root, { smile: 1 })).toThrow(
      'no morph target "smile". The targets are: "wide", "tall".',
    );
  });
});

describe('a skeleton made by code', () => {
  const joints = [
    { name: 'tip', parent: 'base', position: Y, rotation: turn(Y, 1) },
    { name: 'base', position: [0, -1, 0] },
  ];
  const mesh = cylinderMesh({ radius: 0.1, height: 2, stacks: 20 });

  it('takes its joints in any order, rests in the mesh’s own shape, and bends it smoothly', async () => {
    const { app, world, root } = await stage(createSkinnedModel({ joints, parts: [{ mesh }] }));
    const rest = readAttribute(mesh, 'position');
    expectClose(worldVertices(world, root)[0], rest);
    expect(mesh.attributes.joints0).toBeUndefined();
    setJointOverride(world, root, 'tip', { position: [1, 1, 0] });
    app.step();
    const [posed] = worldVertices(world, root);
    const shiftAt = (y) => {
      const at = rest.findIndex((value, index) => index % 3 === 1 && Math.abs(value - y) < 1e-4) - 1;
      return posed[at] - rest[at];
    };
    expectClose([-1, -0.3, 0, 0.3, 1].map(shiftAt), [0, 0, 0.5, 1, 1]);
    expect(shiftAt(0.1)).toBeGreaterThan(0.7);
    expect(shiftAt(0.1)).toBeLessThan(0.95);
  });

  it('joins the parts that share a material, each still on its own joint', async () => {
    const red = createMaterial({ color: X });
    const parts = [{ joints: 'base' }, { joints: 'base', material: red }, { joints: 'tip' }].map((part) => ({
      mesh: triangle(),
      ...part,
    }));
    const { app, world, root } = await stage(createSkinnedModel({ joints, parts }));
    setJointOverride(world, root, 'tip', { position: [4, 1, 0] });
    app.step();
    const [joined, alone] = worldVertices(world, root);
    expectClose([joined.length, joined[6], joined[15], alone.length], [18, 0, 4, 9]);
  });

  it.each([
    [{ joints: [{ name: 'a', parent: 'b' }] }, 'Model "model": there is no joint "b". The joints are: a.'],
    [
      {
        joints: [
          { name: 'a', parent: 'b' },
          { name: 'b', parent: 'a' },
        ],
      },
      'is its own ancestor',
    ],
    [{ joints: [{ name: 'a' }, { name: 'a' }] }, 'two joints are called "a"'],
    [{ joints: [{ name: 'a', position: [0, NaN, 0] }] }, '("a"): its position must be 3 finite numbers'],
    [{ joints, parts: [{ mesh, joints: 'toe' }] }, 'no joint "toe". The joints are: tip, base.'],
    [
      { joints, parts: [{ mesh: triangle({ joints: [0, 1, 2], weights: [1, 1, 1] }) }] },
      'vertex 2 uses joint 2, but there are only 2',
    ],
  ])('%#: names its mistakes', (options, message) => expect(() => createSkinnedModel(options)).toThrow(message));
});
