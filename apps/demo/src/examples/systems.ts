// A component is columns of numbers. A system is a function that runs in
// every tick.
import {
  addComponent,
  columns,
  createMaterial,
  defineComponent,
  exact,
  f32,
  query,
  setPosition,
  spawnMesh,
  sphereMesh,
  Transform,
  type App,
  type World,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

const Bounce = defineComponent('Bounce', { height: f32(2), rate: f32(3) });

function bounce(world: World): void {
  const { y } = columns(world, Transform);
  const { height, rate } = columns(world, Bounce);
  for (const ball of query(world, [Transform, Bounce])) {
    const phase = rate[ball] * world.time.elapsed;
    // Writing a column is all it takes to move something.
    y[ball] = 0.5 + height[ball] * Math.abs(exact.sin(phase));
  }
}

export default function (app: App): void {
  const { world } = app;
  setStage(app);
  const mesh = sphereMesh();
  const material = createMaterial({ color: PALETTE.coral });
  for (let index = -2; index <= 2; index++) {
    const ball = spawnMesh(world, mesh, material);
    setPosition(world, ball, [index * 1.2, 0, 0]);
    addComponent(world, ball, Bounce, { rate: 3 + index / 4 });
  }
  app.addSystem('update', bounce);
}
