// The page round the game: what is shown over it, and the things that only a player at a screen does.
import { addTouchStick, inspectorPlugin } from 'tickwork';
import { createGame } from '../game/game.ts';
import { showNavigation } from '../page/navigation.ts';
import { statsPlugin } from '../page/stats.ts';
import { acceptDroppedModels } from './drop.ts';
import { hudPlugin } from './hud.ts';
import { pickOnClick } from './pick.ts';
import { soundPlugin } from './sound.ts';
import { toolbarPlugin } from './toolbar.ts';
import './play.css';

showNavigation('index');
const canvas = document.querySelector('canvas')!;
export const app = await createGame({ canvas });
app.use(statsPlugin);
app.use(hudPlugin);
app.use(toolbarPlugin);
addTouchStick(app.world);
pickOnClick(app, canvas);
acceptDroppedModels(app.world);
const inspector = app.use(inspectorPlugin);
app.addSystem('frame', function makeRoomForInspector() {
  document.body.classList.toggle('inspecting', inspector.isOpen);
});
await app.use(soundPlugin);
app.start();
