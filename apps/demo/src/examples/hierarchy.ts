// Children move with their parents. Only the pivots are turned here.
import {
  addComponent,
  columns,
  createMaterial,
  defineComponent,
  f32,
  quat,
  query,
  setParent,
  setPosition,
  setRotation,
  spawnMesh,
  sphereMesh,
  torusMesh,
  type App,
  type Color,
  type Entity,
  type World,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

const Pivot = defineComponent('Pivot', { rate: f32() });

function turn(world: World): void {
  const { rate } = columns(world, Pivot);
  for (const pivot of query(world, [Pivot])) {
    const angle = rate[pivot] * world.time.elapsed;
    setRotation(world, pivot, quat.fromEuler(0, angle, 0));
  }
}

export default function (app: App): void {
  const { world } = app;
  setStage(app, { distance: 14, pitch: 0.5 });
  const brass = createMaterial({ color: PALETTE.brass });

  function orb(radius: number, color: Color): Entity {
    const material = createMaterial({ color });
    return spawnMesh(world, sphereMesh({ radius }), material);
  }

  function orbit(moon: Entity, planet: Entity, radius: number): Entity {
    const ring = torusMesh({ radius, tubeRadius: 0.015 });
    const pivot = spawnMesh(world, ring, brass);
    addComponent(world, pivot, Pivot, { rate: 2.5 / radius });
    setParent(world, pivot, planet);
    setParent(world, moon, pivot);
    setPosition(world, moon, [radius, 0, 0]);
    return moon;
  }

  const sun = orb(0.8, PALETTE.amber);
  setPosition(world, sun, [0, 1.3, 0]);
  orbit(orb(0.25, PALETTE.coral), sun, 1.5);
  const earth = orbit(orb(0.4, PALETTE.teal), sun, 3);
  orbit(orb(0.15, PALETTE.cream), earth, 0.8);
  app.addSystem('update', turn);
}
