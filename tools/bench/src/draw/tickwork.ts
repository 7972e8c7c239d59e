import {
  columns,
  createApp,
  createMaterial,
  createMesh,
  getGpuDevice,
  spawnCamera,
  spawnMesh,
  Transform,
  whenDrawn,
} from 'tickwork';
import { CAMERA, colorOf, KINDS, materialOf, meshOf, shapeOf, swarmPage } from './swarm.ts';

// The same code runs in both scenarios: there is nothing to batch by hand.
export const { setUp, sample } = swarmPage(async (canvas, poses) => {
  const app = await createApp({ canvas, display: { background: 'blue', shadows: false, msaa: false } });
  const { world } = app;
  const meshes = Array.from({ length: KINDS }, (_, kind) => createMesh(shapeOf(kind)));
  const materials = Array.from({ length: KINDS }, (_, kind) => createMaterial({ color: colorOf(kind) }));
  const entities = Array.from(poses.x, (_, object) =>
    spawnMesh(world, meshes[meshOf(object)], materials[materialOf(object)]),
  );
  const { distance, ...lens } = CAMERA;
  spawnCamera(world, { ...lens, position: [0, 0, distance] });
  app.addSystem('update', function move() {
    const { x, y, z, qy, qw } = columns(world, Transform);
    for (let object = 0; object < entities.length; object++) {
      const entity = entities[object];
      x[entity] = poses.x[object];
      y[entity] = poses.y[object];
      z[entity] = poses.z[object];
      qy[entity] = poses.qy[object];
      qw[entity] = poses.qw[object];
    }
  });
  // Each frame has one tick, and falls nearly a whole tick after it: every object is blended, to nearly its last pose.
  const tick = world.time.step * 1000;
  let now = 0;
  app.frame(now);
  app.frame((now += tick * 0.4));
  app.frame((now += tick * 0.59));
  await whenDrawn(app);
  return { frame: () => app.frame((now += tick)), device: getGpuDevice(world)! };
});
