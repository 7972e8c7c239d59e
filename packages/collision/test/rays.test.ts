import { play } from '@tickwork/animation';
import { columns, despawn, hashWorld, restore, snapshot, spawn } from '@tickwork/core';
import { loadModel } from '@tickwork/formats';
import { obb, quat } from '@tickwork/math';
import * as meshes from '@tickwork/mesh';
import {
  boxMesh,
  createMesh,
  createTerrain,
  planeMesh,
  readAttribute,
  sphereMesh,
  triangleIndices,
} from '@tickwork/mesh';
import { spawnModel } from '@tickwork/model';
import * as scene from '@tickwork/scene';
import { setParent, setPosition, setRotation, setScale, setSceneState, spawnMesh, Transform } from '@tickwork/scene';
import { dataPath, lacksData, loadWithThree } from '@tickwork/testing';
import { AnimationMixer, BufferAttribute, BufferGeometry, DoubleSide, Ray, Raycaster } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { describe, expect, it } from 'vitest';
import {
  pick,
  raycast,
  raycastAll,
  raycastAny,
  raycastMany,
  setCollisionLayers,
  setTreeSettings,
} from '../src/index.ts';
import {
  bruteForceRay,
  createDice,
  createTestApp,
  expectNear,
  KINDS,
  scatter,
  soupMesh,
  spawnCollider,
  vector,
  worldTriangles,
} from './fixtures.ts';

const DOWN = [0, -1, 0];

describe.each(KINDS)('rays through %s trees', (kind) => {
  it.each([
    [1, 'best'],
    [4, 'best'],
    [7, 'quick'],
    [32, 'best'],
  ])('agree with brute force, with leaves of %i and a %s build', async (leafSize, quality) => {
    const { world } = await createTestApp();
    setTreeSettings(world, { kind, leafSize, quality });
    const dice = createDice(leafSize);
    const shapes = [soupMesh(dice, 200), meshes.torusMesh({ slices: 12, stacks: 8 }), boxMesh()];
    const entities = Array.from({ length: 9 }, (_, index) =>
      scatter(world, spawnMesh(world, shapes[index % 3]), dice, 2),
    );
    // A turned child of a stretched parent is sheared.
    setParent(world, entities[3], entities[1]);
    const triangles = entities.map((entity) => [entity, worldTriangles(world, entity)]);
    let hits = 0;
    for (let ray = 0; ray < 300; ray++) {
      const [origin, direction] = [dice.point(2), dice.direction().map((value) => value * 7)];
      const expected = bruteForceRay(triangles, origin, direction);
      const all = raycastAll(world, origin, direction);
      expect(all).toMatchObject(expected.map((hit) => ({ ...hit, distance: expect.closeTo(hit.distance, 8) })));
      expect(raycast(world, origin, direction)).toEqual(all[0] ?? null);
      expect(raycastAny(world, origin, direction)).toBe(all.length > 0);
      expect(raycast(world, origin, direction, { near: 1, far: 2 })).toEqual(
        all.find(({ distance }) => distance >= 1 && distance <= 2) ?? null,
      );
      for (const { entity, triangle, point, normal, barycentric } of all) {
        const face = triangles[entities.indexOf(entity)][1][triangle];
        const weighted = vector([0, 0, 0]);
        [face.a, face.b, face.c].forEach((corner, index) => weighted.addScaledVector(corner, barycentric[index]));
        expect(weighted.distanceTo(vector(point))).toBeLessThan(1e-5);
        const facing = face.getNormal(vector([0, 0, 0]));
        expect(facing.dot(vector(normal))).toBeCloseTo(-Math.sign(facing.dot(vector(direction))), 5);
      }
      hits += all.length;
    }
    expect(hits).toBeGreaterThan(200);
  });

  it('are watertight: none aimed at an edge or a corner leaves a closed mesh', async () => {
    const { world } = await createTestApp();
    setTreeSettings(world, { kind });
    const dice = createDice(1);
    const entity = scatter(world, spawnMesh(world, meshes.icosphereMesh()), dice, 100);
    const center = scene.getWorldPosition(world, entity);
    let leaks = 0;
    for (const { a, b } of worldTriangles(world, entity)) {
      for (const share of [0, 0.5, dice.range(0, 1)]) {
        const origin = vector(dice.point(0.05)).add(vector(center));
        const hits = raycastAll(world, origin.toArray(), a.clone().lerp(b, share).sub(origin).toArray());
        if (hits.length !== 1) leaks++;
      }
    }
    expect(leaks).toBe(0);
  });

  it('hit the cube [0, 1]³ along its side, whatever the signs of zero', async () => {
    const { world } = await createTestApp();
    setTreeSettings(world, { kind });
    const cube = boxMesh();
    meshes.translateMesh(cube, [0.5, 0.5, 0.5]);
    spawnMesh(world, cube);
    for (const x of [0, -0]) for (const y of [0, -0]) expect(raycast(world, [0, 0.5, -1], [x, y, 1]).distance).toBe(1);
  });

  it.skipIf(lacksData())('agree with three-mesh-bvh on the bunny', async () => {
    const { world } = await createTestApp();
    setTreeSettings(world, { kind, leafSize: kind === 'obb' ? 16 : 4 });
    const { mesh } = (await loadModel(dataPath('obj/large/stanford-bunny.obj'))).nodes[0].parts[0];
    spawnMesh(world, mesh);
    const geometry = new BufferGeometry().setIndex(new BufferAttribute(triangleIndices(mesh).slice(), 1));
    geometry.setAttribute('position', new BufferAttribute(readAttribute(mesh, 'position'), 3));
    const peer = new MeshBVH(geometry, { indirect: true });
    const dice = createDice(2);
    const [ours, theirs] = [[], []];
    for (let ray = 0; ray < 3000; ray++) {
      const [origin, direction] = [vector(dice.point(0.08)).add(vector([0, 0.1, 0])), dice.direction()];
      const hit = raycast(world, origin.toArray(), direction);
      const expected = peer.raycastFirst(new Ray(origin, vector(direction).normalize()), DoubleSide);
      ours.push(hit && [hit.triangle, hit.distance]);
      theirs.push(expected && [expected.faceIndex, expect.closeTo(expected.distance, 9)]);
    }
    expect(ours.filter(Boolean).length).toBeGreaterThan(500);
    expect(ours).toEqual(theirs);
  });
});

