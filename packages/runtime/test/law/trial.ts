// One seed's trial: a straight run, beside a machine that mispredicts, fails and has local state, and those that join it.
import * as t from 'tickwork';
import { commandOf, createDice, createMachine, TICKS, writeCommands } from './game.ts';
import { Shout, Stats, Thing, WEAPONS } from './moves.ts';

const Glow = t.defineComponent('Glow', { level: t.f32(), source: t.entityRef() }, { local: true });

/** What one machine does by itself, between ticks. None of it may change the game. */
const LOCAL_MOVES = {
  mesh(world, { pick, place, assets }) {
    const entity = t.spawnMesh(
      world,
      pick([...assets.meshes, t.boxMesh({ depth: 7 })]),
      t.createMaterial(),
      t.Local,
      Thing,
      place(),
    );
    t.setCollider(world, entity, { shape: 'box' });
    t.setName(world, entity, 'thing 1');
  },
  model: (world, { place, assets }) =>
    t.play(world, t.spawnModel(world, assets.walker, t.Local, Thing, Stats, place()), 'nod'),
  light: (world, { place }) => t.spawn(world, t.Local, Thing, t.Light, t.CharacterController, place()),
  parent: (world, { having, thing }) => t.setParent(world, having(t.Local), thing()),
  attach: (world, { having }) => t.attachToJoint(world, having(t.Local), having(t.Animator), 'hand'),
  update: (world, { having }) => t.updateSubtree(world, having(t.Local)),
  lock: (world, { having }) => t.lockSubtree(world, having(t.Local)),
  clone: (world, { having }) => t.cloneSubtree(world, having(t.Local)),
  despawn: (world, { having }) => t.despawn(world, having(t.Local)),
  glow: (world, { thing }) => t.addComponent(world, thing(), Glow, { level: 1, source: thing() }),
  pick: (world, { pick }) => t.raycast(world, [0, 9, 0], [0, -1, 0], { against: pick(['triangles', 'colliders']) }),
  bounds: (world, { thing }) => t.getWorldBounds(world, thing()),
  release: (world) => t.releaseUnusedAssets(world),
  save: (world) => t.saveGame(world),
};

function expectSame(what, world, expected) {
  const hash = Buffer.from(expected.slice(16, 24)).reverse().toString('hex');
  if (t.hashWorld(world) === hash) return;
  const difference = t.compareWorlds(expected, world)?.message ?? 'only the hashes differ.';
  throw new Error(`${what}, at tick ${world.time.tick}: ${difference}`);
}

/** It has idle systems, meets its assets in another order, and throws once. */
function makeOdd({ app, world, assets }, failingTick) {
  app.addStage('idle', { before: 'update' });
  for (const stage of ['input', 'idle', 'update', 'late']) app.addSystem(stage, () => {});
  for (const mesh of assets.meshes.toReversed()) t.spawnMesh(world, mesh, assets.materials[1], t.Local);
  app.addSystem('late', function fail() {
    if (world.time.tick !== failingTick || world.time.rerunning) return;
    failingTick = -1;
    throw new Error('planned');
  });
}

/** Throws at the first difference. Gives a save from the middle of the game, and the hash that it must lead to. */
export async function runTrial(seed, made) {
  const straight = await createMachine(seed, { made });
  const shouts = { straight: [], odd: [] };
  t.watchEvents(straight.app, Shout, { happened: ({ from }) => shouts.straight.push(from) });
  const truth = [t.snapshot(straight.world)];
  for (let tick = 0; tick < TICKS; tick++) {
    straight.app.step();
    truth.push(t.snapshot(straight.world));
  }

  const odd = await createMachine(seed, { prepare: (machine) => makeOdd(machine, seed % TICKS) });
  const { app, world } = odd;
  const dice = createDice(world, seed, odd.assets);
  const [rollback, recorder] = [t.createRollback(app, { ticks: 8, interval: 1 + (seed % 3) }), t.recordReplay(world)];
  t.watchEvents(app, Shout, {
    happened: ({ from }) => shouts.odd.push(from),
    cancelled: ({ from }) => shouts.odd.splice(shouts.odd.lastIndexOf(from), 1),
  });
  odd.commandFor = (player) => commandOf(seed, world.time.tick, player, +(player > 0 && dice.roll(3) === 0));
  let [confirmed, save] = [0, undefined];
  while (world.time.tick < TICKS) {
    for (let count = dice.roll(3); count > 0; count--) {
      const [name, move] = dice.pick(Object.entries(LOCAL_MOVES));
      try {
        move(world, dice);
        made?.add(`local ${name}`);
      } catch {
        // As with the game's own moves.
      }
    }
    try {
      app.step();
    } catch (error) {
      if (error.cause?.message !== 'planned') throw error;
    }
    if (world.time.tick - confirmed < 1 + dice.roll(6) && world.time.tick < TICKS) continue;
    // The first player is this machine's own, whose recorded input is right as it is.
    rollback.resimulate(world.time.tick - confirmed, () =>
      writeCommands(world, (player) => (player > 0 ? commandOf(seed, world.time.tick, player) : {})),
    );
    confirmed = world.time.tick;
    expectSame('After a correction', world, truth[confirmed]);
    if (confirmed >= seed % TICKS) save ??= t.saveGame(world);
  }
  if (shouts.odd.sort().join() !== shouts.straight.sort().join()) throw new Error('The watched events differ.');

  const joiner = await createMachine(seed);
  for (const [how, join] of Object.entries({
    save: () => t.loadGame(joiner.world, save),
    snapshot: () => t.restore(joiner.world, truth[dice.roll(TICKS)]),
  })) {
    join();
    expectSame(`On joining by a ${how}`, joiner.world, truth[joiner.world.time.tick]);
    joiner.app.step(TICKS - joiner.world.time.tick);
    expectSame(`After joining by a ${how}`, joiner.world, truth[TICKS]);
  }

  const viewer = await createMachine(seed);
  viewer.commandFor = (player) => commandOf(seed, 0, player, 1);
  t.playReplay(viewer.app, recorder.stop()).seek(TICKS);
  expectSame('After a replay', viewer.world, truth[TICKS]);
  if (WEAPONS.some(({ damage }, index) => damage !== index + 1))
    throw new Error("The game's own table was written to.");

  const hash = t.hashWorld(straight.world);
  for (const machine of [straight, odd, joiner, viewer]) machine.app.dispose();
  return { seed, save, hash };
}
