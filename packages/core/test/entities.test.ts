import * as bitecs from 'bitecs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  addComponent,
  columns,
  countEntities,
  createApp,
  defineComponent,
  defineResource,
  defineTag,
  despawn,
  f32,
  f64,
  getHandle,
  hasComponent,
  hashWorld,
  i8,
  isAlive,
  list,
  Not,
  observe,
  onAdd,
  onRemove,
  Or,
  query,
  removeComponent,
  resolveHandle,
  resource,
  spawn,
  u16,
  u8,
} from 'tickwork';

const Health = defineComponent('Health', { hp: f32(100), armor: u8(3) });
const Enemy = defineTag('Enemy');
const Boss = defineComponent(
  'Boss',
  { color: u8([1, 2, 3]), luck: i8(-4), gold: f64(0.1), path: list(u16) },
  { requires: [Health] },
);

describe('entities', () => {
  it('start from the defaults when an id is reused, and old handles know it', async () => {
    const { world } = await createApp();
    const first = spawn(world, Health);
    const handle = getHandle(world, first);
    columns(world, Health).hp[first] = 7;
    expect(resolveHandle(world, handle)).toBe(first);
    despawn(world, first);
    const second = spawn(world, Health);
    expect(second).toBe(first);
    expect(columns(world, Health).hp[second]).toBe(100);
    expect(resolveHandle(world, handle)).toBeNull();
    expect(resolveHandle(world, getHandle(world, second))).toBe(second);
    expect([0, -1, NaN, 0.5].map((junk) => resolveHandle(world, junk))).toEqual([null, null, null, null]);
  });

  it('past the capacity are refused, and the world is intact', async () => {
    const app = await createApp({ capacity: 4 });
    const { world } = app;
    const all = [1, 2, 3, 4].map(() => spawn(world, Health));
    const before = hashWorld(world);
    expect(() => spawn(world, Health)).toThrow('World is full (4 entities). Pass a larger capacity to createApp.');
    expect(hashWorld(world)).toBe(before);
    expect(() => bitecs.addEntity(world)).toThrow('World is full');
    expect(query(world, [Health])).toEqual(all);
    despawn(world, all[1]);
    expect(spawn(world, Health)).toBe(all[1]);
    expect(countEntities(world)).toBe(4);
  });

  it.each(['outside a tick', 'in a system'])(
    'are all visited when each is despawned beside a nested query, %s',
    async (where) => {
      const app = await createApp();
      const all = Array.from({ length: 10 }, () => spawn(app.world, Health));
      const visited = [];
      const sweep = (world) => {
        for (const entity of query(world, [Health])) {
          despawn(world, entity);
          visited.push([entity, query(world, [Health]).length]);
        }
      };
      app.addSystem('update', (world) => query(world, [Health]));
      app.addSystem('late', sweep);
      if (where === 'in a system') app.step();
      else sweep(app.world);
      expect(visited).toEqual(all.map((entity, index) => [entity, 9 - index]));
    },
  );

  it('that are dead, or were never alive, give a clear error', async () => {
    const { world } = await createApp();
    const entity = spawn(world);
    despawn(world, entity);
    despawn(world, entity);
    expect(() => addComponent(world, entity, Health)).toThrow(`addComponent: entity ${entity} has been despawned.`);
    expect(() => addComponent(world, undefined, Health)).toThrow('undefined is not an entity of this world');
    expect(() => spawn(world, undefined)).toThrow('Expected a component from defineComponent');
    expect(() => spawn({}, Health)).toThrow('pass app.world');
    expect(countEntities(world)).toBe(0);
  });
});

