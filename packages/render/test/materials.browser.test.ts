import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { BLACK, BLUE, difference, expectNear, GREEN, RED, srgb, useTab, WHITE } from './harness.ts';

describe.skipIf(lacksBrowser())('materials and textures', () => {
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

  test('UV sets, transforms and wrap modes', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      const image = t.image(
        2,
        2,
        (x, y) =>
          [
            [255, 0, 0, 255],
            [0, 255, 0, 255],
            [0, 0, 255, 255],
            [255, 255, 255, 255],
          ][y * 2 + x],
      );
      const mesh = t.setAttribute(t.square(), 'uv5', Array(4).fill([0.75, 0.75]));
      const cases = [
        {},
        { uvSet: 5 },
        { offset: [0.5, 0] },
        { rotation: Math.PI / 2 },
        ...['repeat', 'clamp', 'mirror'].map((wrapU) => ({ wrapU, scale: [2, 1] })),
      ];
      cases.forEach((options, index) => {
        const colorMap = t.createTexture(image, { magFilter: 'nearest', ...(options as object) });
        t.place(t.spawnMesh(t.world, mesh, t.unlit([1, 1, 1], { colorMap })), [
          (index % 3) * 3 - 3,
          3 - Math.floor(index / 3) * 3,
          0,
        ]);
      });
      return t.shot();
    });
    const topRow = (index: number) =>
      [-0.75, -0.25, 0.25, 0.75].map((x) => shot.flat((index % 3) * 3 - 3 + x, 3.5 - Math.floor(index / 3) * 3));
    expect([0, 1, 2, 3, 4, 5, 6].map(topRow)).toEqual([
      [RED, RED, GREEN, GREEN],
      [WHITE, WHITE, WHITE, WHITE],
      [GREEN, GREEN, RED, RED],
      [BLUE, BLUE, RED, RED],
      [RED, GREEN, RED, GREEN],
      [RED, GREEN, GREEN, GREEN],
      [RED, GREEN, GREEN, RED],
    ]);
  });

  test('the six minification filters each do what their name says', async () => {
    const shots = await run(async (t) => {
      t.flatCamera();
      t.setDisplay(t.world, { anisotropy: 1 });
      // Red alternates with each texel, green with each 2, blue with each 4: a mipmap level greys one after another.
      const texture = t.createTexture(t.image(160, 160, (x) => [(x & 1) * 255, (x & 2) * 127.5, (x & 4) * 63.75, 255]));
      t.card([1, 1, 1], [0.01, 0, 0], 8.2, { colorMap: texture });
      const all = [];
      for (const filter of [
        'nearest',
        'bilinear',
        'nearest-mipmap',
        'bilinear-mipmap',
        'nearest-mipmap-blend',
        'trilinear',
      ] as const) {
        texture.minFilter = filter;
        all.push(await t.shot());
      }
      return all;
    });
    const values = shots.map((shot) =>
      [0, 1, 2].map((channel) => new Set(Array.from({ length: 60 }, (_, x) => shot.at(x + 2, 32)[channel]))),
    );
    const describeChannel = (seen: Set<number>) => {
      const [low, high] = [Math.min(...seen), Math.max(...seen)];
      return high - low < 3 ? 'grey' : `${seen.size === 2 ? 'stepped' : 'smooth'}${low > 60 ? ', faded' : ''}`;
    };
    expect(values.map((channels) => channels.slice(0, 2).map(describeChannel))).toEqual([
      ['stepped', 'stepped'],
      ['smooth', 'smooth'],
      ['grey', 'stepped'],
      ['grey', 'smooth'],
      ['grey', 'stepped, faded'],
      ['grey', 'smooth, faded'],
    ]);
  });

  test('magnification is stepped or smooth', async () => {
    const [stepped, smooth] = await run(async (t) => {
      t.flatCamera();
      const colorMap = t.createTexture(
        t.image(2, 1, (x) => [x * 255, 0, 0, 255]),
        { minFilter: 'bilinear', magFilter: 'nearest', wrapU: 'clamp' },
      );
      t.card([1, 1, 1], [0, 0, 0], 8, { colorMap });
      const first = await t.shot();
      Object.assign(colorMap, { minFilter: 'nearest', magFilter: 'bilinear' });
      return [first, await t.shot()];
    });
    expect(stepped.count((r) => r > 0 && r < 255)).toBe(0);
    expectNear(smooth.at(32, 32), [srgb(16.5 / 32)]);
  });

  test('mipmaps average in linear light, at odd sizes too, and clear texels lend no colour', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      const far = (image, x: number, alphaMode: 'opaque' | 'mask' = 'opaque') =>
        t.card([1, 1, 1], [x, 0, 0], 2, {
          alphaMode,
          alphaCutoff: 0.2,
          colorMap: t.createTexture(image, { scale: [999, 999] }),
        });
      far(
        t.image(8, 8, (x, y) => ((x + y) & 1 ? [255, 255, 255, 255] : [0, 0, 0, 255])),
        -3,
      );
      far(
        t.image(7, 5, (x) => (x === 6 ? [255, 255, 255, 255] : [0, 0, 0, 255])),
        0,
      );
      far(
        t.image(4, 4, (x) => (x & 1 ? [0, 255, 0, 255] : [0, 0, 0, 0])),
        3,
        'mask',
      );
      return t.shot();
    });
    expectNear(shot.flat(-3, 0), [188], 1);
    expectNear(shot.flat(0, 0), [srgb(1 / 7)], 2);
    expectNear(shot.flat(3, 0), GREEN, 1);
  });

  test('anisotropy keeps a squashed texture sharp', async () => {
    const [blurred, sharp] = await run(async (t) => {
      t.flatCamera();
      t.card([1, 1, 1], [0, 0, 0], 8, {
        colorMap: t.createTexture(
          t.image(64, 64, (x) => [(x & 2) * 127.5, 0, 0, 255]),
          { scale: [1, 8] },
        ),
      });
      t.setDisplay(t.world, { anisotropy: 1 });
      const first = await t.shot();
      t.setDisplay(t.world, { anisotropy: 16 });
      return [first, await t.shot()];
    });
    expect(blurred.count((r) => r < 150)).toBe(0);
    expect(sharp.count((r) => r < 100)).toBeGreaterThan(1500);
  });

  test('a texture is updated from its pixels, from a canvas, or by another image', async () => {
    const shots = await run(async (t) => {
      t.flatCamera();
      const image = t.image(2, 2, () => [255, 0, 0, 255]);
      const colorMap = t.createTexture(image);
      t.card([1, 1, 1], [0, 0, 0], 4, { colorMap });
      const all = [await t.shot()];
      image.pixels.fill(255);
      t.updateTexture(t.world, colorMap);
      all.push(await t.shot());
      const context = new OffscreenCanvas(9, 3).getContext('2d')!;
      context.fillStyle = '#408020';
      context.fillRect(0, 0, 9, 3);
      t.updateTexture(t.world, colorMap, context.canvas);
      all.push(await t.shot());
      colorMap.image = {
        name: 'blue',
        mimeType: 'image/png',
        bytes: await t.encodePng(t.image(3, 3, () => [0, 0, 255, 255])),
      };
      all.push(await t.shot());
      colorMap.image = { name: 'floats', width: 1, height: 1, pixels: Float32Array.of(0.5, 0, 0, 1) };
      all.push(await t.shot());
      colorMap.image = { name: 'deep', width: 1, height: 1, pixels: Uint16Array.of(0, 100 * 257, 0, 65535) };
      return [...all, await t.shot()];
    });
    expect(shots.map((shot) => shot.flat(0, 0))).toEqual([RED, WHITE, [64, 128, 32], BLUE, [188, 0, 0], [0, 100, 0]]);
  });

  test('an over-large texture is scaled down, and a damaged one is white, each with a warning', async () => {
    const { shot, warnings } = await run(async (t) => {
      const [said, warn] = [[] as string[], console.warn];
      console.warn = (text) => said.push(text);
      t.flatCamera();
      const wide = t.image(9000, 2, (x) => (x < 4500 ? [255, 0, 0, 255] : [0, 0, 255, 255]));
      const images = [
        wide,
        { name: 'file', mimeType: 'image/png', bytes: await t.encodePng(wide) },
        { name: 'junk', mimeType: 'image/png', bytes: new Uint8Array(9) },
      ] as const;
      images.forEach((image, row) => t.card([1, 1, 1], [0, 3 - row * 3, 0], 2, { colorMap: t.createTexture(image) }));
      const drawn = await t.shot();
      console.warn = warn;
      return { shot: drawn, warnings: said.sort() };
    });
    expect([3, 0, -3].map((y) => [shot.flat(-0.5, y), shot.flat(0.5, y)])).toEqual([
      [RED, BLUE],
      [RED, BLUE],
      [WHITE, WHITE],
    ]);
    expect(warnings).toEqual([
      'Texture "file" is 9000×2, more than this GPU takes. It is scaled down to 8192×2.',
      expect.stringContaining('Texture "junk" cannot be drawn'),
      expect.stringContaining('Texture "test" is 9000×2'),
    ]);
  });

  test("a game's own WGSL moves vertices and colours them from uniforms, textures, attributes and entities", async () => {
    const [first, changed] = await run(async (t) => {
      t.flatCamera();
      const Heat = t.defineComponent('Heat', { level: t.f32(0.25), shift: t.f32([0, 0, 0]) });
      const material = t.createShaderMaterial({
        unlit: true,
        uniforms: { green: 0.5, lift: [0, 2, 0] },
        textures: { ramp: t.createTexture(t.image(1, 1, () => [0, 0, 255, 255])) },
        perEntity: Heat,
        attributes: ['chill'],
        wgsl: `
          fn vertex(given: Vertex) -> Vertex {
            var moved = given;
            moved.position += uniforms.lift + entityData(given.entity).shift;
            moved.custom = given.attributes[0];
            return moved;
          }
          fn surface(given: Surface) -> Surface {
            var point = given;
            point.color = vec4f(entityData(given.entity).level, uniforms.green, textureSample(ramp, rampSampler, given.uv).b * given.custom.x, 1);
            return point;
          }`,
      });
      const mesh = t.setAttribute(t.square(), 'chill', [0.75, 0.75, 0.75, 0.75]);
      const [hot] = [-2, 2].map((x) => t.place(t.spawnMesh(t.world, mesh, material), [x, 0, 0]));
      t.addComponent(t.world, hot, Heat, { level: 1, shift: [0, -4, 0] });
      const before = await t.shot();
      material.shader.uniforms.green = 0;
      material.shader.wgsl += 'fn finish(color: vec4f, given: Surface) -> vec4f { return color.bgra; }';
      t.columns(t.world, Heat).level[hot] = 0.5;
      return [before, await t.shot()];
    });
    expectNear(first.flat(-2, -2), [1, 0.5, 0.75].map(srgb), 1);
    expectNear(first.flat(2, 2), [0.25, 0.5, 0.75].map(srgb), 1);
    expect(first.flat(2, 0)).toEqual(BLACK);
    expect(first.stats.drawCalls).toBe(1);
    expectNear(changed.flat(-2, -2), [0.75, 0, 0.5].map(srgb), 1);
  });

  test("a shader's fault names the game's own line, and the rest of the scene goes on", async () => {
    const { message, before, after } = await run(async (t) => {
      t.flatCamera();
      t.card([0, 1, 0], [2, 0, 0]);
      const first = await t.shot();
      const wgsl =
        'fn surface(given: Surface) -> Surface {\n  var point = given;\n  point.color = nonsense;\n  return point;\n}';
      t.spawnMesh(t.world, t.square(), t.createShaderMaterial({ name: 'lava', wgsl }));
      return { message: await t.shot().catch((error) => error.message), before: first, after: await t.shot() };
    });
    expect(message).toMatch(/^lava:3:17: .*nonsense.*\n {2}point.color = nonsense;$/);
    expect(tab().errors.splice(0)).toEqual([message]);
    expect(difference(before, after)).toBe(0);
  });
});
