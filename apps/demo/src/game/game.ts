// Wind-up Island: find the clock's cogs and bring them to the tower before your spring runs down.
// Nothing in this folder knows of the page, so the same game runs in Node.
import { createApp, type App, type AppOptions } from 'tickwork';
import { addDaylight } from '../art/daylight.ts';
import { chaseCameraPlugin } from './chase-camera.ts';
import { cogPlugin } from './cogs.ts';
import { heroPlugin } from './hero.ts';
import { spawnIsland } from './island.ts';
import { paradePlugin } from './parade.ts';
import { propPlugin } from './props.ts';
import { applyRules } from './rules.ts';
import { spawnScenery } from './scenery.ts';
import { seaPlugin } from './sea.ts';
import { spin } from './spin.ts';
import { windPlugin } from './wind.ts';

export async function createGame(options?: AppOptions): Promise<App> {
  const app = await createApp(options);
  addDaylight(app.world, 420);
  spawnIsland(app.world);
  spawnScenery(app.world);
  app.use(seaPlugin);
  app.use(windPlugin);
  app.use(paradePlugin);
  app.use(heroPlugin);
  app.use(chaseCameraPlugin);
  app.use(cogPlugin);
  await app.use(propPlugin);
  app.addSystem('update', spin);
  app.addSystem('late', applyRules);
  // One tick puts everyone in place, ready to be drawn.
  app.step();
  return app;
}
