// A game that leans on every system of the tick, for tests of determinism. It runs in Node and in browsers.
import {
  addActions,
  addComponent,
  blend,
  boxMesh,
  buttonAction,
  CharacterController,
  cloneSubtree,
  columns,
  createApp,
  createClip,
  createMaterial,
  createRandom,
  createRollback,
  cylinderMesh,
  defineActions,
  defineComponent,
  defineResource,
  despawn,
  exact,
  f32,
  feedActions,
  getDescendants,
  getWorldPosition,
  hashWorld,
  isAncestor,
  lockSubtree,
  lookAt,
  nextRandomInt,
  OverlapEnter,
  OverlapExit,
  play,
  quat,
  query,
  random,
  randomInt,
  raycast,
  readActions,
  readAttribute,
  readEvents,
  resource,
  setAttribute,
  setCollider,
  setName,
  setParent,
  setPosition,
  setRotation,
  setSceneState,
  setTimer,
  spawn,
  spawnMesh,
  spawnModel,
  sphereMesh,
  hasTimerFired,
  Transform,
  unlockSubtree,
  vectorAction,
} from 'tickwork';

const Orbiter = defineComponent('Orbiter', { phase: f32(), radius: f32(2) });
const Worm = defineComponent('Worm', { mood: f32() });
export const Tally = defineResource('Tally', () => ({
  hits: 0,
  wormHits: 0,
  distance: 0,
  enters: 0,
  exits: 0,
  spawned: 0,
  reparented: 0,
}));
const Controls = defineActions('Controls', { move: vectorAction('WASD'), jump: buttonAction('Space') });

function createWorm() {
  const mesh = cylinderMesh({ radius: 0.6, height: 2, stacks: 4 });
  const heights = [...readAttribute(mesh, 'position')].filter((_, at) => at % 3 === 1);
  setAttribute(mesh, 'joints0', Uint16Array.from(heights.flatMap(() => [0, 1, 0, 0])));
  setAttribute(
    mesh,
    'weights0',
    heights.flatMap((y) => [0.5 - y / 2, 0.5 + y / 2, 0, 0]),
  );
  const node = (name, parent, more) => ({
    name,
    parent,
    position: [0, 0, 0],
    rotation: [0, 0, 0, 1],
    scale: [1, 1, 1],
    parts: [],
    ...more,
  });
  const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  const skin = { name: '', joints: [0, 1], inverseBindMatrices: Float32Array.from([...identity, ...identity]) };
  const sway = (name, axis, seconds) => {
    const values = [-1, 1, -1].flatMap((angle) => [...quat.fromAxisAngle(axis, angle)]);
    const bob = {
      target: 'tail',
      property: 'position',
      interpolation: 'cubic',
      times: [0, seconds],
      values: [0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0],
    };
    return createClip(name, [{ target: 'head', property: 'rotation', times: [0, seconds / 3, seconds], values }, bob]);
  };
  const material = createMaterial();
  const nodes = [
    node('tail', -1),
    node('head', 0),
    node('body', -1, { parts: [{ mesh, material }], skin }),
    node('hat', 1, { position: [0, 1, 0], parts: [{ mesh: boxMesh(), material }] }),
  ];
  return {
    name: 'worm',
    nodes,
    clips: [sway('Nod', [1, 0, 0], 0.9), sway('Wag', [0, 0, 1], 1.7)],
    colorations: [],
    warnings: [],
  };
}

const pickFrom = (world, entities) => entities[randomInt(world, 0, entities.length)];
const somewhere = (world) => [random(world, -4, 4), random(world, 0, 2), random(world, -4, 4)];

function breed(world, assets) {
  const tally = resource(world, Tally);
  const orbiters = query(world, [Orbiter]);
  if (orbiters.length < 60) {
    const orbiter = spawnMesh(world, pickFrom(world, assets.meshes), null, Orbiter);
    addComponent(world, orbiter, Orbiter, { phase: random(world, 0, 6), radius: random(world, 0.5, 3) });
    setCollider(world, orbiter, { shape: 'sphere', radius: 0.5, trigger: true });
    setName(world, orbiter, `orbiter ${tally.spawned++}`);
    return;
  }
  const [a, b] = [pickFrom(world, orbiters), pickFrom(world, orbiters)];
  const roll = randomInt(world, 0, 12);
  if (roll < 2) despawn(world, a);
  else if (roll === 2 && getDescendants(world, a).length < 5) cloneSubtree(world, a);
  else if (roll === 3) (random(world) < 0.3 ? lockSubtree : unlockSubtree)(world, a);
  else if (roll === 4) setSceneState(world, a, { pickable: random(world) < 0.3 ? false : 'inherit' });
  else if (roll < 8 && a !== b && !isAncestor(world, a, b)) {
    setParent(world, a, roll === 5 ? null : b, { keepWorld: roll === 6 });
    tally.reparented++;
  }
}

