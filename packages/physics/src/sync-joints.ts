import type * as Rapier from '@dimforge/rapier3d-deterministic-compat';
import { columns, getHandle, hasComponent, query, type Columns, type Entity } from 'tickwork';
import { perWorld } from 'tickwork/plugin';
import { JointType, PhysicsJoint } from './joint.ts';
import { areValid } from './leave-out.ts';
import type { Entry } from './ledger.ts';
import { differs, rotationAt, vectorAt } from './pose.ts';
import type { RapierModule, Simulation } from './simulation.ts';

type JointColumns = Columns<typeof PhysicsJoint.fields>;

/** A joint's settings are Rapier's handles of its two bodies, and then these. The motor alone can change in place. */
const FIELDS = [
  'type',
  'anchorA',
  'anchorB',
  'frameA',
  'frameB',
  'length',
  'stiffness',
  'damping',
  'collide',
  'min',
  'max',
  'motorForce',
  'motorSpeed',
] as const;
const MOTOR_FLOATS = 2;
/** The last four may be infinite. */
const UNBOUNDED_FLOATS = 4;

/** The largest number of single precision, which is Rapier's own "no limit". */
const VAST = 3.4028234e38;
const bounded = (value: number): number => Math.max(-VAST, Math.min(VAST, value || 0));

/** So high that a motor reaches its speed at once, unless its force is limited. */
const MOTOR_GAIN = 1e6;

const JOINTS = [PhysicsJoint];

const readerOf = perWorld((world) => {
  const own = columns(world, PhysicsJoint);
  const sources = FIELDS.map((name) => ({ column: own[name], width: PhysicsJoint.fields[name].defaults.length }));
  return { own, sources, settings: [] as number[] };
});

function describe({ JointData }: RapierModule, own: JointColumns, joint: Entity): Rapier.JointData {
  const origin = { x: 0, y: 0, z: 0 };
  const axis = { x: 1, y: 0, z: 0 };
  const unturned = { ...origin, w: 1 };
  const length = Math.max(0, own.length[joint]);
  switch (own.type[joint]) {
    case JointType.ball:
      return JointData.spherical(origin, origin);
    case JointType.hinge:
      return JointData.revolute(origin, origin, axis);
    case JointType.slider:
      return JointData.prismatic(origin, origin, axis);
    case JointType.rope:
      return JointData.rope(length, origin, origin);
    case JointType.spring:
      return JointData.spring(length, own.stiffness[joint], own.damping[joint], origin, origin);
    default:
      return JointData.fixed(origin, unturned, origin, unturned);
  }
}

function setMotor({ rapier, space }: Simulation, own: JointColumns, joint: Entity, id: number): void {
  const made = space.getImpulseJoint(id);
  if (!(made instanceof rapier.UnitImpulseJoint)) return;
  made.configureMotorVelocity(bounded(own.motorSpeed[joint]), MOTOR_GAIN);
  made.setMotorMaxForce(Math.max(0, bounded(own.motorForce[joint])));
  for (const body of [made.body1(), made.body2()]) if (body.isDynamic()) body.wakeUp();
}

/** Rapier reuses a resting contact without asking whether a joint forbids it, until a collider has changed. */
function reviewContacts(body: Rapier.RigidBody): void {
  for (let index = 0; index < body.numColliders(); index++) {
    const collider = body.collider(index);
    const groups = collider.collisionGroups();
    collider.setCollisionGroups(~groups >>> 0);
    collider.setCollisionGroups(groups);
  }
}

/** Rapier measures its second body against its first, so `b` goes first. */
function addJoint(simulation: Simulation, own: JointColumns, joint: Entity, [a, b]: number[]): number {
  const { rapier, space } = simulation;
  const made = space.createImpulseJoint(
    describe(rapier, own, joint),
    space.getRigidBody(b),
    space.getRigidBody(a),
    true,
  );
  made.setLocalFrame1(vectorAt(own.anchorB, joint * 3), rotationAt(own.frameB, joint * 4));
  made.setLocalFrame2(vectorAt(own.anchorA, joint * 3), rotationAt(own.frameA, joint * 4));
  made.setContactsEnabled(own.collide[joint] !== 0);
  if (!own.collide[joint]) reviewContacts(made.body2());
  const [min, max] = [own.min[joint], own.max[joint]];
  if (made instanceof rapier.UnitImpulseJoint && min <= max && (min > -Infinity || max < Infinity)) {
    const reach = own.type[joint] === JointType.hinge ? Math.PI : VAST;
    made.setLimits(min > -Infinity ? min : -reach, max < Infinity ? max : reach);
  }
  if (own.motorForce[joint] > 0) setMotor(simulation, own, joint, made.handle);
  return made.handle;
}

function removeJoint({ space, ledger }: Simulation, joint: Entity, { id }: Entry): void {
  // It may have gone with a body.
  if (space.impulseJoints.raw.contains(id)) space.impulseJoints.remove(id, true);
  ledger.joints.delete(joint);
}

/** Tells Rapier of the joints that have come, gone or changed. One that lacks a body holds nothing. */
export function syncJoints(simulation: Simulation): void {
  const { world, ledger } = simulation;
  const joints = query(world, JOINTS);
  if (joints.length === 0 && ledger.joints.size === 0) return;
  ledger.joints.forEach((entry, joint) => {
    if (!hasComponent(world, joint, PhysicsJoint) || getHandle(world, joint) !== entry.handle)
      removeJoint(simulation, joint, entry);
  });
  const { own, sources, settings } = readerOf(world);
  for (const joint of joints) {
    const entry = ledger.joints.get(joint);
    const a = ledger.bodies.get(own.a[joint])?.id;
    const b = own.b[joint] ? ledger.bodies.get(own.b[joint])?.id : ledger.ground;
    if (a === undefined || b === undefined || a === b) {
      if (entry) removeJoint(simulation, joint, entry);
      continue;
    }
    let length = 0;
    settings[length++] = a;
    settings[length++] = b;
    for (const { column, width } of sources)
      for (let lane = 0; lane < width; lane++) settings[length++] = column[joint * width + lane];
    if (entry && !differs(settings, entry.settings)) continue;

    if (!areValid(world, joint, 'PhysicsJoint', settings, 0, length - UNBOUNDED_FLOATS)) {
      if (entry) removeJoint(simulation, joint, entry);
      continue;
    }
    const stays = entry && !differs(settings, entry.settings, 0, length - MOTOR_FLOATS);
    if (stays) setMotor(simulation, own, joint, entry.id);
    else if (entry) removeJoint(simulation, joint, entry);
    const id = stays ? entry.id : addJoint(simulation, own, joint, settings);
    ledger.joints.set(joint, { handle: getHandle(world, joint), id, settings: Float64Array.from(settings) });
  }
}
