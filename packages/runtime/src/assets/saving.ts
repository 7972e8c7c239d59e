// Core reads and writes saved games, but knows no kind of asset. These are its functions, with the codecs of every kind
// in place. `createApp` does not add those, so that a game which never saves does not download them.
import * as core from '@tickwork/core';
import type {
  AnyAssetKind,
  App,
  AssetCodec,
  Recorder,
  ReplayPlayer,
  SaveDetails,
  SaveOptions,
  World,
} from '@tickwork/core';
import { withComponents } from '../restoring.ts';
import { appearanceCodecs } from './appearance-codecs.ts';
import { anyObject, fields, text } from './check-data.ts';
import { dataKind, SOUND } from './kinds.ts';
import { modelCodecs } from './model-codecs.ts';

function otherCodecs(): AssetCodec[] {
  // An app with no Web Audio has no samples to save, so a sound comes back silent until the game makes it again.
  const sound: AssetCodec<{ name: string; digest: string }> = {
    kind: SOUND as AnyAssetKind,
    isPartial: true,
    write: ({ name, digest }) => ({ name, digest }),
    read: (data) => ({ ...fields({ name: text, digest: text })(data, 'sound'), buffer: undefined }),
  };
  return [sound, { kind: dataKind(''), write: (data) => data, read: (data) => anyObject(data, 'data') }];
}

/** Returns the world, which from now on can keep assets in its files. */
export const withCodecs: (world: World) => World = /* @__PURE__ */ core.perWorld((world) => {
  core.addAssetCodecs(world, [...appearanceCodecs(), ...modelCodecs(), ...otherCodecs()]);
  return world;
});

/** The world as a small file for keeping. It names components, fields and assets, so it outlives changes to the game. */
export function saveGame(world: World, options?: SaveOptions): Uint8Array {
  return core.saveGame(withCodecs(world), options);
}

/** Replaces the world with a saved one. If the file is refused, with a `LoadError`, the world is untouched. */
export function loadGame<Info = unknown>(
  world: World,
  bytes: Uint8Array | ArrayBuffer,
  options?: Pick<SaveOptions, 'version'>,
): SaveDetails<Info> {
  return core.loadGame(withComponents(withCodecs(world)), bytes, options);
}

/**
 * Records the world as it is, and the input of every tick from now on. A rollback records over the ticks that it takes
 * back. Restoring any other world starts the recording again from there.
 */
export function recordReplay(world: World): Recorder {
  return core.recordReplay(withCodecs(world));
}

/** Puts the world where a replay starts. The ticks that follow, from `step` or `start`, take their input from it. */
export function playReplay(app: App, bytes: Uint8Array | ArrayBuffer): ReplayPlayer {
  withComponents(withCodecs(app.world));
  return core.playReplay(app, bytes);
}
