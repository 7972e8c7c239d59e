import { setGroupVolume, type App } from 'tickwork';
import { listHeroes, setPlayerCount } from '../game/hero.ts';
import { timePlugin } from '../game/time.ts';
import { button, element } from '../page/dom.ts';
import { notify } from '../page/notice.ts';
import { menuPlugin } from './menu.ts';
import { playersPlugin } from './players.ts';
import { runPlugin } from './run.ts';
import { listPads } from './share-devices.ts';

/** Each button's label, and its icon as strokes on a grid of 24. */
const ICONS = {
  Rewind: 'M11 6l-8 6 8 6zM21 6l-8 6 8 6z',
  Save: 'M12 3v11m-4-4 4 4 4-4M4 15v5h16v-5',
  Load: 'M12 14V3M8 7l4-4 4 4M4 15v5h16v-5',
  'Two players': 'M11 8a3 3 0 1 1-6 0 3 3 0 0 1 6 0zM2 20a6 6 0 0 1 12 0M15 5a3 3 0 0 1 0 6m2 3a6 6 0 0 1 5 6',
  Restart: 'M4 4v5h5M4.6 9A8 8 0 1 1 4.3 14',
  Mute: 'M3 9v6h4l5 4V5L7 9zM16 9l6 6m0-6-6 6',
  Menu: 'M4 6h16M4 12h16M4 18h16',
};
const SVG = 'http://www.w3.org/2000/svg';

function tool(label: keyof typeof ICONS, onclick: () => void): HTMLButtonElement {
  const [icon, path] = ['svg', 'path'].map((tag) => document.createElementNS(SVG, tag));
  icon.setAttribute('viewBox', '0 0 24 24');
  icon.ariaHidden = 'true';
  path.setAttribute('d', ICONS[label]);
  icon.append(path);
  const made = button(label, onclick);
  made.prepend(icon);
  return made;
}

export function toolbarPlugin(app: App): HTMLElement {
  const { world } = app;
  const run = app.use(runPlugin);

  const twoPlayers = tool('Two players', () => {
    const isJoining = listHeroes(world).length < 2;
    setPlayerCount(world, isJoining ? 2 : 1);
    if (!isJoining) return;
    const hasPad = listPads(world).length > 0;
    notify(`Player 2 has joined, with ${hasPad ? 'a gamepad. The menu can swap it.' : 'keys or a gamepad.'}`);
  });
  app.use(playersPlugin).onChange((count) => (twoPlayers.ariaPressed = `${count > 1}`));

  const mute = tool('Mute', () => {
    mute.ariaPressed = `${mute.ariaPressed !== 'true'}`;
    setGroupVolume(world, 'master', mute.ariaPressed === 'true' ? 0 : 1);
  });
  mute.ariaPressed = 'false';

  return element(
    'section',
    { className: 'panel toolbar', ariaLabel: 'Game' },
    tool('Rewind', app.use(timePlugin).rewind),
    tool('Save', run.save),
    tool('Load', run.load),
    twoPlayers,
    tool('Restart', run.restart),
    mute,
    tool('Menu', app.use(menuPlugin)),
  );
}
