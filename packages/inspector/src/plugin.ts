import type { App, Entity } from 'tickwork';
import { checkAlive } from 'tickwork/plugin';
import type { Panel } from './panel.ts';

export interface Inspector {
  /** The `KeyboardEvent.code` that opens and closes it, as a tap with three fingers does, or `null` for neither. The default is `'Backquote'`. */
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

/** Milliseconds within which the fingers of one tap land. Those of a player on a stick and two buttons come further apart. */
const TAP_SPREAD = 120;

function isTyping(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  return (
    target instanceof HTMLElement && (target.isContentEditable || target.matches('textarea, input:not([type=range])'))
  );
}

/** Until it is first opened, it only listens for its key or tap: nothing is downloaded, timed or recorded. */
export function inspectorPlugin(app: App): Inspector {
  const hasPage = typeof document === 'object';
  const listening = new AbortController();
  let panel: Panel | undefined;
  let isOpen = false;
  let firstTouchAt = -Infinity;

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

  function toggle(): void {
    if (isOpen) inspector.close();
    else void inspector.open();
  }

  function toggleOnKey(event: KeyboardEvent): void {
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (event.code !== inspector.key || event.repeat || isShortcut || isTyping(event)) return;
    event.preventDefault();
    toggle();
  }

  function toggleOnTouch({ touches, changedTouches, timeStamp }: TouchEvent): void {
    if (touches.length === changedTouches.length) firstTouchAt = timeStamp;
    if (touches.length === 3 && timeStamp - firstTouchAt < TAP_SPREAD && inspector.key !== null) toggle();
  }

  function closeInspector(): void {
    listening.abort();
    isOpen = false;
    panel?.dispose();
    panel = undefined;
  }

  if (hasPage) {
    addEventListener('keydown', toggleOnKey, { signal: listening.signal });
    addEventListener('touchstart', toggleOnTouch, { signal: listening.signal, capture: true, passive: true });
  }
  app.addSystem('cleanup', closeInspector, { name: 'closeInspector' });
  return inspector;
}
