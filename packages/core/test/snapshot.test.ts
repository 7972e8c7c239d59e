import * as bitecs from 'bitecs';
import { describe, expect, it } from 'vitest';
import {
  addComponent,
  boxMesh,
  columns,
  compareWorlds,
  createApp,
  createMaterial,
  createModel,
  defineComponent,
  defineEvent,
  defineResource,
  defineTag,
  despawn,
  emit,
  f32,
  getHandle,
  getMaterial,
  getMesh,
  hashWorld,
  list,
  LoadError,
  observe,
  onAdd,
  query,
  random,
  readEvents,
  registerAssets,
  registerModels,
  releaseUnusedAssets,
  resolveHandle,
  resource,
  restore,
  snapshot,
  spawn,
  spawnMesh,
  spawnModel,
  sphereMesh,
  transient,
  u8,
} from 'tickwork';

const Health = defineComponent('Health', { hp: f32(100), tags: list(u8), flash: transient(f32()) });
const Enemy = defineTag('Enemy');
const Score = defineResource('Score', () => ({ points: 0, best: { name: '' }, log: [] }));
const Hit = defineEvent('Hit');

async function createBusyWorld() {
  const app = await createApp({ capacity: 500 });
  const { world } = app;
  const entities = Array.from({ length: 100 }, (_, index) => spawn(world, Health, ...(index % 3 ? [] : [Enemy])));
  entities.forEach((entity, index) =>
    addComponent(world, entity, Health, { hp: index, tags: Array(index % 5).fill(index) }),
  );
  for (const index of [50, 7, 93, 8]) despawn(world, entities[index]);
  resource(world, Score).points = 12;
  emit(world, Hit, { damage: 3 });
  random(world);
  return { app, world, entities };
}

describe('restore', () => {
  it.each(['the same', 'a new'])(
    'into %s world gives the same bytes, ids, order, events and random numbers',
    async (which) => {
      const { world, entities } = await createBusyWorld();
      const handle = getHandle(world, entities[20]);
      const saved = snapshot(world);
      const future = (of) => [
        resolveHandle(of, handle),
        [...query(of, [Health])],
        readEvents(of, Hit),
        { ...resource(of, Score) },
        random(of),
        [1, 2, 3, 4, 5].map(() => spawn(of, Enemy)),
      ];
      const expected = future(world);
      for (const entity of entities.slice(10, 60)) despawn(world, entity);
      resource(world, Score).points = 0;
      const target = which === 'the same' ? world : (await createApp()).world;
      restore(target, Uint8Array.from(saved));
      expect(snapshot(target)).toEqual(saved);
      expect(future(target)).toEqual(expected);
      expect([...columns(target, Health).tags.get(entities[24])]).toEqual([24, 24, 24, 24]);
      expect([...bitecs.query(target, [Enemy])].sort((a, b) => a - b)).toEqual(query(target, [Enemy]));
    },
  );

  it("keeps what a game holds live, and brings bitECS's queries along without calling observers", async () => {
    const { world, entities } = await createBusyWorld();
    const { hp } = columns(world, Health);
    const score = resource(world, Score);
    const { best } = score;
    let added = 0;
    observe(world, onAdd(Health), () => added++);
    const saved = snapshot(world);
    despawn(world, entities[1]);
    Object.assign(score, { points: 99, extra: true }).best.name = 'later';
    restore(world, saved);
    expect([hp[entities[1]], score, best, added]).toEqual([
      1,
      { points: 12, best: { name: '' }, log: [] },
      { name: '' },
      0,
    ]);
    expect(bitecs.query(world, [Health])).toHaveLength(96);
    expect([bitecs.entityExists(world, entities[1]), bitecs.entityExists(world, entities[7])]).toEqual([true, false]);
  });

  it('holds every kind of plain data exactly, and names what is not', async () => {
    const Bag = defineResource('Bag', () => ({}));
    const value = {
      numbers: [-0, NaN, Infinity, 0.1, 10n ** 30n],
      text: ['', '\ud800', '❤\n<b>'],
      nothing: [null, undefined, false],
      map: new Map([
        [2, new Set([3, 1])],
        ['1', new Float32Array([NaN, 1])],
      ]),
      ...JSON.parse('{"__proto__": {"polluted": 1}}'),
    };
    const [a, b] = [(await createApp()).world, (await createApp()).world];
    resource(a, Bag).value = value;
    restore(b, snapshot(a));
    expect(resource(b, Bag).value).toStrictEqual(value);
    expect(resource(b, Bag).value.polluted).toBeUndefined();
    resource(a, Bag).value = { deep: [new Date()] };
    expect(() => snapshot(a)).toThrow('Bag.value.deep.0 is a Date, but a snapshot can hold only plain data.');
    resource(a, Bag).value = resource(a, Bag);
    expect(() => snapshot(a)).toThrow('contains itself');
  });

  it('runs start-up systems before, never after', async () => {
    const create = async () => {
      const app = await createApp();
      app.addSystem('startup', (world) => spawn(world, Enemy));
      return app;
    };
    const [a, b] = [await create(), await create()];
    restore(b.world, snapshot(a.world));
    b.step();
    expect(query(b.world, [Enemy])).toHaveLength(1);
  });

  it('is refused inside a tick, in too small a world, and for any damaged byte, and then changes nothing', async () => {
    const { app, world } = await createBusyWorld();
    const saved = snapshot(world);
    const small = (await createApp({ capacity: 50 })).world;
    const before = hashWorld(small);
    expect(() => restore(small, saved)).toThrow('needs a capacity of 100, but this one has 50');
    expect(hashWorld(small)).toBe(before);
    app.step();
    const later = hashWorld(world);
    for (let at = 0; at < saved.length; at += at < 32 ? 1 : 41) {
      expect(() => restore(world, saved.with(at, saved[at] ^ 16)), `byte ${at}`).toThrow(LoadError);
    }
    expect(hashWorld(world)).toBe(later);
    app.addSystem('update', () => restore(world, saved));
    expect(() => app.step()).toThrow('restore cannot run inside a tick. Call it through afterTick');
  });
});

