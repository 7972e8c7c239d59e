import * as t from 'tickwork';
import { isCollidable, trackChanges } from 'tickwork/plugin';
import { expect, it } from 'vitest';

const Paint = t.defineComponent('Paint', { hue: t.u8(), gloss: t.f32(), layers: t.list(t.u8) });

/** All that the tracker below is asked to follow, of an entity and its ancestors. */
function describeEntity(world: t.World, entity: t.Entity): string {
  const parts: unknown[] = [];
  for (let at: t.Entity | null = entity; at; at = t.getParent(world, at)) {
    const hue = t.hasComponent(world, at, Paint) && t.columns(world, Paint).hue[at];
    parts.push(t.getHandle(world, at), hue, t.getPosition(world, at), t.getSceneState(world, at).collidable);
  }
  return parts.join(' ');
}

it.each([1, 2, 3])('misses no change that brute force finds, and passes over most that rest: seed %i', async (seed) => {
  const app = await t.createApp({ capacity: 1000, seed });
  const { world } = app;
  const below = (limit: number) => Math.floor(t.random(world) * limit);
  const tracker = trackChanges(world, { components: [[Paint, 'hue']], settings: ['collidable'], hierarchy: true });
  for (let count = 0; count < 200; count++) t.spawn(world, t.Transform, Paint);
  const known = new Map<t.Entity, string>();
  const counts = { changed: 0, falseAlarms: 0, asked: 0 };
  let saved = t.snapshot(world);

  for (let round = 0; round < 200; round++) {
    for (let edits = below(6); edits > 0; edits--) {
      const all = t.query(world, [t.Transform]);
      const [entity, other] = [all[below(all.length)], all[below(all.length)]];
      const edit = [
        () => (t.despawn(world, entity), t.spawn(world, t.Transform, Paint)),
        () => t.spawn(world, t.Transform),
        () => t.addComponent(world, entity, Paint, { hue: below(2) }),
        () => t.removeComponent(world, entity, Paint),
        () => t.setPosition(world, entity, [below(2), 0, 0]),
        () => entity === other || t.isAncestor(world, entity, other) || t.setParent(world, entity, other),
        () => t.setSceneState(world, entity, { collidable: [true, false, 'inherit'][below(3)] }),
        () => t.hasComponent(world, entity, Paint) && (t.columns(world, Paint).gloss[entity] = below(9)),
      ];
      edit[below(edit.length)]();
    }
    if (round === 60) t.setDefaultSceneState(world, { collidable: false });
    if (round === 110) saved = t.snapshot(world);
    if (round === 130) t.restore(world, saved);

    tracker.update();
    for (const entity of t.query(world, [t.Transform]).filter((id) => id % 3 > 0 || round % 50 > 10)) {
      const now = describeEntity(world, entity);
      const hasChanged = tracker.hasChanged(entity);
      if (known.get(entity) !== now && !hasChanged) throw new Error(`Entity ${entity} was missed in round ${round}.`);
      counts.asked++;
      if (hasChanged) counts[known.get(entity) === now ? 'falseAlarms' : 'changed']++;
      known.set(entity, now);
      if (isCollidable(world, entity) !== t.getSceneState(world, entity).collidable) throw new Error('isCollidable');
    }
  }
  expect(counts.changed).toBeGreaterThan(500);
  expect(counts.falseAlarms).toBeLessThan(counts.asked / 20);
});

it('sees a write of zero to an entity that it has only just met, and what is marked', async () => {
  const { world } = await t.createApp();
  const tracker = trackChanges(world, { components: [[Paint, 'hue']] });
  const entity = t.spawn(world, Paint);
  const pass = () => (tracker.update(), tracker.hasChanged(entity));
  t.columns(world, Paint).hue[entity] = 5;
  pass();
  t.columns(world, Paint).hue[entity] = 0;
  expect([pass(), pass()]).toEqual([true, false]);
  tracker.markChanged(entity);
  expect([pass(), pass()]).toEqual([true, false]);
});

it('explains mistakes', async () => {
  const { world } = await t.createApp();
  expect(() => trackChanges(world, { components: [Paint] })).toThrow('components is a list of lists');
  expect(() => trackChanges(world, { components: [[Paint, 'glos']] })).toThrow('Did you mean "gloss"?');
  expect(() => trackChanges(world, { components: [[Paint, 'layers']] })).toThrow('Paint.layers is a list');
  expect(() => trackChanges(world, { settings: ['solid'] })).toThrow('there is no setting "solid"');
});
