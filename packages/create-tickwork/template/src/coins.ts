import {
  createMaterial,
  defineResource,
  defineTag,
  despawn,
  hasComponent,
  OverlapEnter,
  quat,
  query,
  readEvents,
  resource,
  rotateMesh,
  setCollider,
  setPosition,
  setRotation,
  spawnMesh,
  torusMesh,
} from 'tickwork';
import type { App, World } from 'tickwork';
import { ISLANDS } from './level.ts';
import { Player } from './player.ts';

export const Coin = defineTag('Coin');
export const Score = defineResource('Score', () => ({ coins: 0 }));

function spin(world: World): void {
  const rotation = quat.fromEuler(0, world.time.elapsed * 3, 0);
  for (const coin of query(world, [Coin])) setRotation(world, coin, rotation);
}

function collect(world: World): void {
  for (const { a, b } of readEvents(world, OverlapEnter)) {
    const [coin, other] = hasComponent(world, a, Coin) ? [a, b] : [b, a];
    if (!hasComponent(world, coin, Coin) || !hasComponent(world, other, Player)) continue;
    despawn(world, coin);
    resource(world, Score).coins += 1;
  }
}

export function coins(app: App): void {
  const ring = rotateMesh(torusMesh({ radius: 0.28, tubeRadius: 0.1 }), 'x', Math.PI / 2);
  const gold = createMaterial({ color: [1, 0.7, 0.15], emissive: [0.4, 0.2, 0], metallic: 0.7, roughness: 0.3 });
  for (const { x, y, z, radius } of ISLANDS) {
    const coin = spawnMesh(app.world, ring, gold, Coin);
    setPosition(app.world, coin, [x + radius * 0.4, y + 0.7, z]);
    setCollider(app.world, coin, { shape: 'sphere', radius: 0.4, trigger: true });
  }
  app.addSystem('update', spin);
  app.addSystem('late', collect);
}
