// A small game with every kind of asset, and physics. The release ran it to write the `rich-*` fixtures.
import { readFileSync } from 'node:fs';
import * as t from 'tickwork';

export const Chime = t.defineEvent('Chime');
export const Heard = t.defineResource('Heard', () => ({ chimes: 0 }));

async function createAssets() {
  const pixels = Uint8Array.from([255, 0, 0, 255, 0, 255, 0, 255]);
  const stripes = t.createTexture({ name: 'stripes', width: 2, height: 1, pixels });
  const paint = (color) => ({ color });
  return {
    worm: await t.loadModel(readFileSync(new URL('fixtures/worm.glb', import.meta.url)), { name: 'worm.glb' }),
    cart: t.createModel({
      name: 'cart',
      mesh: t.boxMesh({ size: 2 }),
      material: paint([0.5, 0.5, 0.5]),
      colorations: { red: paint([1, 0, 0]), blue: paint([0, 0, 1]) },
    }),
    rocks: [t.boxMesh(), t.boxMesh()],
    ball: Object.assign(t.sphereMesh({ slices: 6, stacks: 4 }), { name: 'ball' }),
    ground: t.boxMesh({ size: 30, height: 1 }),
    stripes,
    striped: t.createMaterial({ name: 'striped', colorMap: stripes }),
    green: t.createMaterial(paint([0, 1, 0])),
    mist: t.createFog({ near: 3, far: 30 }),
    hum: t.createSound({ name: 'hum', samples: [0, 0.5, 0, -0.5] }),
    rise: t.createClip('Rise', [{ target: 'lift', property: 'position', times: [0, 4], values: [0, 0, 9, 0, 4, 9] }]),
  };
}

function spawnNamed(world, name, entity, position) {
  t.setName(world, entity, name);
  t.setPosition(world, entity, position);
  return entity;
}

function spawnLevel(world, assets) {
  const ground = spawnNamed(world, 'ground', t.spawnMesh(world, assets.ground, assets.striped), [0, -0.5, 0]);
  t.setCollider(world, ground, { shape: 'mesh' });
  t.setSceneState(world, ground, { fog: assets.mist });
  t.setDetailLevels(world, ground, [{ distance: 50, mesh: assets.ball }]);
  const lift = spawnNamed(world, 'lift', t.spawnMesh(world, assets.ball), [0, 0, 9]);
  t.setSceneState(world, lift, { fog: null, material: assets.green });
  t.setTextures(world, lift, { colorMap: assets.stripes });
  t.setSoundSource(world, lift, assets.hum);
  t.addAnimator(world, lift);
  t.play(world, lift, assets.rise);
}

function spawnLatecomers(world, assets) {
  const { tick } = world.time;
  if (tick === 2) t.play(world, spawnNamed(world, 'worm', t.spawnModel(world, assets.worm), [-5, 1, 0]), 'Wag');
  if (tick === 4) t.setColoration(world, spawnNamed(world, 'cart', t.spawnModel(world, assets.cart), [6, 1, 0]), 'red');
  if (tick === 35) t.play(world, t.findByName(world, 'worm'), 'Nod', { fade: 1 });
  if (tick % 6 !== 0 || tick > 30) return;
  const index = tick / 6;
  const mesh = [...assets.rocks, assets.ball][index % 3];
  const rock = spawnNamed(world, `rock ${index}`, t.spawnMesh(world, mesh, assets.green), [index / 4, 1 + index, 0]);
  t.setCollider(world, rock, { shape: 'mesh' });
  t.setRigidBody(world, rock);
}

export async function createRichGame() {
  const app = await t.createApp({ capacity: 256, seed: 15 });
  const { world } = app;
  await app.use(t.physicsPlugin);
  const assets = await createAssets();
  app.addSystem('startup', () => spawnLevel(world, assets));
  app.addSystem('update', () => spawnLatecomers(world, assets));
  app.addSystem('update', () => (t.resource(world, Heard).chimes += t.readEvents(world, Chime).length));
  app.addSystem('late', () => t.emit(world, Chime, { tick: world.time.tick }));
  const register = () => {
    t.registerModels(world, assets.cart, assets.worm);
    t.registerAssets(world, assets.ball, ...assets.rocks);
  };
  return { app, world, assets, register };
}

/** What can be seen of the game from outside, as JSON holds it. */
export function describeRichGame({ world, assets }) {
  const { worm, cart, rocks, ...rest } = assets;
  const parts = [...worm.nodes, ...cart.nodes].flatMap((node) => node.parts);
  const known = [
    ...rocks,
    ...Object.values(rest),
    ...worm.clips,
    ...parts.flatMap(({ mesh, material, colorations = {} }) => [mesh, material, ...Object.values(colorations)]),
  ];
  const placeOf = (asset) => (asset ? known.indexOf(asset) : null);
  const entities = t.query(world, [t.Transform]).map((entity) => {
    const { material, fog } = t.getSceneState(world, entity);
    const playbacks = t.hasComponent(world, entity, t.Animator) ? t.getPlaybacks(world, entity) : [];
    return {
      name: t.getName(world, entity),
      assets: [t.getMesh(world, entity), material, fog, t.getTextures(world, entity).colorMap].map(placeOf),
      clips: playbacks.map((playback) => t.getPlayback(world, playback)).map(({ clip, time }) => [placeOf(clip), time]),
      coloration: t.getColoration(world, entity),
      position: [...t.getWorldPosition(world, entity)],
      velocity: t.hasComponent(world, entity, t.RigidBody) ? [...t.getVelocity(world, entity)] : null,
    };
  });
  const heard = t.resource(world, Heard);
  return JSON.parse(JSON.stringify({ tick: world.time.tick, heard, chimes: t.readEvents(world, Chime), entities }));
}
