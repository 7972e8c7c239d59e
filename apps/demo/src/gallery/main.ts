import { createApp, type App } from 'tickwork';
import { element } from '../page/dom.ts';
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
const view = element('figure');
const listing = element('pre', { tabIndex: 0 });
showNavigation('gallery');
document.body.append(element('main', {}, element('nav', { ariaLabel: 'Examples' }, ...contents), view, listing));

export let app: App | undefined;

/** Each example is a plugin, and gets a new app and a new canvas. */
async function run({ load }: Example): Promise<void> {
  app?.dispose();
  const canvas = element('canvas');
  view.replaceChildren(canvas);
  app = await createApp({ canvas });
  await app.use(await load());
  app.start();
}

/** Examples start in turn, however quickly their links are clicked. */
export let started = Promise.resolve();

function showChosen(): void {
  const chosen = EXAMPLES.find(({ name }) => `#${name}` === location.hash) ?? EXAMPLES[0];
  for (const [example, link] of links) link.ariaCurrent = example === chosen ? 'page' : null;
  listing.replaceChildren(...highlight(chosen.source));
  listing.scrollTo(0, 0);
  started = started.then(() => run(chosen)).catch(notify);
}

addEventListener('hashchange', showChosen);
showChosen();
