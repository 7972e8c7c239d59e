// One save, under one key, so that writing it either wholly succeeds or leaves the last one as it was.
import {
  despawn,
  loadGame,
  query,
  readSaveDetails,
  registerModels,
  restore,
  saveGame,
  snapshot,
  type App,
  type World,
} from 'tickwork';
import { createGame } from '../game/game.ts';
import { AddedModel, addedModelsPlugin, readModelFiles, type ModelFiles } from './added-models.ts';

const KEY = 'wind-up-island';
/** Version 2 has the files of added models in its `info`. Version 1 has no `info`. */
const VERSION = 2;
/** Browsers store about 5 MB for a site, so larger models are not worth compressing to see whether they fit. */
const MAX_MODEL_BYTES = 16e6;

type Info = { models: ModelFiles[] } | undefined;

const FULL = "Not saved: this browser's storage is full. Any earlier save is still there.";
const BLOCKED = 'This browser does not let the page store anything. Allow site data to save and load.';
const UNLOADABLE = 'Not saved: this game could not be loaded again. Any earlier save is still there.';
const UNREADABLE = 'The saved game cannot be loaded: it is damaged, or from a newer version.';
const LACKS_MODEL = 'The saved game needs a model that was added to it. Add the same file again, then load.';

/** Returns whether there was room. Storage holds text, so each byte becomes one character. */
function store(bytes: Uint8Array): boolean {
  try {
    localStorage.setItem(KEY, Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
    return true;
  } catch (cause) {
    if ((cause as Error).name === 'QuotaExceededError') return false;
    throw new Error(BLOCKED, { cause });
  }
}

export function readStoredSave(): Uint8Array | undefined {
  try {
    const text = localStorage.getItem(KEY);
    return text === null ? undefined : Uint8Array.from(text, (character) => character.charCodeAt(0));
  } catch (cause) {
    throw new Error(BLOCKED, { cause });
  }
}

/** A save that is refused leaves the world as it was. Errors are in words for the player. */
export async function loadSave(app: App, bytes: Uint8Array): Promise<void> {
  const { known } = app.use(addedModelsPlugin);
  try {
    for (const source of readSaveDetails<Info>(bytes).info?.models ?? []) {
      if (known.has(source.id)) continue;
      registerModels(app.world, await readModelFiles(source));
      known.set(source.id, source);
    }
    loadGame(app.world, bytes, { version: VERSION });
  } catch (cause) {
    throw new Error(/lacks assets/.test(String(cause)) ? LACKS_MODEL : UNREADABLE, { cause });
  }
}

/** Runs a function on a game as it is after a reload, with no picture. */
async function inFreshGame<Result>(use: (app: App) => Result | Promise<Result>): Promise<Result> {
  const app = await createGame();
  try {
    return await use(app);
  } finally {
    app.dispose();
  }
}

function loadsAfresh(bytes: Uint8Array): Promise<boolean> {
  return inFreshGame((app) => loadSave(app, bytes)).then(
    () => true,
    () => false,
  );
}

function pack(world: World, models: ModelFiles[]): Uint8Array {
  return saveGame(world, { version: VERSION, info: { models } satisfies Info });
}

function packWithoutModels(state: Uint8Array): Promise<Uint8Array> {
  return inFreshGame(({ world }) => {
    restore(world, state);
    for (const stand of query(world, [AddedModel])) despawn(world, stand);
    return pack(world, []);
  });
}

/** Saves the game as it is at the call, and returns what to tell the player. Errors are in words for the player too. */
export async function storeSave(app: App): Promise<string> {
  const added = app.use(addedModelsPlugin);
  const models = added.listPresent();
  const files = models.flatMap((model) => model.files);
  const mayFit = files.reduce((sum, { bytes }) => sum + bytes.length, 0) <= MAX_MODEL_BYTES;
  const whole = mayFit ? pack(app.world, models) : undefined;
  const state = snapshot(app.world);
  // Only added models bring assets that a fresh game lacks. Once there has been one, a save is tried before it is stored.
  const loads = async (bytes: Uint8Array): Promise<boolean> => added.known.size === 0 || loadsAfresh(bytes);

  const isLoadable = whole !== undefined && (await loads(whole));
  if (isLoadable && store(whole)) return `Saved the whole island in ${Math.round(whole.length / 1000)} kB.`;
  if (models.length === 0) throw new Error(isLoadable ? FULL : UNLOADABLE);

  const bare = await packWithoutModels(state);
  if (!(await loads(bare))) throw new Error(UNLOADABLE);
  if (!store(bare)) throw new Error(FULL);
  const names = models.map((model) => model.files[0].name).join(', ');
  return `Saved, but without ${names}, which this browser's storage cannot hold.`;
}
