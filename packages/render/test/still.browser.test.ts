import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { BLUE, difference, GREEN, RED, useTab } from './harness.ts';

describe.skipIf(lacksBrowser())('a still scene gives one picture', () => {
  const { run } = useTab();

  test('of coplanar instances the later is on top, in every frame, whatever else comes and goes', async () => {
    const shots = await run(async (t) => {
      t.setDisplay(t.world, { msaa: false });
      t.flatCamera();
      const [mesh, material] = [t.square(1 / 8), t.unlit([1, 1, 1])];
      const add = (x: number, y: number, color: number[]) => {
        const entity = t.place(t.spawnMesh(t.world, mesh, material), [(x - 31.5) / 8, (y - 31.5) / 8, 0]);
        return (t.setTint(t.world, entity, color), entity);
      };
      const unseen = Array.from({ length: 100 }, () => add(-9, 0, [0, 0, 1]));
      // A pair for each pixel, 128 ids apart, so that different workgroups cull the two.
      const entities = Array.from({ length: 2 * 4096 }, () => add(0, 0, [0, 0, 1])).sort((a, b) => a - b);
      entities.forEach((entity, index) => {
        const pixel = (index & 127) + (index >> 8) * 128;
        t.place(entity, [((pixel & 63) - 31.5) / 8, ((pixel >> 6) - 31.5) / 8, 0]);
        t.setTint(t.world, entity, index & 128 ? [0, 1, 0] : [1, 0, 0]);
      });
      const all = [];
      for (let frame = 0; frame < 8; frame++) {
        all.push(await t.shot());
        for (const entity of unseen.splice(0, 12)) t.despawn(t.world, entity);
        if (frame === 4) for (let extra = 0; extra < 9000; extra++) add(-9, 0, [0, 0, 1]);
      }
      return all;
    });
    expect(shots.map((shot) => shot.count((r, g) => r === 0 && g === 255))).toEqual(Array(8).fill(4096));
  });

  test('coplanar batches keep their order when another batch goes', async () => {
    const [before, after] = await run(async (t) => {
      t.flatCamera();
      const other = t.card([0, 0, 1], [3, 3, 0], 1);
      await t.shot();
      t.card([1, 0, 0], [0, 0, 0], 2, { doubleSided: true });
      await t.shot();
      t.card([0, 1, 0]);
      const first = await t.shot();
      t.despawn(t.world, other);
      t.releaseUnusedAssets(t.world);
      return [first, await t.shot()];
    });
    expect(before.flat(3, 3)).toEqual(BLUE);
    expect([RED, GREEN]).toContainEqual(before.flat(0, 0));
    expect(after.flat(0, 0)).toEqual(before.flat(0, 0));
  });

  test('shadows that are drawn again, and transparent entities at one depth, come out the same', async () => {
    const shots = await run(async (t) => {
      t.setDisplay(t.world, { shadows: true, shadowMapSize: 128 });
      t.flatCamera();
      t.light('directional', [2, 2, 4]);
      t.place(t.spawnMesh(t.world, t.square(8)), [0, 0, -2]);
      const [mesh, glass] = [t.square(), t.unlit([1, 1, 1], { opacity: 0.6 })];
      for (let index = 0; index < 300; index++) {
        const entity = t.place(t.spawnMesh(t.world, mesh, index % 2 ? glass : undefined), [(index % 5) / 2, 0, 0]);
        t.setTint(
          t.world,
          entity,
          [index % 3, index % 7, index % 11].map((part) => part / 10),
        );
      }
      const all = [];
      for (const shadowMapSize of [128, 64, 128, 64, 128]) {
        t.setDisplay(t.world, { shadowMapSize });
        all.push(await t.shot());
      }
      return all;
    });
    expect(difference(shots[0], shots[1])).toBeGreaterThan(0);
    expect([difference(shots[0], shots[2]), difference(shots[0], shots[4])]).toEqual([0, 0]);
  });
});
