import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { difference, useTab } from './harness.ts';

describe.skipIf(lacksBrowser())('local entities', () => {
  const { run } = useTab();

  /** The same scene twice: in its first picture, and after the shared entities have outgrown their rows on the GPU. */
  const draw = (isLocal: boolean) =>
    run(async (t, local) => {
      const { world } = t;
      const kind = local ? [t.Local] : [];
      t.resize(160, 120);
      t.setDisplay(world, { shadows: true });
      t.spawnCamera(world, { position: [0, 3, 7], target: [0, 0, 0], local });
      t.lookAt(world, t.spawn(world, t.Light, t.Transform({ x: 2, y: 5, z: 3 }), ...kind), [0, 0, 0]);
      const floor = t.spawnMesh(world, t.boxMesh(), t.createMaterial(), t.Transform({ y: -1.5, sx: 8, sz: 8 }));
      const cart = t.spawn(world, t.Transform);
      const add = (x: number, material) => t.spawnMesh(world, t.sphereMesh(), material, t.Transform({ x }), ...kind);
      const rider = add(-2, t.createMaterial());
      t.setParent(world, rider, cart);
      t.setTint(world, add(0, t.createMaterial()), [1, 0, 0]);
      add(2, t.createMaterial({ color: [0, 0, 1], opacity: 0.5, alphaMode: 'blend' }));
      const first = await t.shot();
      t.setTint(world, cart, [0, 1, 0]);
      for (let made = 0; made < (local ? 700 : 0); made++) t.spawn(world, t.Transform);
      t.setPosition(world, cart, [0, 1, 0]);
      t.setTint(world, floor, [1, 1, 0]);
      return [first, await t.shot()];
    }, isLocal);

  test('draw as shared ones do, and cost the GPU nothing for the ids between the two kinds', async () => {
    const [shared, local] = [await draw(false), await draw(true)];
    expect(shared[1].count((r, g) => g > 100 && r < 80)).toBeGreaterThan(100);
    expect(shared.map((shot, index) => difference(shot, local[index]))).toEqual([0, 0]);
    expect(local[1].stats.gpuBytes - shared[1].stats.gpuBytes).toBeLessThan(1e6);
  });
});
