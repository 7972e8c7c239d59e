import { createApp, inspectorPlugin, keepWorld } from 'tickwork';
import { game } from './game.ts';
import { hud } from './hud.ts';

const app = await createApp({ canvas: document.querySelector('canvas') });
import.meta.hot?.dispose(app.dispose); // In case an edit breaks the set-up, and `keepWorld` is not reached.
app.use(game);
app.use(hud);
app.start();

// A build leaves this out.
if (import.meta.hot) {
  app.use(inspectorPlugin); // The ` key opens it.
  // An edit runs this file again, and the new app takes over the old one's world.
  import.meta.hot.accept();
  keepWorld(app, import.meta.hot);
}
