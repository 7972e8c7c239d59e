import type { App } from '../app/app.ts';
import { clearErrorBanner, listenForErrors, showLoggedErrors } from '../app/error-banner.ts';
import { warnOptionNames } from '../messages/option-names.ts';
import { stateOf, type World } from '../world.ts';
import { LoadError } from './header.ts';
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

/** Loads the last version's world, if it suits this version, and says whether it did. `first` is the world as it is now. */
function inherit(world: World, first: Uint8Array, legacy: Legacy, always: boolean): boolean {
  try {
    // Loading fills in new fields and drops old ones, so that a change to those alone does not count.
    const wanted = hashWorld(world);
    if (!always) restoreWorld(world, legacy.first, 'load');
    if (always || hashWorld(world) === wanted) {
      restoreWorld(world, legacy.last, 'load');
      return true;
    }
    console.info('Tickwork: the edit changed how the game starts, so it has started again.');
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    console.warn(
      `Tickwork: the world from before the edit does not load, so the game has started again. ${error.message}`,
    );
  }
  restoreWorld(world, first, 'load');
  return false;
}

/**
 * Carries the world across hot reloads of the module that makes the app. Call it there once the game is set up: the old
 * app is disposed of, and the new one goes on from its state. An edit to the level or an asset would not show in that
 * state, so one that changes how the game starts restarts it. Errors are shown on the page, and the world waits for
 * the edit that fixes them. Says whether an earlier world was taken over.
 */
export function keepWorld(app: App, hot: HotModule, options: KeepWorldOptions = {}): boolean {
  if (typeof hot?.dispose !== 'function')
    throw new Error(
      'keepWorld needs import.meta.hot, which only the dev server has. Call it inside if (import.meta.hot).',
    );
  warnOptionNames('keepWorld', options, ['always']);
  const { world } = app;
  let takeLegacy: (() => Legacy) | undefined;
  app.addSystem('cleanup', () => void (takeLegacy = undefined), { name: 'keepWorld' });

  // After an edit that fails to load, this is called again. If it threw, the dev server would drop the new edit.
  hot.dispose(() => {
    try {
      if (takeLegacy) hot.data[LEGACY] = takeLegacy();
    } catch (error) {
      console.warn(`Tickwork: the world cannot be kept across this edit. ${(error as Error).message}`);
    }
    try {
      app.dispose();
    } catch (error) {
      console.error(error);
    }
    showLoggedErrors();
  });

  listenForErrors();
  try {
    // This runs the start-up systems.
    const first = snapshot(world);
    const legacy = hot.data[LEGACY] as Legacy | undefined;
    const keeps = legacy !== undefined && inherit(world, first, legacy, options.always ?? false);
    takeLegacy = () => {
      // While a game is being written, a large world with half a tick in it is better than none.
      stateOf(world).isTorn = false;
      return { first, last: snapshot(world) };
    };
    clearErrorBanner();
    return keeps;
  } catch (error) {
    app.stop();
    throw error;
  }
}
