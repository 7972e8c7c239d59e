import * as t from 'tickwork';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { bumpyTerrain, physicsApp, spawnFloor, spawnShape } from './playground.ts';

let app: t.App;
let world: t.World;
beforeEach(async () => {
  app = await physicsApp();
  ({ world } = app);
  return () => app.dispose();
});

const at = (entity: number) => [...t.getWorldPosition(world, entity)];
const near = (values: number[], digits = 1) => values.map((value) => expect.closeTo(value, digits));
const weightless = () => void t.resource(world, t.PhysicsSettings).gravity.fill(0);
const BALL = { shape: 'sphere' } as const;
const BOX = { shape: 'box' } as const;

describe('motion', () => {
  it.each([30, 60, 144])('falls ½gt² at %i ticks a second, set on the way', (rate) => {
    const ball = spawnShape(world, [0, 0, 0], BALL, {});
    const shapeless = t.spawn(world, t.RigidBody);
    app.step(30);
    t.setTickRate(world, rate);
    app.step(rate / 2);
    for (const body of [ball, shapeless]) {
      expect(at(body)).toEqual(near([0, -9.81 / 2, 0]));
      expect(t.getVelocity(world, body)[1]).toBeCloseTo(-9.81, 2);
    }
  });

  it('follows Newton, in the very tick that a body is spawned', () => {
    weightless();
    const [struck, pushed, spun, twisted] = [0, 5, 10, 15].map((x) =>
      spawnShape(world, [x, 0, 0], BOX, { mass: 6, angularDamping: 0 }),
    );
    t.applyImpulse(world, struck, [0, 12, 0]);
    t.applyForce(world, pushed, [0, 360, 0]);
    t.applyImpulse(world, spun, [0, 2, 0], [10.5, 0, 0]);
    t.applyTorque(world, twisted, [60, 0, 0]);
    t.applyTorqueImpulse(world, twisted, [2, 0, 0]);
    app.step(3);
    const { angularVelocity } = t.columns(world, t.RigidBody);
    expect(t.getVelocity(world, struck)[1]).toBeCloseTo(2, 4);
    expect(t.getVelocity(world, pushed)[1]).toBeCloseTo(1, 4);
    // A unit cube of 6 kg has an inertia of 1.
    expect(angularVelocity[spun * 3 + 2]).toBeCloseTo(1, 3);
    expect(angularVelocity[twisted * 3]).toBeCloseTo(3, 3);
  });

  it('slides as far as friction allows, and bounces', () => {
    spawnFloor(world, { type: 'fixed', friction: 0.1 });
    const crate = spawnShape(world, [0, 0.5, 0], BOX, { friction: 0.4, velocity: [4, 0, 0] });
    const ball = spawnShape(world, [0, 2.5, 9], BALL, { restitution: 0.5 });
    app.step(45);
    const heights = Array.from({ length: 200 }, () => (app.step(), at(ball)[1] - 0.5));
    expect(Math.max(...heights)).toBeCloseTo(2 * 0.5 * 0.5, 1);
    expect(at(crate)[0]).toBeCloseTo(16 / (2 * 0.2 * 9.81), 1);
  });

  it('locks axes, and changes only the options given', () => {
    const body = spawnShape(world, [0, 0, 0], BOX, { lockPosition: 'y', mass: 2 });
    t.setRigidBody(world, body, { lockRotation: 'xyz' });
    t.applyImpulse(world, body, [2, 2, 0], [0, 0, 1]);
    app.step(60);
    expect(at(body)).toEqual(near([1, 0, 0], 3));
    expect([...t.getRotation(world, body)]).toEqual([0, 0, 0, 1]);
  });

  it('stops a continuous bullet at a thin body', () => {
    weightless();
    const wall = spawnShape(world, [10, 0, 0], { shape: 'box', size: [0.1, 9, 9] }, { mass: 1e4 });
    const bullet = spawnShape(
      world,
      [0, 0, 0],
      { shape: 'sphere', radius: 0.05 },
      { continuous: true, velocity: [230, 0, 0] },
    );
    app.step(10);
    expect(at(bullet)[0]).toBeLessThan(at(wall)[0]);
  });

  it('carries a crate on a kinematic platform, but not through a teleport', () => {
    const platform = spawnShape(world, [0, -0.5, 0], { shape: 'box', size: [40, 1, 40] }, { type: 'kinematic' });
    const crate = spawnShape(world, [0, 0.5, 0], BOX, {});
    app.step(10);
    t.teleport(world, platform, [5, -0.5, 0]);
    app.step(10);
    expect(at(crate)[0]).toBeCloseTo(0, 3);
    app.addSystem('update', () => void (t.columns(world, t.Transform).x[platform] += world.time.step));
    app.step(60);
    expect([t.getVelocity(world, crate)[0], t.getVelocity(world, platform)[0]]).toEqual(near([1, 1]));
  });

  it.each(['despawned', 'moved', 'switched off', 'outweighed'])('wakes a sleeper when its floor is %s', (change) => {
    const floor = spawnFloor(world);
    const crate = spawnShape(world, [0, 0.5, 0], BOX, {});
    app.step(200);
    expect(t.columns(world, t.RigidBody).sleeping[crate]).toBe(1);
    if (change === 'despawned') t.despawn(world, floor);
    if (change === 'moved') t.setPosition(world, floor, [0, -50, 0]);
    if (change === 'switched off') t.setSceneState(world, floor, { collidable: false });
    if (change === 'outweighed') t.resource(world, t.PhysicsSettings).gravity[1] = 9;
    app.step(60);
    expect(Math.abs(at(crate)[1])).toBeGreaterThan(3);
  });

  it('changes type on the way', () => {
    const body = spawnShape(world, [0, 0, 0], BALL, { type: 'fixed' });
    app.step(10);
    t.setRigidBody(world, body, { type: 'dynamic', velocity: [1, 0, 0] });
    app.step(60);
    t.setRigidBody(world, body, { type: 'fixed' });
    app.step(60);
    expect(at(body)).toEqual(near([1, -4.9, 0]));
  });

  it.each([
    [10, true],
    [500, false],
  ])('lets a character walk into a crate of %i kg, which moves: %s', (mass, moves) => {
    spawnFloor(world);
    const character = t.spawn(world, t.CharacterController);
    const crate = spawnShape(world, [2, 0.5, 0], BOX, { mass });
    app.step(200);
    t.columns(world, t.CharacterController).moveX[character] = 2;
    app.step(150);
    expect(at(crate)[0] - at(character)[0]).toBeCloseTo(0.9, 0);
    expect(at(crate)[0]).toEqual(moves ? expect.closeTo(5.7, 0) : expect.closeTo(2, 1));
    expect(at(crate)[1]).toBeCloseTo(0.5, 1);
  });

  it('stops a ball at a character', () => {
    spawnFloor(world);
    const character = t.spawn(world, t.CharacterController);
    const ball = spawnShape(world, [3, 0.9, 0], BALL, { velocity: [-5, 0, 0], gravityScale: 0 });
    app.step(90);
    expect(at(ball)[0] - at(character)[0]).toBeCloseTo(0.85, 1);
  });
});

