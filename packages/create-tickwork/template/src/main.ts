import { createApp, keepWorld } from 'tickwork';
import { game } from './game.ts';
import { hud } from './hud.ts';

const app = await createApp({ canvas: document.querySelector('canvas') });
app.use(game);
app.use(hud);
app.start();

// On the dev server, an edit runs this file again, and the new app takes over the old one's world.
if (import.meta.hot) {
  import.meta.hot.accept();
  keepWorld(app, import.meta.hot);
}
