import { lacksBrowser } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { BLACK, difference, expectNear, srgb, useTab } from './harness.ts';

describe.skipIf(lacksBrowser())('shader materials', () => {
  const { run, tab, excuseInFirefox } = useTab();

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
    excuseInFirefox(/^Encountered one or more errors while creating shader module|^\nShader 'lava' parsing error/);
    expect(tab().errors.splice(0)).toEqual([message]);
    expect(difference(before, after)).toBe(0);
  });
});