describe('shapes', () => {
  it.each<[t.ColliderOptions, number]>([
    [{ shape: 'sphere', radius: 0.25 }, 0.75],
    [{ shape: 'box', size: [1, 0.5, 1], center: [0, 1, 0] }, -2.25],
    [{ shape: 'capsule', radius: 0.25, height: 1 }, 1.5],
    [{ shape: 'mesh', mesh: t.boxMesh() }, 1.5],
    [{ shape: 'mesh', mesh: t.planeMesh() }, 0],
  ])('rests a scaled shape on the floor: case %#', (collider, height) => {
    spawnFloor(world);
    const body = spawnShape(world, [0, 2, 0], collider, { lockRotation: 'xyz' });
    app.step();
    t.setScale(world, body, [-2, 3, 1]);
    app.step(120);
    expect(at(body)[1]).toBeCloseTo(height, 1);
  });

  it.each(['terrain', 'mesh'] as const)('agrees with a ray on the height of a %s', (shape) => {
    const terrain = bumpyTerrain(7, 5);
    const ground = spawnShape(world, [1, 0, 0], { shape, terrain, mesh: terrain.mesh });
    t.setScale(world, ground, [1, 2, 1.5]);
    const spots = Array.from({ length: 20 }, (_, index) => [index * 0.5 - 4.1, 3, ((index * 7) % 13) - 6.2]);
    app.step();
    const heights = spots.map((spot) => t.raycast(world, spot, [0, -1, 0], { against: 'colliders' })!.point[1]);
    const probes = spots.map((spot) =>
      spawnShape(world, spot, { shape: 'sphere', radius: 0.03 }, { lockPosition: 'xz' }),
    );
    app.step(150);
    expect(probes.map((probe) => at(probe)[1] - 0.03)).toEqual(near(heights));
  });

  it('notices a floor replaced by its exact double, and the move of a distant ancestor', () => {
    const ball = spawnShape(world, [0, 0.5, 0], BALL, {});
    const first = spawnFloor(world);
    app.step(5);
    t.despawn(world, first);
    const floor = spawnFloor(world);
    app.step(30);
    expect([floor, ...at(ball)]).toEqual([first, ...near([0, 0.5, 0])]);
    const level = Array.from({ length: 100 }, () => t.spawn(world, t.Transform)).at(-1)!;
    t.setPosition(world, level, [0, -1, 0]);
    t.setParent(world, floor, level);
    app.step();
    t.setPosition(world, level, [0, 0, 0]);
    app.step(60);
    expect(at(ball)).toEqual(near([0, 0.5, 0]));
  });

  it('follows an edit to a mesh', () => {
    const mesh = t.planeMesh();
    t.setScale(world, spawnShape(world, [0, 0, 0], { shape: 'mesh', mesh }), [9, 1, 9]);
    const ball = spawnShape(world, [0, 0.5, 0], BALL, {});
    app.step(5);
    const lowered = t.readAttribute(mesh, 'position').map((value, index) => (index % 3 === 1 ? -1 : value));
    t.writeElements(mesh, 'position', 0, lowered);
    app.step(90);
    expect(at(ball)[1]).toBeCloseTo(-0.5, 1);
  });

  it('makes one body of the colliders beneath it', () => {
    spawnFloor(world);
    const table = t.spawn(world, t.RigidBody);
    t.setPosition(world, table, [0, 4, 0]);
    t.setScale(world, table, 2);
    const legs = [-1, 1].map((x) => spawnShape(world, [x, -1, 0], BOX));
    for (const leg of legs) t.setParent(world, leg, table);
    app.step(120);
    expect(at(table)).toEqual(near([0, 3, 0]));
    t.applyImpulse(world, table, [0, 5, 0]);
    app.step();
    expect(t.getVelocity(world, table)[1]).toBeCloseTo(5 - 9.81 / 60, 1);
  });

  it.each([
    [3, 3, true],
    [3, 4, false],
    [31, 31, true],
    [20, 21, false],
    [15, 16, false],
  ])('on layer %i, under a ball that looks for %i, collides: %s', (layer, sought, collides) => {
    t.setCollisionLayers(world, spawnFloor(world), { layers: [layer] });
    const ball = spawnShape(world, [0, 1, 0], { ...BALL, mask: [sought] }, {});
    app.step(60);
    expect(at(ball)[1] > 0).toBe(collides);
  });

  it('falls through triggers and layers that are left out', () => {
    spawnShape(world, [0, -1, 0], { ...BOX, trigger: true });
    spawnShape(world, [0, -3, 0], { ...BOX, layers: [1] });
    t.resource(world, t.PhysicsSettings).ignoredLayers = [1];
    const ball = spawnShape(world, [0, 0, 0], BALL, {});
    app.step(60);
    expect(at(ball)).toEqual(near([0, -4.9, 0]));
  });
});

