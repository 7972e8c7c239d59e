import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { useTab } from './harness.ts';

describe.skipIf(lacksBrowser())('NaN, infinity and wild ids in columns', () => {
  const { run } = useTab();

  test('throw nothing, spoil no other entity, and leave no trace once mended', async () => {
    const { faults, trials, shades } = await run(async (t) => {
      const { world } = t;
      t.resize(64, 32);
      t.setDisplay(world, { shadows: true, shadowMapSize: 64, shadowLights: 1, bloom: 1, msaa: false });
      const matt = t.createMaterial({ color: [0.5, 0.5, 0.5] });
      const card = (position, size, material = matt) => t.place(t.spawnMesh(world, t.square(size), material), position);

      // The bystanders are on the left: a wall in sun and lamplight, with a shadow on it.
      t.flatCamera({ viewport: [0, 0, 0.5, 1], order: 1 });
      card([-2, 0, 0], 4);
      card([-2, 0, 1], 1);
      t.light('directional', [0, 1, 1], { intensity: 1 });
      t.light('point', [-3, -1, 2], { intensity: 2, range: 4 });

      // The victims are beside the wall and behind it, so nothing that they may do by right shows on it.
      const [solid, glass, detailed] = [matt, t.unlit([1, 1, 1], { opacity: 0.5 }), matt].map((material, row) =>
        card([2.5, row * 2 - 2, -2], 1, material),
      );
      const [text, pinned] = [t.place(t.spawnText(world, 'A'), [2, 3, -2]), card([0, 0, 0], 1, t.unlit([1, 1, 1]))];
      const lamp = t.light('spot', [2.5, 0, -1], { range: 3, intensity: 1 }, [2.5, 0, -2]);
      const sun = t.light('directional', [0, 0, -1]);
      const camera = t.spawnCamera(world, { position: [0, 0, 9], viewport: [0.5, 0, 0.5, 1] });
      const node = {
        name: 'bone',
        parent: -1,
        position: [0, 0, 0],
        rotation: [0, 0, 0, 1],
        scale: [1, 1, 1],
        parts: [],
      };
      const mesh = t.createMesh({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], joints: [0, 0, 0], weights: [1, 1, 1] });
      const skin = { name: '', joints: [0], inverseBindMatrices: t.mat4.identity() };
      const nodes = [node, { ...node, name: 'skin', skin, parts: [{ mesh, material: matt }] }];
      const model = { name: 'flag', nodes, clips: [], colorations: [], warnings: [] };
      t.place(t.spawnModel(world, model), [1, 0, -2]);
      t.place(t.spawnModel(world, model), [-3.5, 0.5, 0.5]);
      const [skinned] = t.query(world, [t.inside.Deformed]);
      t.pinToScreen(world, pinned, [0.9, 0.1]);
      t.setDetailLevels(world, detailed, [{ distance: 5, mesh: t.square(0.5) }]);
      t.setSceneState(world, solid, { zOrder: 1 });
      t.setLights(world, detailed, [lamp]);
      t.setTextures(world, detailed, {});
      for (const entity of [solid, glass]) t.setTint(world, entity, [1, 1, 1]);
      t.setStroke(world, solid, 2);
      t.setCameraLayers(world, solid, [0]);
      t.addComponent(world, glass, t.SpriteRegion);

      const wall = async () => {
        t.app.step();
        const { pixels } = await t.screenshot(t.app);
        return pixels.filter((_, at) => (at >> 2) % 64 < 16 && Math.abs((at >> 8) - 15.5) < 8);
      };
      const whole = async () => (await t.shot()).base64;
      const [before, wallBefore] = [await whole(), await wall()];
      const { inside } = t;
      const victims = [
        [[solid, glass, lamp, sun, camera, text], t.Transform, ['x', 'z', 'qy', 'sx']],
        [[solid, glass, detailed], t.MeshRef],
        [[solid, glass], t.Tint],
        [[solid, glass], t.Bounds],
        [[skinned], inside.Deformed],
        [[solid], inside.Stroke],
        [[solid], inside.CameraLayers],
        [[solid], inside.InheritedState],
        [[glass], t.SpriteRegion],
        [[pinned], inside.ScreenAnchor],
        [[detailed], inside.DetailLevels],
        [[detailed], inside.LightSet],
        [[detailed], inside.TextureSet],
        [[text], inside.TextLabel],
        [[lamp, sun], t.Light],
        [[camera], t.Camera],
      ];
      const faults = [];
      let trials = 0;
      for (const [entities, component, names = Object.keys(component.fields)] of victims) {
        for (const name of names) {
          const { type, list, defaults } = component.fields[name];
          const column = t.columns(world, component)[name];
          const views = () =>
            entities.map((entity) =>
              list ? column.get(entity) : column.subarray(entity * defaults.length, (entity + 1) * defaults.length),
            );
          const sound = views().map((view) => view.slice());
          for (const value of type[0] === 'f' ? [NaN, Infinity, -Infinity] : [-3]) {
            const trial = `${component.name}.${name} = ${value}`;
            trials++;
            for (const view of views()) view.fill(value);
            // Settings and sets are read again only after one of them has been changed through its function.
            t.setSceneState(world, glass, { zOrder: trials });
            try {
              const off = (await wall()).filter((byte, at) => Math.abs(byte - wallBefore[at]) > 24).length;
              if (off > 0) faults.push(`${trial} spoils ${off} bytes`);
            } catch (error) {
              faults.push(`${trial}: ${error.message.slice(0, 200)}`);
            }
          }
          views().forEach((view, index) => view.set(sound[index]));
        }
      }
      t.setSceneState(world, glass, { zOrder: 0 });
      for (const entity of [solid, glass, detailed]) t.setBounds(world, entity, 'aabb');
      if ((await whole()) !== before) faults.push('The mended scene looks different.');
      return { faults, trials, shades: new Set(wallBefore).size };
    });
    expect(faults).toEqual([]);
    expect(trials).toBeGreaterThan(100);
    expect(shades).toBeGreaterThan(20);
  });
});
