// The page round the game: what is shown over it, and the things that only a player at a screen does.
import { addTouchButton, addTouchStick, inspectorPlugin } from 'tickwork';
import { Controls } from '../game/controls.ts';
import { createGame } from '../game/game.ts';
import { element } from '../page/dom.ts';
import { shareKeysWithGame } from '../page/focus.ts';
import { showNavigation } from '../page/navigation.ts';
import { statsPlugin } from '../page/stats.ts';
import { acceptDroppedModels } from './drop.ts';
import { endingPlugin, hintsPlugin, questPlugin } from './hud.ts';
import { pickOnClick } from './pick.ts';
import { soundPlugin } from './sound.ts';
import { toolbarPlugin } from './toolbar.ts';
import './play.css';
import './dialogs.css';

// All that lies over the picture is in one grid, so no part can cover another at any size.
const navigation = showNavigation('index');
const hud = element('div', { className: 'hud' }, navigation, element('div', { className: 'notices' }));
document.body.append(element('div', { className: 'divider' }), element('main', {}, hud));
shareKeysWithGame(hud);

const canvas = document.querySelector('canvas')!;
export const app = await createGame({ canvas });
hud.append(...[toolbarPlugin, questPlugin, endingPlugin, hintsPlugin, statsPlugin].map((plugin) => app.use(plugin)));
addTouchStick(app.world);
addTouchButton(app.world, Controls, 'jump', { label: 'Jump', size: 92, offset: [28, 46] });
pickOnClick(app, canvas);
acceptDroppedModels(app);
const inspector = app.use(inspectorPlugin);
app.addSystem('frame', function makeRoomForInspector() {
  document.body.classList.toggle('inspecting', inspector.isOpen);
});
await app.use(soundPlugin);
app.start();
