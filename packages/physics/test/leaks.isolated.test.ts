import { engineOf } from '@tickwork/core';
import * as t from 'tickwork';
import { beforeAll, expect, it, vi } from 'vitest';
import { physicsApp, spawnFloor, spawnShape } from './playground.ts';

let rapierMemory;

beforeAll(async () => {
  const instantiate = vi.spyOn(WebAssembly, 'instantiate');
  (await physicsApp()).dispose();
  const results = await Promise.all(instantiate.mock.results.map(({ value }) => value));
  const modules = results.map((result) => (result.instance ?? result).exports);
  rapierMemory = modules.find((exported) => Object.keys(exported).some((name) => name.startsWith('rawshape'))).memory;
  instantiate.mockRestore();
});

/** Spawns, uses and lets go of one of everything, all of it made from new assets. */
function playRound(app, round) {
  const { world } = app;
  const keys = t.createKeyframes(`Clip ${round}`);
  t.setKey(keys, 'knee', 0, { position: [0, 0, 0] });
  t.setKey(keys, 'knee', 0.03, { position: [0, 0, 0.1] });
  t.setFieldKey(keys, t.CharacterController, 'moveX', 0, 1);
  const joints = [{ name: 'hip' }, { name: 'knee', parent: 'hip' }, { name: 'foot', parent: 'knee' }];
  const model = t.createSkinnedModel({ joints, parts: [{ mesh: t.boxMesh() }], clips: [t.buildClip(keys)] });
  const hero = t.spawnModel(world, model, t.CharacterController);
  t.play(world, hero, 0, { mask: 'hip' });
  t.play(world, hero, 0, { time: 0, fade: 0.1 });
  t.setRootMotion(world, hero, { joint: 'knee', apply: 'none' });
  t.setTwoBoneIk(world, hero, 'foot', { target: [0, 1, 1] });
  const crate = spawnShape(world, [0.87, 0.5, 0], { shape: 'mesh', mesh: t.boxMesh() }, {});
  const post = spawnShape(world, [5, 1, 0], { shape: 'mesh', mesh: t.boxMesh() }, { type: 'kinematic' });
  t.spawnJoint(world, crate, post, { type: 'rope' });
  app.step(2);
  t.raycastAll(world, [0, 5, 0], [0, -1, 0]);
  if (round % 10 === 0) t.restore(world, t.snapshot(world));
  for (const entity of [hero, crate, post]) t.despawn(world, entity);
  app.step();
  t.releaseUnusedAssets(world);
}

it('spawning, playing, despawning and releasing take no more memory as they go on', async () => {
  const app = await physicsApp({ capacity: 64 });
  spawnFloor(app.world);
  const playRounds = (count) => {
    for (let round = 0; round < count; round++) playRound(app, round);
    return [engineOf(app.world).heap.top, rapierMemory.buffer.byteLength];
  };
  const settled = playRounds(40);
  expect(playRounds(80)).toEqual(settled);
  app.dispose();
});

it("a disposed app gives back Rapier's memory", async () => {
  const useApps = async (count) => {
    for (let index = 0; index < count; index++) {
      const app = await physicsApp({ capacity: 64 });
      spawnShape(app.world, [0, 0, 0], { shape: 'mesh', mesh: t.sphereMesh() }, { type: 'fixed' });
      app.step();
      app.dispose();
    }
    return rapierMemory.buffer.byteLength;
  };
  const settled = await useApps(3);
  expect(await useApps(20)).toBe(settled);
});