describe('the scene', () => {
  it.each([
    [
      [2, 2, 2],
      [1, 1, 1],
    ],
    [
      [-2, 2, 2],
      [1, 1, 1],
    ],
    [
      [2, 2, 2],
      [1, -1, 1],
    ],
  ])('moves a body under a parent scaled %j, itself %j, as it moves one with none', (parentScale, scale) => {
    const parent = t.spawn(world, t.Transform);
    t.setRotation(world, parent, t.quat.normalize([1, 2, 3, 4]));
    t.setScale(world, parent, parentScale);
    const options = { velocity: [1, 2, 0], angularVelocity: [0, 2, 1], angularDamping: 0 };
    const child = spawnShape(world, [1, 2, 3], BALL, options);
    t.setScale(world, child, scale);
    t.setParent(world, child, parent);
    const free = spawnShape(world, at(child), { ...BALL, mask: [] }, options);
    const rider = t.cloneSubtree(world, child);
    for (const component of [t.RigidBody, t.Collider]) t.removeComponent(world, rider, component);
    t.setParent(world, rider, free, { keepWorld: true });
    app.step(50);
    expect([...t.getWorldMatrix(world, child)]).toEqual(near([...t.getWorldMatrix(world, rider)], 3));
  });

  it('leaves a body where it rests while its parent falls, and takes it along when the game moves that', () => {
    spawnFloor(world);
    const child = spawnShape(world, [0, 0.5, 0], BOX, {});
    const parent = spawnShape(world, [200, 0, 0], BOX, { gravityScale: 0.1 });
    t.setParent(world, child, parent, { keepWorld: true });
    app.step(200);
    expect(at(child)).toEqual(near([0, 0.5, 0]));
    expect(t.columns(world, t.RigidBody).sleeping[child]).toBe(1);
    t.columns(world, t.Transform).z[parent] += 7;
    app.step(5);
    expect(at(child)).toEqual(near([0, 0.5, 7]));
  });

  it('keeps the velocity through a teleport and a clone, and gives none to the heir of an id', () => {
    weightless();
    const ball = spawnShape(world, [0, 0, 0], BALL, { velocity: [1, 0, 0] });
    app.step(30);
    const copy = t.cloneSubtree(world, ball);
    t.teleport(world, copy, [0, 5, 0]);
    t.despawn(world, ball);
    const heir = spawnShape(world, [0.5, 0, 0], BALL, {});
    app.step(60);
    expect(heir).toBe(ball);
    expect([...at(copy), ...at(heir)]).toEqual(near([1, 5, 0, 0.5, 0, 0], 3));
  });
});

