// The scenes of the pictures in docs/drawing.md.
import * as t from 'tickwork';

async function picture(display: t.DisplayOptions, build: (app: t.App, add: typeof addTo) => void, height = 480) {
  const app = await t.createApp({ canvas: new OffscreenCanvas(960, height), display });
  build(app, addTo);
  const { pixels, width } = await t.screenshot(app);
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(pixels), width), 0, 0);
  app.dispose();
  return canvas.toDataURL('image/jpeg', 0.88).split(',')[1];
}

function addTo(world: t.World, mesh: t.Mesh, options: Partial<t.Material>, position: number[]) {
  const entity = t.spawnMesh(world, mesh, t.createMaterial(options));
  t.setPosition(world, entity, position);
  return entity;
}

const ground = () => t.planeMesh({ width: 2000, depth: 2000 });

export const day = () =>
  picture({}, ({ world }, add) => {
    const pixels = Uint8Array.from(
      { length: 16 },
      (_, at) => ([0, 3].includes(at >> 2) ? [176, 168, 152, 255] : [160, 152, 138, 255])[at & 3],
    );
    const colorMap = t.createTexture(
      { name: 'tiles', width: 2, height: 2, pixels },
      { scale: [500, 500], magFilter: 'nearest' },
    );
    add(world, ground(), { colorMap, roughness: 0.9 }, [0, 0, 0]);
    t.setDefaultSceneState(world, { fog: t.createFog({ near: 18, far: 130 }) });
    const ball = t.sphereMesh({ radius: 0.6, slices: 64, stacks: 32 });
    for (let step = 0; step < 5; step++) {
      add(world, ball, { color: [1, 0.72, 0.3], metallic: 1, roughness: step * 0.2 }, [step * 1.6 - 3.2, 0.6, -0.6]);
      add(world, ball, { color: [0.6, 0.03, 0.03], roughness: 0.1 + step * 0.2 }, [step * 1.6 - 3.2, 0.6, 2.2]);
    }
    add(
      world,
      t.boxMesh({ width: 1.2, height: 1.8, depth: 1.2 }),
      { color: [0.1, 0.5, 0.9], opacity: 0.55, roughness: 0.1 },
      [4.7, 0.91, 0.4],
    );
    const [cone, leaves] = [t.coneMesh({ radius: 1.1, height: 4 }), t.createMaterial({ roughness: 0.9 })];
    const random = t.createRandom(4);
    for (let tree = 0; tree < 500; tree++) {
      const entity = t.spawnMesh(world, cone, leaves);
      t.setPosition(world, entity, [t.nextRandom(random) * 200 - 115, 2, -10 - t.nextRandom(random) * 100]);
      t.setTint(world, entity, [0.02 + t.nextRandom(random) * 0.12, 0.22, 0.05]);
    }
    t.setPosition(
      world,
      t.spawnText(world, 'smooth to rough', { size: 0.4, style: 'bold', outline: 0.06, billboard: true }),
      [0, 1.65, -0.6],
    );
    t.spawnCamera(world, { position: [2.4, 4.3, 10], target: [0.5, 1.45, 0], fov: 0.62 });
  });

export const night = () =>
  picture({ background: '#05060c', environmentIntensity: 0.02, bloom: 0.9, shadowLights: 1 }, ({ world }, add) => {
    add(world, ground(), { color: [0.5, 0.5, 0.5], roughness: 0.45 }, [0, 0, 0]);
    const [pillar, bulb] = [
      t.boxMesh({ width: 0.7, height: 1.6, depth: 0.7 }),
      t.sphereMesh({ radius: 0.07, slices: 12, stacks: 6 }),
    ];
    const [stone, glass] = [t.createMaterial(), t.createMaterial({ unlit: true, color: [9, 9, 9] })];
    const random = t.createRandom(2);
    for (let index = 0; index < 300; index++) {
      const [x, z] = [(index % 20) * 3 - 28.5, -3 - Math.floor(index / 20) * 3];
      t.setPosition(world, t.spawnMesh(world, pillar, stone), [x, 0.8, z]);
      const color = [
        [1, 0.3, 0.06],
        [0.08, 0.4, 1],
        [0.9, 0.1, 0.5],
        [0.1, 0.9, 0.5],
      ][t.nextRandomInt(random, 0, 4)];
      const lamp = t.spawnMesh(world, bulb, glass);
      t.addComponent(world, lamp, t.Light, { kind: t.LightKind.point, color, intensity: 3, range: 3.5 });
      t.setPosition(world, lamp, [x + 1.5, 0.5 + t.nextRandom(random), z + 1]);
      t.setTint(world, lamp, color);
      t.setSceneState(world, lamp, { castShadows: false });
    }
    const ring = add(world, t.scaleMesh(t.torusMesh({ slices: 64 }), 1.8), { color: [0.9, 0.9, 0.9] }, [0, 1.1, 2.5]);
    t.setRotation(world, ring, t.quat.fromAxisAngle([1, 0, 0.3], 1.2));
    const spot = t.spawn(world, t.Transform);
    t.addComponent(world, spot, t.Light, {
      kind: t.LightKind.spot,
      color: [1, 0.9, 0.75],
      intensity: 160,
      innerAngle: 0.25,
      outerAngle: 0.36,
    });
    t.setPosition(world, spot, [-3.5, 6, 5.5]);
    t.lookAt(world, spot, [0.3, 0.5, 2.2]);
    t.spawnCamera(world, { position: [1, 5.5, 11], target: [0, 0, -2], fov: 0.7 });
  });

export const debug = () =>
  picture(
    { background: '#20242c' },
    ({ world }, add) => {
      const mesh = t.capsuleMesh({ radius: 0.35, height: 1.6, slices: 16, stacks: 6 });
      (['aabb', 'sphere', 'obb', null] as const).forEach((kind, index) => {
        const entity = add(world, mesh, { color: [0.25, 0.3, 0.4] }, [index * 2.3 - 4.6, 0, 0]);
        t.setRotation(world, entity, t.quat.fromAxisAngle([0, 0, 1], 0.6));
        if (kind) t.setBounds(world, entity, kind);
        if (kind) t.drawBounds(world, entity);
        else t.drawNormals(world, entity, { length: 0.2 });
      });
      const spy = t.spawnCamera(world, {
        position: [5.6, 0.5, 0.8],
        target: [4, -0.2, 0],
        fov: 0.6,
        near: 0.3,
        far: 1.7,
        order: -1,
      });
      t.drawFrustum(world, spy, { color: [1, 0.25, 0.2] });
      t.spawnCamera(world, { position: [0.8, 4, 14], target: [0, 0, 0], fov: 0.195 });
    },
    220,
  );
