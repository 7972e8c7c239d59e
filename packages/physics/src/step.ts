import type * as Rapier from '@dimforge/rapier3d-deterministic-compat';
import { columns, resource } from 'tickwork';
import { checkVector } from 'tickwork/plugin';
import { shoveWithCharacters } from './characters.ts';
import { emitContacts } from './contacts.ts';
import { deliverPushes } from './forces.ts';
import { layerHooks } from './layers.ts';
import { areValid, LARGEST } from './leave-out.ts';
import { readBodies } from './read-bodies.ts';
import { BodyType, RigidBody } from './rigid-body.ts';
import { PhysicsSettings } from './settings.ts';
import type { Simulation } from './simulation.ts';
import { spreadMasses, syncBodies } from './sync-bodies.ts';
import { syncJoints } from './sync-joints.ts';
import { syncShapes } from './sync-shapes.ts';

const MAX_ITERATIONS = 1000;

function syncSettings({ world, space, ledger }: Simulation): void {
  const { gravity, iterations } = resource(world, PhysicsSettings);
  checkVector('PhysicsSettings.gravity', gravity, 3);
  if (Math.abs(gravity[0]) > LARGEST || Math.abs(gravity[1]) > LARGEST || Math.abs(gravity[2]) > LARGEST)
    throw new Error(`PhysicsSettings.gravity must be within ±1e12, not [${String(gravity)}].`);
  if (!(Number.isInteger(iterations) && iterations >= 1 && iterations <= MAX_ITERATIONS))
    throw new Error(
      `PhysicsSettings.iterations must be a whole number from 1 to ${MAX_ITERATIONS}, not ${iterations}.`,
    );
  // Rapier keeps single precision, and a restored world must see the same change as its original.
  const next = { x: Math.fround(gravity[0]), y: Math.fround(gravity[1]), z: Math.fround(gravity[2]) };
  if (next.x !== space.gravity.x || next.y !== space.gravity.y || next.z !== space.gravity.z) {
    for (const { id } of ledger.bodies.values()) {
      const body = space.getRigidBody(id);
      if (body.isDynamic()) body.wakeUp();
    }
  }
  space.gravity = next;
  space.numSolverIterations = iterations;
  space.timestep = world.time.step;
}

/** Returns the bodies that were pushed. */
function pushBodies({ world, space, ledger }: Simulation): Rapier.RigidBody[] {
  const { type, pushes } = columns(world, RigidBody);
  const pushed: Rapier.RigidBody[] = [];
  ledger.bodies.forEach((entry, entity) => {
    if (pushes.length(entity) === 0) return;
    const waiting = pushes.get(entity);
    if (type[entity] === BodyType.dynamic && areValid(world, entity, 'RigidBody.pushes', waiting)) {
      const body = space.getRigidBody(entry.id);
      pushed.push(body);
      deliverPushes(body, waiting);
    }
    pushes.resize(entity, 0);
  });
  return pushed;
}

/** `World.step` goes on to look at every body and collider for torn soft bodies, of which there are none. */
function advance(simulation: Simulation): void {
  const { space } = simulation;
  space.physicsPipeline.step(
    space.gravity,
    space.integrationParameters,
    space.islands,
    space.broadPhase,
    space.narrowPhase,
    space.bodies,
    space.colliders,
    space.softBodies,
    space.impulseJoints,
    space.multibodyJoints,
    space.ccdSolver,
    simulation.events,
    layerHooks(simulation),
  );
}

export function stepSimulation(simulation: Simulation): void {
  syncBodies(simulation);
  syncShapes(simulation);
  syncJoints(simulation);
  syncSettings(simulation);
  spreadMasses(simulation);
  shoveWithCharacters(simulation);
  const pushed = pushBodies(simulation);
  advance(simulation);
  for (const body of pushed) {
    body.resetForces(false);
    body.resetTorques(false);
  }
  emitContacts(simulation);
  readBodies(simulation);
}
