import { checkAlive, type App, type Entity } from '@tickwork/core';
import type { Panel } from './panel.ts';

export interface Inspector {
  /** The `KeyboardEvent.code` that opens and closes it, or `null` for none. The default is `'Backquote'`. */
  key: string | null;
  /** How far back the timeline reaches. The default is 10. */
  seconds: number;
  /** The most bytes that the timeline holds. The default is 256 MiB. */
  memory: number;
  readonly isOpen: boolean;
  readonly selected: Entity | null;
  /** Resolves when it is on the page. Headless it does nothing. */
  open(): Promise<void>;
  close(): void;
  /** Opens it on an entity. */
  select(entity: Entity | null): Promise<void>;
}

function isTyping(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  return (
    target instanceof HTMLElement && (target.isContentEditable || target.matches('textarea, input:not([type=range])'))
  );
}

/** Until it is first opened, this is one key listener: nothing is downloaded, timed or recorded. */
export function inspectorPlugin(app: App): Inspector {
  const hasPage = typeof document === 'object';
  const listening = new AbortController();
  let panel: Panel | undefined;
  let isOpen = false;

  const inspector: Inspector = {
    key: 'Backquote',
    seconds: 10,
    memory: 256 * 1024 * 1024,
    get isOpen() {
      return isOpen;
    },
    get selected() {
      return panel?.selected() ?? null;
    },
    async open() {
      if (!hasPage || listening.signal.aborted) return;
      isOpen = true;
      const { createPanel } = await import('./panel.ts').catch((error: unknown) => {
        isOpen = false;
        throw error;
      });
      // It may have been closed, or its app disposed of, in the meantime.
      if (isOpen) (panel ??= createPanel(app, inspector)).show();
    },
    close() {
      isOpen = false;
      panel?.hide();
    },
    async select(entity) {
      if (entity !== null) checkAlive(app.world, entity, 'select');
      await inspector.open();
      panel?.select(entity);
    },
  };

  function toggle(event: KeyboardEvent): void {
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (event.code !== inspector.key || event.repeat || isShortcut || isTyping(event)) return;
    event.preventDefault();
    if (isOpen) inspector.close();
    else void inspector.open();
  }

  function closeInspector(): void {
    listening.abort();
    inspector.close();
    panel = undefined;
  }

  if (hasPage) addEventListener('keydown', toggle, { signal: listening.signal });
  app.addSystem('cleanup', closeInspector, { name: 'closeInspector' });
  return inspector;
}
