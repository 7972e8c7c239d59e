import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { BLUE, RED, useTab } from './harness.ts';

/** Each way to use an override, and each way to seem to. */
const TRICKY = `
  override DIRECT: f32; override CALLED: f32; override DERIVED_FROM: f32; override INITIAL: f32; override DEAD: f32;
  override AFTER_BLOCK: f32; override OWN_VALUE: f32;
  override COMMENT: f32; override NESTED: f32; override LOCAL: f32; override PARAMETER: f32; override MEMBER: f32;
  override UNCALLED: f32;
  override derived = DERIVED_FROM * 2;
  var<private> initial = INITIAL;
  struct Holder { MEMBER: f32 }
  fn uncalled() -> f32 { return UNCALLED; }
  fn inner(PARAMETER: f32) -> f32 { return PARAMETER + CALLED; }
  fn outer() -> f32 { let uncalled = 1.0; return inner(uncalled); }
  @fragment fn main() -> @location(0) vec4f {
    // COMMENT /*
    /* /* } */ NESTED */
    let LOCAL = Holder(1).MEMBER;
    let OWN_VALUE = OWN_VALUE + 1;
    { var AFTER_BLOCK: f32 = 1; }
    if (false) { return vec4f(DEAD); }
    return vec4f(DIRECT + outer() + derived + initial + LOCAL + AFTER_BLOCK + OWN_VALUE);
  }
  @vertex fn corner() -> @builtin(position) vec4f { return vec4f(); }`;

describe.skipIf(lacksBrowser())("Safari's rules", () => {
  const { run, tab } = useTab();

  test("the checker finds the same overrides in use as the browser's compiler", async () => {
    const { found, needed } = await run(async (t, code) => {
      const device = t.getGpuDevice(t.world)!;
      const module = device.createShaderModule({ code });
      const names = [...code.matchAll(/override (\w+):/g)].map(([, name]) => name);
      const { error } = console;
      console.error = () => {};
      // An override with no default must be given a value if, and only if, it is statically used.
      const failures = names.map((omitted) => {
        const constants = Object.fromEntries(names.filter((name) => name !== omitted).map((name) => [name, 1]));
        const fragment = { module, constants, targets: [{ format: 'rgba8unorm' }] };
        return device.createRenderPipelineAsync({ layout: 'auto', vertex: { module }, fragment }).then(
          () => [],
          () => [omitted],
        );
      });
      console.error = error;
      return {
        found: t.usedOverrides(code, 'fragment').filter((name) => names.includes(name)),
        needed: (await Promise.all(failures)).flat().sort(),
      };
    }, TRICKY);
    expect(found).toEqual(['AFTER_BLOCK', 'CALLED', 'DEAD', 'DERIVED_FROM', 'DIRECT', 'INITIAL', 'OWN_VALUE']);
    expect(needed).toEqual(found);
  });

  test('the checker reports a breach of each rule', async () => {
    await run(async (t) => {
      const device = t.getGpuDevice(t.world)!;
      const code = `override USED = 1.0; override SPARE = 1.0;
        @vertex fn place(@location(0) x: f32) -> @builtin(position) vec4f { return vec4f(x * USED); }`;
      const buffers = [{ arrayStride: 4, attributes: [{ shaderLocation: 0, offset: 0, format: 'float32' }] }];
      const pipeline = await device.createRenderPipelineAsync({
        layout: 'auto',
        vertex: { module: device.createShaderModule({ code }), constants: { USED: 2, SPARE: 2 }, buffers },
        depthStencil: { format: 'depth32float', depthCompare: 'less', depthWriteEnabled: true },
      });
      const buffer = device.createBuffer({ size: 16, usage: GPUBufferUsage.VERTEX | GPUBufferUsage.INDIRECT });
      const encoder = device.createRenderBundleEncoder({ colorFormats: [], depthStencilFormat: 'depth32float' });
      encoder.setPipeline(pipeline);
      encoder.setVertexBuffer(0, buffer);
      encoder.drawIndirect(buffer, 0);
    });
    await expect
      .poll(() => tab().errors)
      .toEqual([
        'Safari fails: vertex is given SPARE, which it does not use.',
        'Safari fails: a depth-only bundle has a pipeline with no fragment stage.',
        'Safari is slow: a bundle calls drawIndirect with vertex buffers.',
      ]);
    tab().errors.length = 0;
  });

  test("a game's shader gets the overrides that it reads, and none that it only seems to", async () => {
    const shot = await run(async (t) => {
      t.setDisplay(t.world, { shadows: true, shadowMapSize: 64 });
      t.flatCamera();
      // The engine's own vertex stage reads none of LIT, MASKED, BLENDING and POINT_OR_SPOT.
      const wgsl = `
        fn lift(BLENDING: f32) -> f32 { return select(0, BLENDING, LIT); }
        fn vertex(given: Vertex) -> Vertex {
          /* /* POINT_OR_SPOT */ POINT_OR_SPOT */
          let MASKED = uniforms.POINT_OR_SPOT;
          var moved = given;
          moved.position.y += lift(MASKED);
          return moved;
        }
        fn finish(color: vec4f, given: Surface) -> vec4f { return vec4f(1, 0, 0, 1); }`;
      t.spawnMesh(t.world, t.square(), t.createShaderMaterial({ wgsl, uniforms: { POINT_OR_SPOT: 2 } }));
      t.card([0, 0, 1], [0, 0, -1], 8);
      return t.shot();
    });
    expect([shot.flat(0, 2), shot.flat(0, 0)]).toEqual([RED, BLUE]);
    expect(shot.stats.shadowDrawCalls + shot.stats.drawCalls).toBeGreaterThan(2);
  });
});
