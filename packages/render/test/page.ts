// The browser's side of the drawing tests. One app serves a whole file, since compiling pipelines in software is slow.
import * as scene from '@tickwork/scene';
import * as tickwork from 'tickwork';
import * as components from '../src/components.ts';
import { defaultSettings } from '../src/settings.ts';
import { sampleBlackStripe } from './plain-anisotropy.ts';
import { enforceSafariRules, usedOverrides } from './safari-rules.ts';

enforceSafariRules((message) => console.error(message));

let app: tickwork.App;
const canvas = document.body.appendChild(document.createElement('canvas'));

export function toBase64(bytes: Uint8Array) {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(text);
}

/** An empty world on a black 64×64 canvas, with no tone mapping or shadows; and tools to fill it. */
export async function reset() {
  const t = tickwork;
  app ??= await t.createApp({ canvas });
  const { world } = app;
  const resize = (width: number, height: number) =>
    (canvas.style.cssText = `display:block;width:${width}px;height:${height}px`);
  for (const entity of t.query(world, [t.Transform])) t.despawn(world, entity);
  t.setDefaultSceneState(world, { fog: 'inherit', wireframe: 'inherit', culling: 'inherit' });
  t.setDisplay(world, { ...defaultSettings(), background: 'black', toneMapping: 'none', shadows: false });
  resize(64, 64);
  app.clock.paused = false;
  app.step();
  let now = performance.now();

  const place = (entity: number, position: number[] = [0, 0, 0]) => (t.setPosition(world, entity, position), entity);
  const square = (width = 2, height = width) =>
    t.createMesh({
      topology: 'quads',
      positions: [
        [-1, -1, 0],
        [1, -1, 0],
        [1, 1, 0],
        [-1, 1, 0],
      ].map(([x, y]) => [(x * width) / 2, (y * height) / 2, 0]),
      normals: Array(4).fill([0, 0, 1]),
      uvs: [
        [0, 1],
        [1, 1],
        [1, 0],
        [0, 0],
      ],
    });
  const unlit = (color: number[], options: Partial<tickwork.Material> = {}) =>
    t.createMaterial({ unlit: true, color: color as tickwork.Color, ...options });
  return {
    ...t,
    /** Components that only the engine's own functions write. */
    inside: { ...scene, ...components },
    usedOverrides,
    sampleBlackStripe,
    app,
    world,
    canvas,
    resize,
    place,
    square,
    unlit,
    /** Looks down −Z at the square from −4 to 4, so a metre is 8 pixels of 64. */
    flatCamera: (options: tickwork.CameraOptions = {}) =>
      t.spawnCamera(world, { position: [0, 0, 10], height: 8, far: 100, ...options }),
    /** An unlit square of one colour. */
    card: (color: number[], position?: number[], size = 2, options: Partial<tickwork.Material> = {}) =>
      place(t.spawnMesh(world, square(size), unlit(color, options)), position),
    image: (width: number, height: number, texel: (x: number, y: number) => number[]) => ({
      name: 'test',
      width,
      height,
      pixels: Uint8Array.from(
        Array.from({ length: width * height }, (_, at) => texel(at % width, Math.floor(at / width))).flat(),
      ),
    }),
    light(
      kind: keyof typeof t.LightKind,
      position: number[],
      values: Record<string, number | number[]> = {},
      target = [0, 0, 0],
    ) {
      const light = place(t.spawn(world, t.Transform), position);
      t.addComponent(world, light, t.Light, { kind: t.LightKind[kind], ...values });
      t.lookAt(world, light, target);
      return light;
    },
    /** A frame of the game's own loop, so many milliseconds after the last. */
    frame: (milliseconds = 0) => app.frame((now += milliseconds)),
    /** The picture after so many ticks, as the test's side receives it. */
    async shot(ticks = 1, of = app) {
      if (ticks) of.step(ticks);
      const { width, height, pixels } = await t.screenshot(of);
      return { width, height, base64: toBase64(pixels), stats: t.getRenderStats(of.world) };
    },
  };
}

export type Kit = Awaited<ReturnType<typeof reset>>;
