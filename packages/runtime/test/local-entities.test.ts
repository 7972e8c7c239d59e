import * as t from 'tickwork';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

const wave = t.createClip('wave', [
  { target: 'hand', property: 'position', times: [0, 1], values: [0, 1, 0, 6, 1, 0] },
]);
const arm = t.createSkinnedModel({
  joints: [{ name: 'root' }, { name: 'hand', parent: 'root' }],
  parts: [{ mesh: t.boxMesh() }],
  clips: [wave],
});

async function newApps(count) {
  const apps = await Promise.all(Array.from({ length: count }, () => t.createApp({ capacity: 64 })));
  onTestFinished(() => apps.forEach((app) => app.dispose()));
  return apps;
}

describe('a local entity', () => {
  it('animates like any other, once for each tick, and its events stay out of the game', async () => {
    const [app, plain] = await newApps(2);
    const { world } = app;
    const rollback = t.createRollback(app);
    const mine = t.spawnModel(world, arm, t.Local);
    t.play(world, mine, 'wave', { loop: 'clamp' });
    const [watched, read] = [vi.fn(), []];
    t.watchEvents(app, t.ClipFinished, { happened: watched });
    app.addSystem('late', () => read.push(...t.readEvents(world, t.ClipFinished)));
    app.step(30);
    rollback.resimulate(20);
    expect(t.getPlayback(world, t.getPlaybacks(world, mine)[0]).time).toBeCloseTo(0.5);
    for (let tick = 30; tick < 70; tick++) {
      app.step();
      plain.step(world.time.tick - plain.world.time.tick);
      expect(t.hashWorld(world)).toBe(t.hashWorld(plain.world));
    }
    expect([watched.mock.calls.length, read]).toEqual([1, []]);
    t.despawn(world, mine);
    expect(t.countEntities(world)).toBe(0);
  });

  it('follows a shared parent, its joints and its settings, and changes nothing of it', async () => {
    const [app, plain] = await newApps(2);
    const [hero] = [app, plain].map(({ world }) => t.spawnModel(world, arm, t.Transform({ z: 2 })));
    const { world } = app;
    const marker = t.spawnModel(world, t.createModel({ name: 'marker', mesh: t.boxMesh() }), t.Local);
    const sword = t.spawn(world, t.Local, t.Transform);
    t.setParent(world, marker, hero);
    t.attachToJoint(world, sword, hero, 'hand');
    const copy = t.cloneSubtree(world, marker);
    let inTick;
    app.addSystem('update', () => (inTick = [t.findByName(world, 'marker', hero), t.getDescendants(world, hero)]));
    for (const each of [app, plain]) {
      t.play(each.world, hero, 'wave');
      t.setSceneState(each.world, hero, { wireframe: true });
      each.step(30);
    }
    expect(t.hashWorld(world)).toBe(t.hashWorld(plain.world));
    expect(inTick).toEqual([null, t.getDescendants(plain.world, hero)]);
    expect([t.findByName(world, 'marker', hero), t.isAncestor(world, hero, copy), t.isLocal(world, copy)]).toEqual([
      marker,
      true,
      true,
    ]);
    expect(t.getSceneState(world, marker).wireframe).toBe(true);
    expect(t.getWorldPosition(world, sword)[0]).toBeCloseTo(3, 1);
    t.loadGame(world, t.saveGame(plain.world));
    expect(t.getParent(world, marker)).toBe(hero);
    t.despawn(world, hero);
    expect(t.countEntities(world)).toBe(0);
  });

  it('is passed over by the rays, overlaps and characters of a tick, and hit by a ray from outside one', async () => {
    const [app, plain] = await newApps(2);
    const { world } = app;
    const mine = t.spawnMesh(world, t.boxMesh(), t.createMaterial(), t.Local, t.Transform({ z: 0.7 }));
    t.setCollider(world, mine, { shape: 'box' });
    const hits = [];
    const [wall] = [app, plain].map((each) => {
      const shared = t.spawnMesh(each.world, t.boxMesh(), t.createMaterial());
      t.setCollider(each.world, shared, { shape: 'box' });
      t.spawn(each.world, t.CharacterController({ gravity: 0, moveZ: -3 }), t.Transform({ z: 3, y: -0.9 }));
      return shared;
    });
    const look = () =>
      ['triangles', 'colliders'].map((against) => t.raycast(world, [0, 0.2, 1.3], [0, 0, -1], { against })?.entity);
    app.addSystem('update', () => world.time.tick < 2 && hits.push(look()));
    expect(look()).toEqual([mine, mine]);
    for (const each of [app, plain]) each.step(90);
    expect(hits).toEqual([
      [wall, wall],
      [wall, wall],
    ]);
    expect(t.hashWorld(world)).toBe(t.hashWorld(plain.world));
  });
});

describe('a camera', () => {
  it('that orbits, flies or follows on one machine changes no hash', async () => {
    const [app, plain] = await newApps(2);
    const [hero] = [app, plain].map(({ world }) => t.spawn(world, t.Transform({ x: 4 })));
    const orbit = t.orbitCamera(app, { follow: hero });
    t.flyCamera(app);
    const chase = t.followCamera(app, hero, { camera: t.spawnCamera(app.world, { local: true }), lag: 0 });
    for (const each of [app, plain]) t.setPosition(each.world, hero, [9, 0, 0]);
    for (let frame = 0; frame < 5; frame++) {
      orbit.yaw += 0.3;
      for (const each of [app, plain]) each.frame(frame * 20);
    }
    expect([t.hashWorld(app.world), t.getPosition(app.world, chase)[0]]).toEqual([t.hashWorld(plain.world), 9]);
  });

  it('of orbitCamera still takes a shared child, with a warning', async () => {
    const [app] = await newApps(1);
    const { world } = app;
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const { camera } = t.orbitCamera(app);
    const before = t.snapshot(world);
    const headlight = t.spawn(world, t.Light);
    t.setParent(world, headlight, camera);
    expect(warn.mock.calls.join()).toContain('Spawn it with Local');
    const after = t.snapshot(world);
    t.restore(world, before);
    expect(t.getChildren(world, camera)).toEqual([]);
    t.restore(world, after);
    expect(t.getChildren(world, camera)).toEqual([headlight]);
  });
});
