import { warnOptionNames } from '@tickwork/core';
import { exact } from '@tickwork/math';
import { checkAngle, checkWhole, isSamePoint, toPath } from '../check-options.ts';
import type { Mesh } from '../mesh.ts';
import { DEFAULT_CREASE_ANGLE, shadeProfile, signedArea } from './profile.ts';
import { addRevolution } from './revolve.ts';
import type { Ring } from './revolve.ts';
import { createSurface, finishSurface } from '../primitives/surface.ts';
import type { VertexValues } from '../buffers/vertex-buffer.ts';

export interface LatheMeshOptions {
  /** `[radius, y]` points, in either direction. End at a radius of 0 to close an end, or at the start for a ring. */
  profile: VertexValues;
  slices?: number;
  /** The profile's bends of more than this stay sharp. */
  creaseAngle?: number;
}

/** Takes radii that only rounding keeps off the axis, such as the sine of π, to be on it. */
function snapToAxis(path: number[][]): number[][] {
  const slack = path.reduce((widest, [radius]) => Math.max(widest, radius), 0) * 1e-7;
  return path.map(([radius, y]) => {
    if (radius < -slack)
      throw new RangeError(`latheMesh: the profile has a radius of ${radius}; it must stay on one side of the axis.`);
    return [radius > slack ? radius : 0, y];
  });
}

/** Turns a profile round the Y axis. V is in proportion to the distance along the profile. */
export function latheMesh(options: LatheMeshOptions): Mesh {
  warnOptionNames('latheMesh', options, ['profile', 'slices', 'creaseAngle']);
  const { profile, slices = 32, creaseAngle = DEFAULT_CREASE_ANGLE } = options;
  checkWhole('latheMesh', { slices }, 3);
  checkAngle('latheMesh', { creaseAngle }, Math.PI);
  const given = snapToAxis(toPath('latheMesh', 'the profile', profile, 2, false));
  const [first, last] = [given[0], given[given.length - 1]];
  const closed = isSamePoint(first, last);
  // An open profile encloses the space between itself and the axis.
  const area = signedArea([...given, [0, last[1]], [0, first[1]]]);
  const path = toPath('latheMesh', 'the profile', area > 0 ? given.toReversed() : given, 2, closed);
  const blunt = exact.cos(creaseAngle / 2);
  const points = shadeProfile(path, closed, creaseAngle);
  const length = points[points.length - 1].distance;
  const rings = points.map(({ x, y, normal: [outward, upward], distance }): Ring => {
    const isRoundPole = x === 0 && Math.abs(upward) >= blunt;
    return {
      radius: x,
      y,
      outward: isRoundPole ? 0 : outward,
      upward: isRoundPole ? Math.sign(upward) : upward,
      v: distance / length,
    };
  });
  const surface = createSurface('lathe', rings.length * (slices + 1));
  addRevolution(surface, rings, slices);
  return finishSurface(surface);
}
