import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { BLACK, difference, expectNear, type Shot, srgb, useTab } from './harness.ts';

/** A white, rough wall sends back about this much of each lux. */
const WALL = 1.012 / Math.PI;

describe.skipIf(lacksBrowser())('lights and shadows', () => {
  const { run } = useTab();

  test('with no light and no camera, a mesh is framed under a sky and a sun', async () => {
    const shot = await run(async (t) => {
      t.setDisplay(t.world, { background: 'sky', toneMapping: 'neutral', shadows: true, shadowMapSize: 256 });
      t.place(
        t.spawnMesh(t.world, t.sphereMesh({ radius: 300 }), t.createMaterial({ color: [0.8, 0, 0] })),
        [5000, -900, 70],
      );
      return t.shot();
    });
    const isBall = (r: number, g: number) => r > g * 1.5;
    expect(shot.count(isBall)).toBeGreaterThan(700);
    expect(shot.count((r, g, _, x, y) => isBall(r, g) && (x % 63 === 0 || y % 63 === 0))).toBe(0);
    expect(shot.at(26, 26)[0]).toBeGreaterThan(shot.at(40, 40)[0] + 50);
    expect(shot.at(40, 40)[0]).toBeGreaterThan(70);
    expect(shot.at(1, 1)[2]).toBeGreaterThan(shot.at(1, 1)[0] + 10);
  });

  test('directional, point and spot lights are in lux and candela, with range and cone', async () => {
    const [sun, point, ranged, spot] = await run(async (t) => {
      t.flatCamera();
      t.setDisplay(t.world, { environmentIntensity: 0 });
      t.spawnMesh(t.world, t.square(8), t.createMaterial({ roughness: 1 }));
      const lit = async (...options: Parameters<typeof t.light>) => {
        const light = t.light(...options);
        const shot = await t.shot();
        t.despawn(t.world, light);
        return shot;
      };
      return [
        await lit('directional', [Math.sqrt(3), 0, 1], { intensity: 2, color: [1, 0.5, 0] }),
        await lit('point', [0, 0, 2], { intensity: 8 }),
        await lit('point', [0, 0, 2], { intensity: 8, range: 3 }),
        await lit('spot', [0, 0, 4], { intensity: 32, innerAngle: 0.3, outerAngle: 0.5 }),
      ];
    });
    expectNear(sun.flat(0, 0), [WALL, WALL / 2, 0].map(srgb), 3);
    expectNear(point.flat(0, 0), [srgb(2 * WALL)], 3);
    expectNear(point.flat(2, 0), [srgb(Math.SQRT1_2 * WALL)], 4);
    expect(ranged.flat(2.4, 0)).toEqual(BLACK);
    expect(ranged.flat(0, 0)[0]).toBeGreaterThan(150);
    expectNear(spot.flat(1, 0), [srgb(2 * WALL * 0.91)], 3);
    expect(spot.flat(1.7, 0)[0]).toBeGreaterThan(30);
    expect(spot.flat(1.7, 0)[0]).toBeLessThan(130);
    expect(spot.flat(2.3, 0)).toEqual(BLACK);
  });

  test.each([0, 1])('400 lamps each light their own patch, as a sum over all of them would (fov %d)', async (fov) => {
    const lamps = Array.from({ length: 400 }, (_, index) => [
      ((index % 20) - 9.5) * 0.4,
      (Math.floor(index / 20) - 9.5) * 0.4,
      0.3,
      index % 3,
    ]);
    const shot = await run(
      async (t, given) => {
        t.spawnCamera(
          t.world,
          given.fov ? { fov: 1, position: [0, 0, 4 / Math.tan(0.5)] } : { height: 8, position: [0, 0, 9] },
        );
        t.setDisplay(t.world, { environmentIntensity: 0 });
        t.spawnMesh(t.world, t.square(9), t.createMaterial({ roughness: 1 }));
        for (const [x, y, z, channel] of given.lamps)
          t.light('point', [x, y, z], {
            intensity: 0.2,
            range: 0.6,
            color: [0, 1, 2].map((each) => Number(each === channel)),
          });
        return t.shot();
      },
      { lamps, fov },
    );
    const expected = (x: number, y: number) => {
      const sum = [0, 0, 0];
      for (const [lampX, lampY, height, channel] of lamps) {
        const distance = Math.hypot((x + 0.5) / 8 - 4 - lampX, 4 - (y + 0.5) / 8 - lampY, height);
        sum[channel] += ((WALL * 0.2 * height) / distance ** 3) * Math.max(0, 1 - (distance / 0.6) ** 4) ** 2;
      }
      return sum.map(srgb);
    };
    expect(shot.stats.lights).toBe(400);
    expect(
      shot.count((r, g, b, x, y) => expected(x, y).some((value, channel) => Math.abs(value - [r, g, b][channel]) > 4)),
    ).toBe(0);
  });

  test('past the limit, the nearest lights win', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      t.setDisplay(t.world, { environmentIntensity: 0 });
      t.spawnMesh(t.world, t.square(8));
      for (let index = 0; index < 1100; index++) t.light('point', [0, 0, -50], { range: 1 });
      t.light('point', [0, 0, 1], { color: [0, 1, 0] });
      return t.shot();
    });
    expect(shot.stats.lights).toBe(1024);
    expect(shot.flat(0, 0)[1]).toBeGreaterThan(200);
  });

  test('light sets shine on their own subtree, combined as its state says', async () => {
    const [shot, moved] = await run(async (t) => {
      t.flatCamera();
      t.setDisplay(t.world, { environmentIntensity: 0 });
      const [mesh, material] = [t.square(1.5), t.createMaterial({ roughness: 1 })];
      t.light('directional', [0, 0, 1], { color: [1, 0, 0] });
      const room = t.spawn(t.world, t.Transform);
      t.setLights(t.world, room, [t.light('point', [0, 0, 5], { color: [0, 1, 0], intensity: 90 })]);
      const cards = [-3, -1, 1, 3].map((x) => t.place(t.spawnMesh(t.world, mesh, material), [x, 0, 0]));
      for (const card of cards.slice(1)) t.setParent(t.world, card, room);
      t.setSceneState(t.world, cards[2], { lightCombine: 'replace' });
      t.setSceneState(t.world, cards[3], { lightCombine: 'off' });
      const first = await t.shot();
      t.setParent(t.world, cards[0], room);
      t.setParent(t.world, cards[1], null);
      return [first, await t.shot()];
    });
    const channels = (picture: Shot) =>
      [-3, -1, 1, 3].map((x) =>
        picture
          .flat(x, 0)
          .map((value) => Number(value > 100))
          .join(''),
      );
    expect(channels(shot)).toEqual(['100', '110', '010', '000']);
    expect(channels(moved)).toEqual(['110', '100', '010', '000']);
  });

  test('an environment image lights, reflects, shows behind and turns', async () => {
    const [shot, turned] = await run(async (t) => {
      t.flatCamera();
      // Red towards +Z, which is behind the camera, and blue towards −Z.
      const pixels = Float32Array.from(
        { length: 64 * 32 * 4 },
        (_, at) => ((at >> 2) % 64 >= 32 ? [0.8, 0, 0, 1] : [0, 0, 0.8, 1])[at & 3],
      );
      t.setDisplay(t.world, { background: 'sky', environment: { name: 'halves', width: 64, height: 32, pixels } });
      t.place(t.spawnMesh(t.world, t.square(), t.createMaterial({ metallic: 1, roughness: 0 })), [-2, 0, 0]);
      t.place(t.spawnMesh(t.world, t.square(), t.createMaterial({ roughness: 1 })), [2, 0, 0]);
      const first = await t.shot();
      t.setDisplay(t.world, { environmentRotation: Math.PI / 2, environmentIntensity: 0.5 });
      return [first, await t.shot()];
    });
    expectNear(shot.flat(0, 3), [0, 0, srgb(0.8)], 1);
    expectNear(shot.flat(-2, 0), [srgb(0.8), 0, 0], 3);
    expectNear(shot.flat(2, 0), [srgb(0.8), 0], 4);
    expectNear(turned.flat(2, 0), [srgb(0.2), 0, srgb(0.2)], 6);
  });

  test('under an even sky, no white surface gains or loses light', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      t.light('directional', [0, 0, 1], { intensity: 0 });
      t.setDisplay(t.world, {
        background: 'sky',
        sky: { zenith: [0.5, 0.5, 0.5], horizon: [0.5, 0.5, 0.5], ground: [0.5, 0.5, 0.5] },
      });
      for (const metallic of [0, 1])
        [0, 0.5, 1].forEach((roughness, index) =>
          t.place(t.spawnMesh(t.world, t.sphereMesh({ radius: 1.2 }), t.createMaterial({ metallic, roughness })), [
            index * 2.6 - 2.6,
            metallic * 4 - 2,
            0,
          ]),
        );
      return t.shot();
    });
    expect(shot.stats.instances).toBe(6);
    expect(shot.count((r) => Math.abs(r - 188) > 3)).toBe(0);
  });

  test.each(['directional', 'spot', 'point'] as const)(
    'a %s light casts a filtered shadow, with no acne',
    async (kind) => {
      const { shadowed, unshadowed, bare, bareUnshadowed } = await run(async (t, given) => {
        t.flatCamera();
        t.setDisplay(t.world, {
          environmentIntensity: 0,
          shadows: true,
          shadowMapSize: given === 'directional' ? 128 : 512,
        });
        t.spawnMesh(t.world, t.square(8));
        const caster = t.place(t.spawnMesh(t.world, t.square(1)), [-2, 0, 2]);
        t.light(given, [-4, 0, 4], given === 'directional' ? {} : { intensity: 150, outerAngle: 1 });
        const all = { shadowed: await t.shot() };
        t.setSceneState(t.world, caster, { castShadows: false });
        Object.assign(all, { unshadowed: await t.shot() });
        t.setSceneState(t.world, caster, { culling: 'hidden', castShadows: true });
        Object.assign(all, { bare: await t.shot() });
        t.setDisplay(t.world, { shadows: false });
        return Object.assign(all as Record<string, typeof all.shadowed>, { bareUnshadowed: await t.shot() });
      }, kind);
      expect(shadowed.flat(0, 0)).toEqual(BLACK);
      expect(unshadowed.flat(0, 0)[0]).toBeGreaterThan(150);
      expect(shadowed.flat(0, 2)).toEqual(unshadowed.flat(0, 2));
      expect(shadowed.count((r, _g, _b, x) => x === 32 && r > 20 && r < 140)).toBeGreaterThanOrEqual(2);
      expect(difference(bare, bareUnshadowed)).toBe(0);
    },
  );

  test('a point light casts in all six directions', async () => {
    const shots = await run(async (t) => {
      t.setDisplay(t.world, { environmentIntensity: 0, shadows: true, shadowMapSize: 512 });
      t.spawnMesh(t.world, t.flipWinding(t.boxMesh({ width: 8, height: 8, depth: 8 })));
      t.light('point', [0, 0, 0], { intensity: 40 });
      const directions = [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => [0, 0].toSpliced(axis, 0, sign)));
      for (const direction of directions)
        t.setCameraLayers(t.world, t.place(t.spawnMesh(t.world, t.sphereMesh({ radius: 0.2 })), direction), [1]);
      const camera = t.spawnCamera(t.world, { layers: [0], fov: 1.2 });
      const all = [];
      for (const direction of directions) {
        t.lookAt(t.world, camera, direction);
        all.push(await t.shot());
      }
      return all;
    });
    for (const shot of shots) {
      expect(shot.at(32, 32)).toEqual(BLACK);
      expect(shot.at(10, 10)[0]).toBeGreaterThan(120);
    }
  });

  test('a masked caster casts only where it is solid, and a mirrored one casts too', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      t.setDisplay(t.world, { environmentIntensity: 0, shadows: true, shadowMapSize: 256 });
      t.spawnMesh(t.world, t.square(8));
      t.light('directional', [-2, 0, 1]);
      const colorMap = t.createTexture(
        t.image(1, 2, (_, y) => [255, 255, 255, y * 255]),
        { magFilter: 'nearest' },
      );
      t.setScale(t.world, t.card([1, 1, 1], [-2, 0, 2], 2, { colorMap, alphaMode: 'mask' }), [-1, 1, 1]);
      return t.shot();
    });
    expect(shot.flat(2, -0.5)).toEqual(BLACK);
    expect(shot.flat(2, 0.5)[0]).toBeGreaterThan(120);
  });

  test("the sun's cascades reach from near to far, and their edges keep still as the camera slides", async () => {
    const { near, far, slid } = await run(async (t) => {
      t.setDisplay(t.world, { environmentIntensity: 0, shadows: true, shadowMapSize: 512, msaa: false });
      t.spawnMesh(t.world, t.planeMesh({ width: 1000, depth: 1000 }));
      t.light('directional', [0.3, 1, 0.2]);
      const blocker = t.spawnMesh(t.world, t.boxMesh({ width: 1, height: 0.01, depth: 1 }));
      t.setCameraLayers(t.world, blocker, [1]);
      const camera = t.spawnCamera(t.world, { layers: [0] });
      const from = async (height: number) => {
        t.place(camera, [0, height, 0]);
        t.lookAt(t.world, camera, [0, 0, 0], [0, 0, -1]);
        t.setScale(t.world, t.place(blocker, [0.03 * height, height / 10, 0.02 * height]), [height / 3, 1, height / 3]);
        return t.shot();
      };
      const all = { near: await from(2), far: await from(90) };
      // An orthographic view that slides by whole pixels must show the very same shadow.
      t.setDisplay(t.world, { shadowDistance: 20 });
      await from(6);
      t.addComponent(t.world, camera, t.Camera, { fov: 0, height: 8 });
      const steps = [];
      for (let step = 0; step < 3; step++) {
        t.place(camera, [step / 8, 6, 0]);
        steps.push(await t.shot());
      }
      return { ...all, slid: steps };
    });
    for (const shot of [near, far]) {
      expect(shot.at(32, 32)).toEqual(BLACK);
      expectNear([shot.count((r) => r < 150)], [(64 / 3 / (2 * Math.tan(Math.PI / 6))) ** 2], 70);
    }
    expect(slid[0].at(32, 32)).toEqual(BLACK);
    for (const step of [1, 2])
      expect(slid[step].count((r, _g, _b, x, y) => x < 60 && Math.abs(r - slid[0].at(x + step, y)[0]) > 3)).toBe(0);
  });

  test('shadow maps are drawn only when they change, and locked casters are not drawn again', async () => {
    const result = await run(async (t) => {
      t.flatCamera();
      t.setDisplay(t.world, { environmentIntensity: 0, shadows: true });
      const level = t.spawnMesh(t.world, t.square(8));
      const pillar = t.place(t.spawnMesh(t.world, t.square(0.5)), [-2, 1, 2]);
      t.setParent(t.world, pillar, level);
      const mover = t.place(t.spawnMesh(t.world, t.square(0.5)), [-2, -1, 2]);
      const light = t.light('spot', [-4, 0, 4], { intensity: 150, outerAngle: 1 });
      await t.shot();
      const still = await t.shot();
      t.place(mover, [-2, -0.5, 2]);
      const moved = await t.shot();
      t.lockSubtree(t.world, level, 'shadows');
      await t.shot();
      t.place(mover, [-2, -1, 2]);
      t.place(pillar, [-2, 0, 2]);
      const locked = await t.shot();
      t.lockSubtree(t.world, light, 'shadows');
      t.place(mover, [-2, -0.5, 2]);
      const frozen = await t.shot();
      t.unlockSubtree(t.world, level, 'shadows');
      t.unlockSubtree(t.world, light, 'shadows');
      return { still, moved, locked, frozen, unlocked: await t.shot() };
    });
    const summary = (shot: Shot) => [
      shot.stats.shadowDrawCalls,
      [2, 0, -1, -2].filter((y) => shot.flat(0, y)[0] === 0),
    ];
    expect(Object.values(result).map(summary)).toEqual([
      [0, [2, -2]],
      [3, [2, -1]],
      [1, [2, -2]],
      [0, [2, -2]],
      [3, [0, -1]],
    ]);
  });

  test('fog goes by distance or by vertex, is inherited, and can be cleared', async () => {
    const shot = await run(async (t) => {
      t.flatCamera({ position: [0, 0, 1000], far: 2000 });
      t.setDefaultSceneState(t.world, { fog: t.createFog({ color: [0, 0, 1], near: 1000, far: 1100 }) });
      [0, -50, -200].forEach((z, index) => t.card([1, 0, 0], [index * 3 - 3, 2, z]));
      t.setSceneState(t.world, t.card([1, 0, 0], [-3, -2, -200]), { fog: null });
      const valley = t.card([1, 0, 0], [0, -2, 0]);
      t.setAttribute(t.getMesh(t.world, valley)!, 'fogDepth', [1, 1, 1, 1]);
      const fog = t.createFog({ color: [0, 1, 0], near: 0, far: 2, depth: 'vertex' });
      t.setSceneState(t.world, valley, { fog });
      await t.shot();
      fog.far = 4;
      return t.shot();
    });
    const expected = [
      [-3, 2, 1, 0, 0],
      [0, 2, 0.5, 0, 0.5],
      [3, 2, 0, 0, 1],
      [-3, -2, 1, 0, 0],
      [0, -2, 0.75, 0.25, 0],
    ];
    for (const [x, y, ...light] of expected) expectNear(shot.flat(x, y), light.map(srgb), 1);
  });
});
