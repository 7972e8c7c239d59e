import { loadGame, saveGame, type World } from 'tickwork';
import { notify } from '../page/notice.ts';

const KEY = 'wind-up-island';
const VERSION = 1;

/** Storage holds text, so each byte becomes one character. */
export function saveToStorage(world: World): void {
  try {
    const bytes = saveGame(world, { version: VERSION });
    localStorage.setItem(KEY, Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
    notify(`Saved the whole island in ${Math.round(bytes.length / 1000)} kB.`);
  } catch (error) {
    notify(error as Error);
  }
}

export function loadFromStorage(world: World): void {
  try {
    const text = localStorage.getItem(KEY);
    if (text === null) return notify('There is no saved game yet.');
    loadGame(
      world,
      Uint8Array.from(text, (character) => character.charCodeAt(0)),
      { version: VERSION },
    );
    notify('Loaded.');
  } catch (error) {
    notify(error as Error);
  }
}
