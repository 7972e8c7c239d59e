import { timeSystems, type App, type Entity } from '@tickwork/core';
import { element } from './dom.ts';
import { createEntityView } from './entity-view.ts';
import { createProfile } from './profile.ts';
import { createSelection, drawSelection, selectOnClick } from './selection.ts';
import { createStatsView } from './stats-view.ts';
import { STYLE } from './style.ts';
import { createTimelineView } from './timeline-view.ts';
import { createTimeline, type TimelineLimits } from './timeline.ts';
import { createTreeView } from './tree-view.ts';

export interface Panel {
  show(): void;
  /** The timeline goes on recording, and nothing else is left running. */
  hide(): void;
  selected(): Entity | null;
  select(entity: Entity | null): void;
}

/** Milliseconds between looks at the world. */
const REFRESH = 100;
/** The panel waits at least this many times as long as its last look took, so it never takes much from the game. */
const REST = 20;

export function createPanel(app: App, owner: TimelineLimits & { close(): void }): Panel {
  const { world } = app;
  const timeline = createTimeline(app, owner);
  const profile = createProfile();
  const selection = createSelection(world, () => {
    tree.reveal();
    entity.update();
  });
  const tree = createTreeView(world, selection);
  const entity = createEntityView(world, selection, timeline.noteEdit);
  const stats = createStatsView(app, profile);
  const bar = createTimelineView(app, timeline, { refresh, close: () => owner.close() });
  const views = [tree, stats, entity, bar];

  // A shadow root keeps the page's styles out, and a constructed sheet is allowed under any content security policy.
  const host = element('div');
  const shadow = host.attachShadow({ mode: 'open' });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLE);
  shadow.adoptedStyleSheets = [sheet];
  shadow.append(element('div', 'layout', ...views.map((view) => view.root)));
  host.dataset.tickwork = 'inspector';

  let showing: AbortController | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function refresh(): void {
    clearTimeout(timer);
    if (!showing) return;
    const start = performance.now();
    for (const view of views) view.update();
    timer = setTimeout(refresh, Math.min(1000, Math.max(REFRESH, (performance.now() - start) * REST)));
  }

  const outlineSelection = (): void => drawSelection(world, selection.get());

  return {
    show() {
      if (showing) return;
      showing = new AbortController();
      document.exitPointerLock?.();
      document.body.append(host);
      selectOnClick(world, selection, showing.signal);
      timeSystems(world, profile.add);
      app.addSystem('frame', outlineSelection, { name: 'outlineSelection' });
      refresh();
    },
    hide() {
      if (!showing) return;
      showing.abort();
      showing = undefined;
      clearTimeout(timer);
      host.remove();
      timeSystems(world, undefined);
      app.removeSystem(outlineSelection);
    },
    selected: selection.get,
    select: selection.set,
  };
}
