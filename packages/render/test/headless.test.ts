import * as t from 'tickwork';
import { expect, test } from 'vitest';

test('what a game says about drawing works headless, and comes back with a snapshot', async () => {
  const app = await t.createApp({ display: { bloom: 0.5 } });
  const { world } = app;
  const label = t.spawnText(world, 'naïve 🙂 \ud800', { color: [1, 0, 0] });
  t.pinToScreen(world, label, [1, 0]);
  t.spawnSprite(world, t.createRenderTexture(4, 4));
  t.setDetailLevels(world, t.spawnMesh(world, t.sphereMesh()), [{ distance: 9, mesh: t.boxMesh() }]);
  app.step();
  const [bytes, hash] = [t.snapshot(world), t.hashWorld(world)];
  t.drawBounds(world, label);
  t.setDisplay(world, { exposure: 2 });
  expect(t.hashWorld(world)).toBe(hash);
  t.setText(world, label, 'other');
  t.restore(world, bytes);
  expect(t.getText(world, label)).toBe('naïve 🙂 \ud800');
  expect(t.getDisplay(world)).toMatchObject({ bloom: 0.5, exposure: 2 });
  expect([t.getGpuDevice(world), t.getRenderStats(world).frames]).toEqual([null, 0]);
});

test('a steered camera lets go when told to, when its entity dies, and on dispose', async () => {
  const app = await t.createApp();
  const [kept, dropped, killed] = [0, 1, 2].map(() => t.orbitCamera(app, { distance: 5, yaw: 0, pitch: 0 }));
  dropped.dispose();
  dropped.dispose();
  t.despawn(app.world, killed.camera);
  kept.distance = dropped.distance = 7;
  app.frame(0);
  expect([kept, dropped].map(({ camera }) => t.getDrawnPosition(app.world, camera)[2])).toEqual([7, 5]);
  app.dispose();
  expect(() => kept.dispose()).not.toThrow();
});

test('bad input is refused with its cause, and changes nothing', async () => {
  const app = await t.createApp();
  const { world } = app;
  const entity = t.spawnMesh(world, t.boxMesh());
  const before = [t.hashWorld(world), t.getDisplay(world)];
  const faults: [() => unknown, string][] = [
    [() => t.setDisplay(world, { exposure: 2, bloom: -1 }), "The display's bloom must be a number from 0 up, not -1."],
    [() => t.setDisplay(world, { toneMapping: 'filmic' as never }), 'one of none, neutral, aces, agx, reinhard'],
    [() => t.setDisplay(world, { antialias: true } as never), 'there is no display setting "antialias"'],
    [() => t.setDisplay(world, { renderScael: 1 } as never), 'Did you mean "renderScale"?'],
    [() => t.setDisplay(world, { renderScale: 2 }), "'auto' or a number above 0 and at most 1, not 2"],
    [() => t.setDisplay(world, { maxPixelRatio: 0 }), 'maxPixelRatio must be a number above 0'],
    [() => t.setDisplay(world, { sky: { zenith: [0, 0, -1], horizon: [1, 1, 1], ground: [0, 0, 0] } }), 'from 0 up'],
    [() => t.setDisplay(world, { environment: 'sky.hdr' as never }), 'an image from loadImage'],
    [() => t.setTint(world, entity, [1, NaN, 0]), 'setTint'],
    [() => t.setStroke(world, entity, 0), 'a width above 0'],
    [
      () =>
        t.setDetailLevels(world, entity, [
          { distance: 9, mesh: t.sphereMesh() },
          { distance: 3, mesh: null },
        ]),
      'level 1 must be above 9, not 3',
    ],
    [() => t.spawnText(world, 5 as never), 'spawnText takes a string, not 5.'],
    [() => t.spawnText(world, '', { align: 'middle' as never }), 'one of left, center, right'],
    [() => t.setText(world, entity, ''), 'has no tickwork.TextLabel'],
    [() => t.spawnSprite(world, 'coin.png' as never), 'expected a texture'],
    [() => t.createRenderTexture(0, 4), 'from 1 to 8192, not 0 and 4'],
    [
      () => t.createShaderMaterial({ name: 'lava', wgsl: '', uniforms: { heat: [1] } }),
      '"lava": uniform "heat" must be',
    ],
    [() => t.createShaderMaterial({ wgsl: '', perEntity: t.Transform }), 'Transform.parent must be an f32 field'],
    [() => t.addRenderPass(world, 'during' as never, () => {}), "'before' or 'after'"],
  ];
  for (const [act, message] of faults) expect(act).toThrow(message);
  expect([t.hashWorld(world), t.getDisplay(world)]).toEqual(before);
  await expect(t.attachCanvas(app, '#game' as never)).rejects.toThrow('Expected a canvas to draw on, not #game.');
  await expect(t.screenshot(app)).rejects.toThrow('screenshot needs a canvas.');
});
