import { createApp, type App } from 'tickwork';
import { button, element } from '../page/dom.ts';
import { showNavigation } from '../page/navigation.ts';
import { notify } from '../page/notice.ts';
import { EXAMPLES, TOPICS, type Example } from './catalog.ts';
import { highlight } from './highlight.ts';
import './gallery.css';

const links = new Map(EXAMPLES.map((example) => [example, element('a', { href: `#${example.name}` }, example.title)]));
const contents = TOPICS.flatMap((topic) => [
  element('small', {}, topic),
  ...EXAMPLES.filter((example) => example.topic === topic).map((example) => links.get(example)!),
]);
const [topic, title] = [element('small'), element('h1')];
const [previous, next] = [button('‹', () => turn(-1)), button('›', () => turn(1))];
previous.ariaLabel = 'Previous example';
next.ariaLabel = 'Next example';
const heading = element('header', {}, element('hgroup', {}, topic, title), previous, next);
const list = element('nav', { ariaLabel: 'Examples' }, ...contents);
const view = element('figure');
const listing = element('pre', { tabIndex: 0, role: 'region', ariaLabel: 'Source' });
showNavigation('gallery');
document.body.append(element('main', {}, list, heading, view, listing));

// The arrow keys and Space scroll the source while it has the focus, and do not steer the example.
listing.addEventListener('keydown', (event) => /^(Arrow| $)/.test(event.key) && event.stopPropagation());
// On a link, Space is for the example, and must not also scroll the list.
list.addEventListener('keydown', (event) => event.key === ' ' && event.preventDefault());
// Browsers leave a focused link where it is if any of it shows.
list.addEventListener('focusin', () =>
  list.querySelector(':focus-visible')?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
);

export let app: App | undefined;

/** Each example is a plugin, and gets a new app and a new canvas. */
async function run({ load, title: ariaLabel }: Example): Promise<void> {
  app?.dispose();
  const canvas = element('canvas', { role: 'img', ariaLabel });
  view.replaceChildren(canvas);
  app = await createApp({ canvas });
  await app.use(await load());
  app.start();
}

/** That there is no WebGPU, the engine says by itself, beside the canvas. */
function showFailure(error: Error): void {
  if (!view.querySelector('.tickwork-message')) notify(error);
}

/** Examples start in turn, however quickly their links are clicked. */
export let started = Promise.resolve();

function findChosen(): Example {
  return EXAMPLES.find(({ name }) => `#${name}` === location.hash) ?? EXAMPLES[0];
}

function turn(by: number): void {
  location.hash = EXAMPLES.at((EXAMPLES.indexOf(findChosen()) + by) % EXAMPLES.length)!.name;
}

function revealChosen(): void {
  links.get(findChosen())!.scrollIntoView({ block: 'nearest', inline: 'center' });
}

function showChosen(): void {
  const chosen = findChosen();
  for (const [example, link] of links) link.ariaCurrent = example === chosen ? 'page' : null;
  document.title = `${chosen.title} · Examples · Tickwork`;
  title.textContent = chosen.title;
  topic.textContent = chosen.topic;
  listing.replaceChildren(...highlight(chosen.source));
  listing.scrollTo(0, 0);
  revealChosen();
  started = started.then(() => run(chosen)).catch(showFailure);
}

addEventListener('hashchange', showChosen);
// Turning a phone turns the list.
new ResizeObserver(revealChosen).observe(list);
showChosen();
