import { join } from 'node:path';
import { inFirefox, lacksBrowser, lacksData, openTab, type Tab } from '@tickwork/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { difference, revive, type Shot, useTab } from './harness.ts';
import type { reset, Setting } from './three-page.ts';

const sample = (name: string) => `gltf/${name}/glTF-Binary/${name}.glb`;
const HDR = 'hdr/dresden_square_1k.hdr';

/** The share of the drawn pixels that are plainly unlike three.js's, and unlike their neighbours there too. */
function shareUnlike(ours: Shot, theirs: Shot) {
  const isUnlike = (color: number[], x: number, y: number) =>
    theirs.at(x, y).some((value, channel) => Math.abs(value - color[channel]) > 40);
  const unlike = ours.count((r, g, b, x, y) =>
    [
      [0, 0],
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ].every(([right, down]) => isUnlike([r, g, b], x + right, y + down)),
  );
  return unlike / theirs.count((r, g, b) => r + g + b > 0);
}

describe.skipIf(lacksBrowser() || lacksData())('real models, beside three.js', () => {
  const { run, tab } = useTab<Awaited<ReturnType<typeof reset>>>('three-page.ts');
  // Headless Firefox has no WebGL, so three.js always draws in Chromium.
  let chromium: Tab | undefined;
  beforeAll(async () => {
    if (inFirefox) chromium = await openTab(join(import.meta.dirname, 'three-page.ts'), { firefox: false });
  });
  afterAll(() => chromium?.close());

  async function expectAlike(given: Partial<Setting> & Pick<Setting, 'models'>) {
    const setting = { size: [240, 180], direction: [0, 0.1, 1], ...given };
    const { ours, position, target } = await run((t, each) => t.drawOurs(each), setting);
    const drawn = await (chromium ?? tab()).call('drawWithThree', setting, position, target);
    const theirs: Shot = revive(drawn, `${expect.getState().currentTestName}-theirs`);
    expect(theirs.count((r, g, b) => r + g + b > 30)).toBeGreaterThan(1000);
    expect(difference(ours, theirs)).toBeLessThan(2);
    expect(shareUnlike(ours, theirs)).toBeLessThan(0.005);
  }

  test.each([
    ...[
      'AlphaBlendModeTest',
      'NegativeScaleTest',
      'NormalTangentMirrorTest',
      'TextureCoordinateTest',
      'TextureSettingsTest',
      'VertexColorTest',
    ].map(sample),
    'gltf/TextureTransformTest/glTF/TextureTransformTest.gltf',
  ])('%s', (file) => expectAlike({ models: [{ file }] }));

  test.each(['OrientationTest', 'MultiUVTest', 'BoxVertexColors', 'SimpleInstancing', 'Duck'].map(sample))(
    '%s',
    (file) => expectAlike({ models: [{ file }], direction: [1, 0.7, 1.3] }),
  );

  test.each([
    ...['Fox', 'CesiumMan', 'BrainStem', 'MorphStressTest', 'AnimatedMorphCube'].map(sample),
    'game/kaykit-adventurers/Knight.glb',
  ])('%s in its first clip', (file) => expectAlike({ models: [{ file }], direction: [1, 0.3, 1.3], ticks: 40 }));

  test.each(['aces', 'agx'] as const)('%s tone mapping', (toneMapping) =>
    expectAlike({ models: [{ file: sample('Duck') }], direction: [1, 0.7, 1.3], toneMapping }),
  );

  test('DamagedHelmet under an HDR environment', () =>
    expectAlike({
      size: [400, 300],
      models: [{ file: sample('DamagedHelmet') }],
      environment: HDR,
      camera: { position: [1.6, 0.4, 3.2], target: [0, 0, 0] },
    }));

  test('the metal-rough spheres under an HDR environment', () =>
    expectAlike({
      size: [400, 300],
      models: [{ file: sample('MetalRoughSpheresNoTextures') }],
      environment: HDR,
      direction: [0.3, 0.1, 1],
    }));

  test('a dungeon lit by torches, with shadows', () => {
    const piece = (name: string, x: number, z: number, turn = 0, y = 0) => ({
      file: `game/kaykit-dungeon/${name}.glb`,
      position: [x, y, z],
      turn,
    });
    const models = [
      ...[-2, 2].flatMap((along) => [
        piece('floor_tile_large', along, -2),
        piece('floor_tile_large', along, 2),
        piece('wall', along, -4),
        piece('wall', -4, along, Math.PI / 2),
      ]),
      piece('pillar', -0.5, -0.5),
      piece('barrel_large', 2.3, -2.3),
      piece('chest', -2.3, 2, 1.2),
      piece('torch_lit', 0.5, -3.2, 0, 2.2),
    ];
    const lamps = [
      { position: [0.5, 3.4, -2.8], color: [1, 0.5, 0.18], intensity: 40 },
      { position: [1.5, 2.5, 2.5], color: [0.3, 0.5, 1], intensity: 25 },
    ];
    return expectAlike({ size: [400, 300], models, lamps, camera: { position: [11, 9, 11], target: [-0.5, 1, -0.5] } });
  });

  test('unlit models have exactly their colours', async () => {
    const shot = await run(async (t, file) => {
      t.setDisplay(t.world, { toneMapping: 'aces' });
      t.flatCamera();
      t.spawnModel(t.world, await t.loadModel(`/data/${file}`));
      return t.shot();
    }, sample('UnlitTest'));
    expect([shot.flat(-1.2, 0), shot.flat(1.2, 0)]).toEqual([
      [255, 128, 0],
      [0, 128, 255],
    ]);
  });

  test.each([
    ['khronos/color_grid_basis', true],
    ['khronos/color_grid_uastc_zstd', true],
    ['small/2d_bc1', true],
    ['small/2d_bc7', true],
    // Firefox's software GPU has no ASTC, so there it is decoded.
    ['small/2d_astc4x4', !inFirefox],
    ['small/2d_etc1s', true],
    ['small/2d_rgba8', false],
  ])('%s.ktx2 looks as its decoded pixels do (stays compressed: %s)', async (name, isCompressed) => {
    const { kept, decoded, bytes, texels } = await run(async (t, file) => {
      t.flatCamera();
      const encoded = {
        name: file,
        mimeType: 'image/ktx2',
        bytes: await (await fetch(`/data/ktx2/${file}.ktx2`)).bytes(),
      } as const;
      const pixels = await t.decodeImage(encoded);
      const colorMap = t.createTexture(pixels, { minFilter: 'bilinear' });
      t.card([1, 1, 1], [0, 0, 0], 8, { colorMap });
      const first = await t.shot();
      colorMap.image = encoded;
      const second = await t.shot();
      return {
        decoded: first,
        kept: second,
        bytes: second.stats.gpuBytes - first.stats.gpuBytes,
        texels: pixels.width * pixels.height,
      };
    }, name);
    expect(difference(kept, decoded)).toBeLessThan(1.5);
    expect(decoded.count((r, g, b) => r + g + b > 60 && r + g + b < 700)).toBeGreaterThan(1000);
    expect(bytes).toBeGreaterThan(0);
    expect(bytes / texels < 1.5).toBe(isCompressed);
  });
});
