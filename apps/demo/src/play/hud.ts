// These show the world as it is in each frame and keep nothing, so they are right after a rewind or a load.
import { resource, type App, type World } from 'tickwork';
import { COGS } from '../game/layout.ts';
import { FULL_SPRING, Quest, type Outcome } from '../game/quest.ts';
import { timePlugin } from '../game/time.ts';
import { button, element, showText } from '../page/dom.ts';
import { showHints, showKeys } from './help.ts';
import { playersPlugin } from './players.ts';

const ENDINGS: Record<Exclude<Outcome, 'playing'>, [title: string, line: string]> = {
  won: ['The clock ticks again', 'The whole island thanks you.'],
  'ran-down': ['You have run down', 'Each cog winds you up a little.'],
  sank: ['Clockwork does not swim', 'Luckily, time runs both ways here.'],
};

/** Seconds. */
const LOW_SPRING = 10;

export function questPlugin(app: App): HTMLElement {
  const icons = COGS.map(() => element('i'));
  const [goal, seconds] = [element('p'), element('b')];
  const spring = element('div', { className: 'spring', role: 'meter', ariaLabel: 'Spring' });
  spring.ariaValueMax = `${FULL_SPRING}`;
  const cogs = element('div', { className: 'cogs' }, ...icons, seconds);
  const name = element('h1', {}, 'Wind-up Island');
  const panel = element('section', { className: 'panel quest' }, name, goal, cogs, spring);

  app.addSystem('frame', function showQuest(world: World) {
    const quest = resource(world, Quest);
    const missing = COGS.length - quest.cogs;
    const task = missing > 1 ? `Find the clock's ${missing} cogs` : "Find the clock's last cog";
    showText(goal, `${missing > 0 ? task : 'Now get to the tower'} before you run down.`);
    spring.ariaValueNow = `${Math.ceil(quest.spring)}`;
    showText(seconds, `${spring.ariaValueNow} s`);
    icons.forEach((icon, index) => icon.classList.toggle('found', index < quest.cogs));
    spring.style.setProperty('--left', `${Math.round((quest.spring / FULL_SPRING) * 200) / 2}%`);
    panel.classList.toggle('low', quest.spring < LOW_SPRING);
  });
  return panel;
}

export function endingPlugin(app: App): HTMLElement {
  const { world } = app;
  const time = app.use(timePlugin);
  const [title, line, keys] = [element('h1'), element('p'), element('small', { className: 'keys' })];
  const [goBack, playAgain] = [button('Go back', time.rewind), button('Play again', time.restart)];
  const choices = element('div', { className: 'choices' }, goBack, playAgain);
  const panel = element(
    'section',
    { className: 'panel ending', hidden: true, tabIndex: -1 },
    title,
    line,
    choices,
    keys,
  );

  app.addSystem('frame', function showEnding() {
    const { outcome } = resource(world, Quest);
    const wasHidden = panel.hidden;
    panel.hidden = outcome === 'playing';
    document.body.classList.toggle('ended', !panel.hidden);
    document.body.classList.toggle('rewinding', time.rewinding);
    if (outcome === 'playing') return;
    showText(title, ENDINGS[outcome][0]);
    showText(line, ENDINGS[outcome][1]);
    goBack.disabled = !time.canRewind;
    const best = outcome === 'won' || goBack.disabled ? playAgain : goBack;
    for (const choice of [goBack, playAgain]) choice.classList.toggle('primary', choice === best);
    if (!wasHidden) return;
    keys.replaceChildren(...showKeys(world, 'rewind'), ' go back · ', ...showKeys(world, 'restart'), ' play again');
    // The panel takes the focus and not a button, which a last jump would press.
    panel.focus();
  });
  return panel;
}

/** Each player's keys, along the bottom of the screen. */
export function hintsPlugin(app: App): HTMLElement {
  const hints = element('div', { className: 'hints keys' });
  app.use(playersPlugin).onChange((count) => {
    hints.replaceChildren(...Array.from({ length: count }, (_, player) => showHints(app.world, player, count)));
    document.body.classList.toggle('split', count > 1);
  });
  return hints;
}
