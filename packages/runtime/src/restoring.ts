// Bytes from outside can hold any of the engine's components, and a world needs a component's code to run it. So whatever
// takes such bytes first shows the world all of them. A game that never restores downloads only the components that it uses.
import { JointControls, RootMotion } from '@tickwork/animation';
import { CharacterController } from '@tickwork/collision';
import * as core from '@tickwork/core';
import type { World } from '@tickwork/core';
import { RigidBody } from '@tickwork/physics';
import { FollowCamera } from '@tickwork/scene';

export function withComponents(world: World): World {
  core.registerComponents(world, CharacterController, FollowCamera, JointControls, RigidBody, RootMotion);
  return world;
}

/** Makes the world, or any other, exactly what it was. If the bytes are refused, with a `LoadError`, it is untouched. */
export function restore(world: World, bytes: Uint8Array | ArrayBuffer): void {
  core.restore(withComponents(world), bytes);
}
