import { describe, expect, it } from 'vitest';
import {
  boxMesh,
  columns,
  createApp,
  createFog,
  createMaterial,
  createTexture,
  despawn,
  getLights,
  getLocalSceneState,
  getSceneState,
  getTextures,
  getWorldBounds,
  getWorldPosition,
  hashWorld,
  isLocked,
  Light,
  lockSubtree,
  scaleMesh,
  setDefaultSceneState,
  setLights,
  setMaterial,
  setParent,
  setPosition,
  setSceneState,
  setTextures,
  spawn,
  spawnMesh,
  teleport,
  Transform,
  unlockSubtree,
} from 'tickwork';
import { storedMatrix } from './matchers.ts';

async function createChain() {
  const app = await createApp({ capacity: 100 });
  const { world } = app;
  const mesh = boxMesh();
  const [root, middle, leaf] = [spawn(world, Transform), spawn(world, Transform), spawnMesh(world, mesh)];
  setParent(world, middle, root);
  setParent(world, leaf, middle);
  return { app, world, mesh, root, middle, leaf };
}

describe('inherited state', () => {
  it.each([
    ['culling', 'frustum', 'hidden', 'always'],
    ['queue', 'opaque', 'overlay', 'skipped'],
    ['zOrder', 0, -5, 0],
    ['material', null, createMaterial({ name: 'a' }), createMaterial({ name: 'b' })],
    ['blending', 'none', 'additive', 'multiply'],
    ['depth', 'test-and-write', 'off', 'test'],
    ['faceCulling', 'back', 'front', 'none'],
    ['wireframe', false, true, false],
    ['fog', null, createFog(), null],
    ['lightCombine', 'nearest-first', 'off', 'replace'],
    ['textureCombine', 'nearest-first', 'root-first', 'recently-enabled'],
    ['normals', 'renormalized', 'off', 'as-given'],
    ['castShadows', true, false, true],
    ['pickable', true, false, true],
    ['collidable', true, false, true],
  ])('%s is inherited, overridden, reparented, cleared and defaulted', async (setting, builtIn, first, second) => {
    const { world, root, middle, leaf } = await createChain();
    const expectResolved = (...values) =>
      [root, middle, leaf].forEach((entity, at) => expect(getSceneState(world, entity)[setting]).toBe(values[at]));
    expectResolved(builtIn, builtIn, builtIn);
    setSceneState(world, root, { [setting]: first });
    setSceneState(world, middle, { [setting]: second });
    expectResolved(first, second, second);
    expect([middle, leaf].map((entity) => getLocalSceneState(world, entity)[setting])).toEqual([second, 'inherit']);
    setParent(world, leaf, root);
    expectResolved(first, second, first);
    setSceneState(world, root, { [setting]: 'inherit' });
    expectResolved(builtIn, second, builtIn);
    setDefaultSceneState(world, { [setting]: first });
    expectResolved(first, second, first);
  });

  it("follows a mesh's own material where nothing else is set, and refuses bad settings whole", async () => {
    const { world, root, leaf } = await createChain();
    const glass = createMaterial({ opacity: 0.5, doubleSided: true });
    setSceneState(world, root, { material: createMaterial(), depth: 'off' });
    setMaterial(world, leaf, glass);
    expect(getSceneState(world, leaf)).toMatchObject({
      material: glass,
      queue: 'transparent',
      blending: 'alpha',
      faceCulling: 'none',
      depth: 'off',
    });
    const before = hashWorld(world);
    expect(() => setSceneState(world, leaf, { fog: createFog(), queue: 'sky' })).toThrow(
      "queue must be opaque, transparent, overlay, skipped or 'inherit', not sky.",
    );
    expect(() => setSceneState(world, leaf, { visible: false })).toThrow('There is no setting "visible"');
    expect(hashWorld(world)).toBe(before);
  });

  it('combines lights in each way', async () => {
    const { world, root, middle, leaf } = await createChain();
    const [sun, high, mid, low] = [1, 2, 3, 4].map(() => spawn(world, Light));
    setLights(world, root, [high]);
    setLights(world, middle, [mid], { enabled: false });
    setLights(world, leaf, [low]);
    const under = (lightCombine) => {
      setSceneState(world, root, { lightCombine });
      return getLights(world, leaf);
    };
    expect(['nearest-first', 'root-first', 'recently-enabled', 'replace', 'off'].map(under)).toEqual([
      [low, high, sun],
      [sun, high, low],
      [low],
      [low],
      [],
    ]);
    setLights(world, middle, [mid]);
    expect(under('recently-enabled')).toEqual([low, mid, high, sun]);
    despawn(world, mid);
    expect(spawn(world, Light)).toBe(mid);
    expect(under('inherit')).toEqual([low, high, sun, mid]);
    expect(getLights(world, spawn(world, Transform))).toEqual([sun, mid]);
  });

  it('combines textures in each way', async () => {
    const { world, root, middle, leaf } = await createChain();
    const [top, bumps, own] = ['top', 'bumps', 'own'].map((name) =>
      createTexture({ name, width: 1, height: 1, pixels: new Uint8Array(4) }),
    );
    setTextures(world, root, { colorMap: top, normalMap: bumps });
    setMaterial(world, leaf, createMaterial({ colorMap: own }));
    const under = (textureCombine) => {
      setSceneState(world, leaf, { textureCombine });
      const { colorMap, normalMap } = getTextures(world, leaf);
      return `${colorMap?.image.name} ${normalMap?.image.name}`;
    };
    expect(['nearest-first', 'root-first', 'recently-enabled', 'replace', 'off'].map(under)).toEqual([
      'own bumps',
      'top bumps',
      'own bumps',
      'own undefined',
      'undefined undefined',
    ]);
    setTextures(world, middle, {}, { enabled: false });
    expect(['nearest-first', 'recently-enabled'].map(under)).toEqual(['own bumps', 'own undefined']);
  });
});

