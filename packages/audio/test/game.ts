import * as t from 'tickwork';

export const tone = (hertz: number, seconds = 1) =>
  t.createSound({ name: `tone ${hertz}`, seconds, wave: (time) => 0.5 * Math.sin(2 * Math.PI * hertz * time) });

/** Makes every kind of sound, in frames, and gives the hash. */
export async function playNoisyGame(file: string, plugin = true) {
  const app = await t.createApp({ capacity: 64 });
  const { world } = app;
  if (plugin) app.use(t.audioPlugin);
  const [click, hiss] = [await t.loadSound(file), t.createSound({ seconds: 0.2, wave: () => Math.random() - 0.5 })];
  app.addSystem('update', () => {
    if (world.time.tick % 10) return;
    const entity = t.spawnMesh(world, t.boxMesh());
    t.setPosition(world, entity, [t.random(world), 0, 0]);
    t.setSoundSource(world, entity, world.time.tick % 20 ? click : hiss, { group: 'ambience' });
    if (!plugin) return;
    t.playSound(world, click, { entity });
    t.playMusic(world, hiss);
  });
  for (let frame = 0; frame < 60; frame++) app.frame((frame * 1000) / 60);
  if (plugin) t.playSound(world, click, { position: [1, 2, 3] });
  const hash = t.hashWorld(world);
  app.dispose();
  return hash;
}
