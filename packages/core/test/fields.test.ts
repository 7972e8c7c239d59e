import * as t from 'tickwork';
import { describe, expect, it, onTestFinished } from 'vitest';

async function newApp(capacity = 512) {
  const app = await t.createApp({ capacity });
  onTestFinished(app.dispose);
  return app;
}

const Orc = t.defineComponent('Orc', {
  points: t.f32(10),
  aim: t.f32([0, 0, 1]),
  isAngry: t.bool(),
  mood: t.choice(['calm', 'wary', 'wild'], 'wary'),
  title: t.text(),
});

describe('values at spawn', () => {
  it('are written, and what is left out has its default', async () => {
    const { world } = await newApp();
    const title = 'Grüß <b>\u{1F479}\ud800';
    const orc = t.spawn(world, t.Transform({ x: 3 }), Orc({ aim: [1, 2, 3], isAngry: true, mood: 'wild', title }));
    const plain = t.spawn(world, Orc());
    const read = (entity) => {
      const { points, aim, isAngry, mood, title: titles } = t.columns(world, Orc);
      return [
        points[entity],
        [...aim.subarray(entity * 3, entity * 3 + 3)],
        isAngry[entity],
        mood[entity],
        titles.get(entity),
      ];
    };
    expect(read(orc)).toEqual([10, [1, 2, 3], 1, 2, title]);
    expect(read(plain)).toEqual([10, [0, 0, 1], 0, 1, '']);
    expect([...t.getWorldPosition(world, orc)]).toEqual([3, 0, 0]);

    const other = await newApp();
    t.loadGame(other.world, t.saveGame(world));
    expect(t.columns(other.world, Orc).title.get(orc)).toBe(title);
  });

  it('are all in place before any observer runs, whatever their order', async () => {
    const { world } = await newApp();
    const seen = [];
    t.observe(world, t.onAdd(t.Transform), (entity) =>
      seen.push([t.columns(world, t.Transform).x[entity], t.columns(world, Orc).points[entity]]),
    );
    t.spawn(world, t.Collider, t.Transform({ x: 3 }), Orc({ points: 5 }));
    expect(seen).toEqual([[3, 5]]);
  });

  it('go to the root of a mesh or a model', async () => {
    const { world } = await newApp();
    const roots = [
      t.spawnMesh(world, t.boxMesh(), t.createMaterial(), t.Transform({ y: 2 })),
      t.spawnModel(world, t.createModel({ mesh: t.boxMesh() }), t.Transform({ y: 2 })),
    ];
    expect(roots.map((root) => t.getWorldPosition(world, root)[1])).toEqual([2, 2]);
  });

  it.each([
    [{ point: 1 }, 'Orc has no field "point". Did you mean "points"?'],
    [{ mood: 'wilde' }, 'Orc.mood cannot be "wilde". Did you mean "wild"? It is one of: calm, wary, wild.'],
    [{ mood: 7 }, 'Orc.mood cannot be "7".'],
    [{ isAngry: 2 }, 'Orc.isAngry takes true or false, not 2.'],
    [{ title: 5 }, 'Orc.title takes a string, not 5.'],
    [{ points: true }, 'Orc.points takes numbers, not true.'],
    [{ aim: 1 }, 'Orc.aim takes 3 number(s), not 1.'],
    [5, 'Orc takes an object of values, not 5.'],
  ])('are refused whole when wrong: %j', async (values, message) => {
    const { world } = await newApp();
    const before = t.hashWorld(world);
    expect(() => t.spawn(world, t.Transform, Orc(values))).toThrow(message);
    expect(t.hashWorld(world)).toBe(before);
  });
});

it('a choice is saved by name, and refuses a bad list', async () => {
  const [old, renewed] = await Promise.all([newApp(), newApp()]);
  const orcs = ['calm', 'wary', 'wild'].map((mood) => t.spawn(old.world, Orc({ mood })));
  t.loadGame(renewed.world, t.saveGame(old.world));
  const NewOrc = t.defineComponent('Orc', { mood: t.choice(['wild', 'asleep', 'calm'], 'asleep') });
  expect(orcs.map((orc) => t.columns(renewed.world, NewOrc).mood[orc])).toEqual([2, 1, 0]);
  expect(() => t.choice(['a', 'a'])).toThrow('different names');
  expect(() => t.choice(['a'], 'b')).toThrow('The default cannot be "b"');
});

describe('an entityRef', () => {
  const Hunter = t.defineComponent('Hunter', { prey: t.entityRef(), seen: t.list(t.entityRef) });

  it('reads 0 as soon as its entity has died, and never names the next with that id', async () => {
    const { world } = await newApp();
    const [prey, other] = [t.spawn(world), t.spawn(world)];
    const hunter = t.spawn(world, Hunter({ prey, seen: [other, prey] }));
    const { prey: column, seen } = t.columns(world, Hunter);
    const saved = t.snapshot(world);
    t.despawn(world, prey);
    expect([column[hunter], ...seen.get(hunter)]).toEqual([0, other, 0]);
    expect([t.spawn(world), column[hunter]]).toEqual([prey, 0]);
    t.restore(world, saved);
    expect(column[hunter]).toBe(prey);
  });

  it('is cleared in a world that met the component only after a restore', async () => {
    const [first, { world }] = await Promise.all([newApp(), newApp()]);
    const prey = t.spawn(first.world);
    const hunter = t.spawn(first.world, Hunter({ prey }));
    t.restore(world, t.snapshot(first.world));
    const column = t.columns(world, Hunter).prey;
    expect(column[hunter]).toBe(prey);
    t.despawn(world, prey);
    expect(column[hunter]).toBe(0);
  });

  it('is 0 when it is given null or a dead entity', async () => {
    const { world } = await newApp();
    const dead = t.spawn(world);
    t.despawn(world, dead);
    const [first, second] = [t.spawn(world, Hunter({ prey: dead })), t.spawn(world, Hunter({ prey: null }))];
    const { prey } = t.columns(world, Hunter);
    expect([first, prey[first], prey[second]]).toEqual([dead, 0, 0]);
    t.addComponent(world, second, Hunter({ prey: first }));
    expect(prey[second]).toBe(first);
  });

  it('agrees with handles through random spawns, writes and despawns of subtrees', async () => {
    const { world } = await newApp();
    const { prey } = t.columns(world, Hunter);
    const expected = new Map();
    const pick = () => t.query(world, [Hunter]).at(t.randomInt(world, 0, t.query(world, [Hunter]).length));
    // Spawning while a subtree goes takes an id that stale references may still name.
    t.observe(world, t.onRemove(Hunter), () => t.random(world) < 0.2 && t.spawn(world));
    for (let round = 0; round < 600; round++) {
      const parent = t.random(world) < 0.6 && round > 0 ? pick() : undefined;
      const entity = t.spawn(world, Hunter, t.Transform);
      expected.set(entity, 0);
      if (parent) t.setParent(world, entity, parent);
      const [holder, target] = [pick(), pick()];
      prey[holder] = target;
      expected.set(holder, t.getHandle(world, target));
      if (round % 3 === 2) t.despawn(world, pick());
      if (!t.query(world, [Hunter]).length) expected.set(t.spawn(world, Hunter, t.Transform), 0);
      const wrong = t
        .query(world, [Hunter])
        .filter((one) => prey[one] !== (t.resolveHandle(world, expected.get(one)) ?? 0));
      expect(wrong).toEqual([]);
    }
  });
});