describe('contacts', () => {
  it.each(['box', 'mesh', 'terrain'] as const)('reports a landing on a %s, and the parting at a despawn', (shape) => {
    const ball = spawnShape(world, [3.1, 2.5, 1.2], BALL, {});
    const terrain = t.createTerrain({ width: 3, height: 3, pixels: new Uint8Array(36) }, { spacing: 9 });
    const floor =
      shape === 'box' ? spawnFloor(world) : spawnShape(world, [0, 0, 0], { shape, terrain, mesh: terrain.mesh });
    const seen: unknown[] = [];
    app.addSystem(
      'late',
      () => void seen.push(...t.readEvents(world, t.ContactEnter), ...t.readEvents(world, t.ContactExit)),
    );
    app.step(100);
    t.despawn(world, ball);
    app.step(3);
    const speed = expect.closeTo(Math.sqrt(2 * 9.81 * 2), 0);
    expect(seen).toEqual([
      { a: ball, b: floor, point: near([3.1, 0, 1.2], 0), normal: near([0, -1, 0]), speed },
      { a: ball, b: floor },
    ]);
  });
});

describe('bad input', () => {
  it('is refused by name, and leaves no body', () => {
    const entity = t.spawn(world);
    expect(() => t.setRigidBody(world, entity, { mass: 0 })).toThrow(
      'setRigidBody: mass must be a finite number above 0, not 0.',
    );
    expect(() => t.setRigidBody(world, entity, { type: 'static' as 'fixed' })).toThrow(
      'dynamic, kinematic, fixed, not static',
    );
    expect(() => t.setRigidBody(world, entity, { lockRotation: 'w' })).toThrow('the letters x, y and z');
    expect(() => t.setRigidBody(world, entity, { weight: 1 } as {})).toThrow(
      'setRigidBody: there is no option "weight"',
    );
    expect(() => t.applyForce(world, entity, [0, 1, 0])).toThrow(`applyForce: entity ${entity} has no RigidBody.`);
  });

  it('leaves out and names the entity whose column holds NaN, and takes it back once it is mended', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const [ball, other] = [0, 5].map((x) => spawnShape(world, [x, 0, 0], BALL, {}));
    app.step();
    t.columns(world, t.Transform).x[ball] = NaN;
    app.step(59);
    expect(warn.mock.calls).toEqual([[`The Transform of entity ${ball} holds NaN, so physics leaves it out.`]]);
    expect(at(other)).toEqual(near([5, -4.9, 0]));
    t.setPosition(world, ball, [1, 0, 0]);
    app.step(59);
    expect(at(ball)).toEqual(near([1, -4.9, 0]));
    warn.mockRestore();
  });

  it('goes no faster than 400 m/s, and an eighth of a turn in a tick', () => {
    const ball = spawnShape(world, [0, 0, 0], BALL, {
      velocity: [1000, 0, 0],
      angularVelocity: [0, 200, 0],
      gravityScale: 0,
      angularDamping: 0,
    });
    app.step();
    expect(t.getVelocity(world, ball)[0]).toBeCloseTo(400, 2);
    expect(t.columns(world, t.RigidBody).angularVelocity[ball * 3 + 1] / 60).toBeCloseTo(Math.PI / 4, 4);
  });

  it('survives shapes with no size', () => {
    spawnFloor(world);
    const bodies = [BALL, BOX, { shape: 'capsule' } as const, { shape: 'mesh', mesh: t.boxMesh() } as const].map(
      (shape, x) => spawnShape(world, [x, 1, 0], shape, {}),
    );
    for (const body of bodies) t.setScale(world, body, 0);
    app.step(60);
    expect(bodies.flatMap(at).every(Number.isFinite)).toBe(true);
  });

  it('says so when the plugin was not awaited', async () => {
    const hasty = await t.createApp({ capacity: 16 });
    const loading = hasty.use(t.physicsPlugin);
    expect(() => hasty.step()).toThrow('await app.use(physicsPlugin)');
    await loading;
  });
});
