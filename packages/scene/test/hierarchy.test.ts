import { dataPath, lacksData } from '@tickwork/testing';
import * as bitecs from 'bitecs';
import { describe, expect, it } from 'vitest';
import {
  addComponent,
  Animator,
  boxMesh,
  cloneSubtree,
  columns,
  countEntities,
  countGeometry,
  createApp,
  defineComponent,
  despawn,
  entityRef,
  findByName,
  findByPath,
  findOwner,
  formatTree,
  getMesh,
  getName,
  getUserData,
  getUserDataKeys,
  hashWorld,
  loadModel,
  play,
  setName,
  setParent,
  setUserData,
  spawn,
  spawnMesh,
  spawnModel,
} from 'tickwork';

const Aim = defineComponent('Aim', { at: entityRef() });

async function createShip() {
  const { world } = await createApp();
  const mesh = boxMesh();
  const add = (name, parent, entity = spawn(world)) => {
    setName(world, entity, name);
    setParent(world, entity, parent);
    return entity;
  };
  const ship = add('ship', null, spawn(world, Aim));
  const [bare, deck] = [add('deck', ship), add('deck', ship, spawnMesh(world, mesh))];
  const cannon = add('fore/aft ❤\n', deck, spawnMesh(world, mesh));
  return { world, mesh, ship, bare, deck, cannon };
}

describe('the hierarchy', () => {
  it('is searched by name, path and component, counted and printed', async () => {
    const { world, ship, bare, deck, cannon } = await createShip();
    expect([findByName(world, 'deck'), findByName(world, 'deck', deck), findByName(world, 'ship', deck)]).toEqual([
      bare,
      deck,
      null,
    ]);
    expect([
      findByPath(world, 'ship/deck'),
      findByPath(world, 'deck'),
      findByPath(world, ['deck', 'fore/aft ❤\n'], ship),
    ]).toEqual([bare, null, cannon]);
    expect([findOwner(world, cannon, Aim), findOwner(world, cannon, Animator)]).toEqual([ship, null]);
    expect(countGeometry(world, ship)).toEqual({ vertices: 48, triangles: 24 });
    expect(formatTree(world).split('\n')).toEqual([
      `#${ship} "ship"`,
      `  #${bare} "deck"`,
      `  #${deck} "deck" (12 triangles)`,
      `    #${cannon} "fore/aft ❤\\n" (12 triangles)`,
    ]);
  });

  it('keeps user data by key, until the entity goes', async () => {
    const { world, ship, cannon } = await createShip();
    setUserData(world, cannon, 'loot', { gold: [1, 2] });
    setUserData(world, cannon, 'gone', 1);
    setUserData(world, cannon, 'gone', undefined);
    expect(() => setUserData(world, cannon, 'fire', () => {})).toThrow('userData.fire is a function');
    expect([getUserData(world, cannon, 'loot'), getUserDataKeys(world, cannon)]).toEqual([{ gold: [1, 2] }, ['loot']]);
    bitecs.removeEntity(world, ship);
    expect(countEntities(world)).toBe(0);
    const reused = [1, 2, 3, 4].map(() => spawn(world));
    expect(reused).toContain(cannon);
    expect([getUserDataKeys(world, cannon), getName(world, cannon)]).toEqual([[], '']);
  });

  it('is cloned with its data, sharing meshes, and with inner references following', async () => {
    const { world, mesh, ship, deck, cannon } = await createShip();
    const outside = spawn(world);
    addComponent(world, ship, Aim, { at: cannon });
    addComponent(world, deck, Aim, { at: outside });
    setUserData(world, cannon, 'shots', 3);
    const copy = cloneSubtree(world, ship);
    const copied = findByName(world, getName(world, cannon), copy);
    expect(copied).not.toBe(cannon);
    expect(getMesh(world, copied)).toBe(mesh);
    const { at } = columns(world, Aim);
    expect([at[copy], at[findOwner(world, copied, Aim)], getUserData(world, copied, 'shots')]).toEqual([
      copied,
      outside,
      3,
    ]);
  });

  it.skipIf(lacksData())(
    'is cloned with its animation, which then goes its own way; or not at all if it does not fit',
    async () => {
      const app = await createApp({ capacity: 9 });
      const { world } = app;
      const fox = spawnModel(world, await loadModel(dataPath('gltf/Fox/glTF-Binary/Fox.glb')));
      play(world, fox, 'Walk');
      app.step(10);
      const each = countEntities(world);
      const copy = cloneSubtree(world, fox);
      const poses = () => [fox, copy].map((root) => columns(world, Animator).pose.get(root).join());
      app.step(10);
      expect(poses()[0]).toBe(poses()[1]);
      play(world, copy, 'Run');
      app.step();
      expect(poses()[0]).not.toBe(poses()[1]);
      while (countEntities(world) + each <= 9) spawn(world);
      const [before, count] = [hashWorld(world), countEntities(world)];
      expect(() => cloneSubtree(world, fox)).toThrow('World is full');
      expect(hashWorld(world)).toBe(before);
      despawn(world, copy);
      expect(countEntities(world)).toBe(count - each);
    },
  );
});
