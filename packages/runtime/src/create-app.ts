import { animationPlugin } from '@tickwork/animation';
import { collisionPlugin } from '@tickwork/collision';
import { createCoreApp, warnOptionNames, type App, type CoreOptions } from '@tickwork/core';
import { inputPlugin } from '@tickwork/input';
import { attachCanvas, type DisplayOptions, setDisplay } from '@tickwork/render';
import { scenePlugin } from '@tickwork/scene';

export interface AppOptions extends CoreOptions {
  /** Where to draw. Without one the same game runs headless. */
  canvas?: HTMLCanvasElement | OffscreenCanvas | null;
  /** How to draw: the background, tone mapping, shadows and so on. `setDisplay` changes them later. */
  display?: DisplayOptions;
}

/** Makes a world with every system in place. */
export async function createApp(options: AppOptions = {}): Promise<App> {
  warnOptionNames('createApp', options, [
    'capacity',
    'localCapacity',
    'ticksPerSecond',
    'memory',
    'seed',
    'canvas',
    'display',
  ]);
  const app = await createCoreApp(options);
  app.use(inputPlugin);
  app.use(scenePlugin);
  app.use(animationPlugin);
  app.use(collisionPlugin);
  try {
    setDisplay(app.world, options.display ?? {});
    if (options.canvas) await attachCanvas(app, options.canvas);
    else (await import('./headless.ts')).prepareHistory(app.world);
  } catch (error) {
    app.dispose();
    throw error;
  }
  return app;
}
