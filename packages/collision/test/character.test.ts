import { addComponent, columns, despawn, hashWorld, readEvents, restore, snapshot, spawn } from '@tickwork/core';
import { quat } from '@tickwork/math';
import { boxMesh } from '@tickwork/mesh';
import {
  getPosition,
  getRotation,
  getWorldPosition,
  setParent,
  setPosition,
  setRotation,
  setScale,
  Transform,
} from '@tickwork/scene';
import { describe, expect, it } from 'vitest';
import { CharacterController, findContacts, moveCharacter, OverlapEnter, raycast } from '../src/index.ts';
import { createDice, createTestApp, expectNear, spawnCollider } from './fixtures.ts';

const DEGREE = Math.PI / 180;

describe.each(['box', 'mesh'])('a character among %s colliders', (shape) => {
  async function createLevel(start = [0, 0, 0], settings = {}, options = {}) {
    const app = await createTestApp(options);
    const { world } = app;
    const cube = boxMesh();
    const block = (center, size) => {
      const entity = spawnCollider(
        world,
        center,
        shape === 'box' ? { shape, static: true } : { shape, mesh: cube, static: true },
      );
      setScale(world, entity, size);
      return entity;
    };
    const floor = block([0, -0.5, 0], [100, 1, 100]);
    const hero = spawn(world);
    addComponent(world, hero, CharacterController, settings);
    setPosition(world, hero, start);
    const state = columns(world, CharacterController);
    const position = () => getPosition(world, hero);
    return {
      app,
      world,
      hero,
      floor,
      state,
      block,
      position,
      /** A slab that rises toward +X from the line x = 2. */
      ramp(degrees) {
        const [sine, cosine] = [Math.sin(degrees * DEGREE), Math.cos(degrees * DEGREE)];
        const entity = block([2 + sine / 2, -cosine / 2, 0], [40, 1, 40]);
        setRotation(world, entity, quat.fromAxisAngle([0, 0, 1], degrees * DEGREE));
      },
      stairs(rise, tread) {
        for (let step = 0; step < 10; step++) block([2 + step * tread + 10, (step + 0.5) * rise, 0], [20, rise, 4]);
      },
      walk(x, z, ticks, each = () => {}) {
        state.moveX[hero] = x;
        state.moveZ[hero] = z;
        for (let tick = 0; tick < ticks; tick++) {
          app.step();
          each();
        }
        return position();
      },
    };
  }

  it('falls, lands with its feet on the floor, and walks at the pace asked', async () => {
    const { walk, state, hero, floor } = await createLevel([0, 5, 0]);
    expectNear(walk(0, 0, 30), [0, 5 - 9.81 / 8, 0], 3);
    expect(state.grounded[hero]).toBe(0);
    expectNear(walk(0, 0, 60), [0, 0, 0], 4);
    expect([state.grounded[hero], state.ground[hero], state.velocityY[hero]]).toEqual([1, floor, 0]);
    expectNear(
      walk(3, -4, 60, () => expect(state.grounded[hero]).toBe(1)),
      [3, 0, -4],
      3,
    );
  });

  it.each([30, 60, 144])(
    'jumps to the same height at %i ticks a second, and only from the ground',
    async (ticksPerSecond) => {
      const { walk, state, hero, position } = await createLevel([0, 0, 0], {}, { ticksPerSecond });
      walk(0, 0, 2);
      let top = 0;
      state.jump[hero] = 1;
      walk(0, 0, ticksPerSecond, () => {
        top = Math.max(top, position()[1]);
        state.jump[hero] = 1 - state.grounded[hero];
      });
      expect(top).toBeCloseTo(25 / (2 * 9.81), 2);
    },
  );

  it('slides along a wall, and stops in a corner', async () => {
    const { walk, block, state, hero } = await createLevel();
    block([2.5, 2, 0], [1, 4, 40]);
    block([0, 2, 8.5], [40, 4, 1]);
    expectNear(walk(3, 3, 120), [1.65, 0, 6], 2);
    expect(state.hitWall[hero]).toBe(1);
    const corner = walk(3, 3, 60);
    expectNear(corner, [1.65, 0, 7.65], 2);
    expectNear(walk(3, 3, 60), [...corner], 5);
  });

  it('walks up and down a slope within its limit, and stands still on it', async () => {
    const { walk, ramp, state, hero } = await createLevel();
    ramp(45);
    walk(0, 0, 1);
    const keepsFooting = () => expect(state.grounded[hero]).toBe(1);
    const high = walk(4, 0, 120, keepsFooting);
    expectNear(high, [8, 6 + 0.35 * (Math.SQRT2 - 1), 0], 1);
    expectNear(state.groundNormal.subarray(hero * 3, hero * 3 + 3), [-Math.SQRT1_2, Math.SQRT1_2, 0]);
    expect(walk(0, 0, 120)).toEqual(high);
    expectNear(walk(-4, 0, 120, keepsFooting), [0, 0, 0], 1);
  });

  it('cannot walk or jump up a steeper one, and slides down it', async () => {
    const { walk, ramp, state, hero, world } = await createLevel();
    ramp(55);
    expect(walk(4, 0, 120)[1]).toBeLessThan(0.01);
    walk(4, 0, 600, () => {
      state.jump[hero] = 1;
      expect(getPosition(world, hero)[1]).toBeLessThan(1.4);
    });
    setPosition(world, hero, [6, 7, 0]);
    const bottom = walk(0, 0, 240);
    expect(bottom[0]).toBeLessThan(2);
    expect(bottom[1]).toBeCloseTo(0, 2);
  });

  it.each([0.2, 1.5, 4, 9])('climbs stairs at %f m/s, and keeps its footing on the way down', async (speed) => {
    const { walk, stairs, state, hero } = await createLevel([1.5, 0, 0]);
    stairs(0.25, 0.3);
    walk(0, 0, 1);
    const ticks = Math.round((4 / speed) * 60);
    const keepsFooting = () => expect(state.grounded[hero]).toBe(1);
    const top = walk(speed, 0, ticks, keepsFooting);
    expect(top[1]).toBeCloseTo(2.5, 2);
    expect(top[0]).toBeGreaterThan(5.2);
    expect(walk(-speed, 0, ticks + 10, keepsFooting)[1]).toBeCloseTo(0, 2);
  });

  it('does not slide while it stands on stairs', async () => {
    const { walk, stairs, world, hero, state } = await createLevel();
    stairs(0.25, 0.3);
    for (let x = 2.5; x < 2.8; x += 0.02) {
      setPosition(world, hero, [x, 1.3, 0]);
      const landed = walk(0, 0, 40);
      expect(landed[0]).toBeCloseTo(x, 5);
      expect(walk(0, 0, 100)).toEqual(landed);
      expect(state.grounded[hero]).toBe(1);
    }
  });

  it.each([
    [0.35, 0.35, true],
    [0.35, 0.37, false],
    [0.15, 0.25, false],
    [0.6, 0.55, true],
  ])('with a step height of %f, meets a ledge of %f', async (stepHeight, height, climbs) => {
    for (const speed of [1, 6]) {
      const { walk, block } = await createLevel([0, 0, 0], { stepHeight });
      block([11, height / 2, 0], [20, height, 40]);
      expect(walk(speed, speed / 2, 120)[1]).toBeCloseTo(climbs ? height : 0, 2);
    }
  });

  it('falls from a ledge deeper than it snaps', async () => {
    const { walk, block, state, hero } = await createLevel([0, 3, 0]);
    block([0, 1.5, 0], [2, 3, 2]);
    let airborne = 0;
    expect(walk(3, 0, 120, () => (airborne += 1 - state.grounded[hero]))[1]).toBeCloseTo(0, 3);
    expect(airborne).toBeGreaterThan(35);
  });

  it('is stopped by a ceiling, and by a gap that is too low', async () => {
    const { walk, block, state, hero, position } = await createLevel();
    block([0, 2.5, 0], [4, 1, 4]);
    block([4, 2.2, 0], [2, 1, 4]);
    walk(0, 0, 1);
    state.jump[hero] = 1;
    const [heights, bumps] = [[], []];
    walk(0, 0, 20, () => heights.push(position()[1]) && bumps.push(state.hitCeiling[hero]));
    expect(Math.max(...heights)).toBeCloseTo(0.2, 2);
    expect(bumps.filter(Boolean)).toHaveLength(1);
    expect(heights.at(-1)).toBeCloseTo(0, 3);
    const stopped = walk(4, 0, 120);
    expect(stopped[0]).toBeLessThan(3);
    expect(stopped[1]).toBeCloseTo(0, 3);
  });

  it('never tunnels, however fast', async () => {
    const { walk, block, state, hero, world } = await createLevel([0, 30, 0], { maxFallSpeed: 1e5 });
    block([5, 50, 0], [0.001, 100, 100]);
    state.velocityY[hero] = -5e4;
    expectNear(walk(1e5, 0, 2), [4.65, 0, 0], 2);
    moveCharacter(world, hero, [1000, -1000, 0]);
    expectNear(walk(0, 0, 1), [4.65, 0, 0], 2);
  });

  it('is carried and turned by a platform, and lands where it jumped from', async () => {
    const { app, walk, block, state, hero, world } = await createLevel([2, 3, 0]);
    const platform = block([0, 2.5, 0], [8, 1, 8]);
    walk(0, 0, 2);
    let time = 0;
    let spins = true;
    const drive = () => {
      time += 1 / 60;
      setPosition(world, platform, [time * 3, 2.5 + (spins ? 2 * Math.sin(time * Math.PI * 2) : 0), 0]);
      if (spins) setRotation(world, platform, quat.fromAxisAngle([0, 1, 0], (time * Math.PI) / 2));
    };
    app.addSystem('update', drive);
    expectNear(
      walk(0, 0, 60, () => expect(state.ground[hero]).toBe(platform)),
      [3, 3, -2],
      2,
    );
    expectNear(getRotation(world, hero), [0, Math.SQRT1_2, 0, Math.SQRT1_2], 3);
    spins = false;
    state.jump[hero] = 1;
    expectNear(walk(0, 0, 120), [9, 3, -2], 2);
    app.removeSystem(drive);
    despawn(world, platform);
    expect(walk(0, 0, 90)[1]).toBeCloseTo(0, 3);
  });

  it('is carried once by a ship that it and its lift are both children of', async () => {
    const { app, walk, block, world, hero } = await createLevel([0, 3, 0]);
    const ship = spawn(world, Transform);
    const lift = block([0, 2.5, 0], [4, 1, 4]);
    for (const child of [hero, lift]) setParent(world, child, ship);
    walk(0, 0, 2);
    const { x, z } = columns(world, Transform);
    app.addSystem('update', () => {
      x[ship] += 0.1;
      z[lift] += 0.05;
    });
    expectNear(walk(0, 0, 100), [0, 3, 5], 2);
    expectNear(getWorldPosition(world, hero), [10, 3, 5], 2);
  });

  it('is pushed by a moving wall, and squeezed out from under a press', async () => {
    const { walk, block, world, hero } = await createLevel();
    const wall = block([-2, 1, 0], [1, 2, 4]);
    const { x, y } = columns(world, Transform);
    expect(walk(0, 0, 60, () => (x[wall] += 0.05))[0]).toBeCloseTo(1.8, 1);
    const press = block([x[hero], 3, 0], [1.5, 1, 1.5]);
    walk(0, 0, 100, () => {
      y[press] = Math.max(0.5, y[press] - 0.05);
      expect(y[hero]).toBeGreaterThan(-0.01);
    });
    for (const { depth } of findContacts(world, hero)) expect(depth).toBeLessThan(0.003);
  });

  it('gets out of whatever it starts in', async () => {
    const { walk, block, world, hero, state } = await createLevel();
    const dice = createDice(3);
    block([0, 3, 0], [6, 6, 6]);
    block([3.5, 1, 0], [0.1, 2, 6]);
    for (let trial = 0; trial < 60; trial++) {
      setPosition(world, hero, [dice.range(-4, 4), dice.range(-1.2, 5), dice.range(-3, 3)]);
      const [x, y, z] = walk(0, 0, 100);
      expect(y).toBeGreaterThan(-0.003);
      expect(Math.max(Math.abs(x), Math.abs(z), y - 3)).toBeGreaterThan(2.99);
      expect(state.grounded[hero]).toBe(1);
      for (const { depth } of findContacts(world, hero)) expect(depth).toBeLessThan(0.003);
    }
  });

  it('can jump out from between two steep faces', async () => {
    const { walk, block, world, hero, state } = await createLevel([0.2, 6, 0]);
    for (const side of [-1, 1])
      setRotation(world, block([side, 3, 0], [0.2, 6, 10]), quat.fromAxisAngle([0, 0, 1], -side * 0.5));
    const wedged = walk(0, 0, 120);
    expect(state.grounded[hero]).toBe(1);
    expect(walk(0, 2, 30)[2]).toBeCloseTo(1, 1);
    state.jump[hero] = 1;
    expect(walk(0, 0, 30)[1]).toBeGreaterThan(wedged[1] + 1);
  });

  it('follows root motion, and a wall stops that too', async () => {
    const { walk, block, world, hero } = await createLevel();
    block([3.5, 2, 0], [1, 4, 40]);
    const push = () => moveCharacter(world, hero, [0.04, 0, 0.01]);
    push();
    expectNear(walk(0, 0, 50, push), [2, 0, 0.5], 3);
    expectNear(walk(0, 0, 50, push), [2.65, 0, 1], 2);
  });

  it('passes through triggers, other layers and what it carries', async () => {
    const { walk, world, hero } = await createLevel();
    const trigger = spawnCollider(world, [2, 1, 0], { shape: 'box', trigger: true });
    spawnCollider(world, [4, 1, 0], { shape: 'box', mask: [5] });
    const sword = spawnCollider(world, [0.3, 1, 0], { shape: 'capsule', radius: 0.1, height: 1 });
    setParent(world, sword, hero);
    const entered = [];
    expectNear(
      walk(3, 0, 120, () => entered.push(...readEvents(world, OverlapEnter))),
      [6, 0, 0],
      3,
    );
    expect(entered).toContainEqual({ a: hero, b: trigger });
    expect(raycast(world, [6.3, 1, 5], [0, 0, -1], { against: 'colliders', root: sword }).distance).toBeCloseTo(4.9, 3);
  });

  it('blocks another character, and parts from one in the same place', async () => {
    const { walk, world, state, hero } = await createLevel();
    const other = spawn(world, CharacterController);
    const apart = () =>
      Math.hypot(...getPosition(world, other).map((value, axis) => value - getPosition(world, hero)[axis]));
    walk(0, 0, 30);
    expect(apart()).toBeCloseTo(0.7, 1);
    setPosition(world, hero, [-2, 0, 0]);
    setPosition(world, other, [2, 0, 0]);
    state.moveX[other] = -4;
    walk(4, 0, 90, () => expect(apart()).toBeGreaterThan(0.695));
    expect(apart()).toBeCloseTo(0.7, 2);
  });

  it('keeps its size in metres under a scaled parent', async () => {
    const { walk, world, hero, block } = await createLevel();
    const parent = spawn(world, Transform);
    setScale(world, parent, 0.01);
    setParent(world, hero, parent);
    block([2.5, 2, 0], [1, 4, 40]);
    walk(3, 0, 60);
    expectNear(getWorldPosition(world, hero), [1.65, 0, 0], 2);
    expect(raycast(world, [1.65, 5, 0], [0, -1, 0], { against: 'colliders' }).distance).toBeCloseTo(3.2, 2);
  });

  it('goes on alike in a restored world, and shrugs off NaN', async () => {
    const { app, world, hero, stairs } = await createLevel();
    stairs(0.2, 0.3);
    const steer = (steered, ticks) => {
      const state = columns(steered.world, CharacterController);
      for (let count = 0; count < ticks; count++) {
        const { tick } = steered.world.time;
        state.moveX[hero] = tick % 50 ? 2 : NaN;
        state.moveZ[hero] = (tick % 40) / 10 - 2;
        state.jump[hero] = Number(tick % 70 === 0);
        steered.step();
      }
      return hashWorld(steered.world);
    };
    steer(app, 100);
    const saved = snapshot(world);
    const expected = steer(app, 200);
    expect(getPosition(world, hero)[0]).toBeGreaterThan(8);
    for (const target of [app, await createTestApp()]) {
      restore(target.world, saved);
      expect(steer(target, 200)).toBe(expected);
    }
  });
});
