import { addHooks, assetKey, onAssetReleased } from '@tickwork/core';
import * as t from 'tickwork';
import { describe, expect, it } from 'vitest';

const createWorld = async () => (await t.createApp({ capacity: 200 })).world;
/** Without the assets that a snapshot's own array carries. */
const asFile = (world) => Uint8Array.from(t.snapshot(world));

const createCrate = () =>
  t.createModel({
    name: 'crate',
    mesh: t.boxMesh(),
    material: { color: [1, 0, 0] },
    clips: ['Up', 'Down'].map((name, index) =>
      t.createClip(name, [{ target: 'crate', property: 'position', times: [0, 1], values: [0, 0, 0, 0, index, 1] }]),
    ),
  });

describe('a hash', () => {
  it('depends on neither the order of first use, nor releasing, nor assets that no entity uses', async () => {
    const worlds = [await createWorld(), await createWorld()];
    for (const [index, world] of worlds.entries()) {
      const [crate, ball, cone] = [createCrate(), t.sphereMesh(), t.cylinderMesh()];
      const probe = t.spawnMesh(world, ball);
      if (index === 1)
        for (const mesh of [t.planeMesh(), cone, crate.nodes[0].parts[0].mesh]) t.setMesh(world, probe, mesh);
      t.setMesh(world, probe, ball);
      const root = t.spawnModel(world, crate);
      t.setDetailLevels(world, probe, [{ distance: 9, mesh: cone }]);
      if (index === 1) expect(t.releaseUnusedAssets(world)).toBe(3);
      t.play(world, root, 'Down');
    }
    const ids = worlds.map((world) =>
      t.query(world, [t.MeshRef]).map((entity) => t.columns(world, t.MeshRef).mesh[entity]),
    );
    expect(ids[0]).not.toEqual(ids[1]);
    expect(t.compareWorlds(worlds[0], worlds[1])).toBeNull();
    expect(t.hashWorld(worlds[0])).toBe(t.hashWorld(worlds[1]));
  });

  it('is the same for equal assets as for one shared asset, and differs for another asset', async () => {
    const box = t.boxMesh();
    const hashes = [];
    for (const second of [box, t.boxMesh(), t.sphereMesh()]) {
      const world = await createWorld();
      for (const mesh of [box, second]) t.spawnMesh(world, mesh);
      hashes.push(t.hashWorld(world));
    }
    expect(hashes[1]).toBe(hashes[0]);
    expect(hashes[2]).not.toBe(hashes[0]);
  });

  it('is the checksum in the header, and builds no notes', async () => {
    const world = await createWorld();
    t.spawnModel(world, createCrate());
    let written = 0;
    addHooks(world, { writeNotes: (notes) => (notes.count = ++written) });
    const hash = t.hashWorld(world);
    expect(written).toBe(0);
    expect(new DataView(t.snapshot(world).buffer).getBigUint64(16, true)).toBe(BigInt(`0x${hash}`));
    expect(written).toBe(1);
  });

  it('that is equal leads to the same future, though one world has two equal clips where the other has one', async () => {
    const apps = [await t.createApp(), await t.createApp()];
    for (const [index, { world }] of apps.entries()) {
      const crate = createCrate();
      const root = t.spawnModel(world, crate);
      t.play(world, root, 'Up');
      t.play(world, root, (index ? createCrate() : crate).clips[0], { fade: 1 });
    }
    expect(t.compareWorlds(apps[0].world, apps[1].world)).toBeNull();
  });
});

describe('a key', () => {
  it('outlasts edits and releasing, in every world', async () => {
    const material = t.createMaterial();
    const keyIn = (world) => {
      const entity = t.spawnMesh(world, t.boxMesh(), material);
      const key = assetKey(world, t.columns(world, t.MeshRef).material[entity]);
      t.despawn(world, entity);
      return key;
    };
    const world = await createWorld();
    const key = keyIn(world);
    material.color = [1, 0, 0];
    expect(t.releaseUnusedAssets(world)).toBe(2);
    expect([keyIn(world), keyIn(await createWorld())]).toEqual([key, key]);
  });

  it('is what compareWorlds shows of an asset', async () => {
    const [a, b] = [await createWorld(), await createWorld()];
    t.spawnMesh(a, t.boxMesh(), t.createMaterial({ name: 'red' }));
    t.spawnMesh(b, t.boxMesh(), t.createMaterial({ name: 'blue' }));
    expect(t.compareWorlds(a, b).message).toMatch(
      /MeshRef.material: material:red#\w+ in the first world, material:blue#/,
    );
  });
});

