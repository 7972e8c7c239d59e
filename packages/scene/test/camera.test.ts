import * as THREE from 'three';
import * as t from 'tickwork';
import { describe, expect, test } from 'vitest';

function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>, digits = 3) {
  expect(Array.from(actual)).toEqual(Array.from(expected, (value) => expect.closeTo(value, digits)));
}

/** A random camera in a viewport of a 1280×720 screen, and the same in three.js. */
function randomCameras(world: t.World, random: t.RandomState, isOrthographic: boolean) {
  const between = (low: number, high: number) => low + t.nextRandom(random) * (high - low);
  const point = (reach: number) => [0, 1, 2].map(() => between(-reach, reach));
  const [position, target, fov, height] = [point(10), point(2), between(0.3, 2), between(4, 20)];
  const viewport = [between(0, 0.4), between(0, 0.4), between(0.2, 0.6), between(0.2, 0.6)] as const;
  const aspect = (1280 * viewport[2]) / (720 * viewport[3]);
  const ours = t.spawnCamera(world, {
    position,
    target,
    viewport,
    near: 0.5,
    far: 30,
    ...(isOrthographic ? { height } : { fov }),
  });
  const theirs = isOrthographic
    ? new THREE.OrthographicCamera((-height * aspect) / 2, (height * aspect) / 2, height / 2, -height / 2, 0.5, 30)
    : new THREE.PerspectiveCamera(THREE.MathUtils.radToDeg(fov), aspect, 0.5, 30);
  theirs.position.fromArray(position);
  theirs.lookAt(new THREE.Vector3(...target));
  theirs.updateMatrixWorld();
  t.setScale(world, ours, [between(0.5, 3), 2, 0.1]);
  const toPixels = (x: number, y: number) => [
    (viewport[0] + ((x + 1) / 2) * viewport[2]) * 1280,
    (viewport[1] + ((1 - y) / 2) * viewport[3]) * 720,
  ];
  return { ours, theirs, between, point, toPixels };
}

describe.each([false, true])('against three.js (orthographic: %s)', (isOrthographic) => {
  test('rays through the screen, and points onto it', async () => {
    const { world } = await t.createApp();
    const random = t.createRandom(1);
    for (let round = 0; round < 50; round++) {
      const { ours, theirs, between, toPixels } = randomCameras(world, random, isOrthographic);
      const place = new THREE.Vector2(between(-1, 1), between(-1, 1));
      const caster = new THREE.Raycaster();
      caster.setFromCamera(place, theirs);
      const [x, y] = toPixels(place.x, place.y);
      const { origin, direction } = t.pointerRay(world, x, y);
      expectClose([...origin, ...direction], [...caster.ray.origin, ...caster.ray.direction]);
      expect(t.cameraAt(world, x, y)).toBe(ours);
      const point = caster.ray.at(5, new THREE.Vector3());
      const found = t.worldToScreen(world, point.toArray());
      expectClose([found.x, found.y, found.depth], [x, y, -point.applyMatrix4(theirs.matrixWorldInverse).z], 1);
      t.despawn(world, ours);
    }
  });

  test('frustum results', async () => {
    const app = await t.createApp();
    const random = t.createRandom(2);
    const box = t.spawnMesh(app.world, t.boxMesh({ width: 2, height: 2, depth: 2 }));
    const seen = new Set<string>();
    for (let round = 0; round < 300; round++) {
      const { ours, theirs, point } = randomCameras(app.world, random, isOrthographic);
      const center = point(8);
      t.setPosition(app.world, box, center);
      app.step();
      const frustum = new THREE.Frustum().setFromProjectionMatrix(
        theirs.projectionMatrix.clone().multiply(theirs.matrixWorldInverse),
      );
      const corners = Array.from(
        { length: 8 },
        (_, corner) => new THREE.Vector3(...center.map((value, axis) => value + ((corner >> axis) & 1) * 2 - 1)),
      );
      const touches = frustum.intersectsBox(new THREE.Box3().setFromPoints(corners));
      const expected = corners.every((corner) => frustum.containsPoint(corner))
        ? 'inside'
        : touches
          ? 'crossing'
          : 'outside';
      expect(t.getFrustumResult(app.world, box)).toBe(expected);
      seen.add(expected);
      t.despawn(app.world, ours);
    }
    expect(seen.size).toBe(3);
  });
});

