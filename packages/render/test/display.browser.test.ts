import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { BLACK, BLUE, difference, expectNear, GREEN, RED, useTab, WHITE } from './harness.ts';

/** By the specification, a lost device reports no errors. */
const LOST_DEVICE_ERRORS =
  /^WebGPU: .*(is invalid|is lost)|^Encountered one or more errors while creating shader|^Parent device is lost/;

describe.skipIf(lacksBrowser())('the display: cost, faults and the low level', () => {
  const { run, excuseInFirefox } = useTab();

  test('entities that share a mesh and a material are one draw; a still scene uploads next to nothing', async () => {
    const { still, moving, between, churned } = await run(async (t) => {
      t.flatCamera();
      const [meshes, materials] = [
        [t.square(0.1), t.square(0.2)],
        [t.unlit([1, 0, 0]), t.unlit([0, 1, 0]), t.unlit([0, 0, 1])],
      ];
      const add = (index: number) =>
        t.place(t.spawnMesh(t.world, meshes[index % 2], materials[index % 3]), [index / 400, 0, 0]);
      const entities = Array.from({ length: 1200 }, (_, index) => add(index));
      await t.shot();
      const after = (milliseconds: number) => (t.frame(milliseconds), t.getRenderStats(t.world));
      const tick = 1000 / 60;
      after(0);
      after((1.2 - t.world.time.alpha) * tick);
      const all = { still: after(tick) };
      for (const entity of entities) t.columns(t.world, t.Transform).y[entity] = 1;
      Object.assign(all, { moving: after(tick), between: after(tick / 2) });
      entities.slice(0, 12).forEach((entity, index) => (t.despawn(t.world, entity), add(index), add(index)));
      return Object.assign(all as Record<string, typeof all.still>, { churned: after(tick) });
    });
    expect(still).toMatchObject({ drawCalls: 6, instances: 1200, triangles: 2400, bundlesRecorded: 0 });
    expect(still.bytesUploaded).toBeLessThanOrEqual(16);
    expectNear([moving.bytesUploaded], [1200 * 48 + 200], 200);
    expect(between.bytesUploaded).toBeLessThanOrEqual(16);
    expect(churned).toMatchObject({ drawCalls: 6, instances: 1212, bundlesRecorded: 0 });
  });

  test("120,000 instances draw within WebGPU's default limits, and the GPU culls those out of view", async () => {
    const { shot, limit, survivors } = await run(async (t) => {
      const { requestDevice } = GPUAdapter.prototype;
      const { createBuffer } = GPUDevice.prototype;
      let draws: GPUBuffer;
      GPUAdapter.prototype.requestDevice = function () {
        return requestDevice.call(this);
      };
      GPUDevice.prototype.createBuffer = function (descriptor) {
        const isIndirect = (descriptor.usage & GPUBufferUsage.INDIRECT) !== 0;
        const buffer = createBuffer.call(
          this,
          isIndirect ? { ...descriptor, usage: descriptor.usage | GPUBufferUsage.COPY_SRC } : descriptor,
        );
        return isIndirect ? (draws = buffer) : buffer;
      };
      const app = await t.createApp({
        canvas: new OffscreenCanvas(64, 64),
        display: { background: 'black', shadows: false },
      });
      const [mesh, material] = [t.square(0.1), t.unlit([0, 1, 0])];
      const { x, y } = t.columns(app.world, t.Transform);
      for (let index = 0; index < 120_000; index++) {
        const entity = t.spawnMesh(app.world, mesh, material);
        [x[entity], y[entity]] = [((index % 400) - 390) / 10 + 0.04, (Math.floor(index / 400) - 290) / 10 + 0.04];
      }
      t.spawnCamera(app.world, { position: [0, 0, 5], height: 8 });
      const drawn = await t.shot(1, app);

      const device = t.getGpuDevice(app.world)!;
      const copy = device.createBuffer({ size: 40, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
      const encoder = device.createCommandEncoder();
      encoder.copyBufferToBuffer(draws!, 0, copy, 0, 40);
      device.queue.submit([encoder.finish()]);
      await copy.mapAsync(GPUMapMode.READ);
      const result = {
        shot: drawn,
        limit: device.limits.maxStorageBufferBindingSize,
        survivors: new Uint32Array(copy.getMappedRange())[6],
      };
      Object.assign(GPUAdapter.prototype, { requestDevice });
      Object.assign(GPUDevice.prototype, { createBuffer });
      app.dispose();
      return result;
    });
    expect(limit).toBe(128 << 20);
    expect(shot.stats).toMatchObject({ drawCalls: 1, instances: 120_000 });
    expect(survivors).toBe(50 * 50);
    expect([shot.flat(0.8, 0.8), shot.flat(-3.9, -3.9), shot.flat(1.2, 0)]).toEqual([GREEN, GREEN, BLACK]);
  });

  test('a running game goes on while a pipeline compiles, and what changes its material does not blink', async () => {
    const { during, seen, after } = await run(async (t) => {
      t.flatCamera();
      const card = t.card([1, 0, 0]);
      await t.shot();
      t.setMaterial(t.world, card, t.unlit([0, 0, 1], { alphaMode: 'mask', doubleSided: true }));
      const frames = t.getRenderStats(t.world).frames;
      t.frame(17);
      const context = new OffscreenCanvas(64, 64).getContext('2d')!;
      context.drawImage(t.canvas, 0, 0);
      const { pending, frames: now } = t.getRenderStats(t.world);
      return {
        during: { pending, drawn: now - frames },
        seen: [...context.getImageData(32, 32, 1, 1).data],
        after: await t.shot(),
      };
    });
    expect(during).toEqual({ pending: 1, drawn: 1 });
    expect(seen).toEqual([...BLUE, 255]);
    expect(after.flat(0, 0)).toEqual(BLUE);
  });

  test('releasing assets frees their GPU memory, and they can be used again', async () => {
    const { before, loaded, released, again } = await run(async (t) => {
      t.flatCamera();
      t.releaseUnusedAssets(t.world);
      t.card([1, 0, 0], [3, 0, 0]);
      const first = await t.shot();
      const mesh = t.createMesh({ positions: new Float32Array(900_000).fill(1, 3, 4).fill(1, 7, 8) });
      const material = t.unlit([0, 1, 0], {
        colorMap: t.createTexture({ name: '', width: 512, height: 512, pixels: new Uint8Array(1 << 20).fill(255) }),
      });
      const entity = t.spawnMesh(t.world, mesh, material);
      const second = await t.shot();
      t.despawn(t.world, entity);
      t.releaseUnusedAssets(t.world);
      const third = await t.shot();
      t.spawnMesh(t.world, mesh, material);
      return { before: first, loaded: second, released: third, again: await t.shot() };
    });
    expect(loaded.stats.gpuBytes - before.stats.gpuBytes).toBeGreaterThan(6e6);
    expectNear([released.stats.gpuBytes], [before.stats.gpuBytes], 4096);
    expect([again.flat(0.2, 0.2), again.flat(3, 0)]).toEqual([GREEN, RED]);
  });

  test('devices that arrive already lost are given up on, with a message', async () => {
    const { requests, message } = await run(async (t) => {
      const { requestDevice } = GPUAdapter.prototype;
      const { error } = console;
      const app = await t.createApp({ canvas: new OffscreenCanvas(8, 8) });
      let count = 0;
      console.error = () => {};
      GPUAdapter.prototype.requestDevice = async function (options) {
        const device = await requestDevice.call(this, options);
        if (++count < 20) device.destroy();
        return device;
      };
      t.getGpuDevice(app.world)!.destroy();
      const refusal = await t.whenDrawn(app).catch((cause) => cause.message);
      GPUAdapter.prototype.requestDevice = requestDevice;
      console.error = error;
      app.dispose();
      return { requests: count, message: refusal };
    });
    excuseInFirefox(LOST_DEVICE_ERRORS);
    expect([requests, message]).toEqual([4, expect.stringContaining('did not come back')]);
  });

  test('a canvas that is larger than any texture is refused', async () => {
    const message = await run((t) =>
      t.createApp({ canvas: new OffscreenCanvas(9000, 8) }).catch((error) => error.message),
    );
    expect(message).toBe('The canvas is 9000×8, over the limit of 8192 pixels a side.');
  });

  test('the canvas follows its size and the pixel ratio, and may be 0×0 for a while', async () => {
    const { sizes, refusal, shot } = await run(async (t) => {
      t.flatCamera();
      t.card([1, 1, 1]);
      const frames = async () => {
        for (let frame = 0; frame < 3; frame++) t.frame((await new Promise(requestAnimationFrame), 17));
        return [t.canvas.width, t.canvas.height, t.canvas.clientWidth];
      };
      t.resize(100, 50);
      const all = [await frames()];
      t.setDisplay(t.world, { pixelRatio: 2 });
      all.push(await frames());
      // With no size from CSS, the canvas must not grow with its own pixels.
      t.canvas.style.cssText = '';
      Object.assign(t.canvas, { width: 40, height: 30 });
      all.push(await frames());
      t.resize(0, 0);
      await frames();
      await t.whenDrawn(t.app);
      const message = await t.shot().catch((error) => error.message);
      t.resize(48, 32);
      all.push(await frames());
      return { sizes: all, refusal: message, shot: await t.shot() };
    });
    expect(sizes).toEqual([
      [100, 50, 100],
      [200, 100, 100],
      [80, 60, 40],
      [96, 64, 48],
    ]);
    expect(refusal).toMatch(/canvas has no pixels/);
    expect(shot.count((r) => r === 255)).toBe(16 * 16);
  });

  test('a headless game gains, swaps and loses a canvas with its world untouched, and dispose frees the device', async () => {
    const result = await run(async (t) => {
      const [app, twin] = [await t.createApp(), await t.createApp()];
      for (const { world } of [app, twin])
        t.setTint(world, t.spawnMesh(world, t.square(), t.unlit([1, 1, 0])), [0, 1, 1]);
      const [small, large] = [16, 32].map((size) =>
        Object.assign(document.createElement('canvas'), { width: size, height: size }),
      );
      const hashes: boolean[] = [];
      const step = () => (
        [app, twin].forEach((each) => each.step(2)),
        hashes.push(t.hashWorld(app.world) === t.hashWorld(twin.world))
      );
      step();
      await t.attachCanvas(app, small, { background: 'red', shadows: false });
      const first = await t.shot(0, app);
      const firstDevice = t.getGpuDevice(app.world)!;
      step();
      await Promise.all([t.attachCanvas(app, small), t.attachCanvas(app, large, { background: 'blue' })]);
      const second = await t.shot(0, app);
      step();
      t.detachCanvas(app);
      app.frame(0);
      const refusal = await t.whenDrawn(app).catch((error) => error.message);
      step();
      await t.attachCanvas(app, small);
      const lastDevice = t.getGpuDevice(app.world)!;
      [app, twin].forEach((each) => each.dispose());
      // Chromium may hold back the news of a loss until the page next uses the GPU.
      await t.shot();
      return {
        first,
        second,
        hashes,
        refusal,
        losses: [(await firstDevice.lost).reason, (await lastDevice.lost).reason],
      };
    });
    expect([result.first.at(0, 0), result.first.at(8, 8), result.second.at(31, 0), result.second.at(16, 16)]).toEqual([
      RED,
      GREEN,
      BLUE,
      GREEN,
    ]);
    expect(result).toMatchObject({ hashes: [true, true, true, true], losses: ['destroyed', 'destroyed'] });
    expect(result.refusal).toMatch(/whenDrawn needs a canvas/);
  });

  test('a screenshot is also a PNG file', async () => {
    const found = await run(async (t) => {
      t.setDisplay(t.world, { background: '#123456' });
      const { blob } = await t.screenshot(t.app);
      const context = new OffscreenCanvas(64, 64).getContext('2d')!;
      context.drawImage(await createImageBitmap(blob), 0, 0);
      return [blob.type, ...context.getImageData(63, 63, 1, 1).data];
    });
    expect(found).toEqual(['image/png', 0x12, 0x34, 0x56, 255]);
  });

  test('numbers that are not finite, wild asset ids and empty meshes harm nothing else', async () => {
    const shot = await run(async (t) => {
      t.setDisplay(t.world, { shadows: true, shadowMapSize: 128, background: 'sky' });
      t.flatCamera();
      t.card([0, 1, 0], [3, 3, 0]);
      const [lost, wild, flattened] = [0, 1, 2].map(() => t.card([1, 0, 0], [-3, -3, 0]));
      t.columns(t.world, t.Transform).x[lost] = NaN;
      t.columns(t.world, t.MeshRef).mesh[wild] = 99999;
      t.setScale(t.world, flattened, [0, 0, 0]);
      t.spawnMesh(t.world, t.createMesh({ positions: [] }));
      t.columns(t.world, t.Transform).y[t.light('point', [0, 0, 1])] = Infinity;
      t.light('directional', [0, 1, 0]);
      t.spawnText(t.world, '');
      return t.shot();
    });
    expect(shot.flat(3, 3)).toEqual(GREEN);
    expect(shot.count((r, g) => r > g + 50)).toBe(0);
  });

  test("a game's own passes draw behind and over the scene, and a hook wraps one entity's draw", async () => {
    const { hooked, plain, calls } = await run(async (t) => {
      t.flatCamera();
      const mesh = t.square(4);
      const material = t.unlit([1, 1, 1]);
      const [clipped] = [2, -2].map((y) => t.place(t.spawnMesh(t.world, mesh, material), [0, y, 0]));
      const fill = (color: string, area: number[]) => (frame) => {
        const code = `@vertex fn v(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f { return vec4f(f32(i & 1) * 4 - 1, f32(i / 2) * 4 - 1, 0, 1); }
          @fragment fn f() -> @location(0) vec4f { return vec4f(${color}, 1); }`;
        const module = frame.device.createShaderModule({ code });
        const { targets, multisample } = frame;
        const depthStencil = { ...frame.depthStencil, depthCompare: 'always' };
        const pass = frame.beginPass();
        pass.setPipeline(
          frame.device.createRenderPipeline({
            layout: 'auto',
            vertex: { module },
            fragment: { module, targets },
            depthStencil,
            multisample,
          }),
        );
        pass.setScissorRect(...area);
        pass.draw(3);
        pass.end();
      };
      const stops = [
        t.addRenderPass(t.world, 'before', fill('1, 0, 0', [0, 0, 64, 32])),
        t.addRenderPass(t.world, 'after', fill('0, 0, 1', [0, 56, 64, 8])),
      ];
      let order: string[] = [];
      t.setDrawHook(t.world, clipped, {
        before: (pass) => ((order = ['before']), pass.setScissorRect(0, 0, 32, 64)),
        after: (pass, { color }) => (order.push('after'), pass.setScissorRect(0, 0, color.width, color.height)),
      });
      const first = await t.shot();
      stops.forEach((stop) => stop());
      t.setDrawHook(t.world, clipped, null);
      return { hooked: first, plain: await t.shot(), calls: order };
    });
    const points = [
      [-1, 2],
      [1, 2],
      [1, -2],
      [1, -3.5],
    ];
    expect(points.map(([x, y]) => hooked.flat(x, y))).toEqual([WHITE, RED, WHITE, BLUE]);
    expect(points.map(([x, y]) => plain.flat(x, y))).toEqual([WHITE, WHITE, WHITE, WHITE]);
    expect([calls, hooked.stats.drawCalls, plain.stats.drawCalls]).toEqual([['before', 'after'], 2, 1]);
  });

  test('the frustum result is that of the view last drawn', async () => {
    const results = await run(async (t) => {
      const [camera, card] = [t.flatCamera(), t.card([1, 1, 1])];
      await t.shot();
      t.place(camera, [50, 0, 10]);
      t.app.step();
      const stale = t.getFrustumResult(t.world, card);
      await t.shot();
      return [stale, t.getFrustumResult(t.world, card)];
    });
    expect(results).toEqual(['inside', 'outside']);
  });

  // Keep this last. Firefox gives a page no more animation frames once it has drawn on a canvas with a lost device.
  test('after the device is lost, a new one draws the same picture', async () => {
    const { before, after, isNew } = await run(async (t) => {
      t.setDisplay(t.world, { background: 'sky', shadows: true, shadowMapSize: 256, bloom: 0.3 });
      t.spawnMesh(
        t.world,
        t.torusMesh(),
        t.createMaterial({ colorMap: t.createTexture(t.image(2, 2, (x, y) => [x * 255, y * 255, 99, 255])) }),
      );
      t.spawnText(t.world, 'ok');
      const first = await t.shot();
      const device = t.getGpuDevice(t.world)!;
      device.destroy();
      t.frame(0);
      return { before: first, after: await t.shot(), isNew: t.getGpuDevice(t.world) !== device };
    });
    excuseInFirefox(LOST_DEVICE_ERRORS);
    expect(isNew).toBe(true);
    expect(before.count((_r, _g, b) => b < 120)).toBeGreaterThan(200);
    expect(difference(before, after)).toBe(0);
  });
});
