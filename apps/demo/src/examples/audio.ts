// A sound made by code hums on the bee, and is heard from where it is.
// Click to switch the sound on, and to ring a bell.
import {
  audioPlugin,
  createMaterial,
  createSound,
  exact,
  playSound,
  readPointer,
  setPosition,
  setSoundSource,
  spawnMesh,
  sphereMesh,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

const tone = (hertz: number, time: number): number =>
  Math.sin(2 * Math.PI * hertz * time);

export default async function (app: App): Promise<void> {
  const { world } = app;
  await app.use(audioPlugin);
  setStage(app, { yaw: 0 });
  const hum = createSound({
    name: 'hum',
    seconds: 1,
    wave: (time) => 0.2 * tone(180, time) + 0.1 * tone(363, time),
  });
  const bell = createSound({
    name: 'bell',
    seconds: 2,
    wave: (time) => 0.4 * tone(880, time) * Math.exp(-4 * time),
  });

  const yellow = createMaterial({ color: PALETTE.brass });
  const bee = spawnMesh(world, sphereMesh(), yellow);
  setSoundSource(world, bee, hum, { near: 4 });
  app.addSystem('update', ({ time }) => {
    const angle = time.elapsed * 2;
    setPosition(world, bee, [
      3 * exact.sin(angle),
      1.2,
      3 * exact.cos(angle),
    ]);
    if (readPointer(world).pressed) playSound(world, bell);
  });
}
