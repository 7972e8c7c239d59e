import { checkComponent, warnOptionNames, type App, type Entity } from '@tickwork/core';
import { quat, vec3, type Vec3Like } from '@tickwork/math';
import { Camera, getPosition, getRotation } from '@tickwork/scene';
import { headingRotation, placeCamera, spawnOwnCamera, STEEPEST, steer } from './gestures.ts';

export interface FlyOptions {
  /** The camera to move, from where it is. The default is a new one, which is local. */
  camera?: Entity;
  /** Metres a second. */
  speed?: number;
}

/** Change a field and the next frame shows it. */
export interface Flight {
  readonly camera: Entity;
  speed: number;
  /** Radians round +Y, and below the horizon. */
  yaw: number;
  pitch: number;
  /** Lets go of the camera, which stays where it is. */
  dispose(): void;
}

/** By the key's place on the keyboard, in the camera's space. */
const MOVES: Record<string, Vec3Like | undefined> = {
  KeyW: [0, 0, -1],
  KeyS: [0, 0, 1],
  KeyA: [-1, 0, 0],
  KeyD: [1, 0, 0],
  KeyQ: [0, -1, 0],
  KeyE: [0, 1, 0],
  ArrowUp: [0, 0, -1],
  ArrowDown: [0, 0, 1],
  ArrowLeft: [-1, 0, 0],
  ArrowRight: [1, 0, 0],
};
const SPRINT = 4;

/** Drag to look. W, A, S and D move, Q and E sink and rise, Shift is faster, and the wheel changes the speed. */
export function flyCamera(app: App, options: FlyOptions = {}): Flight {
  warnOptionNames('flyCamera', options, ['camera', 'speed']);
  const { world } = app;
  const { camera = spawnOwnCamera(app, { position: [0, 2, 8] }), speed = 5 } = options;
  checkComponent(world, camera, Camera, 'flyCamera');
  const [x, y, z] = quat.rotateVector(getRotation(world, camera), [0, 0, 1]);
  const flight: Flight = {
    camera,
    speed,
    yaw: Math.atan2(x, z),
    pitch: Math.atan2(y, Math.hypot(x, z)),
    dispose: () => stop(),
  };
  const held = new Set<string>();

  function listen({ ownerDocument: page }: HTMLCanvasElement, signal: AbortSignal): void {
    const press = ({ code, target, ctrlKey, metaKey }: KeyboardEvent): void => {
      const isTyping = (target as Element).matches?.('input, textarea, select, [contenteditable]');
      // With Meta down, a Mac sends no word of keys being let go.
      if (metaKey) held.clear();
      else if (!isTyping && !ctrlKey) held.add(code);
    };
    page.addEventListener('keydown', press, { signal });
    page.addEventListener('keyup', ({ code }) => held.delete(code), { signal });
    page.defaultView?.addEventListener('blur', () => held.clear(), { signal });
  }
  function drag(right: number, down: number): void {
    flight.yaw -= right * 2;
    flight.pitch += down * 2;
  }
  function update(): void {
    flight.pitch = Math.min(Math.max(flight.pitch, -STEEPEST), STEEPEST);
    const rotation = headingRotation(flight.yaw, flight.pitch);
    const heading = vec3.create();
    for (const code of held) vec3.add(heading, (MOVES[code] ?? [0, 0, 0]) as number[], heading);
    const metres = flight.speed * world.time.frameStep * (held.has('ShiftLeft') || held.has('ShiftRight') ? SPRINT : 1);
    const step = quat.rotateVector(rotation, vec3.normalize(heading));
    placeCamera(app, camera, vec3.addScaled(getPosition(world, camera), step, metres), rotation);
  }
  const stop = steer(app, camera, { drag, zoom: (factor) => (flight.speed /= factor), listen }, update);
  return flight;
}
