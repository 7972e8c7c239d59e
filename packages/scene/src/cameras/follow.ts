import {
  addComponent,
  checkComponent,
  columns,
  defineComponent,
  f32,
  f64,
  forBothKinds,
  getHandle,
  hasComponent,
  query,
  resolveHandle,
  u8,
  warnOptionNames,
  type App,
  type Entity,
  type World,
} from '@tickwork/core';
import { exact, quat, vec3, type Vec3Like } from '@tickwork/math';
import { spawnCamera } from './spawn.ts';
import { teleport } from '../transforms/drawn.ts';
import { checkVector } from '../transforms/local-transform.ts';
import { lookAt } from '../transforms/orient.ts';
import { Transform } from '../transforms/transform.ts';
import { getWorldPosition, getWorldRotation, setWorldPosition } from '../transforms/world-transform.ts';

/** Keeps a camera behind the entity whose handle is `target`. The other fields are those of `FollowOptions`. */
export const FollowCamera = defineComponent(
  'FollowCamera',
  { target: f64(), offset: f32([0, 3, -6]), aim: f32([0, 1, 0]), lag: f32(0.2), turns: u8() },
  { requires: [Transform], setUp: (app) => app.use(followCameraPlugin) },
);

export interface FollowOptions {
  /** The camera to move. The default is a new one. */
  camera?: Entity;
  /** Where the camera is, from the target. The default is behind and above a model that faces +Z. */
  offset?: Vec3Like;
  /** Where it looks, from the target. */
  aim?: Vec3Like;
  /** Seconds in which it makes up about two thirds of the way. */
  lag?: number;
  /** Whether `offset` and `aim` turn with the target. */
  turns?: boolean;
}

function moveCamera(world: World, camera: Entity, target: Entity, snap: boolean): void {
  const { offset, aim, lag, turns } = columns(world, FollowCamera);
  const rotation = turns[camera] ? getWorldRotation(world, target) : quat.create();
  const origin = getWorldPosition(world, target);
  const [place, focus] = [offset, aim].map((column) =>
    vec3.add(origin, quat.rotateVector(rotation, column.subarray(camera * 3, camera * 3 + 3))),
  );
  const fraction = snap || !(lag[camera] > 0) ? 1 : 1 - exact.exp(-world.time.step / lag[camera]);
  setWorldPosition(world, camera, vec3.lerp(getWorldPosition(world, camera), place, fraction));
  lookAt(world, camera, focus);
  if (snap) teleport(world, camera);
}

function followTargets(world: World): void {
  const { target } = columns(world, FollowCamera);
  for (const camera of query(world, [FollowCamera])) {
    const followed = resolveHandle(world, target[camera]);
    if (followed && hasComponent(world, followed, Transform)) moveCamera(world, camera, followed, false);
  }
}

/** Moves every `FollowCamera`, in each tick. An app takes it up by itself when it first meets the component. */
export function followCameraPlugin(app: App): void {
  app.addSystem('transforms', forBothKinds(followTargets), { name: 'followTargets', before: 'propagateTransforms' });
}

/** Makes a camera follow an entity, as part of the simulation. Call it again to cut to the target. Returns the camera. */
export function followCamera(app: App, target: Entity, options: FollowOptions = {}): Entity {
  warnOptionNames('followCamera', options, ['camera', 'offset', 'aim', 'lag', 'turns']);
  const { world } = app;
  const { offset, aim, lag, turns } = options;
  checkComponent(world, target, Transform, 'followCamera');
  for (const vector of [offset, aim]) if (vector) checkVector('followCamera', vector, 3);
  const camera = options.camera ?? spawnCamera(world);
  addComponent(world, camera, FollowCamera, {
    target: getHandle(world, target),
    offset,
    aim,
    lag,
    turns: turns === undefined ? undefined : Number(turns),
  });
  moveCamera(world, camera, target, true);
  return camera;
}
