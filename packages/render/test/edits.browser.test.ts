import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { difference, type Shot, useTab } from './harness.ts';

const lit = (shot: Shot) => shot.count((r, g, b) => r + g + b > 0);

describe.skipIf(lacksBrowser())('a scene that changes', () => {
  const { run } = useTab();

  test('random edits leave the same picture as a renderer that starts afresh', async () => {
    const pairs = await run(async (t) => {
      const { world } = t;
      t.flatCamera();
      const random = t.createRandom(7);
      const pick = <Item>(items: readonly Item[]) => items[Math.floor(t.nextRandom(random) * items.length)];
      const spot = () => t.nextRandom(random) * 4 - 2;
      const meshes = [t.square(0.5), t.square(1, 0.3), t.square(0.3, 1)];
      const materials = [t.unlit([1, 0, 0]), t.unlit([0, 1, 1]), t.unlit([1, 1, 0], { opacity: 0.5 }), null];
      t.setDefaultSceneState(world, { material: t.unlit([1, 1, 1]) });
      const any = () => pick(t.query(world, [t.MeshRef]));
      const add = () => t.place(t.spawnMesh(world, pick(meshes), pick(materials)), [spot(), spot(), spot()]);
      let saved: Uint8Array | undefined;
      const edits = [
        () => Array.from({ length: 12 }, add),
        () => t.despawn(world, any()),
        () => t.place(any(), [spot(), spot(), spot()]),
        () => t.setMesh(world, any(), pick(meshes), pick(materials)),
        () => t.setScale(world, any(), [pick([1, -1]), 1, 1]),
        () => t.setParent(world, any(), pick([null, add()])),
        () => t.setTint(world, any(), pick([null, [0.5, 0.5, 1]])),
        () =>
          t.setSceneState(
            world,
            any(),
            pick([{ culling: 'hidden' }, { culling: 'inherit' }, { material: pick(materials) }, { queue: 'overlay' }]),
          ),
        () =>
          t.setTextures(
            world,
            any(),
            pick([null, { colorMap: t.createTexture(t.image(1, 1, () => [90, 200, 40, 255])) }]),
          ),
        () => (pick(materials.slice(0, 3))!.alphaMode = pick(['opaque', 'blend'])),
        () => (saved = t.snapshot(world)),
        () => saved && t.restore(world, saved),
        () => (t.releaseUnusedAssets(world), (saved = undefined)),
      ];
      const all = [];
      for (let round = 0; round < 2; round++) {
        for (let frame = 0; frame < 60; frame++) {
          for (const edit of [add, pick(edits), add, pick(edits), add, pick(edits)]) edit();
          t.frame(17);
        }
        const edited = await t.shot();
        await t.attachCanvas(t.app, t.canvas);
        all.push([edited, await t.shot(0)]);
      }
      t.setDefaultSceneState(world, { material: 'inherit' });
      return all;
    });
    for (const [edited, fresh] of pairs) {
      expect(lit(fresh)).toBeGreaterThan(500);
      expect(difference(edited, fresh)).toBe(0);
    }
  });
});
