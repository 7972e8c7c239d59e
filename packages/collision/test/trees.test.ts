import { despawn, releaseUnusedAssets, spawn } from '@tickwork/core';
import { volume } from '@tickwork/math';
import { boxMesh, markChanged, readAttribute, scaleMesh, sphereMesh, torusMesh } from '@tickwork/mesh';
import { setMesh, setParent, setPosition, spawnMesh, Transform } from '@tickwork/scene';
import { describe, expect, it } from 'vitest';
import * as collision from '../src/index.ts';
import {
  buildTrees,
  getTreeInfo,
  listTreeVolumes,
  protectTrees,
  raycast,
  removeTrees,
  setTreeSettings,
} from '../src/index.ts';
import { createTestApp, KINDS } from './fixtures.ts';

const DOWN = [0, -1, 0];

async function createRow(settings) {
  const { world } = await createTestApp();
  setTreeSettings(world, settings);
  const root = spawn(world, Transform);
  const meshes = [0, 1, 2, 3].map((index) => {
    const mesh = boxMesh();
    const entity = spawnMesh(world, mesh);
    setParent(world, entity, root);
    setPosition(world, entity, [index * 2, 0, 0]);
    return mesh;
  });
  return {
    world,
    root,
    meshes,
    touch: (...indices) =>
      indices.forEach((index) => expect(raycast(world, [index * 2, 2, 0], DOWN).distance).toBe(1.5)),
    cached: () => meshes.flatMap((mesh, index) => (getTreeInfo(world, mesh) ? index : [])),
  };
}

describe('the cache of trees', () => {
  it('builds on first need, and evicts the least recently used', async () => {
    const { touch, cached } = await createRow({ maxTrees: 2 });
    expect(cached()).toEqual([]);
    touch(0, 1, 0, 2);
    expect(cached()).toEqual([0, 2]);
    touch(1);
    expect(cached()).toEqual([1, 2]);
  });

  it('keeps to a limit in bytes, as soon as it is set', async () => {
    const { world, meshes, touch, cached } = await createRow({});
    touch(3, 2, 1, 0);
    setTreeSettings(world, { maxBytes: getTreeInfo(world, meshes[0]).bytes * 3.5 });
    expect(cached()).toEqual([0, 1, 2]);
  });

  it('never evicts a protected tree', async () => {
    const { world, meshes, touch, cached } = await createRow({ maxTrees: 1 });
    protectTrees(world, meshes[0]);
    touch(0, 1, 2);
    expect(cached()).toEqual([0, 2]);
    protectTrees(world, meshes[0], false);
    expect(cached()).toEqual([2]);
  });

  it('lets the game choose what to evict', async () => {
    const { world, touch, cached } = await createRow({ maxTrees: 2, evict: (candidates) => candidates.at(-1) });
    touch(0, 1, 2, 3);
    expect(cached()).toEqual([0, 3]);
    setTreeSettings(world, { evict: () => undefined });
    touch(1, 2);
    expect(cached()).toEqual([0, 1, 2, 3]);
  });

  it('keeps none unasked when automatic building is off, and builds and removes by subtree', async () => {
    const { world, root, meshes, touch, cached } = await createRow({ automatic: false });
    touch(0, 1);
    expect(cached()).toEqual([]);
    buildTrees(world, root);
    removeTrees(world, meshes[2]);
    collision.refitTrees(world, root);
    touch(0, 2);
    expect(cached()).toEqual([0, 1, 3]);
    removeTrees(world, root);
    touch(0);
    expect(cached()).toEqual([]);
  });

  it('lets go with the mesh, whose id another then takes', async () => {
    const { world, root, touch, cached } = await createRow({});
    touch(0, 1);
    despawn(world, root);
    releaseUnusedAssets(world);
    expect(cached()).toEqual([]);
    spawnMesh(world, boxMesh({ size: 3 }));
    expect(raycast(world, [1, 2, 0], DOWN).distance).toBe(0.5);
  });

  it('copes with hundreds of meshes', async () => {
    const { world } = await createTestApp();
    for (let index = 0; index < 300; index++) {
      setPosition(world, spawnMesh(world, boxMesh({ height: index + 1 })), [index * 2, 0, 0]);
      for (const at of [index, index >> 1])
        expect(raycast(world, [at * 2, 200, 0], DOWN).distance).toBe(199.5 - at / 2);
    }
  });

  it('refuses a bad setting, and changes none', async () => {
    const { world } = await createTestApp();
    expect(() => setTreeSettings(world, { kind: 'obb', leafSize: 0 })).toThrow(
      'leafSize must be a whole number from 1 to 32, not 0',
    );
    expect(() => setTreeSettings(world, { size: 1 })).toThrow(/no setting "size"/);
    expect(collision.getTreeSettings(world).kind).toBe('aabb');
  });
});

describe.each(KINDS)('a tree of the kind %s', (kind) => {
  it('is never stale, with no tick after an edit', async () => {
    const { world } = await createTestApp();
    setTreeSettings(world, { kind });
    const mesh = boxMesh();
    const entity = spawnMesh(world, mesh);
    const heightAt = (x) => raycast(world, [x, 9, 0], DOWN)?.point[1];
    expect([heightAt(0), heightAt(1.2)]).toEqual([0.5, undefined]);
    scaleMesh(mesh, [3, 3, 3]);
    expect([heightAt(1.2), heightAt(0)]).toEqual([1.5, 1.5]);
    const { attributes, indices } = sphereMesh({ radius: 4 });
    Object.assign(mesh, { attributes, indices });
    markChanged(mesh);
    expect(heightAt(0)).toBeCloseTo(4);
    setMesh(world, entity, boxMesh({ size: 12 }));
    expect(heightAt(5)).toBe(6);
  });

  it('lists volumes that hold the whole mesh at every depth', async () => {
    const { world } = await createTestApp();
    setTreeSettings(world, { kind });
    const mesh = torusMesh({ slices: 16, stacks: 8 });
    const positions = readAttribute(mesh, 'position');
    expect(listTreeVolumes(world, mesh, 0)).toHaveLength(4);
    const info = getTreeInfo(world, mesh);
    expect(info.kind).toBe(kind);
    const levels = Array.from({ length: info.depth + 1 }, (_, depth) => listTreeVolumes(world, mesh, depth));
    expect(levels.at(-1)).toEqual(levels.at(-2));
    expect(levels.at(-2).length).toBeGreaterThan(levels.at(-3).length);
    for (const volumes of levels) {
      expect(volumes.every((each) => each.kind === kind)).toBe(true);
      for (let at = 0; at < positions.length; at += 3) {
        const point = positions.subarray(at, at + 3);
        expect(Math.min(...volumes.map((each) => volume.distanceToPoint(each, point)))).toBeLessThan(1e-6);
      }
    }
  });
});
