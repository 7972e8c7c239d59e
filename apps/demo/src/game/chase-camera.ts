import {
  addComponent,
  columns,
  defineComponent,
  entityRef,
  exact,
  f32,
  getPosition,
  lookAt,
  query,
  raycast,
  readActions,
  readPointer,
  resource,
  setName,
  setPosition,
  spawnCamera,
  teleport,
  u8,
  vec3,
  type App,
  type Entity,
  type World,
} from 'tickwork';
import { Controls } from './controls.ts';
import { groundHeight } from './island.ts';
import { Quest } from './quest.ts';

/** It is part of the simulation, as steering is relative to it. At a yaw of 0 it looks down −Z. */
export const ChaseCamera = defineComponent('ChaseCamera', {
  target: entityRef(),
  player: u8(),
  yaw: f32(0.04),
  distance: f32(6.5),
  /** The point that it looks at, which trails the target. */
  focus: f32([0, 0, 0]),
});

/** The collision layer of what a camera cannot see through. */
export const WALLS = 1;

/** Radians, from top to bottom. */
export const FIELD_OF_VIEW = 1;

const DISTANCE = 6.5;
const FOCUS_HEIGHT = 2.3;
/** Metres up for each metre back. */
const RISE = 0.11;
/** Radians for each second of stick, and for each pixel of dragging. */
const TURN_RATE = 2.4;
const DRAG_RATE = 0.005;

/** `catchUp` is the part of the way to the target that the camera makes up. */
function placeCamera(world: World, camera: Entity, catchUp: number): void {
  const { target, yaw, distance, focus: focuses } = columns(world, ChaseCamera);
  const focus = focuses.subarray(camera * 3, camera * 3 + 3);
  vec3.lerp(focus, vec3.add(getPosition(world, target[camera]), [0, FOCUS_HEIGHT, 0]), catchUp, focus);

  // It jumps in front of a wall, and eases back out.
  const back = [exact.sin(yaw[camera]), RISE, exact.cos(yaw[camera])];
  const wall = raycast(world, focus, back, { against: 'colliders', layers: [WALLS], far: DISTANCE });
  const room = wall ? Math.max(0.5, wall.distance - 0.4) : DISTANCE;
  distance[camera] = Math.min(room, distance[camera] + (room - distance[camera]) * catchUp);

  const [x, y, z] = vec3.addScaled(focus, back, distance[camera]);
  setPosition(world, camera, [x, Math.max(y, groundHeight(x, z) + 1.2), z]);
  lookAt(world, camera, focus);
}

/** Once the game is won, it draws back to show the clock going. */
function admireTower(world: World, camera: Entity): void {
  const focus = columns(world, ChaseCamera).focus.subarray(camera * 3, camera * 3 + 3);
  const { step } = world.time;
  vec3.lerp(focus, [0, 13, 0], step, focus);
  setPosition(world, camera, vec3.lerp(getPosition(world, camera), [-4, 14, 34], step / 2));
  lookAt(world, camera, focus);
}

function chase(world: World): void {
  const { player, yaw } = columns(world, ChaseCamera);
  const { step } = world.time;
  const pointer = readPointer(world);
  for (const camera of query(world, [ChaseCamera])) {
    yaw[camera] -= readActions(world, Controls, player[camera]).look * TURN_RATE * step;
    if (player[camera] === 0 && pointer.held) yaw[camera] -= pointer.dx * DRAG_RATE;
    if (resource(world, Quest).outcome === 'won') admireTower(world, camera);
    else placeCamera(world, camera, 7 * step);
  }
}

export function spawnChaseCamera(world: World, target: Entity, player: number): Entity {
  const camera = spawnCamera(world, { fov: FIELD_OF_VIEW, near: 0.2 });
  setName(world, camera, `Camera ${player + 1}`);
  addComponent(world, camera, ChaseCamera, { target, player });
  placeCamera(world, camera, 1);
  teleport(world, camera);
  return camera;
}

export function chaseCameraPlugin(app: App): void {
  app.addSystem('update', chase);
}
