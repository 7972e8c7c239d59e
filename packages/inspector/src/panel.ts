import type { App, Entity } from 'tickwork';
import { timeSystems } from 'tickwork/plugin';
import { element } from './dom.ts';
import { createEntityView } from './entity-view.ts';
import { createPlayback } from './playback.ts';
import { createPluginsView } from './plugin-views.ts';
import { createProfile } from './profile.ts';
import { createSelection, drawSelection, selectOnClick } from './selection.ts';
import { createStatsView } from './stats-view.ts';
import { createBadge, createErrorView } from './status-views.ts';
import { STYLE } from './style.ts';
import { createTabs } from './tabs.ts';
import { createTimelineView } from './timeline-view.ts';
import { createTimeline, type TimelineLimits } from './timeline.ts';
import { createTreeView } from './tree-view.ts';

export interface Panel {
  show(): void;
  /** The timeline goes on recording. A badge stays for as long as the game is left paused. */
  hide(): void;
  dispose(): void;
  selected(): Entity | null;
  select(entity: Entity | null): void;
}

/** Milliseconds between looks at the world. */
const REFRESH = 100;
/** The panel waits at least this many times as long as its last look took, so it never takes much from the game. */
const REST = 20;

/** A shadow root keeps the page's styles out, and a constructed sheet is allowed under any content security policy. */
function createHost(...children: HTMLElement[]): HTMLElement {
  const host = element('div');
  const shadow = host.attachShadow({ mode: 'open' });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLE);
  shadow.adoptedStyleSheets = [sheet];
  shadow.append(...children);
  host.dataset.tickwork = 'inspector';
  // Space on a button here must not also make the hero jump.
  shadow.addEventListener('keydown', (event) => {
    if ([' ', 'Enter'].includes((event as KeyboardEvent).key)) event.stopPropagation();
  });
  return host;
}

export function createPanel(app: App, owner: TimelineLimits & { open(): Promise<void>; close(): void }): Panel {
  const { world } = app;
  const timeline = createTimeline(app, owner);
  const playback = createPlayback(app, timeline);
  const profile = createProfile();
  const selection = createSelection(world, () => {
    tree.reveal();
    entity.update();
  });
  const tree = createTreeView(world, selection);
  const entity = createEntityView(world, selection, playback.noteEdit);
  const stats = createStatsView(app, profile);
  const plugins = createPluginsView(world, {
    get selected() {
      return selection.get();
    },
    noteEdit: playback.noteEdit,
  });
  const bar = createTimelineView(app, timeline, playback, { refresh, close: () => owner.close() });
  const error = createErrorView(playback);
  const views = [error, tree, stats, entity, plugins, bar];
  const tabs = createTabs({ Entities: tree, Components: entity, Performance: stats, Plugins: plugins }, tree.reveal);
  const side = element('div', 'side', entity.root, plugins.root);
  const layout = element('div', 'layout', tabs, error.root, tree.root, stats.root, side, bar.root);
  const badge = createBadge(playback, {
    open: () => void owner.open(),
    async resume() {
      // The error is likely to come again, and only the open inspector can undo the tick that it spoils.
      if (playback.error) await owner.open();
      playback.resume();
      refresh();
    },
  });
  const host = createHost(layout, badge.root);

  let showing: AbortController | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function refresh(): void {
    clearTimeout(timer);
    [layout.hidden, badge.root.hidden] = [!showing, Boolean(showing)];
    if (!showing && !playback.isHeld) return host.remove();
    if (!host.isConnected) document.body.append(host);
    const start = performance.now();
    for (const view of showing ? views : [badge]) view.update();
    timer = setTimeout(refresh, Math.min(1000, Math.max(REFRESH, (performance.now() - start) * REST)));
  }

  const outlineSelection = (): void => drawSelection(world, selection.get());

  function takeError(error: Error): void {
    console.error(error);
    playback.recover(error);
    refresh();
  }

  // While the inspector is closed, errors are left to the game. One that stops it uncaught brings up the badge.
  addEventListener('error', refresh);

  function hide(): void {
    if (!showing) return;
    showing.abort();
    showing = undefined;
    timeSystems(world, undefined);
    app.removeSystem(outlineSelection);
  }

  return {
    show() {
      if (showing) return;
      showing = new AbortController();
      document.exitPointerLock?.();
      selectOnClick(world, selection, showing.signal);
      timeSystems(world, profile.add);
      app.addSystem('frame', outlineSelection, { name: 'outlineSelection' });
      showing.signal.addEventListener('abort', app.onError(takeError));
      if (app.error) playback.recover(app.error);
      refresh();
    },
    hide() {
      hide();
      refresh();
    },
    dispose() {
      hide();
      removeEventListener('error', refresh);
      clearTimeout(timer);
      host.remove();
    },
    selected: selection.get,
    select: selection.set,
  };
}
