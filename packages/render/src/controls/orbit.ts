import {
  checkComponent,
  columns,
  getHandle,
  isAlive,
  resolveHandle,
  warnOptionNames,
  type App,
  type Entity,
} from '@tickwork/core';
import { quat, vec3, volume, type Vec3, type Vec3Like } from '@tickwork/math';
import {
  aimedMatrix,
  Camera,
  checkVector,
  framingDistance,
  getDrawnPosition,
  getWorldBounds,
  sceneBox,
  viewOf,
} from '@tickwork/scene';
import { headingRotation, placeCamera, spawnOwnCamera, STEEPEST, steer } from './gestures.ts';

export interface OrbitOptions {
  /** The camera to move, which must have no parent. The default is a new one, which is local. */
  camera?: Entity;
  /** The point to circle. With neither this nor a distance, the scene is framed. */
  target?: Vec3Like;
  /** An entity that `target` is measured from. */
  follow?: Entity | null;
  distance?: number;
  /** Radians round +Y; at 0 the camera is on the target's +Z side. */
  yaw?: number;
  /** Radians above the target. */
  pitch?: number;
  minDistance?: number;
  maxDistance?: number;
}

/** Change a field and the next frame shows it. */
export interface Orbit extends Required<Omit<OrbitOptions, 'camera' | 'target'>> {
  readonly camera: Entity;
  target: Vec3Like;
  /** Moves so as to show all of a subtree, or of the scene. */
  frame(root?: Entity): void;
  /** Moves the camera now, without waiting for a frame. */
  update(): void;
  /** Lets go of the camera, which stays where it is. */
  dispose(): void;
}

const FRAMING_MARGIN = 1.15;

/** Drag to circle, drag with another button or two fingers to slide, and scroll or pinch to zoom. */
export function orbitCamera(app: App, options: OrbitOptions = {}): Orbit {
  warnOptionNames('orbitCamera', options, [
    'camera',
    'target',
    'follow',
    'distance',
    'yaw',
    'pitch',
    'minDistance',
    'maxDistance',
  ]);
  const { world } = app;
  const {
    target = [0, 0, 0],
    follow = null,
    distance = 10,
    yaw = 0.55,
    pitch = 0.37,
    minDistance = 0,
    maxDistance = Infinity,
  } = options;
  checkVector('orbitCamera', target, 3);
  const { camera = spawnOwnCamera(app, { fov: Math.PI / 4 }) } = options;
  checkComponent(world, camera, Camera, 'orbitCamera');
  const lens = columns(world, Camera);
  const turned = (vector: Vec3Like): Vec3 => quat.rotateVector(headingRotation(orbit.yaw, orbit.pitch), vector);
  let followed = { entity: 0, handle: 0 };
  /** An entity that has died is not mistaken for the next one with its id. */
  function origin(): Vec3Like {
    const entity = orbit.follow ?? 0;
    if (entity !== followed.entity)
      followed = { entity, handle: isAlive(world, entity) ? getHandle(world, entity) : 0 };
    return resolveHandle(world, followed.handle) ? getDrawnPosition(world, entity) : [0, 0, 0];
  }
  const clampDistance = (wanted: number): number => Math.min(Math.max(wanted, orbit.minDistance), orbit.maxDistance);

  const orbit: Orbit = {
    camera,
    target: Array.from(target),
    follow,
    distance,
    yaw,
    pitch,
    minDistance,
    maxDistance,
    frame(root) {
      const box = root ? getWorldBounds(world, root) : sceneBox(world);
      const size = vec3.distance(box.min, box.max);
      if (volume.isEmpty(box) || !(size > 0 && size < Infinity)) return orbit.update();
      const { projection, fov } = viewOf(world, camera);
      const aspect = projection[5] / projection[0];
      const axes = aimedMatrix([0, 0, 0], turned([0, 0, 1]), [0, 1, 0]);
      orbit.target = vec3.subtract(volume.center(box), origin() as Vec3);
      orbit.distance = fov > 0 ? framingDistance(box, axes, fov, aspect) * FRAMING_MARGIN : size * 2;
      lens.height[camera] = size / Math.min(1, aspect);
      lens.near[camera] = Math.min(lens.near[camera], size / 1000);
      orbit.update();
    },
    update() {
      orbit.pitch = Math.min(Math.max(orbit.pitch, -STEEPEST), STEEPEST);
      orbit.distance = clampDistance(orbit.distance);
      const position = vec3.add(vec3.add(origin() as Vec3, orbit.target as Vec3), turned([0, 0, orbit.distance]));
      placeCamera(app, camera, position, headingRotation(orbit.yaw, orbit.pitch));
    },
    dispose: () => stop(),
  };

  function drag(right: number, down: number, slides: boolean): void {
    if (slides) {
      const { fov, projection, viewport } = viewOf(world, camera);
      const shown = ((fov > 0 ? orbit.distance : 1) * 2) / projection[5] / viewport[3];
      orbit.target = vec3.add(orbit.target as Vec3, turned([-right * shown, down * shown, 0]));
    } else {
      orbit.yaw -= right * 2 * Math.PI;
      orbit.pitch += down * Math.PI;
    }
  }
  function zoom(factor: number): void {
    if (lens.fov[camera] > 0) orbit.distance = clampDistance(orbit.distance * factor);
    else lens.height[camera] *= factor;
  }
  const stop = steer(app, camera, { drag, zoom }, orbit.update);
  if (!options.target && !options.distance && !follow) orbit.frame();
  return orbit;
}
