// A chain of joints, a mesh that is bound to it by distance, and a clip.
import {
  buildClip,
  coneMesh,
  createKeyframes,
  createMaterial,
  createSkinnedModel,
  drawSkeleton,
  exact,
  play,
  quat,
  setKey,
  setPosition,
  setRotation,
  spawnModel,
  translateMesh,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

const joints = Array.from({ length: 7 }, (_, index) => ({
  name: `joint${index}`,
  parent: index > 0 ? `joint${index - 1}` : undefined,
  position: [0, index > 0 ? 0.5 : 0, 0],
}));

const keys = createKeyframes('Sway', {
  duration: 3,
  interpolation: 'cubic',
  ends: 'loop',
});
joints.forEach(({ name }, index) => {
  for (let key = 0; key < 6; key++) {
    const bend = 0.08 * index * exact.sin((key * Math.PI) / 3 - index);
    setKey(keys, name, key / 2, {
      rotation: quat.fromEuler(0.08, 0, bend),
    });
  }
});

export default function (app: App): void {
  const { world } = app;
  setStage(app, { target: [0, 1.4, 0] });
  const cone = coneMesh({
    radius: 0.3,
    height: 3.5,
    slices: 16,
    stacks: 32,
  });
  const mesh = translateMesh(cone, [0, 1.75, 0]);
  const material = createMaterial({ color: PALETTE.teal });
  const model = createSkinnedModel({
    joints,
    parts: [{ mesh, material }],
    clips: [buildClip(keys)],
  });

  for (let index = 0; index < 7; index++) {
    const tentacle = spawnModel(world, model);
    const angle = (index * 2 * Math.PI) / 7;
    setPosition(world, tentacle, [exact.sin(angle), 0, exact.cos(angle)]);
    setRotation(world, tentacle, quat.fromEuler(0, angle, 0));
    play(world, tentacle, 'Sway', { time: index * 0.4 });
    app.addSystem('frame', () =>
      drawSkeleton(world, tentacle, { color: PALETTE.cream }),
    );
  }
}
