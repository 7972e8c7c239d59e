// The page whose download is measured.
import { createApp, loadModel, play, spawnModel, whenDrawn } from 'tickwork';

async function show(): Promise<void> {
  const app = await createApp({ canvas: document.querySelector('canvas') });
  play(app.world, spawnModel(app.world, await loadModel('data/gltf/Fox/glTF-Binary/Fox.glb')), 'Walk');
  app.start();
  await whenDrawn(app);
}

export const drawn: Promise<void> = show();
