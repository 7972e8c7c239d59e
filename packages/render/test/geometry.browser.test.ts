import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { BLACK, BLUE, expectNear, GREEN, RED, type Shot, useTab, WHITE } from './harness.ts';

/** The area that white covers on black, in pixels. */
const area = (shot: Shot) =>
  shot.pixels.reduce(
    (sum, value, at) => (at % 4 ? sum : sum + ((value / 255 + 0.055) / 1.055) ** 2.4 * Number(value > 0)),
    0,
  );

describe.skipIf(lacksBrowser())('geometry and motion', () => {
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
});
