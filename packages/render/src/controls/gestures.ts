// What the orbit and fly cameras share: they are steered from the page in each frame, so they work while a game is paused.
import { getHandle, resolveHandle, type App, type Entity } from '@tickwork/core';
import { countWheelClicks } from '@tickwork/input';
import { quat, type Quat, type Vec3Like } from '@tickwork/math';
import {
  allowSharedChildren,
  cameraAt,
  setPosition,
  setRotation,
  spawnCamera,
  teleport,
  updateSubtree,
  type CameraOptions,
} from '@tickwork/scene';
import { displayOf, type Canvas } from '../display.ts';

export interface Gestures {
  /** In heights of the canvas. `other` is a drag with another button, with Shift, or with two fingers. */
  drag(right: number, down: number, other: boolean): void;
  /** Above 1 is away. */
  zoom(factor: number): void;
  /** For more listeners, which end with the signal. */
  listen?(canvas: HTMLCanvasElement, signal: AbortSignal): void;
}

/** Just short of straight up or down, where a heading means nothing. */
export const STEEPEST: number = Math.PI / 2 - 0.001;

/** Clicks of the wheel that double the distance. */
const CLICKS_TO_DOUBLE = 6;
/** The same for a pinch on a trackpad, which browsers report as a wheel with Ctrl held, in pixels. */
const PINCH_TO_DOUBLE = 100 * Math.LN2;

function listenForGestures(
  app: App,
  camera: Entity,
  canvas: HTMLCanvasElement,
  gestures: Gestures,
  signal: AbortSignal,
): void {
  const pointers = new Map<number, PointerEvent>();
  const isOver = ({ offsetX, offsetY }: MouseEvent): boolean => cameraAt(app.world, offsetX, offsetY) === camera;
  const gap = (a: PointerEvent, b: PointerEvent): number =>
    Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) || 1;
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => canvas.addEventListener(type, listener, { signal, passive: false });
  on('pointerdown', (event) => {
    if (!isOver(event)) return;
    pointers.set(event.pointerId, event);
    if (event.isTrusted && !document.pointerLockElement) canvas.setPointerCapture(event.pointerId);
  });
  on('pointermove', (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    const other = [...pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    const scale = 1 / (canvas.clientHeight * pointers.size);
    pointers.set(event.pointerId, event);
    if (other) gestures.zoom(gap(last, other) / gap(event, other));
    gestures.drag(
      (event.clientX - last.clientX) * scale,
      (event.clientY - last.clientY) * scale,
      other !== undefined || event.shiftKey || event.buttons > 1,
    );
  });
  for (const type of ['pointerup', 'pointercancel'] as const) on(type, ({ pointerId }) => pointers.delete(pointerId));
  on('contextmenu', (event) => isOver(event) && event.preventDefault());
  on('wheel', (event) => {
    if (!isOver(event)) return;
    event.preventDefault();
    const isPinch = event.ctrlKey && event.deltaMode === 0 && Math.abs(event.deltaY) < 50;
    gestures.zoom(2 ** (isPinch ? event.deltaY / PINCH_TO_DOUBLE : countWheelClicks(event).down / CLICKS_TO_DOUBLE));
  });
  gestures.listen?.(canvas, signal);
}

/** Listens on whichever canvas the app has, and calls `update` in each frame. Returns a function that stops both. */
export function steer(app: App, camera: Entity, gestures: Gestures, update: () => void): () => void {
  let canvas: Canvas | undefined;
  let listening: AbortController | undefined;
  let stopped = false;
  const handle = getHandle(app.world, camera);
  const stopListening = (): void => listening?.abort();
  function steerCamera(): void {
    if (!resolveHandle(app.world, handle)) return stop();
    const current = displayOf(app.world).attachment?.canvas;
    if (current !== canvas) {
      stopListening();
      [canvas, listening] = [current, new AbortController()];
      if (canvas && 'style' in canvas) listenForGestures(app, camera, canvas, gestures, listening.signal);
    }
    update();
  }
  function stop(): void {
    if (stopped) return;
    stopped = true;
    stopListening();
    for (const system of [steerCamera, stop]) app.removeSystem(system);
  }
  app.addSystem('frame', steerCamera);
  app.addSystem('cleanup', stop);
  steerCamera();
  return stop;
}

/** The camera that a control makes for itself. What one player looks at is no part of the game, so it is local. */
export function spawnOwnCamera({ world }: App, options: CameraOptions): Entity {
  const camera = spawnCamera(world, { ...options, local: true });
  allowSharedChildren(world, camera);
  return camera;
}

/** Turned `yaw` about +Y, then looking `pitch` downwards. */
export function headingRotation(yaw: number, pitch: number): Quat {
  return quat.multiply(quat.fromAxisAngle([0, 1, 0], yaw), quat.fromAxisAngle([1, 0, 0], -pitch));
}

/** Puts a camera where the next frame draws it, with no tick between. */
export function placeCamera({ world }: App, camera: Entity, position: Vec3Like, rotation: Quat): void {
  setPosition(world, camera, position);
  setRotation(world, camera, rotation);
  teleport(world, camera);
  updateSubtree(world, camera);
}
