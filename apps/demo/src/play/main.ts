// The page round the game: what is shown over it, and the things that only a player at a screen does.
import { addTouchStick } from 'tickwork';
import { createGame } from '../game/game.ts';
import { showNavigation } from '../page/navigation.ts';
import { statsPlugin } from '../page/stats.ts';
import { acceptDroppedModels } from './drop.ts';
import { hudPlugin } from './hud.ts';
import { pickOnClick } from './pick.ts';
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
app.start();
