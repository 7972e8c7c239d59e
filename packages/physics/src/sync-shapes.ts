import {
  Collider,
  ColliderShape,
  CollisionLayers,
  columns,
  defineWatcher,
  getHandle,
  hasComponent,
  MeshRef,
  query,
  readChanges,
  resource,
  Transform,
  type Entity,
  type Mesh,
} from 'tickwork';
import { isCollidable, perWorld } from 'tickwork/plugin';
import { areValid } from './leave-out.ts';
import { setColliderLayers } from './layers.ts';
import { NO_BODY, type ShapeEntry } from './ledger.ts';
import { meshDigest, meshReach } from './mesh-shape.ts';
import { differs, followScale, posesOf, SCALE } from './pose.ts';
import { BodyType, DEFAULT_FRICTION, RigidBody } from './rigid-body.ts';
import { PhysicsSettings } from './settings.ts';
import * as at from './shape.ts';
import { shapeWatchOf } from './shape-watch.ts';
import { buildShape, shapePlace } from './shape.ts';
import type { Simulation } from './simulation.ts';

/** What one collider should be now. */
interface Wanted {
  /** The entity of its body, or 0. */
  owner: Entity;
  mesh: Mesh | undefined;
  readonly settings: Float64Array;
}

const COLLIDERS = [Collider];
const ColliderMembers = defineWatcher('tickwork.physicsColliders', Collider, { fields: [], local: true });
const wantedOf = perWorld((): Wanted => ({ owner: 0, mesh: undefined, settings: new Float64Array(at.SHAPE_FLOATS) }));

/** Makes a function that fills in `wanted` for a collider, and says whether it takes part in physics. */
function createReader({ world, ledger }: Simulation, wanted: Wanted): (entity: Entity) => boolean {
  const { shape, center, radius, height, size, mesh, trigger } = columns(world, Collider);
  const { layers, mask } = columns(world, CollisionLayers);
  const { type, friction, restitution } = columns(world, RigidBody);
  const { parent } = columns(world, Transform);
  const drawn = columns(world, MeshRef).mesh;
  const simulated = resource(world, PhysicsSettings).ignoredLayers.reduce((bits, layer) => bits & ~(1 << layer), -1);
  const poses = posesOf(world);
  const watch = shapeWatchOf(world);
  const { settings } = wanted;

  return (entity) => {
    if (trigger[entity] || !(layers[entity] & simulated)) return false;
    if (!isCollidable(world, entity)) return false;
    const isMesh = shape[entity] >= ColliderShape.mesh;
    const meshId = mesh[entity] || (hasComponent(world, entity, MeshRef) ? drawn[entity] : 0);
    wanted.mesh = isMesh ? watch.meshOf(meshId) : undefined;
    settings[at.DIGEST] = wanted.mesh ? meshDigest(world, wanted.mesh) : 0;
    if (isMesh && !settings[at.DIGEST]) return false;

    let owner = entity;
    while (owner && !hasComponent(world, owner, RigidBody)) owner = parent[owner];
    if (owner && !ledger.bodies.has(owner)) return false;
    wanted.owner = owner;
    settings.set(poses.read(entity, owner, ledger.bodies.get(owner)?.scale));
    for (let axis = 0; axis < 3; axis++) {
      settings[at.CENTER + axis] = isMesh ? 0 : center[entity * 3 + axis];
      settings[at.SIZE + axis] = size[entity * 3 + axis];
    }
    settings[at.FORM] = shape[entity];
    settings[at.RADIUS] = radius[entity];
    settings[at.HEIGHT] = height[entity];
    settings[at.IS_DYNAMIC] = Number(owner > 0 && type[owner] === BodyType.dynamic);
    settings[at.FRICTION] = owner ? friction[owner] : DEFAULT_FRICTION;
    settings[at.RESTITUTION] = owner ? restitution[owner] : 0;
    settings[at.LAYERS] = layers[entity];
    settings[at.MASK] = mask[entity];
    if (wanted.mesh && !areValid(world, entity, 'mesh', meshReach(world, wanted.mesh))) return false;
    return (
      areValid(world, entity, 'Transform, Collider or RigidBody', settings, 0, at.DIGEST) &&
      areValid(world, entity, 'RigidBody', settings, at.FRICTION, at.LAYERS)
    );
  };
}

function removeShape(simulation: Simulation, entity: Entity, { id, owner }: ShapeEntry): void {
  const { space, ledger, removedColliders, reweighed } = simulation;
  // It may have gone with its body.
  if (space.colliders.raw.contains(id)) space.removeCollider(space.getCollider(id), true);
  reweighed.add(owner);
  removedColliders.push(id);
  ledger.shapes.delete(entity);
}

