import type { Entity, World } from '@tickwork/core';
import { pointerRay } from '@tickwork/scene';
import type { RayHit } from './ray-hit.ts';
import { raycast, type RayOptions } from './raycast.ts';

export interface PickOptions extends RayOptions {
  /** By default, the camera whose picture is at the point. */
  camera?: Entity | null;
}

/** What is under a point of the canvas, in CSS pixels from its top left corner. */
export function pick(world: World, x: number, y: number, options: PickOptions = {}): RayHit | null {
  const { origin, direction } = pointerRay(world, x, y, options.camera);
  return raycast(world, origin, direction, options);
}
