import * as t from 'tickwork';
import { triangle, turn, Z } from './fixtures.ts';

/** As exporters make it: an armature scaled 0.01, with bones in centimetres. The hand is 1 m out, and swings up. */
export const createArmature = () =>
  t.createSkinnedModel({
    name: 'armature',
    joints: [
      { name: 'Armature', scale: [0.01, 0.01, 0.01] },
      { name: 'arm', parent: 'Armature' },
      { name: 'hand', parent: 'arm', position: [100, 0, 0] },
    ],
    parts: [{ mesh: triangle(), joints: 'hand' }],
    clips: [
      t.createClip('Swing', [
        { target: 'arm', property: 'rotation', times: [0, 1], values: [...turn(Z, 0), ...turn(Z, Math.PI / 2)] },
      ]),
    ],
  });

/** A swinging arm, and a sword for it whose tip is 1 m along its x axis. */
export async function createArmed(options?) {
  const app = await t.createApp({ capacity: 32, ticksPerSecond: 10 });
  const { world } = app;
  const hero = t.spawnModel(world, createArmature());
  const [sword, tip] = [t.spawn(world, t.Transform), t.spawn(world, t.Transform)];
  t.setParent(world, tip, sword);
  t.setPosition(world, tip, [1, 0, 0]);
  t.attachToJoint(world, sword, hero, 'hand', options);
  t.play(world, hero, 'Swing', { loop: 'clamp' });
  return { app, world, hero, sword, tip };
}
