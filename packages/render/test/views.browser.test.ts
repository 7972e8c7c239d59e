import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { BLACK, BLUE, expectNear, GREEN, RED, type Shot, srgb, useTab, WHITE } from './harness.ts';

const lit = (shot: Shot) => shot.count((r, g, b) => r + g + b > 0);

describe.skipIf(lacksBrowser())('views, sprites, text and debug lines', () => {
  const { run } = useTab();

  test.each(['opaque', 'blend'] as const)('levels of detail go by distance, when %s', async (alphaMode) => {
    const shot = await run(async (t, given) => {
      t.flatCamera();
      const [fine, middling, coarse] = [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ].map((color) => t.fillColors(t.square(1), color));
      const material = t.unlit([1, 1, 1], { alphaMode: given });
      [0, -15, -35, -70].forEach((z, index) => {
        const entity = t.place(t.spawnMesh(t.world, fine, material), [index * 2 - 3, 0, z]);
        t.setDetailLevels(t.world, entity, [
          { distance: 20, mesh: middling },
          { distance: 40, mesh: coarse },
          { distance: 60, mesh: null },
        ]);
      });
      return t.shot();
    }, alphaMode);
    expect([-3, -1, 1, 3].map((x) => shot.flat(x, 0))).toEqual([RED, GREEN, BLUE, BLACK]);
  });

  test.each([1, 2, 3, 4])(
    'a screen split %d ways shows each camera its layer, and picks right in each',
    async (players) => {
      const { shot, picks } = await run(async (t, count) => {
        const colors = [
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
          [1, 1, 1],
        ].slice(0, count);
        const cards = colors.map((color, player) => t.card(color, [player, 1, 0], 2));
        cards.forEach((card, player) => t.setCameraLayers(t.world, card, [player]));
        const cameras = colors.map((_, player) =>
          t.spawnCamera(t.world, { position: [player * 1.2, 0, 8], layers: [player] }),
        );
        t.splitScreen(t.world, cameras);
        const drawn = await t.shot();
        const found = cameras.map((camera, player) => {
          const { x, y } = t.worldToScreen(t.world, [player, 1, 0], camera);
          const { origin, direction } = t.pointerRay(t.world, x, y);
          return {
            x,
            y,
            isOwn: t.cameraAt(t.world, x, y) === camera,
            hit: [...t.raycast(t.world, origin, direction)!.point],
          };
        });
        return { shot: drawn, picks: found };
      }, players);
      picks.forEach(({ x, y, isOwn, hit }, player) => {
        expect(shot.at(x, y)).toEqual([RED, GREEN, BLUE, WHITE][player]);
        expect(isOwn).toBe(true);
        expectNear(hit, [player, 1, 0], 1e-4);
      });
    },
  );

  test('a camera draws into a texture that the scene shows', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      const output = t.createRenderTexture(32, 32);
      t.flatCamera({ position: [100, 0, 10], output });
      // In sRGB this is 188.0, which every GPU rounds the same way.
      t.card([0.503, 0, 0], [98, 2, 0], 4);
      t.card([1, 1, 1], [-2, 0, 0], 4, { colorMap: output });
      t.card([1, 1, 1], [2, 0, 0], 1, { colorMap: { ...output, scale: [999, 999], wrapU: 'repeat', wrapV: 'repeat' } });
      return t.shot();
    });
    expect([shot.flat(-3, 1), shot.flat(-1, 1), shot.flat(-3, -1)]).toEqual([[188, 0, 0], BLACK, BLACK]);
    expectNear(shot.flat(2, 0), [srgb(0.125), 0, 0]);
  });

  test('sprites face the camera, show their own region, share a draw, and can be pinned to the screen', async () => {
    const shot = await run(async (t) => {
      t.spawnCamera(t.world, { position: [10, 0, 0], target: [0, 0, 0], height: 8 });
      const sheet = t.createTexture(
        t.image(2, 1, (x) => (x ? [0, 255, 0, 255] : [255, 0, 0, 255])),
        { magFilter: 'nearest' },
      );
      t.place(t.spawnSprite(t.world, sheet, { size: 2, region: [0, 0, 0.5, 1] }), [0, 0, 2]);
      t.place(t.spawnSprite(t.world, sheet, { size: 2, region: [0.5, 0, 0.5, 1] }), [0, 0, -2]);
      t.pinToScreen(t.world, t.place(t.spawnSprite(t.world, sheet, { size: [20, 10] }), [-10, 5, 0]), [1, 1]);
      return t.shot();
    });
    expect([shot.flat(-2, 0), shot.flat(2, 0)]).toEqual([RED, GREEN]);
    expect([shot.at(44, 54), shot.at(63, 63), shot.at(43, 63), shot.at(63, 53)]).toEqual([RED, GREEN, BLACK, BLACK]);
    expect(lit(shot)).toBe(2 * 256 + 200);
    expect(shot.stats.drawCalls).toBe(2);
  });

  test("text on the overlay matches the browser's own, in any script", async () => {
    const cases = await run(async (t) => {
      t.resize(200, 40);
      const label = t.spawnText(t.world, '', { size: 24, font: 'sans-serif', pivot: [0, 0] });
      t.pinToScreen(t.world, label);
      const all = [];
      for (const text of ['Tickwork <b>&', 'Привет κόσμε', 'مرحبا بالعالم', '你好']) {
        t.setText(t.world, label, text);
        const context = Object.assign(new OffscreenCanvas(200, 40).getContext('2d')!, { font: '24px sans-serif' });
        context.fillText(text, 0, 23);
        all.push({
          shot: await t.shot(),
          alphas: [...context.getImageData(0, 0, 200, 40).data].filter((_, at) => at % 4 === 3),
        });
      }
      return all;
    });
    // Any browser has fonts for Latin, Cyrillic and Greek. The other scripts depend on the machine.
    const withFont = cases.filter(({ alphas }) => alphas.some((alpha) => alpha > 0));
    expect(withFont.length).toBeGreaterThanOrEqual(2);
    for (const { shot, alphas } of withFont) {
      expect(shot.count((r) => r > 200)).toBeGreaterThan(40);
      expect(
        shot.count((r, _g, _b, x, y) => Math.abs(((r / 255) ** 2.2 - alphas[y * 200 + x] / 255) * 255) > 80),
      ).toBeLessThan(10);
    }
  });

  test('text in the world is hidden by what is in front, and stays sharp however near', async () => {
    const [hidden, close] = await run(async (t) => {
      const camera = t.flatCamera();
      t.spawnText(t.world, 'HHH', { size: 4, font: 'sans-serif', style: 'bold', color: [0, 1, 0] });
      const wall = t.card([0, 0, 0], [4, 0, 1], 8);
      const first = await t.shot();
      t.despawn(t.world, wall);
      let edge = 0;
      // Closes in on the edge of a stroke, until an em is 5,000 pixels.
      for (let height = 8, shot = first; height > 0.06; height /= 4) {
        const row = atob(shot.base64).slice(26 * 256, 27 * 256);
        const columns = Array.from({ length: 63 }, (_, x) => x).filter(
          (x) => row.charCodeAt(x * 4 + 1) < 188 && row.charCodeAt(x * 4 + 5) >= 188,
        );
        edge += ((columns.sort((a, b) => Math.abs(a - 31) - Math.abs(b - 31))[0] - 31) * height) / 64;
        t.place(camera, [edge, 0.75, 10]);
        t.columns(t.world, t.Camera).height[camera] = height / 4;
        shot = await t.shot();
      }
      return [first, await t.shot()];
    });
    expect(hidden.count((_r, g, _b, x) => g > 200 && x < 32)).toBeGreaterThan(100);
    expect(hidden.count((_r, g, _b, x) => g > 0 && x >= 32)).toBe(0);
    expect(close.count((_r, g) => g === 255)).toBeGreaterThan(300);
    expect(close.count((_r, g) => g === 0)).toBeGreaterThan(300);
    expect(close.count((_r, g) => g > 0 && g < 255)).toBeLessThanOrEqual(3 * 64);
  });

  test('debug lines last a frame, or a tick, and are hidden unless on top', async () => {
    const [first, second, third] = await run(async (t) => {
      t.flatCamera();
      t.card([0, 0, 1], [0, 0, 1], 2);
      const fromTick = () => t.drawLine(t.world, [-4, 3, 0], [4, 3, 0], { color: [1, 1, 1], width: 2 });
      t.app.addSystem('update', fromTick);
      t.app.step();
      t.app.removeSystem(fromTick);
      t.drawLine(t.world, [-4, 0.5, 0], [4, 0.5, 0], { color: [1, 0, 0], width: 2 });
      t.drawLine(t.world, [-4, -0.5, 0], [4, -0.5, 0], { color: [0, 1, 0], width: 2, onTop: true });
      t.app.clock.paused = true;
      t.frame();
      const all = [await t.shot(0)];
      t.frame(16);
      t.app.clock.paused = false;
      return [...all, await t.shot(0), await t.shot()];
    });
    expect([first.flat(0, 3), first.flat(3, 0.5), first.flat(0, 0.5), first.flat(0, -0.5)]).toEqual([
      WHITE,
      RED,
      BLUE,
      GREEN,
    ]);
    expect([second.flat(0, 3), second.flat(3, 0.5), third.flat(0, 3)]).toEqual([WHITE, BLACK, BLACK]);
  });

  test('bounds of each kind, normals, frusta and skeletons are drawn where they are', async () => {
    const shots = await run(async (t) => {
      t.flatCamera();
      const style = { color: [1, 1, 1], width: 2 };
      const entity = t.card([0, 0, 0], [0, 0, -5], 4);
      t.setRotation(t.world, entity, t.quat.fromAxisAngle([0, 0, 1], Math.PI / 4));
      const all = [];
      const look = async (draw: () => void) => {
        t.app.step();
        draw();
        all.push(await t.shot(0));
        [0, 0].forEach(() => t.frame());
      };
      for (const kind of ['aabb', 'sphere', 'obb'] as const)
        await look(() => (t.setBounds(t.world, entity, kind), t.drawBounds(t.world, entity, style)));
      t.setMesh(t.world, entity, t.createMesh({ topology: 'points', positions: [0, 0, 0], normals: [1, 0, 0] }));
      await look(() => t.drawNormals(t.world, entity, { ...style, length: 3 }));
      const spy = t.spawnCamera(t.world, {
        position: [-3, 0, 0],
        target: [0, 0, 0],
        fov: Math.PI / 2,
        far: 3,
        order: -1,
      });
      await look(() => t.drawFrustum(t.world, spy, style));
      const node = (name: string, parent: number, x: number) => ({
        name,
        parent,
        position: [x, 0, 0],
        rotation: [0, 0, 0, 1],
        scale: [1, 1, 1],
        parts: [],
      });
      const mesh = t.createMesh({ positions: new Float32Array(9), joints: [0, 1, 1], weights: [1, 1, 1] });
      const skin = {
        name: '',
        joints: [0, 1],
        inverseBindMatrices: Float32Array.from([...t.mat4.identity(), ...t.mat4.identity()]),
      };
      const nodes = [
        node('hip', -1, 1),
        node('knee', 0, 2),
        { ...node('leg', -1, 0), skin, parts: [{ mesh, material: t.unlit([0, 0, 0]) }] },
      ];
      const leg = t.place(
        t.spawnModel(t.world, { name: 'leg', nodes, clips: [], colorations: [], warnings: [] } as never),
        [0, -2, 0],
      );
      await look(() => t.drawSkeleton(t.world, leg, style));
      return all;
    });
    const points = [
      [2.8, 2.8],
      [2, 2],
      [1.42, 1.42],
      [-1.5, 1.5],
      [2, -2],
      [0.25, -2],
    ];
    expect(shots.map((shot) => points.map(([x, y]) => Number(shot.flat(x, y)[0] > 128)).join(''))).toEqual([
      '100000',
      '010010',
      '001100',
      '011000',
      '000100',
      '000010',
    ]);
  });
});
