import { defineResource } from 'tickwork';

/** Change these at any time, through `resource(world, PhysicsSettings)`. */
export const PhysicsSettings = defineResource('tickwork.PhysicsSettings', () => ({
  /** In metres a second squared. */
  gravity: [0, -9.81, 0],
  /** Solver passes in a tick. More make stacks and chains stiffer. */
  iterations: 4,
  /** The most newtons with which a character pushes a body that it walks into. */
  characterForce: 400,
  /** A collider that is only in these layers is left out of physics. */
  ignoredLayers: [] as number[],
}));
