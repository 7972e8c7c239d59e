import { columns, getHandle, hasComponent, query, type Columns, type Entity, type World } from 'tickwork';
import { perWorld } from 'tickwork/plugin';
import { areValid, leaveOut } from './leave-out.ts';
import type { BodyEntry } from './ledger.ts';
import {
  differs,
  followScale,
  POSE_FLOATS,
  posesOf,
  ROTATION,
  rotationAt,
  SCALE,
  sparesOf,
  vectorAt,
  type Pose,
} from './pose.ts';
import { BodyType, RigidBody } from './rigid-body.ts';
import { shapeWatchOf } from './shape-watch.ts';
import type { Simulation } from './simulation.ts';

type BodyColumns = Columns<typeof RigidBody.fields>;

/** The order of `BodyEntry.settings`. */
const SETTINGS = [
  'type',
  'mass',
  'linearDamping',
  'angularDamping',
  'gravityScale',
  'lockedAxes',
  'continuous',
] as const;
const MASS = 1;
const BODIES = [RigidBody];

const readerOf = perWorld((world) => {
  const own = columns(world, RigidBody);
  return { own, sources: SETTINGS.map((name) => own[name]), settings: new Float64Array(SETTINGS.length) };
});

export function isKinematic({ settings }: BodyEntry): boolean {
  return settings[0] === BodyType.kinematic;
}

function addBody({ rapier, world, space, ledger }: Simulation, entity: Entity, pose: Pose): BodyEntry {
  const description = rapier.RigidBodyDesc.dynamic().setTranslation(pose[0], pose[1], pose[2]);
  const entry = {
    handle: getHandle(world, entity),
    id: space.createRigidBody(description.setRotation(rotationAt(pose, ROTATION))).handle,
    settings: new Float64Array(SETTINGS.length).fill(NaN),
    pose: pose.slice(),
    scale: pose.slice(SCALE, POSE_FLOATS),
    motion: new Float32Array(6),
    jumped: false,
  };
  ledger.bodies.set(entity, entry);
  shapeWatchOf(world).markChanged(entity);
  return entry;
}

/** Rapier's wrapper looks at every collider in the world for each body that goes, so this goes beneath it. */
function removeBody({ world, space, ledger }: Simulation, entity: Entity, id: number): void {
  const { bodies, islands, colliders, softBodies, impulseJoints, multibodyJoints } = space;
  bodies.raw.remove(id, islands.raw, colliders.raw, softBodies.raw, impulseJoints.raw, multibodyJoints.raw);
  ledger.bodies.delete(entity);
  shapeWatchOf(world).markChanged(entity);
}

function configure(
  { rapier, space, reweighed }: Simulation,
  entity: Entity,
  entry: BodyEntry,
  next: Float64Array,
): void {
  const [type, mass, linearDamping, angularDamping, gravityScale, locked, continuous] = next;
  const { Dynamic, KinematicPositionBased, Fixed } = rapier.RigidBodyType;
  const body = space.getRigidBody(entry.id);
  if (type !== entry.settings[0]) {
    body.setBodyType([Dynamic, KinematicPositionBased][type] ?? Fixed, true);
    // So that `launch` passes on whatever velocity the columns hold.
    entry.motion.fill(0);
    body.setLinvel(vectorAt(entry.motion, 0), true);
    body.setAngvel(vectorAt(entry.motion, 3), true);
  }
  if (mass !== entry.settings[MASS]) reweighed.add(entity);
  body.setLinearDamping(linearDamping);
  body.setAngularDamping(angularDamping);
  body.setGravityScale(gravityScale, true);
  body.setEnabledTranslations(!(locked & 1), !(locked & 2), !(locked & 4), true);
  body.setEnabledRotations(!(locked & 8), !(locked & 16), !(locked & 32), true);
  body.enableCcd(continuous !== 0);
  entry.settings.set(next);
}

/** A kinematic body travels to its new place, and pushes what is in the way. Any other appears there. */
function move({ world, space }: Simulation, entry: BodyEntry, pose: Pose): void {
  const body = space.getRigidBody(entry.id);
  const spares = sparesOf(world);
  const position = vectorAt(pose, 0, spares.vector);
  const rotation = rotationAt(pose, ROTATION, spares.rotation);
  if (isKinematic(entry) && !entry.jumped) {
    body.setNextKinematicTranslation(position);
    body.setNextKinematicRotation(rotation);
  } else {
    body.setTranslation(position, true);
    body.setRotation(rotation, true);
  }
  followScale(entry.scale, pose);
  entry.pose.set(pose);
}

