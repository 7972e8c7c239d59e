import { setGroupVolume, type App } from 'tickwork';
import { listHeroes, setPlayerCount } from '../game/hero.ts';
import { timePlugin } from '../game/time.ts';
import { button, element, showText } from '../page/dom.ts';
import { shareKeyboard } from './keyboard.ts';
import { loadFromStorage, saveToStorage } from './saves.ts';

const HELP = [
  'WASD or stick to run · Shift to walk · Space to jump · drag to look\nR rewinds · click to pick · drop a .glb to add it · ` inspects',
  'Left: WASD, Space, Q and E · Right: arrows, Enter, comma and full stop\nor a gamepad each',
];

export function toolbarPlugin(app: App): void {
  const { world } = app;
  const time = app.use(timePlugin);
  const twoPlayers = button('Two players', () => setPlayerCount(world, listHeroes(world).length > 1 ? 1 : 2));
  const mute = button('Mute', () => {
    mute.ariaPressed = `${mute.ariaPressed !== 'true'}`;
    setGroupVolume(world, 'master', mute.ariaPressed === 'true' ? 0 : 1);
  });
  const help = element('small');
  const buttons = element(
    'div',
    {},
    button('Rewind', time.rewind),
    button('Save', () => saveToStorage(world)),
    button('Load', () => loadFromStorage(world)),
    twoPlayers,
    button('Restart', time.restart),
    mute,
  );
  document.body.append(element('section', { className: 'panel toolbar' }, buttons, help));

  // A load or a rewind can change the number of players, too.
  let players = 0;
  app.addSystem('frame', function followPlayerCount() {
    if (players === listHeroes(world).length) return;
    players = listHeroes(world).length;
    shareKeyboard(world, players);
    twoPlayers.ariaPressed = `${players > 1}`;
    showText(help, HELP[players - 1]);
  });
}
