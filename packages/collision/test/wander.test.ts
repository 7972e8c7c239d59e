import { columns, spawn } from '@tickwork/core';
import { loadImage, loadModel } from '@tickwork/formats';
import { quat } from '@tickwork/math';
import { createTerrain, terrainHeight } from '@tickwork/mesh';
import { spawnModel } from '@tickwork/model';
import { getPosition, setPosition, setRotation } from '@tickwork/scene';
import { dataPath, lacksData } from '@tickwork/testing';
import { describe, expect, it } from 'vitest';
import { CharacterController, findContacts, raycastAny, setCollider } from '../src/index.ts';
import { createDice, createTestApp, spawnCollider } from './fixtures.ts';

const TICKS = 100_000;
/** Each leg has a new heading. So many of them in a row, with jumps, must get the character somewhere. */
const LEGS_TO_MOVE = 24;

/** Steers at random, and returns every fault, and the square metres that were visited. */
function wander(app, start, floorAt, seed) {
  const { world } = app;
  const dice = createDice(seed);
  const hero = spawn(world, CharacterController);
  const state = columns(world, CharacterController);
  const others = { against: 'colliders', filter: (entity) => entity !== hero };
  const [faults, visited] = [[], new Set()];
  let [last, anchor, legs, legEnd, airborne] = [start, start, 0, 0, 0];
  setPosition(world, hero, start);
  for (let tick = 0; tick < TICKS && faults.length < 5; tick++) {
    if (tick === legEnd) {
      const [angle, speed] = [dice.range(0, Math.PI * 2), dice.pick([1, 3, 6, 6, 15])];
      state.moveX[hero] = Math.cos(angle) * speed;
      state.moveZ[hero] = Math.sin(angle) * speed;
      legEnd += Math.floor(dice.range(10, 70));
      legs++;
    }
    state.jump[hero] = Number(dice.range(0, 1) < 0.01);
    app.step();
    const now = [...getPosition(world, hero)];
    const [x, y, z] = now;
    const fault = (what) => faults.push(`${what} at tick ${tick}, from ${last} to ${now}`);
    const way = now.map((value, axis) => value - last[axis]);
    const far = Math.hypot(...way);
    if (!(y > floorAt(x, z) - 0.01)) fault('fell through');
    if (far > 1.3) fault('was thrown');
    if (far > 0 && raycastAny(world, [last[0], last[1] + 0.9, last[2]], way, { ...others, far })) fault('went through');
    if (tick % 16 === 0 && findContacts(world, hero).some(({ depth }) => depth > 0.005)) fault('sank in');
    airborne = state.grounded[hero] || far > 1e-3 ? 0 : airborne + 1;
    if (airborne === 30) fault('hung in the air');
    if (Math.hypot(x - anchor[0], z - anchor[2]) > 0.5) [anchor, legs] = [now, 0];
    if (legs === LEGS_TO_MOVE) legs += fault('stuck');
    visited.add(`${Math.floor(x)} ${Math.floor(y)} ${Math.floor(z)}`);
    last = now;
  }
  return { faults, visited: [...visited].map((cell) => cell.split(' ').map(Number)) };
}

describe.skipIf(lacksData())('a character driven at random for 100,000 ticks', () => {
  it('never falls through or sticks in a dungeon', { timeout: 120_000 }, async () => {
    const app = await createTestApp({ capacity: 256 });
    const place = async (name, x, y, z, turns = 0) => {
      const piece = spawnModel(app.world, await loadModel(dataPath(`game/kaykit-dungeon/${name}.glb`)));
      setPosition(app.world, piece, [x, y, z]);
      setRotation(app.world, piece, quat.fromAxisAngle([0, 1, 0], (turns * Math.PI) / 2));
      setCollider(app.world, piece, { shape: 'mesh', static: true });
    };
    for (const along of [-6, -2, 2, 6]) {
      for (const across of [-6, -2, 2, 6])
        await place(along * across > 0 ? 'floor_tile_large' : 'floor_dirt_large', along, 0, across);
      for (const y of [0, 4]) {
        for (const side of [-8, 8]) {
          await place('wall', along, y, side);
          await place('wall', side, y, along, 1);
        }
      }
    }
    await place('stairs', -5, 0, -7.5);
    await place('wall_doorway', 6, 0, 1);
    await place('wall_corner', -3, 0, 4);
    await place('floor_tile_big_spikes', 2, 0.02, 6);
    await place('pillar', 0, 0, -3);
    await place('barrel_large', 6.2, 0, -6.2);
    await place('box_large', 4, 0, -6, 0.3);
    await place('chest', 3, 0, -2, 0.6);
    for (const [index, name] of ['coin', 'key', 'bottle_A_green', 'torch_lit'].entries())
      await place(name, index * 1.5 - 6, 0.1, 0.5);

    const { faults, visited } = wander(
      app,
      [0, 1, 0],
      (x, z) => (Math.max(Math.abs(x), Math.abs(z)) < 8 ? -0.15 : Infinity),
      1,
    );
    expect(faults).toEqual([]);
    expect(visited.length).toBeGreaterThan(300);
    expect(Math.max(...visited.map(([, y]) => y))).toBeGreaterThanOrEqual(4);
  });

  it('never falls through or sticks on a height map', { timeout: 120_000 }, async () => {
    const app = await createTestApp({ capacity: 256 });
    const terrain = createTerrain(await loadImage(dataPath('heightmaps/raylib-rgb8.png')), {
      spacing: 0.6,
      heightScale: 12,
    });
    spawnCollider(app.world, [0, 0, 0], { shape: 'terrain', terrain });
    for (const side of [-38, 38]) {
      spawnCollider(app.world, [side, 0, 0], { shape: 'box', size: [1, 99, 99], static: true });
      spawnCollider(app.world, [0, 0, side], { shape: 'box', size: [99, 99, 1], static: true });
    }
    const { faults, visited } = wander(app, [0, 13, 0], (x, z) => terrainHeight(terrain, x, z) ?? Infinity, 2);
    expect(faults).toEqual([]);
    expect(visited.length).toBeGreaterThan(3000);
  });
});
