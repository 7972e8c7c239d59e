import { countEntities, getRenderStats, type App } from 'tickwork';
import { element, showText } from './dom.ts';

/** Milliseconds between updates, so that the figures can be read. */
const INTERVAL = 250;

/** Shows what a tick and a frame cost the main thread. */
export function statsPlugin(app: App): HTMLElement {
  const figures: Record<string, () => string> = {
    tick: () => `${app.stats.tickTime.toFixed(1)} ms`,
    frame: () => `${app.stats.frameTime.toFixed(1)} ms`,
    'draw calls': () => `${getRenderStats(app.world).drawCalls}`,
    entities: () => countEntities(app.world).toLocaleString('en'),
  };
  const list = element('dl', { className: 'panel stats' });
  const updates = Object.entries(figures).map(([name, read]) => {
    const value = element('dd');
    list.append(element('div', {}, element('dt', {}, name), value));
    return () => showText(value, read());
  });
  const updateAll = (): void => updates.forEach((update) => update());
  updateAll();
  document.body.append(list);
  const timer = setInterval(updateAll, INTERVAL);
  app.addSystem('cleanup', () => clearInterval(timer));
  return list;
}
