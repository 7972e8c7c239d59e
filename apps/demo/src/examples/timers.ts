// Timers count simulated time. One spawns the drops, and each drop has its
// own to end it.
import {
  addComponent,
  columns,
  createMaterial,
  defineComponent,
  despawn,
  exact,
  f32,
  icosphereMesh,
  query,
  random,
  readEvents,
  setTimer,
  spawnMesh,
  TimerFired,
  Transform,
  type App,
  type World,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

const Drop = defineComponent('Drop', { vx: f32(), vy: f32(7), vz: f32() });

function fly(world: World): void {
  const { x, y, z } = columns(world, Transform);
  const { vx, vy, vz } = columns(world, Drop);
  const { step } = world.time;
  for (const drop of query(world, [Drop])) {
    vy[drop] -= 9.81 * step;
    x[drop] += vx[drop] * step;
    y[drop] += vy[drop] * step;
    z[drop] += vz[drop] * step;
  }
}

export default function (app: App): void {
  setStage(app);
  const mesh = icosphereMesh({ radius: 0.07, subdivisions: 1 });
  const water = createMaterial({ color: PALETTE.teal });
  setTimer(app.world, 'spout', 1 / 300, { repeat: true });

  app.addSystem('update', fly);
  app.addSystem('update', (world) => {
    for (const { name, entity } of readEvents(world, TimerFired)) {
      if (name === 'land') despawn(world, entity);
      if (name !== 'spout') continue;
      const drop = spawnMesh(world, mesh, water);
      const angle = random(world, 0, 2 * Math.PI);
      addComponent(world, drop, Drop, {
        vx: 1.5 * exact.sin(angle),
        vy: random(world, 6.5, 8),
        vz: 1.5 * exact.cos(angle),
      });
      setTimer(world, 'land', 1.7, { entity: drop });
    }
  });
}
