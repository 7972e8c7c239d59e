import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { BLACK, expectNear, srgb, useTab, WHITE } from './harness.ts';

describe.skipIf(lacksBrowser())('materials and the output', () => {
  const { run, tab } = useTab();

  test('unlit linear 0.5 is 188, on the canvas as in a screenshot', async () => {
    const shot = await run(async (t) => (t.flatCamera(), t.card([0.5, 0.5, 0.5]), t.shot()));
    expect(shot.flat(0, 0)).toEqual([188, 188, 188]);
    expect(shot.flat(2, 0)).toEqual(BLACK);
    expect((await tab().screenshot()).at(32, 32)).toEqual([188, 188, 188, 255]);
  });

  test('a CSS background is the pixel that comes out, whatever the tone mapping', async () => {
    const shots = await run(async (t) => {
      t.setDisplay(t.world, { toneMapping: 'aces', exposure: 3 });
      const all = [];
      for (const background of ['#01fe7f', 'rebeccapurple', 'hsl(0 100% 50%)', 'rgb(10 200 33 / 0.2)', 'transparent']) {
        t.setDisplay(t.world, { background });
        all.push(await t.shot());
      }
      return all;
    });
    expect(shots.map((shot) => shot.rgba(5, 5))).toEqual([
      [1, 254, 127, 255],
      [102, 51, 153, 255],
      [255, 0, 0, 255],
      [10, 200, 33, 51],
      [0, 0, 0, 0],
    ]);
  });

  test('the page shows through a transparent background, and edges on it keep their colour', async () => {
    const shot = await run(async (t) => {
      t.setDisplay(t.world, { background: 'transparent' });
      t.flatCamera();
      t.card([1, 0, 0], [1 / 16, 0, 0]);
      return t.shot();
    });
    expectNear(shot.rgba(40, 32), [255, 0, 0, 128], 1);
    const page = await tab().screenshot();
    expect(page.at(5, 5)).toEqual([255, 255, 255, 255]);
    expectNear(page.at(40, 32), [255, 127, 127]);
  });

  test('MSAA blends an edge in linear light, and can be turned off while running', async () => {
    const [smooth, stepped] = await run(async (t) => {
      t.flatCamera();
      t.card([1, 1, 1], [0.065, 0, 0]);
      const first = await t.shot();
      t.setDisplay(t.world, { msaa: false });
      return [first, await t.shot()];
    });
    expect(smooth.at(40, 32)).toEqual([188, 188, 188]);
    expect(stepped.count((r) => r > 0 && r < 255)).toBe(0);
    expect(stepped.flat(0, 0)).toEqual(WHITE);
  });

  test('tone mappings follow their curves, after exposure', async () => {
    const shots = await run(async (t) => {
      t.flatCamera();
      t.setDisplay(t.world, { environmentIntensity: 0, exposure: 2 });
      t.light('directional', [0, 0, 1], { intensity: 0 });
      [0.09, 0.5, 1.5].forEach((light, index) =>
        t.place(t.spawnMesh(t.world, t.square(), t.createMaterial({ emissive: [light, light, light] })), [
          index * 3 - 3,
          0,
          0,
        ]),
      );
      const all = {};
      for (const toneMapping of ['none', 'neutral', 'reinhard'] as const) {
        t.setDisplay(t.world, { toneMapping });
        all[toneMapping] = await t.shot();
      }
      return all as Record<string, Awaited<ReturnType<typeof t.shot>>>;
    });
    const greys = (name: string) => [-3, 0, 3].map((x) => shots[name].flat(x, 0)[1]);
    expectNear(greys('none'), [0.18, 1, 3].map(srgb), 1);
    expectNear(greys('reinhard'), [0.18 / 1.18, 0.5, 0.75].map(srgb), 1);
    expectNear(greys('neutral'), [0.14, 1 - 0.0576 / 0.44, 1 - 0.0576 / 2.44].map(srgb), 1);
  });

  test('bloom spreads only the light above its threshold', async () => {
    const [plain, glowing] = await run(async (t) => {
      t.flatCamera();
      t.card([20, 0, 0], [-2, 0, 0], 1);
      t.card([0, 0.9, 0], [2, 0, 0], 1);
      const first = await t.shot();
      t.setDisplay(t.world, { bloom: 0.5 });
      return [first, await t.shot()];
    });
    expect(plain.flat(-2, 1)).toEqual(BLACK);
    expect(glowing.flat(-2, 1)[0]).toBeGreaterThan(glowing.flat(-2, 2)[0] + 20);
    expect(glowing.flat(-2, 2)[0]).toBeGreaterThan(5);
    expect(glowing.flat(2, 1)[1]).toBe(0);
  });

  test('colour is the product of material, map, vertex colour and tint, and follows changes', async () => {
    const [first, changed] = await run(async (t) => {
      t.flatCamera();
      const material = t.unlit([0.5, 1, 1], { colorMap: t.createTexture(t.image(1, 1, () => [255, 188, 255, 255])) });
      const root = t.spawn(t.world, t.Transform);
      const mesh = t.fillColors(t.square(), [1, 1, 0.25]);
      t.setParent(t.world, t.spawnMesh(t.world, mesh, material), root);
      t.place(t.spawnMesh(t.world, mesh, material), [3, 0, 0]);
      t.setTint(t.world, root, [0.5, 0.5, 1]);
      const before = await t.shot();
      material.color[0] = 1;
      t.columns(t.world, t.Tint).color[root * 4 + 2] = 0;
      return [before, await t.shot()];
    });
    expectNear(first.flat(0, 0), [0.25, 0.25, 0.25].map(srgb), 1);
    expectNear(first.flat(3, 0), [0.5, 0.5, 0.25].map(srgb), 1);
    expect(first.stats.drawCalls).toBe(1);
    expectNear(changed.flat(0, 0), [0.5, 0.25, 0].map(srgb), 1);
  });

  test('each map of the metal-rough model has its effect', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      t.setDisplay(t.world, { sky: { zenith: [0.2, 0.2, 0.2], horizon: [0.2, 0.2, 0.2], ground: [0.2, 0.2, 0.2] } });
      t.light('directional', [1, 0, 1], { intensity: 2 });
      const map = (...texel: number[]) => t.createTexture(t.image(1, 1, () => [...texel, 255]));
      const tangents = t.computeTangents(t.triangulateMesh(t.square()));
      const cases = [
        [{}],
        [{ occlusionMap: map(0, 255, 255) }],
        [{ emissive: [1, 1, 1], emissiveMap: map(188, 0, 0) }],
        [{ metallic: 1, roughness: 1, metalRoughMap: map(255, 20, 255) }],
        [{ metallic: 1, roughness: 1, metalRoughMap: map(0, 255, 0) }],
        [{ normalMap: map(218, 128, 218) }],
        [{ normalMap: map(37, 128, 218) }],
        [{ normalMap: map(218, 128, 218) }, tangents],
        [{ normalMap: map(218, 128, 218), normalScale: 0 }],
      ] as const;
      cases.forEach(([options, mesh = t.square()], index) => {
        const material = t.createMaterial({ color: [0.5, 0.5, 0.5], roughness: 1, ...(options as object) });
        t.place(t.spawnMesh(t.world, mesh, material), [(index % 3) * 3 - 3, 3 - Math.floor(index / 3) * 3, 0]);
      });
      return t.shot();
    });
    const [plain, occluded, emissive, mirror, dielectric, toward, away, withTangents, unscaled] = Array.from(
      { length: 9 },
      (_, index) => shot.flat((index % 3) * 3 - 3, 3 - Math.floor(index / 3) * 3),
    );
    const [ambient, headOn] = [0.1, 1 / Math.PI];
    expectNear(plain, [srgb(ambient + headOn * Math.SQRT1_2)], 5);
    expectNear(occluded, [srgb(headOn * Math.SQRT1_2)], 5);
    expectNear(emissive, [srgb(0.5 + ambient + headOn * Math.SQRT1_2), plain[1]], 4);
    expectNear(mirror, [srgb(ambient)], 3);
    expectNear(dielectric, plain, 0);
    expectNear(toward, [srgb(ambient + headOn)], 5);
    expectNear(away, [srgb(ambient)], 5);
    expectNear(withTangents, toward, 1);
    expectNear(unscaled, plain, 0);
  });

  test('green in a normal map is up, with tangents or without, on either side and when mirrored', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      t.setDisplay(t.world, { environmentIntensity: 0 });
      t.light('directional', [0, 1, 0.01], { intensity: 3 });
      const material = t.createMaterial({
        doubleSided: true,
        roughness: 1,
        normalMap: t.createTexture(t.image(1, 1, () => [128, 218, 218, 255])),
      });
      [t.square(), t.computeTangents(t.triangulateMesh(t.square()))].forEach((mesh, row) =>
        [
          [1, 1, 1],
          [-1, 1, 1],
          [1, -1, -1],
        ].forEach((scale, column) =>
          t.setScale(t.world, t.place(t.spawnMesh(t.world, mesh, material), [column * 3 - 3, row * 3, 0]), scale),
        ),
      );
      return t.shot();
    });
    for (const y of [0, 3])
      for (const x of [-3, 0, 3]) expectNear(shot.flat(x, y), [srgb((3 / Math.PI) * Math.SQRT1_2)], 6);
  });

  test('alpha is ignored, cut or blended, and a change of mode shows', async () => {
    const shots = await run(async (t) => {
      t.flatCamera();
      const colorMap = t.createTexture(
        t.image(2, 1, (x) => [255, 255, 255, x ? 191 : 64]),
        { magFilter: 'nearest' },
      );
      const material = t.getMaterial(t.world, t.card([1, 1, 1], [0, 0, 0], 4, { colorMap }))!;
      const all = [];
      for (const alphaMode of ['opaque', 'mask', 'blend'] as const) {
        material.alphaMode = alphaMode;
        all.push(await t.shot());
      }
      return all;
    });
    expect(shots.map((shot) => [shot.flat(-1, 0)[0], shot.flat(1, 0)[0]])).toEqual([
      [255, 255],
      [0, 255],
      [srgb(64 / 255), srgb(191 / 255)],
    ]);
  });
});
