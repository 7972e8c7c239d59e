import { readFileSync } from 'node:fs';
import { lacksBrowser } from '@tickwork/testing';
import { boxMesh, createModel, decodeImage, encodeModel, loadModel } from 'tickwork';
import { describe, expect, test } from 'vitest';
import { BLUE, expectNear, GREEN, RED, srgb, useTab, WHITE } from './harness.ts';

describe.skipIf(lacksBrowser())('textures', () => {
  const { run } = useTab();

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
    const [blurred, sharp, darkest] = await run(async (t) => {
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
      return [first, await t.shot(), await t.sampleBlackStripe(t.getGpuDevice(t.world)!)] as const;
    });
    expect(blurred.count((r) => r < 150)).toBe(0);
    expect(darkest).toBeLessThan(0.25);
    expect(sharp.count((r) => r <= srgb(darkest) + 2)).toBe((64 * 64) / 2);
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

  test.each(['jpg', 'png', 'webp', 'avif'])("a %s file's orientation and colour profile are ignored", async (type) => {
    const file = readFileSync(new URL(`../../formats/test/fixtures/images/tagged.${type}`, import.meta.url));
    const shot = await run(
      async (t, values) => {
        t.flatCamera();
        const colorMap = t.createTexture({ name: 'tagged', mimeType: 'image/png', bytes: Uint8Array.from(values) });
        t.card([1, 1, 1], [0, 0, 0], 8, { colorMap });
        return t.shot();
      },
      [...file],
    );
    // The image's top left corner is of this colour, but for what JPEG loses.
    expectNear(shot.flat(-3, 3), [200, 40, 10], 12);
  });

  test('a JPEG in a glTF file is not turned by its EXIF tag, in Node or when drawn', async () => {
    const file = readFileSync(new URL('../../formats/test/fixtures/images/tagged.jpg', import.meta.url));
    const gltf = JSON.parse(
      new TextDecoder().decode((await encodeModel(createModel({ mesh: boxMesh() }), 'gltf')).bytes),
    );
    gltf.images = [{ uri: `data:image/jpeg;base64,${file.toString('base64')}` }];
    gltf.textures = [{ source: 0 }];
    gltf.materials = [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }];
    gltf.meshes[0].primitives[0].material = 0;
    const text = JSON.stringify(gltf);

    const { nodes } = await loadModel(new TextEncoder().encode(text));
    const { width, height, pixels } = await decodeImage(
      nodes.flatMap(({ parts }) => parts)[0].material.colorMap!.image,
    );
    expect([width, height]).toEqual([37, 21]);
    // An eighth of the way in from the top left, here and in the picture.
    expectNear([...pixels.subarray((2 * width + 4) * 4)], [200, 40, 10], 12);

    const shot = await run(async (t, given) => {
      const model = await t.loadModel(new TextEncoder().encode(given));
      const { colorMap } = model.nodes.flatMap(({ parts }) => parts)[0].material;
      t.flatCamera();
      t.card([1, 1, 1], [0, 0, 0], 8, { colorMap });
      return t.shot();
    }, text);
    expectNear(shot.flat(-3, 3), [200, 40, 10], 12);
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

  test.each(['canvas', 'offscreen canvas', 'bitmap', 'image', 'image data', 'video', 'video frame', 'wide image data'])(
    'a texture shows a source of this kind: %s',
    async (kind) => {
      const shots = await run(async (t, wanted) => {
        const [width, height] = [wanted.startsWith('wide') ? 9000 : 32, 32];
        const canvas = Object.assign(document.createElement('canvas'), { width, height });
        const context = canvas.getContext('2d')!;
        const paint = (top: string) => {
          Object.assign(context, { fillStyle: 'blue' }).fillRect(0, 0, width, height);
          Object.assign(context, { fillStyle: top }).fillRect(0, 0, width, height / 2);
        };
        const sources = {
          canvas: () => canvas,
          'offscreen canvas': () => {
            const copy = new OffscreenCanvas(width, height);
            return (copy.getContext('2d')!.drawImage(canvas, 0, 0), copy);
          },
          bitmap: () => createImageBitmap(canvas),
          async image() {
            const image = Object.assign(new Image(), { src: canvas.toDataURL() });
            return (await image.decode(), image);
          },
          'image data': () => context.getImageData(0, 0, width, height),
          async video() {
            const video = Object.assign(document.createElement('video'), {
              muted: true,
              srcObject: canvas.captureStream(),
            });
            // A stream gets a frame only when its canvas is drawn on.
            const timer = setInterval(() => context.drawImage(canvas, 0, 0), 20);
            await Promise.all([video.play(), new Promise((resolve) => video.requestVideoFrameCallback(resolve))]);
            clearInterval(timer);
            return video;
          },
          'video frame': () => new VideoFrame(canvas, { timestamp: 0 }),
        };
        t.flatCamera();
        const colorMap = t.createRenderTexture(1, 1, { minFilter: 'bilinear' });
        t.card([1, 1, 1], [0, 0, 0], 8, { colorMap });
        const all = [];
        for (const top of ['red', 'lime']) {
          paint(top);
          const source = await sources[wanted.replace('wide ', '')]();
          t.updateTexture(t.world, colorMap, source);
          all.push(await t.shot());
          source.close?.();
        }
        return all;
      }, kind);
      expectNear(
        shots.flatMap((shot) => [...shot.flat(0, 2), ...shot.flat(0, -2)]),
        [RED, BLUE, GREEN, BLUE].flat(),
      );
    },
  );
});