describe('raycast', () => {
  it('gives the same bits from any tree, or none, where triangles and entities tie', async () => {
    const results = [];
    const grid = planeMesh({ size: 8, slices: 8, stacks: 8 });
    for (const settings of [
      ...KINDS.map((kind) => ({ kind })),
      { quality: 'quick', leafSize: 9 },
      { automatic: false },
      { maxTrees: 0 },
    ]) {
      const { world } = await createTestApp();
      setTreeSettings(world, settings);
      for (let copy = 0; copy < 6; copy++) spawnMesh(world, grid);
      results.push(
        Array.from({ length: 289 }, (_, at) =>
          raycast(world, [(at % 17) / 2 - 4, 3, Math.floor(at / 17) / 2 - 4], DOWN),
        ),
      );
    }
    expect(results[0].every((hit) => hit.entity === 1 && hit.distance === 3)).toBe(true);
    for (const result of results) expect(result).toEqual(results[0]);
  });

  it.each([[[1e-6, 1e-6, 1e-6]], [[1e6, 1e6, 1e6]], [[1e4, 1e-4, 1]], [[-1, -2, -3]], [[2, 0, 2]]])(
    'is right under a scale of %j',
    async (scale) => {
      const { world } = await createTestApp();
      const entity = spawnMesh(world, boxMesh());
      setScale(world, entity, scale);
      setRotation(world, entity, quat.fromAxisAngle([0, 1, 0], 0.3));
      const size = Math.max(...scale.map(Math.abs));
      const hit = raycast(world, [0, size, 0], DOWN);
      expect(hit.distance / size).toBeCloseTo(1 - Math.abs(scale[1]) / size / 2, 6);
      expectNear(hit.normal, [0, 1, 0]);
      expect(hit.backFace).toBe(false);
      expect(raycast(world, [size, size, 0], DOWN)).toBeNull();
    },
  );

  it('tells front from back, and gives the UV', async () => {
    const { world } = await createTestApp();
    spawnMesh(world, createMesh({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], uvs: [0, 1, 2, 1, 0, 0] }));
    for (const [side, faces, other] of [
      [1, 'front', 'back'],
      [-1, 'back', 'front'],
    ]) {
      const ray = [
        [0.25, 0.5, side],
        [0, 0, -side],
      ];
      expect(raycast(world, ...ray, { faces })).toMatchObject({
        backFace: side < 0,
        barycentric: [0.25, 0.25, 0.5],
        uv: [0.5, 0.5],
      });
      expectNear(raycast(world, ...ray).normal, [0, 0, side]);
      expect(raycast(world, ...ray, { faces: other })).toBeNull();
    }
  });

  it('passes by lines, empty meshes and triangles with no area', async () => {
    const { world } = await createTestApp();
    spawnMesh(world, createMesh({ positions: [-1, 0, 0, 1, 0, 0], topology: 'lines' }));
    spawnMesh(world, createMesh({ positions: [] }));
    spawnMesh(world, createMesh({ positions: [0, 0, 0, 0, 0, 0, 0, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0] }));
    setScale(world, spawnMesh(world, boxMesh()), 0);
    expect(raycastAll(world, [0, 1, 0], DOWN)).toEqual([]);
  });

  it('leaves out by layer, filter, subtree and inherited state', async () => {
    const { world } = await createTestApp();
    const [top, middle, bottom] = [4, 2, 0].map((y) => {
      const entity = spawnMesh(world, boxMesh());
      setPosition(world, entity, [0, y, 0]);
      return entity;
    });
    const group = spawn(world, Transform);
    setParent(world, middle, group);
    setCollisionLayers(world, bottom, { layers: [3, 31] });
    const first = (options) => raycast(world, [0, 9, 0], DOWN, options)?.entity;
    expect([first(), first({ layers: [31] }), first({ layers: [0] }), first({ layers: [] })]).toEqual([
      top,
      bottom,
      top,
      undefined,
    ]);
    expect(first({ root: group })).toBe(middle);
    expect(first({ filter: (entity) => entity !== raycast(world, [5, 4, 0], [-1, 0, 0]).entity })).toBe(middle);
    despawn(world, top);
    expect(first()).toBe(middle);
    setSceneState(world, group, { pickable: false });
    expect(first()).toBe(bottom);
    scene.setDefaultSceneState(world, { pickable: false });
    expect(first()).toBeUndefined();
    setSceneState(world, middle, { pickable: true });
    expect(first()).toBe(middle);
  });

  it('goes by bounds, or by colliders', async () => {
    const { world } = await createTestApp();
    const ball = spawnMesh(world, sphereMesh());
    const origin = [0.45, 3, 0.45];
    expect(raycast(world, origin, DOWN)).toBeNull();
    expect(raycast(world, origin, DOWN, { against: 'bounds' })).toMatchObject({
      entity: ball,
      distance: 2.5,
      triangle: -1,
      uv: null,
    });
    scene.setBounds(world, ball, obb.create([0, 0, 0], [1, 1, 1], quat.fromAxisAngle([0, 0, 1], Math.PI / 4)));
    const slanted = raycast(world, origin, DOWN, { against: 'bounds' });
    expectNear([slanted.distance, ...slanted.normal], [3.45 - Math.SQRT2, Math.SQRT1_2, Math.SQRT1_2, 0]);

    const shapes = [{ shape: 'sphere' }, { shape: 'box' }, { shape: 'capsule' }, { shape: 'mesh', mesh: boxMesh() }];
    const colliders = shapes.map((options, index) => spawnCollider(world, [0, -3 * index, 0], options));
    const hits = raycastAll(world, [0.3, 3, 0], DOWN, { against: 'colliders' });
    expect(hits.map(({ entity }) => entity)).toEqual([...colliders, colliders[3]]);
    expectNear(
      hits.map(({ distance }) => distance),
      [2.6, 5.5, 8.1, 11.5, 12.5],
    );
    expectNear(hits[2].normal, [0.6, 0.8, 0]);
    expect(raycast(world, [0, 0.1, 0], DOWN, { against: 'colliders' }).entity).toBe(colliders[1]);
  });

  it('picks through a camera', async () => {
    const { world } = await createTestApp();
    const entity = spawnMesh(world, boxMesh());
    setPosition(world, entity, [2, 1, -6]);
    spawn(world, scene.Camera);
    const { x, y } = scene.worldToScreen(world, [2.2, 1, -5.5]);
    expectNear(pick(world, x, y).point, [2.2, 1, -5.5], 4);
    expect(pick(world, 10, 10)).toBeNull();
  });

  it('casts many rays at once, and writes over earlier results', async () => {
    const { world } = await createTestApp();
    const entity = spawnMesh(world, boxMesh());
    const hits = raycastMany(world, [0, 2, 0, 5, 2, 0], [...DOWN, ...DOWN]);
    expect([[...hits.entity], [...hits.distance], [...hits.normal]]).toEqual([
      [entity, 0],
      [1.5, Infinity],
      [0, 1, 0, 0, 0, 0],
    ]);
    expect(raycastMany(world, [5, 2, 0], DOWN, {}, hits).triangle[0]).toBe(-1);
    for (const length of [1e-320, 1e300]) expect(raycast(world, [0, 2, 0], [0, -length, 0]).distance).toBe(1.5);
  });

  it('refuses what is no ray', async () => {
    const { world } = await createTestApp();
    for (const direction of [[0, 0, 0], [NaN, 0, 1], [Infinity, 0, 0], [1, 0], undefined])
      expect(() => raycast(world, [0, 0, 0], direction)).toThrow(
        /^raycast: the direction must be three finite numbers, not all zero/,
      );
    expect(() => raycast(world, [0, NaN, 0], DOWN)).toThrow(
      'raycast: the origin must be three finite numbers, not [0, NaN, 0].',
    );
    expect(() => raycastMany(world, [0, 0, 0, 0, 0, 0], [...DOWN, 0, 0, 0])).toThrow(/direction of ray 1/);
    expect(() => raycastMany(world, [0, 0, 0], [0, 1])).toThrow(/have 3 and 2/);
    expect(() => raycast(world, [0, 0, 0], DOWN, { far: NaN })).toThrow(/near and far/);
    expect(() => raycast(world, [0, 0, 0], DOWN, { faces: 'top' })).toThrow(/faces must be one of/);
    expect(() => raycast(world, [0, 0, 0], DOWN, { root: 9 })).toThrow(/9 is not an entity/);
  });

  it('agrees with the drawn terrain and its height query', async () => {
    const { world } = await createTestApp();
    const pixels = new Float32Array([0, 1, 1, 0].flatMap((height) => [height, 0, 0, 1]));
    const terrain = createTerrain({ width: 2, height: 2, pixels }, { channel: 'red' });
    const drawn = spawnMesh(world, terrain.mesh);
    spawnCollider(world, [0, 0, 0], { shape: 'terrain', terrain });
    for (const [x, z] of [
      [0, 0],
      [0.2, 0.1],
      [-0.3, 0.1],
    ]) {
      const expected = 5 - meshes.terrainHeight(terrain, x, z);
      expect(bruteForceRay([[drawn, worldTriangles(world, drawn)]], [x, 5, z], DOWN)[0].distance).toBeCloseTo(
        expected,
        9,
      );
      for (const against of ['triangles', 'colliders'])
        expect(raycast(world, [x, 5, z], DOWN, { against }).distance).toBeCloseTo(expected, 9);
    }
  });

  it('changes no hash, and answers alike after a restore', async () => {
    const app = await createTestApp();
    const dice = createDice(5);
    const mesh = soupMesh(dice, 30);
    const populate = () => Array.from({ length: 40 }, () => scatter(app.world, spawnMesh(app.world, mesh), dice, 3));
    const rays = Array.from({ length: 50 }, () => [dice.point(3), dice.direction()]);
    const castAll = ({ world }) => rays.map((ray) => raycast(world, ...ray));
    const entities = populate();
    const [saved, hash] = [snapshot(app.world), hashWorld(app.world)];
    const expected = castAll(app);
    expect(hashWorld(app.world)).toBe(hash);
    populate();
    for (const entity of entities) columns(app.world, Transform).x[entity] += 1;
    app.step();
    expect(castAll(app)).not.toEqual(expected);
    for (const target of [app, await createTestApp()]) {
      restore(target.world, saved);
      expect(castAll(target)).toEqual(expected);
    }
  });

  it.skipIf(lacksData())('hits each of two foxes in its own pose, as three.js does', async () => {
    const app = await createTestApp();
    const path = dataPath('gltf/Fox/glTF-Binary/Fox.glb');
    const model = await loadModel(path);
    const foxes = ['Run', 'Walk'].map((clip) => {
      const fox = spawnModel(app.world, model);
      play(app.world, fox, clip);
      return [fox, clip];
    });
    const dice = createDice(4);
    for (const ticks of [10, 15]) {
      app.step(ticks);
      for (const [fox, clip] of foxes) {
        const peer = await loadWithThree(path);
        const mixer = new AnimationMixer(peer.scene);
        mixer.clipAction(peer.animations.find(({ name }) => name === clip)).play();
        mixer.update(app.world.time.elapsed);
        peer.scene.updateMatrixWorld(true);
        let hits = 0;
        for (let ray = 0; ray < 60; ray++) {
          const origin = [100, dice.range(0, 70), dice.range(-70, 60)];
          const [expected] = new Raycaster(vector(origin), vector([-1, 0, 0])).intersectObject(peer.scene);
          expect(raycast(app.world, origin, [-1, 0, 0], { root: fox })?.distance ?? 0).toBeCloseTo(
            expected?.distance ?? 0,
            0,
          );
          if (expected) hits++;
        }
        expect(hits).toBeGreaterThan(10);
      }
    }
  });
});
