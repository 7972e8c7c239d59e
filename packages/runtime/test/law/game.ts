// A game in which each player's input is a move to make, so that random input plays with every feature.
import * as t from 'tickwork';
import { createAssets } from './assets.ts';
import { Ledger, MOVES, note, Phase, PHYSICS_MOVES, Shout, Stats, Thing } from './moves.ts';

const Command = t.defineComponent('Command', { move: t.u8(), dice: t.u32() }, { input: true });
const Seat = t.defineComponent('Seat', { player: t.u8() });
const Wounds = t.defineWatcher('wounds', Stats);

export const PLAYERS = 3;
export const TICKS = 30;

/** Ways to choose, from a seed. */
export function createDice(world, seed, assets) {
  const state = t.createRandom(seed);
  const roll = (count) => t.nextRandomInt(state, 0, count);
  const pick = (items) => items[items.length && roll(items.length)];
  const point = () => [roll(9) / 2 - 2, roll(5) / 2, roll(9) / 2 - 2];
  const place = () => (([x, y, z]) => t.Transform({ x, y, z }))(point());
  const having = (component) => pick(t.query(world, [Thing, component]));
  return { assets, roll, pick, point, place, having, thing: () => having(Thing) };
}

/** What a player does in a tick. Any other `guess` than 0 gives a wrong answer. */
export function commandOf(seed, tick, player, guess = 0) {
  const state = t.createRandom(((seed * 64 + tick) * PLAYERS + player) * 2 + guess);
  return { move: t.nextRandomInt(state, 0, 256), dice: t.nextRandomInt(state, 0, 1e9) };
}

export function writeCommands(world, commandFor) {
  for (const entity of t.query(world, [Command]))
    t.addComponent(world, entity, Command, commandFor(t.columns(world, Seat).player[entity]));
}

const HEARD = [Shout, t.TimerFired, t.OverlapEnter, t.OverlapExit, t.ClipEventFired, t.ClipFinished, t.ContactEnter];

/** Reads every event, and the values of the entities in it, alive or not. */
function listen(world) {
  const { health } = t.columns(world, Stats);
  for (const type of HEARD) {
    for (const { from, a, entity = from ?? a } of t.readEvents(world, type)) note(world, entity, health[entity]);
  }
}

/** `prepare` runs before the game's own set-up. `made` gathers the names of the moves that have worked. */
export async function createMachine(seed, { prepare, made } = {}) {
  const app = await t.createApp({ capacity: 512, localCapacity: 256, seed });
  const { world } = app;
  const assets = createAssets();
  const hasPhysics = seed % 4 === 0;
  if (hasPhysics) await app.use(t.physicsPlugin);
  const moves = Object.entries({ ...MOVES, ...(hasPhysics && PHYSICS_MOVES) });
  const machine = { app, world, assets, commandFor: (player) => commandOf(seed, world.time.tick, player) };
  prepare?.(machine);
  t.registerModels(world, assets.walker);
  t.registerAssets(world, ...assets.meshes, ...assets.materials);

  function perform([name, move], dice) {
    try {
      move(world, createDice(world, dice, assets));
      made?.add(name);
    } catch {
      // Many moves do not suit the entity that they draw. Every machine must refuse the same ones.
      t.resource(world, Ledger).refused++;
    }
  }

  function obey(player) {
    const { move, dice } = t.columns(world, Command);
    const seat = t.query(world, [Command]).find((entity) => t.columns(world, Seat).player[entity] === player);
    perform(moves[move[seat] % moves.length], dice[seat]);
  }

  function respawn() {
    // On a timetable, so that a correction changes the player's id but not whether it is there.
    const player = world.time.tick % 7;
    if (player >= PLAYERS) return;
    t.despawn(
      world,
      t.query(world, [Seat]).find((entity) => t.columns(world, Seat).player[entity] === player),
    );
    t.spawn(world, Thing, t.Transform);
    t.spawn(world, Command, Seat({ player }));
  }

  for (let player = 0; player < PLAYERS; player++) t.spawn(world, Command, Seat({ player }));
  t.setCollider(world, t.spawn(world, t.Transform({ y: -1 })), { shape: 'box', size: [20, 1, 20] });
  const opening = ['mesh', 'model', 'model', 'collider', 'collider', 'play', ...(hasPhysics ? ['body', 'body'] : [])];
  opening.forEach((name, index) =>
    perform(
      moves.find(([other]) => other === name),
      seed * 16 + index,
    ),
  );
  t.onEnter(app, Phase, 'night', () => t.spawn(world, Thing, t.Transform, Stats, t.during(Phase, 'night')));
  t.observe(world, t.onAdd(Stats), (entity) => note(world, entity));
  t.observe(world, t.onRemove(Stats, t.Collider), () => t.resource(world, Ledger).refused++);
  app.addSystem('poll', () => writeCommands(world, machine.commandFor));
  // Another build with other systems can tell which of these emitted an event only by its name.
  app.addSystem('update', listen);
  app.addSystem('update', () => obey(0), { name: 'obey 0' });
  app.addSystem('update', () => {
    const { added, changed, removed } = t.readChanges(world, Wounds);
    note(world, added, changed, removed, t.random(world), t.resource(world, Ledger).weapon.damage);
  });
  app.addSystem('update', () => obey(1), { name: 'obey 1' });
  app.addSystem('late', () => obey(2), { name: 'obey 2' });
  app.addSystem('late', listen, { when: t.inState(Phase, 'day') });
  app.addSystem('late', respawn);
  return machine;
}

/** Loads a save into a new machine, and gives its hash at the end of the game. */
export async function finishFromSave(seed, bytes) {
  const { app, world } = await createMachine(seed);
  t.loadGame(world, bytes);
  app.step(TICKS - world.time.tick);
  const hash = t.hashWorld(world);
  app.dispose();
  return hash;
}
