import { createClip, play } from '@tickwork/animation';
import { boxMesh } from '@tickwork/mesh';
import { createSkinnedModel, spawnModel } from '@tickwork/model';
import { setPosition } from '@tickwork/scene';
import { describe, expect, it } from 'vitest';
import { findOverlaps, forEachOverlap, raycast, setCollider, setTreeSettings, subtreesTouch } from '../src/index.ts';
import { createTestApp, KINDS, spawnCollider } from './fixtures.ts';

const hold = (name, x) => createClip(name, [{ target: 'limb', property: 'position', times: [1], values: [x, 0, 0] }]);

describe.each([...KINDS.map((kind) => ({ kind })), { automatic: false }])('a posed limb, with %j', (settings) => {
  async function createArms() {
    const app = await createTestApp();
    setTreeSettings(app.world, settings);
    const model = createSkinnedModel({
      name: 'arm',
      joints: [{ name: 'limb' }],
      parts: [{ mesh: boxMesh(), joints: 'limb' }],
      clips: [hold('Rest', 0), hold('Reach', 2)],
    });
    const [first, second] = [spawnModel(app.world, model), spawnModel(app.world, model)];
    setPosition(app.world, second, [2.2, 0.7, 0.1]);
    const pose = (clip) => {
      play(app.world, first, clip);
      app.step();
    };
    return { world: app.world, first, second, pose };
  }

  it('is hit where it is, and missed where it was', async () => {
    const { world, pose } = await createArms();
    const distances = () => [0, 2].map((x) => raycast(world, [x, 0, 3], [0, 0, -1])?.distance);
    expect(distances()).toEqual([2.5, undefined]);
    pose('Reach');
    expect(distances()).toEqual([undefined, 2.5]);
  });

  it('touches another copy of its mesh in another pose', async () => {
    const { world, first, second, pose } = await createArms();
    pose('Reach');
    expect([subtreesTouch(world, first, second), subtreesTouch(world, second, first)]).toEqual([true, true]);
    pose('Rest');
    expect(subtreesTouch(world, first, second)).toBe(false);
  });

  it('collides where it is', async () => {
    const { world, first, pose } = await createArms();
    setCollider(world, first, { shape: 'mesh' });
    const ball = spawnCollider(world, [2.7, 0, 0], { shape: 'sphere' });
    for (const [clip, expected] of [
      ['Reach', 1],
      ['Rest', 0],
    ]) {
      pose(clip);
      let pairs = 0;
      forEachOverlap(world, () => pairs++);
      expect([pairs, findOverlaps(world, ball).length]).toEqual([expected, expected]);
    }
  });
});
