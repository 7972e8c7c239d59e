import { animationPlugin } from '@tickwork/animation';
import { collisionPlugin } from '@tickwork/collision';
import { createCoreApp, type App, type CoreOptions } from '@tickwork/core';
import { attachInput, inputPlugin } from '@tickwork/input';
import { scenePlugin } from '@tickwork/scene';

export interface AppOptions extends CoreOptions {
  /** Where to draw. Without one the same game runs headless. */
  canvas?: HTMLCanvasElement | null;
}

/** Makes a world with every system in place. */
export async function createApp(options: AppOptions = {}): Promise<App> {
  const app = await createCoreApp(options);
  app.use(inputPlugin);
  app.use(scenePlugin);
  app.use(animationPlugin);
  app.use(collisionPlugin);
  if (options.canvas) attachInput(app.world, options.canvas);
  return app;
}
