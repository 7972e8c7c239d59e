import * as t from 'tickwork';

export async function physicsApp(options: t.AppOptions = {}) {
  const app = await t.createApp({ capacity: 4096, ...options });
  await app.use(t.physicsPlugin);
  return app;
}

export function spawnShape(world: t.World, position: number[], collider: t.ColliderOptions, body?: t.RigidBodyOptions) {
  const entity = t.spawn(world, t.Transform);
  t.setPosition(world, entity, position);
  t.setCollider(world, entity, collider);
  if (body) t.setRigidBody(world, entity, body);
  return entity;
}

/** Its top is at y = 0. */
export const spawnFloor = (world: t.World, body?: t.RigidBodyOptions) =>
  spawnShape(world, [0, -0.5, 0], { shape: 'box', size: [100, 1, 100] }, body);

export function bumpyTerrain(columns: number, rows: number) {
  const pixels = new Uint8Array(columns * rows * 4).map((_, at) => ((at >> 2) * 97 + 13) % 251);
  return t.createTerrain({ width: columns, height: rows, pixels }, { spacing: [2, 3], heightScale: 0.8 });
}

const Tally = t.defineResource('Tally', () => ({ starts: 0, ends: 0, speeds: 0 }));
const JOINTS = ['fixed', 'ball', 'hinge', 'slider', 'rope', 'spring'] as const;

/** A game that does everything physics allows, at random, from the world's own seed. */
export async function chaosApp(seed: number) {
  const app = await physicsApp({ seed });
  const rock = t.boxMesh();
  const terrain = bumpyTerrain(12, 9);
  t.registerAssets(app.world, rock, terrain.mesh);
  const shapes: t.ColliderOptions[] = [
    { shape: 'sphere' },
    { shape: 'box', layers: [20] },
    { shape: 'capsule', radius: 0.3, height: 1.2 },
    { shape: 'mesh', mesh: rock },
  ];
  app.addSystem('startup', (world) => void spawnShape(world, [0, -1, 0], { shape: 'terrain', terrain }));

  function meddle(world: t.World) {
    const below = (count: number) => Math.floor(t.random(world) * count);
    const place = () => [t.random(world) * 6 - 3, t.random(world) * 3 + 0.5, t.random(world) * 6 - 3];
    const bodies = t.query(world, [t.RigidBody, t.Not(t.CharacterController)]);
    const [a, b] = [bodies[below(bodies.length)], bodies[below(bodies.length)]];
    const action = bodies.length < 8 ? 0 : below(40);
    if (action < 3 && bodies.length < 30) spawnShape(world, place(), shapes[below(4)], { continuous: action === 1 });
    if (action === 3) t.despawn(world, a);
    if (action === 4) t.teleport(world, a, place());
    if (action === 5 && bodies.length < 30) t.teleport(world, t.cloneSubtree(world, a), place());
    if (action === 6 && a !== b) t.spawnJoint(world, a, b, { type: JOINTS[below(6)], motorSpeed: 1, motorForce: 3 });
    if (action === 7) t.applyImpulse(world, a, place(), place());
    if (action === 8) t.applyForce(world, a, place());
    if (action === 9) t.setRigidBody(world, a, { type: (['dynamic', 'kinematic', 'fixed'] as const)[below(3)] });
    if (action === 10) t.setScale(world, a, 0.5 + t.random(world));
    if (action === 11 && a !== b && !t.isAncestor(world, a, b)) t.setParent(world, a, b, { keepWorld: true });
    if (action === 12) t.setTickRate(world, 30 + below(60));
    if (action === 13) t.resource(world, t.PhysicsSettings).gravity[0] = t.random(world) - 0.5;
    if (action === 14) t.setVelocity(world, a, place());
    if (action === 15) t.setCollider(world, a, shapes[below(4)]);
    if (action === 16) t.removeComponent(world, a, t.RigidBody);
    const obstacles = t.query(world, [t.Collider, t.Not(t.RigidBody)]).slice(1);
    const obstacle = obstacles[below(obstacles.length)];
    if (obstacle && !t.hasComponent(world, obstacle, t.CharacterController)) {
      if (action === 17) t.columns(world, t.Collider).radius[obstacle] = t.random(world) + 0.1;
      if (action === 18) t.setSceneState(world, obstacle, { collidable: below(2) === 1 });
      if (action === 19) t.setPosition(world, obstacle, place());
      if (action === 20) t.despawn(world, obstacle);
    }
    if (action === 21) t.resource(world, t.PhysicsSettings).ignoredLayers = below(3) ? [] : [20];
    if (action === 22) t.setParent(world, spawnShape(world, [0, 0, 0], shapes[below(4)]), a);
    if (action > 36) t.columns(world, t.Transform).x[a] += 0.05;
  }

  app.addSystem('startup', (world) => void t.spawn(world, t.CharacterController));
  app.addSystem('update', (world) => {
    const { moveX } = t.columns(world, t.CharacterController);
    for (const walker of t.query(world, [t.CharacterController])) moveX[walker] = world.time.tick % 120 < 60 ? 2 : -2;
  });
  app.addSystem('update', meddle);
  app.addSystem('late', meddle);
  app.addSystem('late', (world) => {
    const tally = t.resource(world, Tally);
    tally.ends += t.readEvents(world, t.ContactExit).length;
    for (const { speed } of t.readEvents(world, t.ContactEnter)) {
      tally.starts++;
      tally.speeds += speed;
    }
  });
  return Object.assign(app, { tally: () => t.resource(app.world, Tally) });
}

/** The hash at every fiftieth tick, and the last snapshot. */
export async function runChaos(seed: number, ticks: number, from?: string) {
  const app = await chaosApp(seed);
  if (from) t.restore(app.world, Uint8Array.from(JSON.parse(from)));
  const hashes = Array.from({ length: ticks / 50 }, () => (app.step(50), t.hashWorld(app.world)));
  const saved = JSON.stringify([...t.snapshot(app.world)]);
  app.dispose();
  return { hashes, saved };
}

export const chaosHashes = async (seed: number, ticks: number, from?: string) =>
  (await runChaos(seed, ticks, from)).hashes;
