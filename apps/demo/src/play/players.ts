import {
  Camera,
  columns,
  loadInputSettings,
  resetInputSettings,
  splitScreen,
  type App,
  type InputDevice,
  type World,
} from 'tickwork';
import { FIELD_OF_VIEW } from '../game/chase-camera.ts';
import { Hero, listHeroes } from '../game/hero.ts';
import { fitFieldOfView } from '../page/lens.ts';
import { notify } from '../page/notice.ts';
import { listPads, shareDevices } from './share-devices.ts';

export interface Players {
  /** Gives a pad to a player, for games of two. */
  givePad(pad: InputDevice, player: number): void;
  /** Calls the function after the number of players, their pads or their bindings have changed. */
  onChange(listener: (count: number) => void): void;
}

/** Radians that each player sees from side to side, however narrow the screen. */
const LEAST_BREADTH = 0.68;

/** What the Input page has stored. It is only read here, as a shared keyboard is not to be remembered. */
function useStoredSettings(world: World): string[] {
  resetInputSettings(world);
  try {
    const stored = localStorage.getItem('tickwork.input');
    return stored ? loadInputSettings(world, stored) : [];
  } catch {
    // The browser blocks storage, so the defaults stand.
    return [];
  }
}

/** Two players are side by side on a wide screen, and one above the other on an upright one. */
function fitViews(world: World): void {
  const cameras = listHeroes(world).map((hero) => columns(world, Hero).camera[hero]);
  const { fov, viewport } = columns(world, Camera);
  splitScreen(world, cameras, { direction: innerWidth > innerHeight ? 'columns' : 'rows' });
  for (const camera of cameras) {
    const aspect = (innerWidth * viewport[camera * 4 + 2]) / (innerHeight * viewport[camera * 4 + 3]);
    fov[camera] = fitFieldOfView(FIELD_OF_VIEW, LEAST_BREADTH, aspect);
  }
}

/** Gives each player devices and a part of the screen. It follows the world, as a load or a rewind can change their number. */
export function playersPlugin(app: App): Players {
  const { world } = app;
  const seats = new Map<string, number>();
  const listeners: ((count: number) => void)[] = [];
  let shared = '';

  function share(): void {
    const count = listHeroes(world).length;
    useStoredSettings(world);
    shareDevices(world, count, seats);
    for (const listener of listeners) listener(count);
  }

  if (useStoredSettings(world).length > 0)
    notify(new Error('Your input settings cannot be read, so the usual keys apply. The Input page can reset them.'));
  // The Input page may have been used in another tab, or before the browser's Back button.
  for (const type of ['storage', 'pageshow']) addEventListener(type, () => (shared = ''));

  app.addSystem('frame', function followPlayers() {
    if (listHeroes(world).length === 0) return;
    fitViews(world);
    const present = [listHeroes(world).length, ...listPads(world).map(({ key }) => key)].join();
    if (present !== shared) share();
    shared = present;
  });

  return {
    givePad(pad, player) {
      seats.set(pad.key, player);
      share();
    },
    onChange: (listener) => void listeners.push(listener),
  };
}