function launch({ space }: Simulation, own: BodyColumns, entity: Entity, { id, motion }: BodyEntry): void {
  const at = entity * 3;
  let isSame = true;
  for (let axis = 0; axis < 3; axis++)
    isSame &&= own.velocity[at + axis] === motion[axis] && own.angularVelocity[at + axis] === motion[3 + axis];
  if (isSame) return;
  const body = space.getRigidBody(id);
  body.setLinvel(vectorAt(own.velocity, at), true);
  body.setAngvel(vectorAt(own.angularVelocity, at), true);
  motion.set(own.velocity.subarray(at, at + 3));
  motion.set(own.angularVelocity.subarray(at, at + 3), 3);
}

function takesPart(world: World, own: BodyColumns, entity: Entity, pose: Pose, settings: Float64Array): boolean {
  if (!(own.mass[entity] > 0)) return leaveOut(world, entity, 'RigidBody.mass', own.mass[entity]);
  const damping = Math.min(own.linearDamping[entity], own.angularDamping[entity]);
  if (damping < 0) return leaveOut(world, entity, 'damping', damping);
  if (!areValid(world, entity, 'Transform', pose) || !areValid(world, entity, 'RigidBody', settings)) return false;
  const at = entity * 3;
  return (
    own.type[entity] !== BodyType.dynamic ||
    (areValid(world, entity, 'RigidBody.velocity', own.velocity, at, at + 3) &&
      areValid(world, entity, 'RigidBody.angularVelocity', own.angularVelocity, at, at + 3))
  );
}

/** Tells Rapier of the bodies that have come, gone or been changed by the game. */
export function syncBodies(simulation: Simulation): void {
  const { world, ledger } = simulation;
  ledger.bodies.forEach((entry, entity) => {
    if (!hasComponent(world, entity, RigidBody) || getHandle(world, entity) !== entry.handle)
      removeBody(simulation, entity, entry.id);
  });
  const { own, sources, settings } = readerOf(world);
  const poses = posesOf(world);
  for (const entity of query(world, BODIES)) {
    const pose = poses.read(entity);
    const known = ledger.bodies.get(entity);
    for (let index = 0; index < sources.length; index++) settings[index] = sources[index][entity];
    if (!takesPart(world, own, entity, pose, settings)) {
      if (known) removeBody(simulation, entity, known.id);
      own.pushes.resize(entity, 0);
      continue;
    }
    const entry = known ?? addBody(simulation, entity, pose);
    if (differs(settings, entry.settings)) configure(simulation, entity, entry, settings);
    if (differs(pose, entry.pose)) move(simulation, entry, pose);
    if (own.type[entity] === BodyType.dynamic) launch(simulation, own, entity, entry);
    entry.jumped = false;
  }
}

/** The inertia of a kilogram that has no shape: that of a ball a metre across. */
const SHAPELESS_INERTIA = 0.1;

/** Gives each body whose mass or shape has changed the density that makes up its mass. */
export function spreadMasses({ space, ledger, reweighed }: Simulation): void {
  if (reweighed.size === 0) return;
  for (const entity of reweighed) {
    const entry = ledger.bodies.get(entity);
    if (!entry) continue;
    const body = space.getRigidBody(entry.id);
    const mass = entry.settings[MASS];
    const colliders = Array.from({ length: body.numColliders() }, (_, index) => body.collider(index));
    const volume = colliders.reduce((sum, collider) => sum + collider.volume(), 0);
    const isSolid = Number.isFinite(Math.fround(mass / volume));
    for (const collider of colliders) collider.setDensity(isSolid ? mass / volume : 0);
    const extra = isSolid ? 0 : mass;
    const inertia = extra * SHAPELESS_INERTIA;
    const [center, unturned] = [vectorAt([0, 0, 0], 0), rotationAt([0, 0, 0, 1], 0)];
    body.setAdditionalMassProperties(extra, center, { x: inertia, y: inertia, z: inertia }, unturned, true);
    // An impulse in this same tick needs the new mass.
    body.recomputeMassPropertiesFromColliders();
  }
  reweighed.clear();
}