function orbit(world) {
  const { phase, radius } = columns(world, Orbiter);
  const { x, z } = columns(world, Transform);
  for (const entity of query(world, [Orbiter])) {
    phase[entity] += world.time.step;
    x[entity] = exact.cos(phase[entity]) * radius[entity];
    z[entity] = exact.sin(phase[entity]) * radius[entity];
    if (entity % 8 === 0) setRotation(world, entity, quat.fromEuler(phase[entity], exact.log(1 + radius[entity]), 0));
  }
}

function wriggle(world, assets) {
  const worms = query(world, [Worm]);
  if (!hasTimerFired(world, 'mood')) return;
  if (worms.length < 6) return setPosition(world, spawnModel(world, assets.worm, Worm), somewhere(world));
  const worm = pickFrom(world, worms);
  const mood = (columns(world, Worm).mood[worm] = random(world));
  lookAt(world, worm, somewhere(world));
  if (mood < 0.1) despawn(world, worm);
  else if (mood < 0.6) blend(world, worm, { Nod: mood, Wag: 1 - mood }, { fade: 0.4 });
  else play(world, worm, mood < 0.8 ? 'Nod' : 'Wag', { fade: 0.7, speed: mood * 4 - 3, loop: 'ping-pong' });
}

function steer(world) {
  const { move, jump } = readActions(world, Controls);
  const controller = columns(world, CharacterController);
  const { x, z } = columns(world, Transform);
  for (const hero of query(world, [CharacterController])) {
    controller.moveX[hero] = move.x * 4 - x[hero] / 2;
    controller.moveZ[hero] = move.y * 4 - z[hero] / 2;
    controller.jump[hero] = Number(jump.pressed);
  }
}

/** Runs in `update` too, where rays see the tick before: that must survive a restore as well. */
function shoot(world) {
  const tally = resource(world, Tally);
  const [x, y, z] = getWorldPosition(world, query(world, [CharacterController])[0]);
  const hit = raycast(world, [x, y + 1, z], [random(world, -1, 1), random(world, -0.3, 0.1), random(world, -1, 1)]);
  if (!hit) return;
  tally.hits++;
  tally.wormHits += Number(query(world, [Worm]).some((worm) => isAncestor(world, worm, hit.entity)));
  tally.distance += hit.distance + hit.normal[1] + hit.point[0] + hit.triangle;
}

function count(world) {
  resource(world, Tally).enters += readEvents(world, OverlapEnter).length;
  resource(world, Tally).exits += readEvents(world, OverlapExit).length;
}

export async function createLongGame() {
  const app = await createApp({ capacity: 1000, seed: 2026 });
  const { world } = app;
  const assets = { worm: createWorm(), meshes: [boxMesh(), sphereMesh({ slices: 8, stacks: 6 })] };
  addActions(world, Controls);
  app.addSystem('startup', () => {
    setCollider(world, spawn(world, Transform), {
      shape: 'box',
      size: [100, 1, 100],
      center: [0, -0.5, 0],
      static: true,
    });
    spawn(world, CharacterController);
    setTimer(world, 'mood', 0.25, { repeat: true });
  });
  app.addSystem('poll', () => {
    const beat = Math.floor(world.time.tick / 40);
    feedActions(world, Controls, { move: [(beat % 3) - 1, ((beat * 7) % 5) / 2 - 1], jump: beat % 4 === 1 });
  });
  for (const system of [shoot, breed, orbit, wriggle, steer])
    app.addSystem('update', () => system(world, assets), { name: system.name });
  for (const system of [shoot, count]) app.addSystem('late', system);
  return { app, world, assets };
}

/** With `rollbacks`, it keeps going back at random: to resimulate, or to rewind and play again. */
export async function runLongGame(ticks, { rollbacks = false } = {}) {
  const { app, world } = await createLongGame();
  const rollback = rollbacks && createRollback(app, { ticks: 20 });
  const dice = createRandom(5);
  while (world.time.tick < ticks) {
    if (rollback)
      rollback[nextRandomInt(dice, 0, 2) ? 'rewind' : 'resimulate'](nextRandomInt(dice, 0, rollback.available + 1));
    app.step(Math.min(nextRandomInt(dice, 1, 80), ticks - world.time.tick));
  }
  return { hash: hashWorld(world), tally: resource(world, Tally) };
}
