// Colliders tell when they start and stop touching. No physics engine is
// involved.
import {
  boxMesh,
  createMaterial,
  OverlapEnter,
  OverlapExit,
  quat,
  readEvents,
  setCollider,
  setPosition,
  setRotation,
  setTint,
  spawnMesh,
  sphereMesh,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

export default function (app: App): void {
  const { world } = app;
  setStage(app, { distance: 14, pitch: 0.7, target: [0, 0, 0] });
  const mesh = sphereMesh({ radius: 0.2, slices: 12, stacks: 8 });
  const white = createMaterial();
  for (let index = 0; index < 144; index++) {
    const bead = spawnMesh(world, mesh, white);
    setPosition(world, bead, [
      (index % 12) / 2 - 2.75,
      0.2,
      Math.floor(index / 12) / 2 - 2.75,
    ]);
    setCollider(world, bead, {
      shape: 'sphere',
      radius: 0.2,
      static: true,
    });
    setTint(world, bead, PALETTE.teal);
  }

  const glass = createMaterial({ color: PALETTE.brass, opacity: 0.35 });
  const sweeper = spawnMesh(world, boxMesh({ width: 7 }), glass);
  setPosition(world, sweeper, [0, 0.51, 0]);
  setCollider(world, sweeper, { shape: 'box', size: [7, 1, 1] });

  app.addSystem('update', ({ time }) => {
    setRotation(world, sweeper, quat.fromEuler(0, time.elapsed / 2, 0));
  });
  app.addSystem('late', () => {
    for (const { a, b } of readEvents(world, OverlapEnter))
      setTint(world, a === sweeper ? b : a, PALETTE.coral);
    for (const { a, b } of readEvents(world, OverlapExit))
      setTint(world, a === sweeper ? b : a, PALETTE.teal);
  });
}
