import { createCoreApp, type App, type CoreOptions } from '@tickwork/core';
import { scenePlugin } from '@tickwork/scene';

export interface AppOptions extends CoreOptions {
  /** Where to draw. Without one the same game runs headless. */
  canvas?: HTMLCanvasElement | null;
}

/** Makes a world with every system in place. */
export async function createApp(options: AppOptions = {}): Promise<App> {
  const app = await createCoreApp(options);
  app.use(scenePlugin);
  return app;
}
