import * as t from 'tickwork';
import { expect, it, onTestFinished } from 'vitest';

const Screen = t.defineState('Screen', ['menu', 'play', 'over']);
const Weather = t.defineState('Weather', ['dry', 'rain']);
const Guard = t.defineTag('Guard');

async function newGame() {
  const app = await t.createApp({ capacity: 64 });
  onTestFinished(app.dispose);
  const log = [];
  const note = (what) => (world) => log.push(`${world.time.tick} ${what}`);
  t.onEnter(app, Screen, 'menu', note('enter menu'));
  t.onExit(app, Screen, 'menu', note('exit menu'));
  t.onEnter(app, Screen, 'play', (world) => t.spawn(world, Guard, t.during(Screen, 'play'), t.during(Weather, 'dry')));
  t.onExit(app, Screen, 'play', (world) => note(`exit play with ${t.query(world, [Guard]).length}`)(world));
  app.addSystem('update', note('patrol'), { when: [t.inState(Screen, 'play'), t.inState(Weather, 'dry', 'rain')] });
  return { app, world: app.world, log };
}

it('a state changes as the next tick starts, with its handlers, conditions and entities', async () => {
  const { app, world, log } = await newGame();
  app.step();
  t.setState(world, Screen, 'play');
  expect(t.getState(world, Screen)).toBe('menu');
  app.step();
  t.setState(world, Screen, 'play');
  app.step();
  t.setState(world, Screen, 'over');
  app.step(2);
  expect(log).toEqual(['0 enter menu', '1 exit menu', '1 patrol', '2 patrol', '3 exit play with 1']);
  expect([t.getState(world, Screen), t.countEntities(world)]).toEqual(['over', 0]);
});

it('an entity that is tied to two states goes with either', async () => {
  const { app, world } = await newGame();
  t.setState(world, Screen, 'play');
  app.step();
  t.setState(world, Weather, 'rain');
  app.step();
  expect(t.query(world, [Guard])).toEqual([]);
});

it('a change that is waiting is saved, and is applied even by an app that has not used the state', async () => {
  const { app, world } = await newGame();
  t.setState(world, Screen, 'play');
  app.step(3);
  t.setState(world, Screen, 'over');
  const bare = await t.createApp({ capacity: 64 });
  t.loadGame(bare.world, t.saveGame(world));
  for (const each of [app, bare]) each.step();
  expect([t.countEntities(bare.world), t.hashWorld(bare.world)]).toEqual([0, t.hashWorld(world)]);
  bare.dispose();
});

it('a local entity goes when the present leaves its state, and not when a rollback passes through', async () => {
  const { app, world } = await newGame();
  app.addSystem('update', () => world.time.tick === 2 && t.setState(world, Screen, 'play'));
  const rollback = t.createRollback(app);
  const title = t.spawn(world, t.Local, t.during(Screen, 'menu'));
  app.step(6);
  expect(t.isAlive(world, title)).toBe(false);
  const hud = t.spawn(world, t.Local, t.during(Screen, 'play'));
  rollback.resimulate(6);
  expect(t.isAlive(world, hud)).toBe(true);
  rollback.rewind(5);
  expect(t.isAlive(world, hud)).toBe(false);
});

it('a local onEnter runs once for each time that the present enters the value', async () => {
  const { app, world } = await newGame();
  t.onEnter(app, Screen, 'menu', () => t.spawn(world, t.Local, t.during(Screen, 'menu')), { local: true });
  const rollback = t.createRollback(app);
  const counts = [];
  const moves = [
    () => app.step(3),
    () => rollback.resimulate(3),
    () => t.setState(world, Screen, 'play'),
    app.step,
    () => rollback.rewind(3),
  ];
  for (const move of moves) {
    move();
    counts.push(t.query(world, [t.Local]).length);
  }
  expect(counts).toEqual([1, 1, 1, 0, 1]);
});

it('mistakes are named', async () => {
  const { app, world } = await newGame();
  expect(() => t.setState(world, Screen, 'paly')).toThrow('setState: Screen cannot be "paly". Did you mean "play"?');
  expect(() => t.inState(Screen)).toThrow('inState: Screen cannot be "undefined"');
  expect(() => t.during('Screen', 'play')).toThrow('during takes a state from defineState');
  expect(() => app.addSystem('update', function walk() {}, { when: true })).toThrow(
    'System "walk": when takes a function',
  );
});
