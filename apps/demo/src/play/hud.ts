import { resource, type App, type World } from 'tickwork';
import { listHeroes } from '../game/hero.ts';
import { COGS } from '../game/layout.ts';
import { FULL_SPRING, Quest, type Outcome } from '../game/quest.ts';
import { timePlugin } from '../game/time.ts';
import { button, element, showText } from '../page/dom.ts';

const ENDINGS: Record<Exclude<Outcome, 'playing'>, [title: string, line: string]> = {
  won: ['The clock ticks again', 'The whole island thanks you.'],
  'ran-down': ['You have run down', 'Each cog winds you up a little.'],
  sank: ['Clockwork does not swim', 'Luckily, time runs both ways here.'],
};

/** Seconds. */
const LOW_SPRING = 10;

/** It shows the world as it is in each frame and keeps nothing, so it is right after a rewind or a load. */
export function hudPlugin(app: App): void {
  const time = app.use(timePlugin);
  const icons = COGS.map(() => element('i'));
  const [goal, title, line] = [element('small'), element('h1'), element('p')];
  const spring = element('div', { className: 'spring', role: 'meter', ariaLabel: 'Spring' });
  const divider = element('div', { className: 'divider', hidden: true });
  const choices = element('div', {}, button('Play again', time.restart), button('Go back', time.rewind));
  const ending = element('section', { className: 'panel ending', hidden: true }, title, line, choices);
  const cogs = element('div', { className: 'cogs' }, ...icons);
  const name = element('h1', {}, 'Wind-up Island');
  document.body.append(divider, element('section', { className: 'panel quest' }, name, goal, cogs, spring), ending);

  app.addSystem('frame', function showQuest(world: World) {
    const quest = resource(world, Quest);
    const missing = COGS.length - quest.cogs;
    const task =
      missing > 0 ? `Find ${missing} lost ${missing > 1 ? 'cogs' : 'cog'} for the clock` : 'Now run to the tower';
    showText(goal, `${task} before your spring runs down: ${Math.ceil(quest.spring)} s`);
    icons.forEach((icon, index) => icon.classList.toggle('found', index < quest.cogs));
    spring.style.setProperty('--left', `${Math.round((quest.spring / FULL_SPRING) * 200) / 2}%`);
    spring.classList.toggle('low', quest.spring < LOW_SPRING);
    document.body.classList.toggle('rewinding', time.rewinding);
    divider.hidden = listHeroes(world).length < 2;
    ending.hidden = quest.outcome === 'playing';
    if (quest.outcome === 'playing') return;
    showText(title, ENDINGS[quest.outcome][0]);
    showText(line, ENDINGS[quest.outcome][1]);
  });
}
