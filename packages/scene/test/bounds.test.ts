import { describe, expect, it } from 'vitest';
import {
  aabb,
  boxMesh,
  columns,
  createApp,
  createRandom,
  getLocalVolume,
  getWorldBounds,
  getWorldVolume,
  MeshRef,
  nextRandomRange,
  nextRandomRotation,
  obb,
  pointToWorld,
  quat,
  readAttribute,
  restore,
  rotateMesh,
  scaleMesh,
  setBounds,
  setParent,
  setPosition,
  setRotation,
  setScale,
  snapshot,
  spawn,
  spawnMesh,
  sphere,
  Transform,
  volume,
} from 'tickwork';
import { expectClose } from './matchers.ts';

describe('world bounds', () => {
  it('of half extents (1,2,3), mirrored in z and turned 90° about Y, are (3,2,1)', async () => {
    const app = await createApp();
    const { world } = app;
    const entity = spawn(world);
    setBounds(world, entity, aabb.fromCenter([0, 0, 0], [1, 2, 3]));
    setScale(world, entity, [1, 1, -1]);
    setRotation(world, entity, quat.fromAxisAngle([0, 1, 0], Math.PI / 2));
    app.step();
    const { min, max } = getWorldBounds(world, entity);
    expectClose([...min, ...max], [-3, -2, -1, 3, 2, 1]);
  });

  it('of an infinite sphere stay infinite with a finite centre, and are no NaN in the columns', async () => {
    const { world } = await createApp();
    const entity = spawn(world);
    setBounds(world, entity, sphere.create([1, 2, 3], Infinity));
    const merged = volume.merge(getWorldVolume(world, entity), getWorldVolume(world, entity));
    expect([merged.radius, merged.center.every(Number.isFinite)]).toEqual([Infinity, true]);
    expect(volume.containsPoint(getWorldBounds(world, entity), [1e20, -1e20, 0])).toBe(true);
    expect(volume.isEmpty(getWorldBounds(world, spawn(world, Transform)))).toBe(true);
  });

  it.each(['aabb', 'sphere', 'obb'])('of kind %s hold every vertex under shear and mirroring', async (kind) => {
    const app = await createApp();
    const { world } = app;
    const random = createRandom(3);
    const vector = () => [0, 1, 2].map(() => nextRandomRange(random, -3, 3));
    const mesh = rotateMesh(boxMesh({ width: 4, height: 1, depth: 0.2 }), nextRandomRotation(random));
    const [parent, child] = [spawn(world, Transform), spawnMesh(world, mesh)];
    setParent(world, child, parent);
    setBounds(world, child, kind);
    for (let round = 0; round < 50; round++) {
      for (const entity of [parent, child]) {
        setPosition(world, entity, vector());
        setRotation(world, entity, nextRandomRotation(random));
        setScale(world, entity, vector());
      }
      app.step();
      const positions = readAttribute(mesh, 'position');
      const placed = Array.from({ length: positions.length / 3 }, (_, at) =>
        pointToWorld(world, child, positions.subarray(at * 3)),
      );
      const [box, own] = [getWorldBounds(world, parent), getWorldVolume(world, child)];
      expect(own.kind).toBe(kind);
      expect(
        Math.max(...placed.flatMap((point) => [box, own].map((round) => volume.distanceToPoint(round, point)))),
      ).toBeLessThan(1e-4);
      // An oriented box fits this mesh exactly, so its world box is the vertices' own.
      if (kind === 'obb') expectClose(box.max, aabb.fromPoints(placed.flatMap((point) => [...point])).max, 1e-2);
    }
  });

  it('follow an edited mesh and a rewritten column, unless set by hand', async () => {
    const app = await createApp();
    const { world } = app;
    const mesh = boxMesh();
    const [fitted, swapped, byHand] = [1, 2, 3].map(() => spawnMesh(world, mesh));
    const large = spawnMesh(world, boxMesh({ size: 10 }));
    setBounds(world, byHand, obb.create([0, 0, 0], [7, 7, 7]));
    const reach = () =>
      [fitted, swapped, byHand].map((entity) => Math.round(getWorldBounds(world, entity).max[0] * 100) / 100);
    expect(reach()).toEqual([0.5, 0.5, 7]);
    const saved = snapshot(world);
    scaleMesh(mesh, 4);
    columns(world, MeshRef).mesh[swapped] = columns(world, MeshRef).mesh[large];
    app.step();
    expect(reach()).toEqual([2, 5, 7]);
    restore(world, saved);
    app.step();
    expect(reach()).toEqual([2, 2, 7]);
    setBounds(world, byHand, 'sphere');
    expect(getLocalVolume(world, byHand).radius).toBeCloseTo(Math.sqrt(12));
    expect(() => setBounds(world, byHand, 'cube')).toThrow("expected 'aabb', 'sphere', 'obb' or a volume");
  });
});
