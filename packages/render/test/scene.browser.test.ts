import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { BLACK, BLUE, expectNear, GREEN, RED, srgb, useTab, WHITE } from './harness.ts';

describe.skipIf(lacksBrowser())('inherited state and models', () => {
  const { run } = useTab();

  test('culling and queue settings hide and show subtrees, and columns can be written directly', async () => {
    const shots = await run(async (t) => {
      t.flatCamera();
      const root = t.spawn(t.world, t.Transform);
      const [card, other] = [t.card([1, 0, 0]), t.card([0, 1, 0], [50, 0, 0])];
      t.setParent(t.world, card, root);
      const all = [];
      const changes = [
        () => t.setSceneState(t.world, root, { culling: 'hidden' }),
        () => t.setSceneState(t.world, root, { culling: 'inherit', queue: 'skipped' }),
        () => t.setParent(t.world, card, null),
        () => t.setBounds(t.world, card, t.sphere.create([90, 0, 0], 1)),
        () => t.setSceneState(t.world, card, { culling: 'always' }),
        () => (t.columns(t.world, t.MeshRef).material[card] = t.columns(t.world, t.MeshRef).material[other]),
        () => t.setSceneState(t.world, card, { culling: 'inherit' }),
        () => t.setBounds(t.world, card, 'obb'),
        () => t.setDefaultSceneState(t.world, { culling: 'hidden' }),
      ];
      for (const change of changes) all.push((change(), await t.shot()));
      return all;
    });
    expect(shots.map((shot) => shot.flat(0, 0))).toEqual([BLACK, BLACK, RED, BLACK, RED, GREEN, BLACK, GREEN, BLACK]);
  });

  test('transparent things go back to front across batches, and the overlay by z-order over all', async () => {
    const [front, behind, overlaid] = await run(async (t) => {
      const camera = t.flatCamera();
      const mesh = t.square(4);
      const [red, blue] = [
        [1, 0, 0],
        [0, 0, 1],
      ].map((color) => t.unlit(color, { opacity: 0.5, doubleSided: true }));
      for (const [material, z] of [
        [red, 2],
        [blue, 1],
        [red, 0],
      ] as const)
        t.place(t.spawnMesh(t.world, mesh, material), [0, 0, z]);
      t.place(t.spawnMesh(t.world, mesh, blue), [0, 0, -1]);
      const all = [await t.shot()];
      t.lookAt(t.world, t.place(camera, [0, 0, -10]), [0, 0, 0]);
      all.push(await t.shot());
      t.lookAt(t.world, t.place(camera, [0, 0, 10]), [0, 0, 0]);
      t.card([1, 1, 1], [0, 0, 5], 6);
      t.setSceneState(t.world, t.card([0, 1, 0], [0, 0, -9], 1), { queue: 'overlay', zOrder: 2 });
      t.setSceneState(t.world, t.card([1, 0, 0], [0, 0, -5], 2), { queue: 'overlay', zOrder: -1 });
      return [...all, await t.shot()];
    });
    expectNear(front.flat(0, 0), [0.625, 0, 0.3125].map(srgb), 1);
    expectNear(behind.flat(0, 0), [0.3125, 0, 0.625].map(srgb), 1);
    expect([0, 0.75, 2].map((x) => overlaid.flat(x, 0))).toEqual([GREEN, RED, WHITE]);
  });

  test('render states: blending, depth, face culling, wireframe, and inherited material and textures', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      t.card([0.5, 0.25, 0], [0, 0, 0], 8);
      const states = [
        { blending: 'additive' },
        { blending: 'multiply' },
        { depth: 'off' },
        {},
        { faceCulling: 'front' },
        { wireframe: true },
      ] as const;
      states.forEach((state, index) =>
        t.setSceneState(
          t.world,
          t.card(
            [0.25, 0.5, 1],
            [(index % 3) * 3 - 3, 3 - Math.floor(index / 3) * 3, index === 2 || index === 3 ? -1 : 1],
            1.5,
          ),
          state,
        ),
      );
      const root = t.spawn(t.world, t.Transform);
      t.setSceneState(t.world, root, { material: t.unlit([1, 1, 0]) });
      t.setTextures(t.world, root, { colorMap: t.createTexture(t.image(1, 1, () => [0, 255, 255, 255])) });
      const children = [-3, 0].map((x) => t.place(t.spawnMesh(t.world, t.square(1.5)), [x, -3, 1]));
      for (const child of children) t.setParent(t.world, child, root);
      t.setSceneState(t.world, children[1], { textureCombine: 'off' });
      return t.shot();
    });
    const [wall, card] = [
      [0.5, 0.25, 0],
      [0.25, 0.5, 1],
    ];
    const expected = [[0.75, 0.75, 1], [0.125, 0.125, 0], card, wall, wall, wall, [0, 1, 0], [1, 1, 0]];
    expected.forEach((light, index) =>
      expectNear(shot.flat((index % 3) * 3 - 3, 3 - Math.floor(index / 3) * 3), light.map(srgb), 1),
    );
    expect(shot.flat(2.25, 0)[2]).toBeGreaterThan(200);
  });

  test('normals are renormalised, taken as given, or left out', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      t.setDisplay(t.world, { environmentIntensity: 0 });
      t.light('directional', [0, 0, 1], { intensity: 2 });
      const mesh = t.setAttribute(t.square(1), 'normal', Array(4).fill([0.6, 0, 0.8]));
      (['renormalized', 'as-given', 'off'] as const).forEach((normals, index) => {
        const entity = t.place(t.spawnMesh(t.world, mesh, t.createMaterial({ roughness: 1 })), [index * 3 - 3, 0, 0]);
        t.setScale(t.world, entity, [2, 2, 2]);
        t.setSceneState(t.world, entity, { normals });
      });
      return t.shot();
    });
    expectNear(
      [-3, 0, 3].map((x) => shot.flat(x, 0)[0]),
      [1.6, 0.8, 2].map((lux) => srgb(lux / Math.PI)),
      4,
    );
  });

  test('600 joints, eight influences and morphs all move, in shadows too; copies are one draw with separate poses', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      t.setDisplay(t.world, { environmentIntensity: 0, shadows: true, shadowMapSize: 256 });
      t.light('directional', [0, 1, 1]);
      t.place(t.spawnMesh(t.world, t.square(8), t.createMaterial({ color: [0, 0, 1] })), [0, 0, -3]);
      const joints = Array.from({ length: 600 }, (_, index) => index);
      const mesh = t.createMesh({
        topology: 'quads',
        positions: t.readAttribute(t.square(1), 'position'),
        joints: Array(4).fill([0, 1, 2, 3, 596, 597, 598, 599]),
        weights: Array(4).fill([0.2, 0.2, 0.2, 0.15, 0.1, 0.05, 0.05, 0.05]),
        morphTargets: [{ positions: Array(4).fill([0, 4, 0]) }],
      });
      const node = (name: string) => ({
        name,
        parent: -1,
        position: [0, 0, 0],
        rotation: [0, 0, 0, 1],
        scale: [1, 1, 1],
        parts: [],
      });
      const skin = {
        name: '',
        joints,
        inverseBindMatrices: Float32Array.from(joints.flatMap(() => [...t.mat4.identity()])),
      };
      const clip = t.createClip('reach', [
        ...[596, 597, 598, 599].map((joint) => ({
          target: `j${joint}`,
          property: 'position' as const,
          times: [0],
          values: [8, 0, 0],
        })),
        { target: 'body', property: 'weights', times: [0], values: [0.5] },
      ]);
      const nodes = [
        ...joints.map((joint) => node(`j${joint}`)),
        { ...node('body'), skin, parts: [{ mesh, material: t.unlit([1, 0, 0]) }] },
      ];
      const model = { name: 'many', nodes, clips: [clip], colorations: [], warnings: [] } as Parameters<
        typeof t.spawnModel
      >[1];
      t.play(t.world, t.spawnModel(t.world, model), 'reach');
      t.place(t.spawnModel(t.world, model), [-2, 0, 0]);
      return t.shot();
    });
    expect([shot.flat(2, 2), shot.flat(-2, 0)]).toEqual([RED, RED]);
    expect([shot.flat(2, -1), shot.flat(-2, -3)]).toEqual([BLACK, BLACK]);
    expect(shot.flat(0, 0)[2]).toBeGreaterThan(150);
    expect(shot.stats.drawCalls).toBe(2);
  });

  test('colorations, auras and line versions of a model show', async () => {
    const [plain, recolored, aura, wires] = await run(async (t) => {
      t.flatCamera();
      const model = t.createModel({
        mesh: t.boxMesh({ width: 4, height: 4, depth: 4 }),
        material: t.unlit([1, 0, 0]),
        colorations: { night: t.unlit([0, 0, 1]) },
      });
      const root = t.spawnModel(t.world, model);
      const all = [await t.shot()];
      t.setColoration(t.world, root, 'night');
      all.push(await t.shot());
      t.despawn(t.world, root);
      for (const derived of [t.auraModel(model, { thickness: 1 }), t.wireframeModel(model, { creaseAngle: 0.1 })]) {
        const entity = t.spawnModel(t.world, derived);
        all.push(await t.shot());
        t.despawn(t.world, entity);
      }
      return all;
    });
    expect([plain.flat(0, 0), recolored.flat(0, 0), plain.flat(2.5, 0)]).toEqual([RED, BLUE, BLACK]);
    expect(aura.flat(2.5, 0)).not.toEqual(BLACK);
    expect(wires.flat(1, 0)).toEqual(BLACK);
    expect(wires.flat(2, 0)).not.toEqual(BLACK);
  });
});
