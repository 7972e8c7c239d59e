// A character is moved by the collision layer, to which every body is a wall. Here it is a wall to them in turn.
import type * as Rapier from '@dimforge/rapier3d-deterministic-compat';
import { addComponent, CharacterController, columns, Not, query, resource, type World } from 'tickwork';
import { checkNumbers } from './checks.ts';
import { SavedPhysics } from './ledger.ts';
import { sparesOf } from './pose.ts';
import { BodyType, RigidBody } from './rigid-body.ts';
import { PhysicsSettings } from './settings.ts';
import type { Simulation } from './simulation.ts';

const CHARACTERS = [CharacterController];
const BODILESS = [CharacterController, /* @__PURE__ */ Not(RigidBody)];

/** Each is a kinematic body that appears at its new place: one that travelled there would knock any mass aside. */
export function embodyCharacters(world: World): void {
  for (const character of query(world, BODILESS))
    addComponent(world, character, RigidBody, { type: BodyType.kinematic });
  const { bodies } = resource(world, SavedPhysics);
  for (const character of query(world, CHARACTERS)) {
    const entry = bodies.get(character);
    if (entry) entry.jumped = true;
  }
}

/** Metres. A character stops a little short of what it walks into. */
const REACH = 0.06;
/** The least share of a normal that is level, for a surface to be pushed rather than stood on. */
const STEEPNESS = 0.7;

/** Brings the body up to the walk's speed along their normal, as far as the impulse allows. */
function shove(own: Rapier.Collider, other: Rapier.Collider, walk: Rapier.Vector, limit: number): void {
  const body = other.parent();
  const normal = body?.isDynamic() ? own.contactCollider(other, REACH)?.normal1 : undefined;
  if (!body || !normal) return;
  const level = Math.sqrt(normal.x * normal.x + normal.z * normal.z);
  const [x, z] = [normal.x / level, normal.z / level];
  const approach = walk.x * x + walk.z * z;
  if (!(level > STEEPNESS && approach > 0)) return;
  const velocity = body.linvel();
  const impulse = Math.min(limit, (approach - velocity.x * x - velocity.z * z) * body.mass());
  if (impulse > 0) body.applyImpulse({ x: x * impulse, y: 0, z: z * impulse }, true);
}

/** A character stops at a body before Rapier sees it press, so the push is made by hand. */
export function shoveWithCharacters({ world, space, ledger }: Simulation): void {
  const { moveX, moveZ } = columns(world, CharacterController);
  const { characterForce } = resource(world, PhysicsSettings);
  checkNumbers('PhysicsSettings', 'amount', { characterForce });
  // Rapier swallows what its callbacks throw, so the work is done outside them.
  const near: number[] = [];
  let count = 0;
  const note = (id: number): void => void (near[count++] = id);
  const walk = sparesOf(world).vector;
  for (const character of query(world, CHARACTERS)) {
    const shape = ledger.shapes.get(character);
    if (!shape || !(moveX[character] || moveZ[character])) continue;
    const own = space.getCollider(shape.id);
    count = 0;
    space.narrowPhase.contactPairsWith(shape.id, note);
    walk.x = moveX[character];
    walk.z = moveZ[character];
    for (let place = 0; place < count; place++) {
      const id = near[place];
      if (space.colliders.raw.contains(id)) shove(own, space.getCollider(id), walk, characterForce * world.time.step);
    }
  }
}