describe('a restore', () => {
  it('changes the meaning of no id', async () => {
    const [a, b] = [await createWorld(), await createWorld()];
    t.spawnModel(a, createCrate());
    const ball = t.sphereMesh();
    const id = t.columns(b, t.MeshRef).mesh[t.spawnMesh(b, ball)];
    t.restore(b, t.snapshot(a));
    const entity = t.spawnMesh(b, t.boxMesh());
    t.columns(b, t.MeshRef).mesh[entity] = id;
    expect(t.getMesh(b, entity)).toBe(ball);
  });

  it('gives each entity its own of several equal assets, in whatever order their models were loaded', async () => {
    const make = () => ['north', 'south'].map((name) => t.createModel({ name, mesh: t.boxMesh() }));
    const [a, b] = [await createWorld(), await createWorld()];
    const [north, south] = make();
    const loose = [t.boxMesh(), t.boxMesh()];
    t.registerAssets(a, ...loose);
    const roots = [south, north, south].map((model) => t.getChildren(a, t.spawnModel(a, model))[0]);
    const entities = [...roots, t.spawnMesh(a, loose[1]), t.spawnMesh(a, loose[0])];
    const [models, own] = [make(), [t.boxMesh(), t.boxMesh()]];
    t.registerModels(b, ...models);
    t.registerAssets(b, ...own);
    t.restore(b, asFile(a));
    const meshes = [...models.map(({ nodes }) => nodes[0].parts[0].mesh), ...own];
    expect(entities.map((entity) => meshes.indexOf(t.getMesh(b, entity)))).toEqual([1, 0, 1, 3, 2]);
    expect(t.snapshot(b)).toEqual(t.snapshot(a));
  });

  it('finds a clip that was played after a release, and a released model that the game still holds', async () => {
    const [a, b] = [await createWorld(), await createWorld()];
    const crate = createCrate();
    const root = t.spawnModel(a, crate);
    t.releaseUnusedAssets(a);
    const playback = t.play(a, root, 'Down');
    const file = asFile(a);
    const again = createCrate();
    t.registerModels(b, again);
    t.restore(b, file);
    expect(t.getPlayback(b, playback).clip).toBe(again.clips[1]);

    t.despawn(a, root);
    expect(t.releaseUnusedAssets(a)).toBe(4);
    t.restore(a, file);
    expect(t.getPlayback(a, playback).clip).toBe(crate.clips[1]);
  });

  it('lets an edited asset go by its old key only until the next restore', async () => {
    const [old, edited, fresh] = [await createWorld(), await createWorld(), await createWorld()];
    const [box, empty] = [t.boxMesh(), asFile(fresh)];
    const [red, redder] = [0.5, 1].map((level) => t.createMaterial({ name: 'red', color: [level, 0, 0] }));
    t.spawnMesh(old, box, red);
    t.registerAssets(edited, box, redder);
    t.restore(edited, asFile(old));
    t.spawnMesh(old, box, red);
    t.spawnMesh(edited, box, redder);
    expect(t.compareWorlds(old, edited)).toBeNull();
    t.restore(edited, empty);
    for (const world of [edited, fresh]) t.spawnMesh(world, box, redder);
    expect(t.compareWorlds(fresh, edited)).toBeNull();
  });

  it('never turns a number that is no id into an asset', async () => {
    const Holder = t.defineComponent('Holder', { held: t.list(t.assetRef) });
    const [a, b] = [await createWorld(), await createWorld()];
    const box = t.spawnMesh(a, t.boxMesh());
    t.addComponent(a, box, Holder, { held: [0, 2, 0xffffffff, t.columns(a, t.MeshRef).mesh[box]] });
    for (let count = 0; count < 3; count++) t.spawnMesh(b, t.sphereMesh());
    t.restore(b, t.snapshot(a));
    expect([...t.columns(b, Holder).held.get(box)]).toEqual([0, 0xfffffffe, 0xffffffff, 4]);
    expect(t.hashWorld(b)).toBe(t.hashWorld(a));
  });

  it('hands notes to hooks once the state is in place', async () => {
    const [a, b] = [await createWorld(), await createWorld()];
    const entity = t.spawn(a);
    addHooks(a, { writeNotes: (notes) => (notes.players = new Map([[1, 'Ada']])) });
    const calls = [];
    addHooks(b, {
      restoring: () => calls.push('restoring'),
      readNotes: (notes, version) => calls.push([notes.players.get(1), version, t.isAlive(b, entity)]),
      loaded: () => calls.push('loaded'),
      restored: () => calls.push('restored'),
    });
    t.loadGame(b, t.saveGame(a));
    expect(calls).toEqual(['restoring', ['Ada', 2, true], 'loaded', 'restored']);
    expect(t.hashWorld(b)).toBe(t.hashWorld(a));
  });

  it.each(['before', 'after'])('converts choices by name, for a component first used %s it', async (when) => {
    const Before = t.defineComponent('Guard', { mood: t.choice(['calm', 'angry', 'asleep']) });
    const After = t.defineComponent('Guard', { mood: t.choice(['angry', 'calm', 'bored'], 'bored') });
    const [a, b] = [await createWorld(), await createWorld()];
    const guards = Before.fields.mood.choices.map((mood) => t.spawn(a, Before({ mood })));
    if (when === 'before') t.columns(b, After);
    t.loadGame(b, t.saveGame(a));
    const { mood } = t.columns(b, After);
    expect(guards.map((guard) => After.fields.mood.choices[mood[guard]])).toEqual(['calm', 'angry', 'bored']);
  });
});

