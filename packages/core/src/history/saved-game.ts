import { checkBetweenTicks } from '../app/after-tick.ts';
import { warnOptionNames } from '../messages/option-names.ts';
import type { World } from '../world.ts';
import { writeEmbedded } from './embed-assets.ts';
import { seal, unseal } from './envelope.ts';
import { LoadError, SAVED_GAME } from './header.ts';
import { restoreWorld } from './restore.ts';
import { packWorld } from './snapshot.ts';

export interface SaveOptions<Info = unknown> {
  /** The version of the game's own state. A game refuses saves with a higher one than it passes to `loadGame`. The default is 0. */
  version?: number;
  /** Plain data for a menu of saves: a title, a date, a thumbnail. */
  info?: Info;
}

export interface SaveDetails<Info = unknown> {
  version: number;
  info: Info;
  tick: number;
}

interface Contents<Info> extends SaveDetails<Info> {
  snapshot: Uint8Array;
}

/** The world as a small file for keeping. It names components, fields and assets, so it outlives changes to the game. */
export function saveGame(world: World, options: SaveOptions = {}): Uint8Array {
  warnOptionNames('saveGame', options, ['version', 'info']);
  const { version = 0, info } = options;
  checkBetweenTicks(world, 'saveGame');
  return seal(SAVED_GAME, {
    version,
    info,
    tick: world.time.tick,
    snapshot: packWorld(world, writeEmbedded),
  } satisfies Contents<unknown>);
}

/** What a saved game says of itself, without loading it. */
export function readSaveDetails<Info = unknown>(bytes: Uint8Array | ArrayBuffer): SaveDetails<Info> {
  const { version, info, tick } = unseal<Contents<Info>>(SAVED_GAME, bytes);
  return { version, info, tick };
}

/** Replaces the world with a saved one. If the file is refused, with a `LoadError`, the world is untouched. */
export function loadGame<Info = unknown>(
  world: World,
  bytes: Uint8Array | ArrayBuffer,
  options: Pick<SaveOptions, 'version'> = {},
): SaveDetails<Info> {
  warnOptionNames('loadGame', options, ['version']);
  const { version: known = 0 } = options;
  checkBetweenTicks(world, 'loadGame');
  const { snapshot, ...details } = unseal<Contents<Info>>(SAVED_GAME, bytes);
  if (details.version > known)
    throw new LoadError(
      `This saved game is from version ${details.version} of the game, which is newer than this one (${known}).`,
    );
  restoreWorld(world, snapshot, 'load');
  return details;
}
