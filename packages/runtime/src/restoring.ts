// Bytes from outside can hold any of the engine's components, and a world needs a component's code to run it. So whatever
// takes such bytes first shows the world all of them. A game that never restores downloads only the components that it uses.
import { JointControls, RootMotion } from '@tickwork/animation';
import { CharacterController } from '@tickwork/collision';
import * as core from '@tickwork/core';
import type { App, ReplayPlayer, SaveDetails, SaveOptions, World } from '@tickwork/core';
import { RigidBody } from '@tickwork/physics';
import { FollowCamera } from '@tickwork/scene';

function prepare(world: World): World {
  core.registerComponents(world, CharacterController, FollowCamera, JointControls, RigidBody, RootMotion);
  return world;
}

/** Makes the world, or any other, exactly what it was. If the bytes are refused, with a `LoadError`, it is untouched. */
export function restore(world: World, bytes: Uint8Array | ArrayBuffer): void {
  core.restore(prepare(world), bytes);
}

/** Replaces the world with a saved one. If the file is refused, with a `LoadError`, the world is untouched. */
export function loadGame<Info = unknown>(
  world: World,
  bytes: Uint8Array | ArrayBuffer,
  options: Pick<SaveOptions, 'version'> = {},
): SaveDetails<Info> {
  return core.loadGame(prepare(world), bytes, options);
}

/** Puts the world where a replay starts. The ticks that follow, from `step` or `start`, take their input from it. */
export function playReplay(app: App, bytes: Uint8Array | ArrayBuffer): ReplayPlayer {
  prepare(app.world);
  return core.playReplay(app, bytes);
}
