import { timeSystems } from '@tickwork/core';
import * as t from 'tickwork';
import { expect, it, vi } from 'vitest';
import { createProfile } from '../src/profile.ts';
import { listRows } from '../src/rows.ts';
import { parseValue } from '../src/values.ts';

async function forest() {
  const { world } = await t.createApp({ capacity: 512, seed: 4 });
  const entities: number[] = [];
  for (let index = 0; index < 300; index++) {
    const entity = t.spawn(world, t.Transform, ...(index % 50 ? [] : [t.Camera]));
    t.setName(world, entity, `${['Ägir', 'wolf', 'WereWolf cub'][index % 3]} n${index}`);
    if (index % 20) t.setParent(world, entity, entities[Math.floor(t.random(world) * index)]);
    entities.push(entity);
  }
  return { world, entities };
}

it('lists the tree as a recursive walk does, with the engine’s entities last', async () => {
  const { world, entities } = await forest();
  const isExpanded = (entity: number) => entity % 4 !== 0;
  const walk = (entity: number, depth: number): number[][] => [
    [entity, depth],
    ...(isExpanded(entity) ? t.getChildren(world, entity) : []).flatMap((child) => walk(child, depth + 1)),
  ];
  const expected = entities.filter((entity) => !t.getParent(world, entity)).flatMap((root) => walk(root, 0));
  const rows = listRows(world, isExpanded, '', { entities: [], depths: [] });
  expect(expected.length).toBeGreaterThan(50);
  expect(rows.entities.map((entity, at) => [entity, rows.depths[at]]).slice(0, expected.length)).toEqual(expected);
  expect(rows.entities.slice(expected.length).every((entity) => !t.hasComponent(world, entity, t.Transform))).toBe(
    true,
  );
});

it('searches names, components and ids, folded or not', async () => {
  const { world, entities } = await forest();
  const find = (text: string) => listRows(world, () => false, text, { entities: [], depths: [] }).entities;
  const named = (pattern: RegExp) => entities.filter((entity) => pattern.test(t.getName(world, entity)));
  expect(find('WOLF')).toEqual(named(/wolf/i));
  expect(find(' äg  n1')).toEqual(named(/Ägir n1/));
  expect(find('camera cub')).toEqual([entities[50], entities[200]]);
  expect(find(`#${entities[7]}`)).toEqual([entities[7]]);
  expect(find('.*')).toEqual([]);
});

it('takes only what a field can hold', async () => {
  const { world, entities } = await forest();
  const { mesh, material } = t.columns(world, t.MeshRef);
  const box = t.spawnMesh(world, t.boxMesh(), t.createMaterial());
  expect(['1e3', ' -Infinity', '0x10'].map((text) => parseValue(world, 'f32', text, 0))).toEqual([1000, -Infinity, 16]);
  expect(parseValue(world, 'entity', String(entities[0]), 0)).toBe(entities[0]);
  expect(() => parseValue(world, 'f32', '', 0)).toThrow('is not a number');
  expect(() => parseValue(world, 'u8', '256', 0)).toThrow('from 0 to 255');
  expect(() => parseValue(world, 'entity', '500', 0)).toThrow('no entity 500');
  expect(() => parseValue(world, 'asset', String(material[box]), mesh[box])).toThrow('There is no mesh');
});

it('times each system only while asked to', async () => {
  const app = await t.createApp({ capacity: 8 });
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  app.addSystem('update', () => void (now += app.world.time.tick), { name: 'think' });
  app.step();
  expect(clock).not.toHaveBeenCalled();
  const profile = createProfile();
  timeSystems(app.world, profile.add);
  app.step(3);
  clock.mockRestore();
  expect(profile.take()[0]).toMatchObject({ stage: 'update', name: 'think', milliseconds: 2 });
  expect(profile.take()[0].name).toBe('think');
  app.removeSystem('think');
  app.addSystem('update', () => {});
  app.step();
  expect(profile.take().map(({ name }) => name)).not.toContain('think');
});

it('does nothing headless', async () => {
  const inspector = (await t.createApp({ capacity: 8 })).use(t.inspectorPlugin);
  await inspector.open();
  expect(inspector.isOpen).toBe(false);
});
