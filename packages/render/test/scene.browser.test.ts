import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { BLACK, BLUE, difference, expectNear, GREEN, RED, type Shot, srgb, useTab, WHITE } from './harness.ts';

const lit = (shot: Shot) => shot.count((r, g, b) => r + g + b > 0);
/** The area that white covers on black, in pixels. */
const area = (shot: Shot) =>
  shot.pixels.reduce(
    (sum, value, at) => (at % 4 ? sum : sum + ((value / 255 + 0.055) / 1.055) ** 2.4 * Number(value > 0)),
    0,
  );

describe.skipIf(lacksBrowser())('the scene in the picture', () => {
  const { run } = useTab();

  test('one mesh at x scale +1 and −1 is lit and right side out, with normals or without', async () => {
    const [shot, flipped] = await run(async (t) => {
      t.flatCamera();
      t.light('directional', [0, 1, 1]);
      const mirrored = [t.boxMesh(), t.removeAttribute(t.boxMesh(), 'normal')].map((mesh, row) => {
        t.place(t.spawnMesh(t.world, mesh), [-2, row * 2, 0]);
        // Inside the box, so it shows only if the box's front is culled.
        t.card([1, 0, 0], [2, row * 2, 0], 0.8);
        return t.place(t.spawnMesh(t.world, mesh), [2, row * 2, 0]);
      });
      const first = await t.shot();
      for (const entity of mirrored) t.columns(t.world, t.Transform).sx[entity] = -1;
      return [first, await t.shot()];
    });
    expect(shot.flat(-2, 0)[1]).toBeGreaterThan(200);
    for (const [x, y] of [
      [2, 0],
      [-2, 2],
      [2, 2],
    ])
      expectNear(flipped.flat(x, y), shot.flat(-2, 0), 1);
  });

  test('every topology draws, three 16-bit indices too', async () => {
    const shots = await run(async (t) => {
      t.flatCamera();
      const positions = [
        [-2, -2, 0],
        [2, -2, 0],
        [2, 2, 0],
        [-2, 2, 0],
      ];
      const cases = {
        triangles: [0, 1, 2],
        'triangle-strip': [0, 1, 3, 2],
        'triangle-fan': null,
        quads: null,
        'quad-strip': [0, 1, 3, 2],
        lines: null,
        'line-strip': null,
        'line-loop': null,
        points: null,
      };
      const all = [];
      for (const [topology, indices] of Object.entries(cases)) {
        const entity = t.spawnMesh(
          t.world,
          t.createMesh({ topology: topology as 'lines', positions, indices }),
          t.unlit([1, 1, 1]),
        );
        t.setStroke(t.world, entity, topology === 'points' ? 10 : 2);
        all.push(await t.shot());
        t.despawn(t.world, entity);
      }
      return all;
    });
    expectNear(shots.map(area), [512, 1024, 1024, 1024, 1024, 136, 196, 256, 4 * Math.PI * 25], 8);
  });

  test('a line that passes behind the camera keeps its width', async () => {
    const shot = await run(async (t) => {
      t.spawnCamera(t.world);
      t.setStroke(
        t.world,
        t.spawnMesh(
          t.world,
          t.createMesh({ topology: 'lines', positions: [0, -1, -50, 0, -1, 50] }),
          t.unlit([1, 1, 1]),
        ),
        4,
      );
      return t.shot();
    });
    expect([20, 40, 63].map((row) => shot.count((r, _g, _b, _x, y) => y === row && r > 0))).toEqual([0, 4, 4]);
  });

  test('every vertex format draws, interleaved too, and only changed ranges are uploaded', async () => {
    const { shots, edited, rebuilt } = await run(async (t) => {
      t.flatCamera();
      const entity = t.card([1, 1, 1]);
      const all = [];
      for (const format of ['float32', 'float16', 'int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32'] as const) {
        const position = t.createVertexBuffer({ name: 'position', format, data: [0, 0, 0, 3, 0, 0, 0, 3, 0] });
        const color = t.createVertexBuffer({ name: 'color', format, components: 3, data: [0, 1, 0, 0, 1, 0, 0, 1, 0] });
        t.setMesh(t.world, entity, t.createMesh({ attributes: t.interleaveVertexBuffers([position, color]) }));
        all.push(await t.shot());
      }
      const positions = new Float32Array(9000);
      const mesh = t.createMesh({ positions });
      t.setMesh(t.world, entity, mesh);
      await t.shot();
      t.writeElements(mesh, 'position', 1500, [0, 0, 0, -3, 0, 0, 0, -3, 0]);
      const moved = await t.shot();
      t.rebuildMesh(mesh, t.square(4));
      return { shots: all, edited: moved, rebuilt: await t.shot() };
    });
    for (const shot of shots) expect([shot.flat(1, 1), shot.flat(2, 2)]).toEqual([GREEN, BLACK]);
    expect(edited.flat(-1, -1)).toEqual(WHITE);
    expect(edited.stats.bytesUploaded).toBeLessThan(600);
    expect(area(rebuilt)).toBeCloseTo(1024, -1);
  });

  test('an attribute with an instance span gives one element to every n entities', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      const mesh = t.setAttribute(t.square(1), 'color', {
        data: [
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
        instanceSpan: 2,
      });
      const material = t.unlit([1, 1, 1]);
      for (let index = 0; index < 6; index++) t.spawnMesh(t.world, mesh, material);
      t.query(t.world, [t.MeshRef]).forEach((entity, index) => t.place(entity, [index - 3, 0, 0]));
      return t.shot();
    });
    expect([-3, -2, -1, 0, 1, 2].map((x) => shot.flat(x, 0))).toEqual([RED, RED, GREEN, GREEN, BLUE, BLUE]);
    expect(shot.stats.drawCalls).toBe(1);
  });

  test('motion is blended between ticks as getDrawnMatrix has it, and a teleport leaves no streak', async () => {
    const { shots, places } = await run(async (t) => {
      t.flatCamera();
      const [opaque, blended] = [
        t.card([1, 1, 1], [-3, 1, 0], 1),
        t.card([1, 1, 1], [-3, -1, 0], 1, { alphaMode: 'blend' }),
      ];
      t.app.step();
      t.frame();
      const step = 1000 / 60;
      t.frame((1.25 - t.world.time.alpha) * step);
      const all = { shots: [], places: [] } as { shots: Awaited<ReturnType<typeof t.shot>>[]; places: number[] };
      const look = async (ticks: number) => {
        t.frame(ticks * step);
        all.shots.push(await t.shot(0));
        all.places.push(t.getDrawnPosition(t.world, opaque)[0]);
      };
      let speed = 4;
      const move = () => [opaque, blended].forEach((entity) => (t.columns(t.world, t.Transform).x[entity] += speed));
      await t.whenDrawn(t.app);
      t.app.addSystem('update', move);
      await look(1);
      await look(0.5);
      speed = -2;
      await look(0.5);
      await look(2);
      for (const entity of [opaque, blended]) t.teleport(t.world, entity, [3, entity === opaque ? 1 : -1, 0]);
      await look(0.25);
      await look(1);
      speed = 0;
      await look(1);
      t.app.removeSystem(move);
      return all;
    });
    expectNear(places, [-2, 0, 0.5, -3.5, 3, 2, 1], 0.05);
    shots.forEach((shot, index) => {
      for (const y of [1, -1])
        expect(
          [-0.35, 0.35, 0.65].map((x) => shot.flat(places[index] + x, y)),
          `frame ${index}`,
        ).toEqual([WHITE, WHITE, BLACK]);
    });
  });

  test('culling and queue settings hide and show subtrees, and columns can be written directly', async () => {
    const shots = await run(async (t) => {
      t.flatCamera();
      const root = t.spawn(t.world, t.Transform);
      const [card, other] = [t.card([1, 0, 0]), t.card([0, 1, 0], [50, 0, 0])];
      t.setParent(t.world, card, root);
      const all = [];
      const changes = [
        () => t.setSceneState(t.world, root, { culling: 'hidden' }),
        () => t.setSceneState(t.world, root, { culling: 'inherit', queue: 'skipped' }),
        () => t.setParent(t.world, card, null),
        () => t.setBounds(t.world, card, t.sphere.create([90, 0, 0], 1)),
        () => t.setSceneState(t.world, card, { culling: 'always' }),
        () => (t.columns(t.world, t.MeshRef).material[card] = t.columns(t.world, t.MeshRef).material[other]),
        () => t.setSceneState(t.world, card, { culling: 'inherit' }),
        () => t.setBounds(t.world, card, 'obb'),
        () => t.setDefaultSceneState(t.world, { culling: 'hidden' }),
      ];
      for (const change of changes) all.push((change(), await t.shot()));
      return all;
    });
    expect(shots.map((shot) => shot.flat(0, 0))).toEqual([BLACK, BLACK, RED, BLACK, RED, GREEN, BLACK, GREEN, BLACK]);
  });

  test('transparent things go back to front across batches, and the overlay by z-order over all', async () => {
    const [front, behind, overlaid] = await run(async (t) => {
      const camera = t.flatCamera();
      const mesh = t.square(4);
      const [red, blue] = [
        [1, 0, 0],
        [0, 0, 1],
      ].map((color) => t.unlit(color, { opacity: 0.5, doubleSided: true }));
      for (const [material, z] of [
        [red, 2],
        [blue, 1],
        [red, 0],
      ] as const)
        t.place(t.spawnMesh(t.world, mesh, material), [0, 0, z]);
      t.place(t.spawnMesh(t.world, mesh, blue), [0, 0, -1]);
      const all = [await t.shot()];
      t.lookAt(t.world, t.place(camera, [0, 0, -10]), [0, 0, 0]);
      all.push(await t.shot());
      t.lookAt(t.world, t.place(camera, [0, 0, 10]), [0, 0, 0]);
      t.card([1, 1, 1], [0, 0, 5], 6);
      t.setSceneState(t.world, t.card([0, 1, 0], [0, 0, -9], 1), { queue: 'overlay', zOrder: 2 });
      t.setSceneState(t.world, t.card([1, 0, 0], [0, 0, -5], 2), { queue: 'overlay', zOrder: -1 });
      return [...all, await t.shot()];
    });
    expectNear(front.flat(0, 0), [0.625, 0, 0.3125].map(srgb), 1);
    expectNear(behind.flat(0, 0), [0.3125, 0, 0.625].map(srgb), 1);
    expect([0, 0.75, 2].map((x) => overlaid.flat(x, 0))).toEqual([GREEN, RED, WHITE]);
  });

  test('render states: blending, depth, face culling, wireframe, and inherited material and textures', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      t.card([0.5, 0.25, 0], [0, 0, 0], 8);
      const states = [
        { blending: 'additive' },
        { blending: 'multiply' },
        { depth: 'off' },
        {},
        { faceCulling: 'front' },
        { wireframe: true },
      ] as const;
      states.forEach((state, index) =>
        t.setSceneState(
          t.world,
          t.card(
            [0.25, 0.5, 1],
            [(index % 3) * 3 - 3, 3 - Math.floor(index / 3) * 3, index === 2 || index === 3 ? -1 : 1],
            1.5,
          ),
          state,
        ),
      );
      const root = t.spawn(t.world, t.Transform);
      t.setSceneState(t.world, root, { material: t.unlit([1, 1, 0]) });
      t.setTextures(t.world, root, { colorMap: t.createTexture(t.image(1, 1, () => [0, 255, 255, 255])) });
      const children = [-3, 0].map((x) => t.place(t.spawnMesh(t.world, t.square(1.5)), [x, -3, 1]));
      for (const child of children) t.setParent(t.world, child, root);
      t.setSceneState(t.world, children[1], { textureCombine: 'off' });
      return t.shot();
    });
    const [wall, card] = [
      [0.5, 0.25, 0],
      [0.25, 0.5, 1],
    ];
    const expected = [[0.75, 0.75, 1], [0.125, 0.125, 0], card, wall, wall, wall, [0, 1, 0], [1, 1, 0]];
    expected.forEach((light, index) =>
      expectNear(shot.flat((index % 3) * 3 - 3, 3 - Math.floor(index / 3) * 3), light.map(srgb), 1),
    );
    expect(shot.flat(2.25, 0)[2]).toBeGreaterThan(200);
  });

  test('normals are renormalised, taken as given, or left out', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      t.setDisplay(t.world, { environmentIntensity: 0 });
      t.light('directional', [0, 0, 1], { intensity: 2 });
      const mesh = t.setAttribute(t.square(1), 'normal', Array(4).fill([0.6, 0, 0.8]));
      (['renormalized', 'as-given', 'off'] as const).forEach((normals, index) => {
        const entity = t.place(t.spawnMesh(t.world, mesh, t.createMaterial({ roughness: 1 })), [index * 3 - 3, 0, 0]);
        t.setScale(t.world, entity, [2, 2, 2]);
        t.setSceneState(t.world, entity, { normals });
      });
      return t.shot();
    });
    expectNear(
      [-3, 0, 3].map((x) => shot.flat(x, 0)[0]),
      [1.6, 0.8, 2].map((lux) => srgb(lux / Math.PI)),
      4,
    );
  });

  test('600 joints, eight influences and morphs all move, in shadows too; copies are one draw with separate poses', async () => {
    const shot = await run(async (t) => {
      t.flatCamera();
      t.setDisplay(t.world, { environmentIntensity: 0, shadows: true, shadowMapSize: 256 });
      t.light('directional', [0, 1, 1]);
      t.place(t.spawnMesh(t.world, t.square(8), t.createMaterial({ color: [0, 0, 1] })), [0, 0, -3]);
      const joints = Array.from({ length: 600 }, (_, index) => index);
      const mesh = t.createMesh({
        topology: 'quads',
        positions: t.readAttribute(t.square(1), 'position'),
        joints: Array(4).fill([0, 1, 2, 3, 596, 597, 598, 599]),
        weights: Array(4).fill([0.2, 0.2, 0.2, 0.15, 0.1, 0.05, 0.05, 0.05]),
        morphTargets: [{ positions: Array(4).fill([0, 4, 0]) }],
      });
      const node = (name: string) => ({
        name,
        parent: -1,
        position: [0, 0, 0],
        rotation: [0, 0, 0, 1],
        scale: [1, 1, 1],
        parts: [],
      });
      const skin = {
        name: '',
        joints,
        inverseBindMatrices: Float32Array.from(joints.flatMap(() => [...t.mat4.identity()])),
      };
      const clip = t.createClip('reach', [
        ...[596, 597, 598, 599].map((joint) => ({
          target: `j${joint}`,
          property: 'position' as const,
          times: [0],
          values: [8, 0, 0],
        })),
        { target: 'body', property: 'weights', times: [0], values: [0.5] },
      ]);
      const nodes = [
        ...joints.map((joint) => node(`j${joint}`)),
        { ...node('body'), skin, parts: [{ mesh, material: t.unlit([1, 0, 0]) }] },
      ];
      const model = { name: 'many', nodes, clips: [clip], colorations: [], warnings: [] } as Parameters<
        typeof t.spawnModel
      >[1];
      t.play(t.world, t.spawnModel(t.world, model), 'reach');
      t.place(t.spawnModel(t.world, model), [-2, 0, 0]);
      return t.shot();
    });
    expect([shot.flat(2, 2), shot.flat(-2, 0)]).toEqual([RED, RED]);
    expect([shot.flat(2, -1), shot.flat(-2, -3)]).toEqual([BLACK, BLACK]);
    expect(shot.flat(0, 0)[2]).toBeGreaterThan(150);
    expect(shot.stats.drawCalls).toBe(2);
  });

  test('colourations, auras and line versions of a model show', async () => {
    const [plain, recolored, aura, wires] = await run(async (t) => {
      t.flatCamera();
      const model = t.createModel({
        mesh: t.boxMesh({ width: 4, height: 4, depth: 4 }),
        material: t.unlit([1, 0, 0]),
        colorations: { night: t.unlit([0, 0, 1]) },
      });
      const root = t.spawnModel(t.world, model);
      const all = [await t.shot()];
      t.setColoration(t.world, root, 'night');
      all.push(await t.shot());
      t.despawn(t.world, root);
      for (const derived of [t.auraModel(model, { thickness: 1 }), t.wireframeModel(model, { creaseAngle: 0.1 })]) {
        const entity = t.spawnModel(t.world, derived);
        all.push(await t.shot());
        t.despawn(t.world, entity);
      }
      return all;
    });
    expect([plain.flat(0, 0), recolored.flat(0, 0), plain.flat(2.5, 0)]).toEqual([RED, BLUE, BLACK]);
    expect(aura.flat(2.5, 0)).not.toEqual(BLACK);
    expect(wires.flat(1, 0)).toEqual(BLACK);
    expect(wires.flat(2, 0)).not.toEqual(BLACK);
  });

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
        cards.forEach((card, player) => t.setLayers(t.world, card, [player]));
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
      t.card([0.5, 0, 0], [98, 2, 0], 4);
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
    for (const { shot, alphas } of cases) {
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