describe('components', () => {
  it('have vectors, lists and required components', async () => {
    const { world } = await createApp();
    const entity = spawn(world, Boss);
    const { color, luck, gold, path } = columns(world, Boss);
    expect([...color.subarray(entity * 3, entity * 3 + 3), luck[entity], gold[entity]]).toEqual([1, 2, 3, -4, 0.1]);
    expect(hasComponent(world, entity, Health)).toBe(true);
    path.set(entity, [5, 6, 7]);
    path.resize(entity, 40);
    expect([...path.get(entity).subarray(0, 5)]).toEqual([5, 6, 7, 0, 0]);
    expect(() => removeComponent(world, entity, Health)).toThrow('requires its Health');
    despawn(world, entity);
    expect(path.length(spawn(world, Boss))).toBe(0);
  });

  it('keep their values when added twice, and refuse unknown fields', async () => {
    const { world } = await createApp();
    const entity = spawn(world);
    addComponent(world, entity, Health, { hp: 5 });
    addComponent(world, entity, Health, { armor: 9 });
    expect([columns(world, Health).hp[entity], columns(world, Health).armor[entity]]).toEqual([5, 9]);
    expect(() => addComponent(world, entity, Boss, { hp: 1 })).toThrow(
      'Boss has no field "hp". It has: color, luck, gold, path.',
    );
    expect(() => addComponent(world, entity, Boss, { color: [1] })).toThrow('Boss.color takes 3 number(s), not 1.');
    expect(hasComponent(world, entity, Boss)).toBe(false);
    expect(() => defineComponent('Bad', { speed: 3 })).toThrow('Bad.speed is not a field');
    expect(() => columns(world, defineComponent('Health', {}))).toThrow('Two components are called "Health"');
  });

  it('belong to one world, as resources do, and their arrays never go stale', async () => {
    const Score = defineResource('Score', () => ({ points: 0 }));
    const [a, b] = [(await createApp()).world, (await createApp()).world];
    const { hp } = columns(a, Health);
    const entity = spawn(a, Health);
    spawn(b, Health);
    for (let count = 0; count < 100_000; count++) spawn(a, Enemy);
    for (let count = 0; count < 40; count++) spawn(a, defineComponent(`Extra${count}`, { value: f32() }));
    hp[entity] = 1;
    resource(a, Score).points = 3;
    expect(columns(a, Health).hp).toBe(hp);
    expect([hp[entity], columns(b, Health).hp[entity], resource(b, Score).points]).toEqual([1, 100, 0]);
  });

  it('say when the memory is full', async () => {
    const { world } = await createApp({ capacity: 100, memory: 4 * 2 ** 20 });
    const entity = spawn(world, Boss);
    expect(() => columns(world, Boss).path.resize(entity, 1e7)).toThrow('Pass a larger memory to createApp');
    await expect(createApp({ capacity: 0.5 })).rejects.toThrow('capacity must be a whole number');
  });
});

describe('a world is a bitECS world', () => {
  it('whose observers see the values', async () => {
    const { world } = await createApp();
    const { hp } = columns(world, Health);
    const log = [];
    observe(world, onAdd(Health), (entity) => log.push(['add', hp[entity]]));
    observe(world, onRemove(Health), (entity) => log.push(['remove', hp[entity]]));
    const entity = spawn(world);
    addComponent(world, entity, Health, { hp: 8 });
    despawn(world, entity);
    expect(log).toEqual([
      ['add', 8],
      ['remove', 8],
    ]);
  });

  it('that takes plain bitECS components and relations beside ours', async () => {
    const { world } = await createApp();
    const Plain = {};
    const Likes = bitecs.createRelation();
    const [a, b] = [spawn(world, Health), spawn(world, Health)];
    bitecs.addComponents(world, b, Plain, Likes(a));
    expect(query(world, [Health, Plain])).toEqual([b]);
    expect(bitecs.getRelationTargets(world, b, Likes)).toEqual([a]);
    despawn(world, a);
    expect(bitecs.getEntityComponents(world, b)).toEqual([Health, Plain]);
  });

  it("whose queries agree with bitECS's own, whichever functions make the changes", async () => {
    const components = [Health, Enemy, defineTag('Third')];
    const searches = [
      [Health],
      [Health, Enemy],
      [Enemy, Not(Health)],
      [Or(Health, Enemy), Not(components[2])],
      [Not(Enemy)],
    ];
    const change = fc.record({ kind: fc.nat(3), entity: fc.nat(), component: fc.nat(2), ours: fc.boolean() });
    const agrees = async (changes) => {
      const { world } = await createApp({ capacity: 200 });
      const entities = [];
      for (const { kind, entity: pick, component: index, ours } of changes) {
        const entity = entities[pick % entities.length];
        const component = components[index];
        if (kind === 0 || !isAlive(world, entity)) entities.push((ours ? spawn : bitecs.addEntity)(world, component));
        else if (kind === 1) (ours ? addComponent : bitecs.addComponent)(world, entity, component);
        else if (kind === 2) (ours ? removeComponent : bitecs.removeComponent)(world, entity, component);
        else (ours ? despawn : bitecs.removeEntity)(world, entity);
        for (const terms of searches)
          expect(query(world, terms)).toEqual([...bitecs.query(world, terms)].sort((x, y) => x - y));
      }
    };
    await fc.assert(fc.asyncProperty(fc.array(change, { maxLength: 150, size: 'max' }), agrees), {
      seed: 1,
      numRuns: 20,
    });
  });
});
