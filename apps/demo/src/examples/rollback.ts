// The world is remembered tick by tick. The pile grows for three seconds,
// and then time runs backwards.
import {
  boxMesh,
  createMaterial,
  createRollback,
  exact,
  quat,
  random,
  setPosition,
  setRotation,
  setTint,
  spawnMesh,
  type App,
} from 'tickwork';
import { mixColors, PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

export default function (app: App): void {
  const { world } = app;
  setStage(app);
  const mesh = boxMesh({ size: 0.3 });
  const white = createMaterial();
  app.addSystem('update', ({ time }) => {
    const brick = spawnMesh(world, mesh, white);
    const angle = time.tick * 0.25;
    const radius = 2 - time.tick / 110;
    setPosition(world, brick, [
      radius * exact.sin(angle),
      0.15 + time.tick / 70,
      radius * exact.cos(angle),
    ]);
    setRotation(world, brick, quat.fromEuler(0, angle, 0));
    setTint(
      world,
      brick,
      mixColors(PALETTE.coral, PALETTE.brass, random(world)),
    );
  });

  // Nothing above knows how to undo itself.
  const rollback = createRollback(app, { ticks: 240 });
  app.addSystem('frame', ({ time }) => {
    if (time.tick >= 180) app.clock.paused = true;
    if (!app.clock.paused) return;
    rollback.rewind(Math.min(2, rollback.available));
    app.clock.paused = rollback.available > 0;
  });
}