test('the frustum result of a subtree honours culling settings and layers, and is refused in a tick', async () => {
  const app = await t.createApp();
  const { world } = app;
  const camera = t.spawnCamera(world, { position: [0, 0, 10], layers: [0] });
  const root = t.spawn(world, t.Transform);
  const [seen, behind] = [0, 50].map((z) => {
    const entity = t.spawnMesh(world, t.boxMesh());
    t.setPosition(world, entity, [0, 0, z]);
    t.setParent(world, entity, root);
    return entity;
  });
  const results = () => (app.step(), [root, seen, behind].map((entity) => t.getFrustumResult(world, entity)).join());
  expect(results()).toBe('crossing,inside,outside');
  t.setSceneState(world, behind, { culling: 'always' });
  expect(results()).toBe('inside,inside,inside');
  t.setSceneState(world, behind, { culling: 'hidden' });
  expect(results()).toBe('inside,inside,outside');
  t.setCameraLayers(world, root, [3]);
  expect(results()).toBe('outside,outside,outside');
  t.spawnCamera(world, { position: [0, 0, 10], viewport: [0, 0, 0.5, 0.5] });
  expect(results()).toBe('inside,inside,outside');
  expect(t.getFrustumResult(world, seen, camera)).toBe('outside');

  const hash = t.hashWorld(world);
  t.getFrustumResult(world, root);
  t.pointerRay(world, 1, 1);
  expect(t.hashWorld(world)).toBe(hash);
  app.addSystem('update', () => t.getFrustumResult(world, seen));
  expect(() => app.step()).toThrow(/cannot run inside a tick/);
});

test('with no camera the view holds the whole scene, wherever it goes and whatever the screen', async () => {
  const app = await t.createApp();
  const plank = t.spawnMesh(app.world, t.boxMesh({ width: 300, height: 20, depth: 5 }));
  for (const [width, height, x] of [
    [1280, 720, 0],
    [200, 900, 1],
    [900, 100, 5000],
  ]) {
    t.setScreenSize(app.world, width, height);
    t.setPosition(app.world, plank, [x, 0, 0]);
    app.step();
    expect(t.getFrustumResult(app.world, plank)).toBe('inside');
    const { origin, direction } = t.pointerRay(app.world, width / 2, height / 2);
    expect(t.raycast(app.world, origin, direction)?.entity).toBe(plank);
  }
});

test('split screens tile the canvas', async () => {
  const { world } = await t.createApp();
  const cameras = [0, 1, 2, 3].map(() => t.spawnCamera(world));
  const players = (count: number, options?: t.SplitOptions) => {
    t.columns(world, t.Camera).active.fill(0);
    t.splitScreen(world, cameras.slice(0, count), options);
    return [
      [1, 1],
      [1279, 1],
      [1, 719],
      [1279, 719],
    ]
      .map(([x, y]) => cameras.indexOf(t.cameraAt(world, x, y)!))
      .join('');
  };
  expect([1, 2, 3, 4].map((count) => players(count))).toEqual(['0000', '0101', '0102', '0123']);
  expect([2, 3, 4].map((count) => players(count, { direction: 'rows' }))).toEqual(['0011', '0012', '0123']);
  expect(() => t.splitScreen(world, [])).toThrow('splitScreen takes 1 to 4 cameras, not 0.');
});

test('a follow camera closes on its place at its own pace, turns with its target, and outlives it', async () => {
  const app = await t.createApp();
  const { world } = app;
  const hero = t.spawn(world, t.Transform);
  const camera = t.followCamera(app, hero, { offset: [0, 2, -4], aim: [0, 1, 0], lag: 0.5, turns: true });
  expectClose(t.getWorldPosition(world, camera), [0, 2, -4]);
  t.setPosition(world, hero, [10, 0, 0]);
  app.step(30);
  expectClose(t.getWorldPosition(world, camera), [10 * (1 - Math.exp(-1)), 2, -4]);
  const { x, y } = t.worldToScreen(world, [10, 1, 0]);
  expectClose([x, y], [640, 360], 1);
  t.setRotation(world, hero, t.quat.fromAxisAngle([0, 1, 0], Math.PI / 2));
  app.step(600);
  t.despawn(world, hero);
  expect(t.spawn(world, t.Transform)).toBe(hero);
  app.step();
  expectClose(t.getWorldPosition(world, camera), [6, 2, 0]);
});

test('a bad camera is refused, and leaves nothing behind', async () => {
  const { world } = await t.createApp();
  expect(() => t.spawnCamera(world, { fov: 60 })).toThrow('fov is in radians');
  expect(() => t.spawnCamera(world, { near: 0 })).toThrow('near must be above 0');
  expect(() => t.spawnCamera(world, { near: 5, far: 1 })).toThrow('far (1) must be beyond near (5)');
  const output = t.createTexture({ name: 'floats', width: 1, height: 1, pixels: new Float32Array(4) });
  expect(() => t.spawnCamera(world, { output })).toThrow('a texture from createRenderTexture');
  expect(() => t.spawnCamera(world, { layers: [32] })).toThrow('from 0 to 31');
  expect(() => t.spawnCamera(world, { position: [0, NaN, 0] })).toThrow('spawnCamera');
  expect(t.query(world, [t.Transform])).toEqual([]);
});