describe('assets', () => {
  const populate = (world) => [
    spawnMesh(world, boxMesh(), createMaterial({ name: 'red' })),
    spawnMesh(world, sphereMesh()),
  ];

  it('come along with a snapshot inside one program, and are matched by key across programs', async () => {
    const [a, b, c] = [(await createApp()).world, (await createApp()).world, (await createApp()).world];
    const [box, ball] = populate(a);
    const saved = snapshot(a);
    restore(b, saved);
    expect(getMesh(b, box)).toBe(getMesh(a, box));

    const before = hashWorld(c);
    expect(() => restore(c, Uint8Array.from(saved))).toThrow(/lacks assets .*material:red#/);
    expect(hashWorld(c)).toBe(before);
    const own = [sphereMesh(), createMaterial({ name: 'red', color: [1, 0, 0] }), boxMesh()];
    registerAssets(c, ...own);
    restore(c, Uint8Array.from(saved));
    [getMesh(c, ball), getMaterial(c, box), getMesh(c, box)].forEach((asset, index) => expect(asset).toBe(own[index]));
    expect(hashWorld(c)).toBe(hashWorld(a));
  });

  it('of a model keep their names in a world that was only given a snapshot, even those not used until then', async () => {
    const [a, b] = [(await createApp()).world, (await createApp()).world];
    const model = createModel({ name: 'crate', mesh: boxMesh() });
    const spare = createModel({ name: 'ball', mesh: sphereMesh() });
    spawnModel(a, model);
    registerModels(a, spare);
    restore(b, snapshot(a));
    for (const world of [a, b]) spawnMesh(world, spare.nodes[0].parts[0].mesh);
    expect(compareWorlds(a, b)).toBeNull();
  });

  it('that an abandoned future used leave no trace', async () => {
    const [a, b] = [(await createApp()).world, (await createApp()).world];
    const saved = snapshot(a);
    spawnMesh(a, sphereMesh({ radius: 3 }));
    restore(a, saved);
    populate(a);
    populate(b);
    expect(hashWorld(a)).toBe(hashWorld(b));
  });

  it('are released when unused, and an earlier snapshot still has them', async () => {
    const { world } = await createApp();
    const [box] = populate(world);
    const mesh = getMesh(world, box);
    const saved = snapshot(world);
    expect(releaseUnusedAssets(world)).toBe(0);
    despawn(world, box);
    expect(releaseUnusedAssets(world)).toBe(2);
    restore(world, saved);
    expect(getMesh(world, box)).toBe(mesh);
  });
});

describe('hashWorld and compareWorlds', () => {
  it('ignore what is no state: transient fields, dead values, NaN bits, and what was only looked at', async () => {
    const [a, b] = [await createBusyWorld(), await createBusyWorld()];
    const { hp, flash } = columns(a.world, Health);
    flash[a.entities[0]] = 1;
    hp[a.entities[7]] = 55;
    new Uint32Array(hp.buffer, hp.byteOffset)[a.entities[1]] = 0xffc00123;
    columns(b.world, Health).hp[b.entities[1]] = NaN;
    query(a.world, [defineTag('Unused')]);
    resource(
      a.world,
      defineResource('Unused', () => ({ value: 1 })),
    );
    expect(hashWorld(a.world)).toMatch(/^[0-9a-f]{16}$/);
    expect(hashWorld(a.world)).toBe(hashWorld(b.world));
    expect(compareWorlds(a.world, snapshot(b.world))).toBeNull();
  });

  it.each([Float32Array, Float64Array])('ignore the bits of a NaN in a resource’s $name', async (Type) => {
    const Samples = defineResource('Samples', () => ({ values: new Type([1, 2, 3]) }));
    const [a, b] = [await createBusyWorld(), await createBusyWorld()];
    const size = Type.BYTES_PER_ELEMENT;
    new Uint8Array(resource(a.world, Samples).values.buffer).fill(0xff, size, 2 * size);
    resource(b.world, Samples).values[1] = NaN;
    expect(hashWorld(a.world)).toBe(hashWorld(b.world));
    restore(b.world, snapshot(a.world));
    expect([...resource(b.world, Samples).values]).toEqual([1, NaN, 3]);
  });

  it.each([
    [
      (world, all) => (columns(world, Health).hp[all[30]] = columns(world, Health).hp[all[40]] = 1),
      30,
      'Health',
      'hp',
      /, Health.hp: 30 in the first world, 1 in the second/,
    ],
    [(world, all) => (columns(world, Health).hp[all[0]] = -0), 0, 'Health', 'hp', /0 in the first world, -0 in/],
    [
      (world, all) => (columns(world, Health).tags.get(all[4])[2] = 9),
      4,
      'Health',
      'tags[2]',
      /4 in the first world, 9/,
    ],
    [(world, all) => addComponent(world, all[2], Enemy), 2, 'Enemy', null, /absent in the first world, present/],
    [(world, all) => despawn(world, all[5]), 5, null, null, /alive in the first world, not alive/],
    [(world) => resource(world, Score).log.push('x'), null, 'Score', 'log.0', /^Score.log.0: undefined/],
    [(world) => emit(world, Hit, {}), null, 'events', 'Hit.0.events.1', /^events/],
    [(world) => random(world), null, 'tickwork.Random', 'state.0', /Random/],
  ])('name the first difference (%#)', async (change, index, component, field, message) => {
    const [a, b] = [await createBusyWorld(), await createBusyWorld()];
    change(b.world, b.entities);
    expect(hashWorld(a.world)).not.toBe(hashWorld(b.world));
    expect(compareWorlds(a.world, b.world)).toMatchObject({
      entity: a.entities[index] ?? null,
      component,
      field,
      message: expect.stringMatching(message),
    });
  });
});
