import { createClip, play, RootMotion, setRootMotion } from '@tickwork/animation';
import { columns, spawn } from '@tickwork/core';
import { quat } from '@tickwork/math';
import { boxMesh, createTerrain, flipWinding, planeMesh } from '@tickwork/mesh';
import { createSkinnedModel, spawnModel } from '@tickwork/model';
import { getPosition, setPosition, setRotation, teleport } from '@tickwork/scene';
import { describe, it } from 'vitest';
import { CharacterController, moveCharacter, setCollider } from '../src/index.ts';
import { createTestApp, expectNear, spawnCollider } from './fixtures.ts';

describe('a character', () => {
  it('is driven by the root motion of a clip, up to a wall', async () => {
    const app = await createTestApp();
    const { world } = app;
    const walk = createClip('Walk', [
      { target: 'hips', property: 'position', times: [0, 1], values: [0, 0, 0, 2, 0, 0] },
    ]);
    const model = createSkinnedModel({
      name: 'walker',
      joints: [{ name: 'hips' }],
      parts: [{ mesh: boxMesh(), joints: 'hips' }],
      clips: [walk],
    });
    const hero = spawnModel(world, model, CharacterController);
    spawnCollider(world, [0, -0.5, 0], { shape: 'box', size: [20, 1, 20] });
    spawnCollider(world, [5.5, 1, 0], { shape: 'box', size: [1, 2, 20] });
    play(world, hero, 'Walk');
    setRootMotion(world, hero, { joint: 'hips', apply: 'turn' });
    const { dx, dz } = columns(world, RootMotion);
    app.addSystem('animation', () => moveCharacter(world, hero, [dx[hero], 0, dz[hero]]), { after: 'animate' });
    app.step(90);
    expectNear(getPosition(world, hero), [3, 0, 0], 1);
    app.step(90);
    expectNear(getPosition(world, hero), [4.65, 0, 0], 2);
  });

  it('is not flung when it is put far from a turning platform, or jumps as its platform is teleported', async () => {
    const app = await createTestApp();
    const { world } = app;
    const [turntable, lift] = [0, 20].map((x) => spawnCollider(world, [x, -0.5, 0], { shape: 'box', size: [4, 1, 4] }));
    const [leaver, jumper] = [spawn(world, CharacterController), spawn(world, CharacterController)];
    setPosition(world, jumper, [20, 0, 0]);
    app.addSystem('update', ({ time }) => {
      setRotation(world, turntable, quat.fromAxisAngle([0, 1, 0], time.elapsed));
      if (time.tick !== 10) return;
      setPosition(world, leaver, [100, 0, 0]);
      teleport(world, lift, [50, -0.5, 0]);
      columns(world, CharacterController).jump[jumper] = 1;
    });
    app.step(30);
    expectNear(getPosition(world, leaver), [100, -0.55, 0], 1);
    expectNear(getPosition(world, jumper), [50, 1.12, 0], 1);
  });

  it('comes up from under a terrain', async () => {
    const app = await createTestApp();
    const terrain = createTerrain(
      { width: 2, height: 2, pixels: new Float32Array(16).fill(1) },
      { spacing: 40, heightScale: 20 },
    );
    spawnCollider(app.world, [0, 0, 0], { shape: 'terrain', terrain });
    const hero = spawn(app.world, CharacterController);
    app.step(5);
    expectNear(getPosition(app.world, hero), [0, 20, 0], 2);
  });

  it('stays in a room that is a mesh turned inside out, and on a floor with no thickness', async () => {
    const app = await createTestApp();
    const room = boxMesh({ size: 8 });
    flipWinding(room);
    spawnCollider(app.world, [0, 0, 0], { shape: 'mesh', mesh: room });
    setCollider(app.world, spawn(app.world), { shape: 'mesh', mesh: planeMesh({ size: 8 }) });
    const hero = spawn(app.world, CharacterController);
    setPosition(app.world, hero, [0, -0.9, 0]);
    columns(app.world, CharacterController).moveX[hero] = 5;
    app.step(120);
    expectNear(getPosition(app.world, hero), [3.65, 0, 0], 2);
  });
});
