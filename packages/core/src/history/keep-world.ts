import type { App } from '../app.ts';
import { restoreWorld } from './restore.ts';
import { hashWorld, snapshot } from './snapshot.ts';

/** What `keepWorld` needs of Vite's `import.meta.hot`. */
export interface HotModule {
  readonly data: Record<string, unknown>;
  dispose(callback: () => void): void;
}

export interface KeepWorldOptions {
  /** Keep the world even if the game now starts differently, as one with a seed from the clock always does. */
  always?: boolean;
}

/** What one version of a game leaves for the next: its world as it started, and as it ended. */
interface Legacy {
  first: Uint8Array;
  last: Uint8Array;
}

const LEGACY = 'tickwork.world';

/**
 * Carries the world across hot reloads of the module that makes the app. Call it there once the game is set up: the old
 * app is disposed of, and the new one goes on from its state. An edit to the level or an asset would not show in that
 * state, so one that changes how the game starts restarts it. Says whether an earlier world was taken over.
 */
export function keepWorld(app: App, hot: HotModule, { always = false }: KeepWorldOptions = {}): boolean {
  if (typeof hot?.dispose !== 'function')
    throw new Error(
      'keepWorld needs import.meta.hot, which only the dev server has. Call it inside if (import.meta.hot).',
    );
  const { world } = app;
  const legacy = hot.data[LEGACY] as Legacy | undefined;
  const first = snapshot(world);
  let keeps = legacy !== undefined;
  if (legacy && !always) {
    // Loading fills in new fields and drops old ones, so that a change to those alone does not count.
    const wanted = hashWorld(world);
    restoreWorld(world, legacy.first, 'load');
    keeps = hashWorld(world) === wanted;
    if (!keeps) console.info('Tickwork: the edit changed how the game starts, so it has started again.');
  }
  if (legacy) restoreWorld(world, keeps ? legacy.last : first, 'load');

  // After an edit that fails to load, this callback is called again, and the legacy must outlast it.
  let isDisposed = false;
  app.addSystem('cleanup', () => void (isDisposed = true), { name: 'keepWorld' });
  hot.dispose(() => {
    if (isDisposed) return;
    hot.data[LEGACY] = { first, last: snapshot(world) } satisfies Legacy;
    app.dispose();
  });
  return keeps;
}