describe('locks', () => {
  it('on transforms hold a subtree where it was, place newcomers once, and come off again', async () => {
    const { app, world, root, middle, leaf } = await createChain();
    const { x } = columns(world, Transform);
    const xs = (...entities) =>
      entities.flatMap((entity) => [storedMatrix(world, entity)[12], getWorldPosition(world, entity)[0]]);
    x[root] = x[leaf] = 1;
    lockSubtree(world, middle, 'transforms');
    x[root] = x[leaf] = 10;
    const newcomer = spawn(world, Transform);
    setParent(world, newcomer, leaf);
    x[newcomer] = 100;
    app.step();
    x[newcomer] = 200;
    app.step();
    expect(xs(root, leaf, newcomer)).toEqual([10, 10, 2, 2, 102, 102]);
    teleport(world, newcomer);
    app.step();
    expect(xs(newcomer)).toEqual([202, 202]);
    unlockSubtree(world, middle);
    app.step();
    expect(xs(leaf, newcomer)).toEqual([20, 20, 220, 220]);
  });

  it.each([
    ['bounds', 0.5],
    ['meshData', 10.5],
    ['shadows', 11],
  ])('on %s skip only that work', async (lock, reach) => {
    const { app, world, mesh, root, leaf } = await createChain();
    lockSubtree(world, root, lock);
    setPosition(world, leaf, [10, 0, 0]);
    scaleMesh(mesh, 2);
    app.step();
    expect([storedMatrix(world, leaf)[12], getWorldBounds(world, root).max[0]]).toEqual([10, expect.closeTo(reach)]);
    unlockSubtree(world, root, lock);
    app.step();
    expect(getWorldBounds(world, root).max[0]).toBeCloseTo(11);
  });

  it('on a branch are all the others, and can be taken off singly', async () => {
    const { world, root, middle, leaf } = await createChain();
    const held = () =>
      ['transforms', 'bounds', 'meshData', 'shadows', 'branch'].filter((lock) => isLocked(world, leaf, lock)).join();
    lockSubtree(world, root);
    unlockSubtree(world, middle);
    expect(held()).toBe('transforms,bounds,meshData,shadows,branch');
    unlockSubtree(world, root, 'bounds', 'shadows');
    expect(held()).toBe('transforms,meshData');
    setParent(world, middle, null);
    expect(held()).toBe('');
    expect(() => lockSubtree(world, root, 'all')).toThrow('There is no lock "all"');
  });
});