describe('assets that only local state uses', () => {
  it('change no hash, are not released, and outlast any restore', async () => {
    const Glow = t.defineComponent('Glow', { material: t.assetRef() }, { local: true });
    const [a, b] = [await createWorld(), await createWorld()];
    const [ball, gold] = [t.sphereMesh(), t.createMaterial({ name: 'gold' })];
    const marker = t.spawnMesh(b, ball, null, t.Local);
    const goldId = t.getAssetId(b, gold);
    const [box] = [a, b].map((world) => t.spawnMesh(world, t.boxMesh()));
    t.addComponent(b, box, Glow, { material: goldId });
    expect(t.hashWorld(b)).toBe(t.hashWorld(a));
    expect(t.releaseUnusedAssets(b)).toBe(0);
    t.spawnModel(a, createCrate());
    t.restore(b, t.snapshot(a));
    expect([t.getMesh(b, marker) === ball, t.getAsset(b, goldId) === gold]).toEqual([true, true]);
  });
});

describe('releasing', () => {
  it('in a tick waits for its end, so that a tick which fails leaves every asset in place', async () => {
    const app = await t.createApp({ capacity: 200 });
    const mesh = t.boxMesh();
    const box = t.spawnMesh(app.world, mesh);
    const released = [];
    onAssetReleased(app.world, (asset) => released.push(asset));
    let fails = true;
    app.addSystem('update', (world) => {
      t.despawn(world, box);
      expect(t.releaseUnusedAssets(world)).toBe(1);
      t.spawnMesh(world, t.sphereMesh({ radius: 2 }), null);
      if (fails) throw new Error('Not yet');
    });
    expect(() => app.step()).toThrow('Not yet');
    expect(t.getMesh(app.world, box)).toBe(mesh);
    t.releaseUnusedAssets(app.world);
    fails = false;
    app.step();
    expect(released).toContain(mesh);
  });

  it('leaves a rollback the assets of its past', async () => {
    const app = await t.createApp({ capacity: 200 });
    const mesh = t.boxMesh();
    const box = t.spawnMesh(app.world, mesh);
    app.addSystem('update', (world) => world.time.tick === 2 && t.setMesh(world, box, t.sphereMesh()));
    const rollback = t.createRollback(app);
    app.step(5);
    expect(t.releaseUnusedAssets(app.world)).toBe(1);
    const marker = t.spawnMesh(app.world, t.planeMesh(), null, t.Local);
    const plane = t.getMesh(app.world, marker);
    rollback.rewind(4);
    expect([t.getMesh(app.world, box) === mesh, t.getMesh(app.world, marker) === plane]).toEqual([true, true]);
  });
});
