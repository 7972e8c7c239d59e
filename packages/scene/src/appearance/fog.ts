import { warnOptionNames } from '@tickwork/core';
import type { Color } from './material.ts';

/** Fog as plain data. Change a field and the next frame shows it. */
export interface Fog {
  color: Color;
  /** The depths at which fog starts, and at which nothing shows through. */
  near: number;
  far: number;
  /** The distance from the camera, or the mesh's `fogDepth` attribute. */
  depth: 'distance' | 'vertex';
}

export function createFog(options: Partial<Fog> = {}): Fog {
  warnOptionNames('createFog', options, ['color', 'near', 'far', 'depth']);
  const { color = [0.6, 0.7, 0.8], near = 20, far = 200, depth = 'distance' } = options;
  return { color, near, far, depth };
}