function setSurface(simulation: Simulation, id: number, settings: Float64Array): void {
  const collider = simulation.space.getCollider(id);
  // The product of two roots is the geometric mean, so ice is slippery whatever stands on it.
  collider.setFriction(Math.sqrt(Math.max(0, settings[at.FRICTION])));
  collider.setRestitution(Math.max(0, settings[at.RESTITUTION]));
  setColliderLayers(simulation, collider, settings[at.LAYERS], settings[at.MASK]);
}

function addShape(simulation: Simulation, entity: Entity, { owner, mesh, settings }: Wanted): void {
  const { rapier, world, space, ledger } = simulation;
  const [position, rotation] = shapePlace(settings);
  const description = new rapier.ColliderDesc(buildShape(rapier, settings, mesh))
    .setTranslation(position.x, position.y, position.z)
    .setRotation(rotation)
    .setFrictionCombineRule(rapier.CoefficientCombineRule.Multiply)
    .setRestitutionCombineRule(rapier.CoefficientCombineRule.Max)
    .setActiveEvents(rapier.ActiveEvents.COLLISION_EVENTS);
  const body = ledger.bodies.get(owner)?.id ?? NO_BODY;
  const id = space.createCollider(description, owner ? space.getRigidBody(body) : undefined).handle;
  setSurface(simulation, id, settings);
  const scale = settings.slice(SCALE, at.CENTER);
  ledger.shapes.set(entity, { handle: getHandle(world, entity), id, owner, body, scale, settings: settings.slice() });
  simulation.colliderEntities.set(id, entity);
  simulation.reweighed.add(owner);
}

/** Rapier keeps working data for each contact with a mesh, and crashes if the mesh turns into another kind of shape. */
function isSameKind(before: Float64Array, now: Float64Array): boolean {
  const hasMesh = before[at.DIGEST] !== 0 || now[at.DIGEST] !== 0;
  return !hasMesh || (before[at.FORM] === now[at.FORM] && before[at.IS_DYNAMIC] === now[at.IS_DYNAMIC]);
}

/** In place, so that its contacts carry on. */
function changeShape(simulation: Simulation, entity: Entity, entry: ShapeEntry, wanted: Wanted): void {
  const { owner, mesh, settings } = wanted;
  const collider = simulation.space.getCollider(entry.id);
  const isRescaled = followScale(entry.scale, settings.subarray(0, at.CENTER));
  if (isRescaled || differs(settings, entry.settings, at.FORM, at.FRICTION))
    collider.setShape(buildShape(simulation.rapier, settings, mesh));
  if (differs(settings, entry.settings, at.FRICTION)) setSurface(simulation, entry.id, settings);
  const [position, rotation] = shapePlace(settings);
  if (owner) {
    collider.setTranslationWrtParent(position);
    collider.setRotationWrtParent(rotation);
    simulation.reweighed.add(owner);
  } else {
    collider.setTranslation(position);
    collider.setRotation(rotation);
  }
  entry.settings.set(settings);
}

/** Tells Rapier of the colliders that have come, gone or changed. Bodies are up to date by now. */
export function syncShapes(simulation: Simulation): void {
  const { world, ledger } = simulation;
  const watch = shapeWatchOf(world);
  if (readChanges(world, ColliderMembers).removed.length > 0 || simulation.isNew) {
    for (const [entity, entry] of ledger.shapes) {
      if (hasComponent(world, entity, Collider) && getHandle(world, entity) === entry.handle) continue;
      removeShape(simulation, entity, entry);
    }
  }
  simulation.isNew = false;
  watch.update();
  const wanted = wantedOf(world);
  let read: ((entity: Entity) => boolean) | undefined;
  for (const entity of query(world, COLLIDERS)) {
    if (!watch.hasChanged(entity)) continue;
    read ??= createReader(simulation, wanted);
    const takesPart = read(entity);
    const entry = ledger.shapes.get(entity);
    const stays =
      entry &&
      takesPart &&
      entry.body === (ledger.bodies.get(wanted.owner)?.id ?? NO_BODY) &&
      isSameKind(entry.settings, wanted.settings);
    if (entry && !stays) removeShape(simulation, entity, entry);
    if (!takesPart || (stays && !differs(wanted.settings, entry.settings))) continue;
    if (stays) changeShape(simulation, entity, entry, wanted);
    else addShape(simulation, entity, wanted);
  }
}
