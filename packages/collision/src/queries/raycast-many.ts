import type { World } from '@tickwork/core';
import { CAST_ENTITY, CAST_FAR, CAST_NORMAL, CAST_TRIANGLE } from '@tickwork/kernels';
import { aim } from './aim-ray.ts';
import { NO_OPTIONS, prepareRays, trace, type RayOptions } from './raycast.ts';

/** The nearest hit of each ray. A miss has entity 0, distance Infinity, triangle −1 and a zero normal. */
export interface RayHits {
  readonly entity: Uint32Array;
  readonly distance: Float32Array;
  readonly triangle: Int32Array;
  /** Three numbers for each ray. */
  readonly normal: Float32Array;
}

function createHits(count: number): RayHits {
  return {
    entity: new Uint32Array(count),
    distance: new Float32Array(count),
    triangle: new Int32Array(count),
    normal: new Float32Array(count * 3),
  };
}

/** Casts a ray for each three numbers of `origins` and `directions`. With `out`, earlier results are written over. */
export function raycastMany(
  world: World,
  origins: ArrayLike<number>,
  directions: ArrayLike<number>,
  options: RayOptions = NO_OPTIONS,
  out?: RayHits,
): RayHits {
  const count = origins?.length / 3;
  if (!Number.isInteger(count) || directions?.length !== origins.length) {
    const lengths = `${origins?.length} and ${directions?.length}`;
    throw new Error(`raycastMany: origins and directions need three numbers for each ray, but have ${lengths}.`);
  }
  const hits = out ?? createHits(count);
  if (hits.entity.length < count)
    throw new Error(`raycastMany: out has room for ${hits.entity.length} rays, not ${count}.`);
  const index = prepareRays('raycastMany', world, options);
  const { cast } = index.workspace;
  for (let ray = 0; ray < count; ray++) {
    aim('raycastMany', cast, origins, directions, ray * 3, options);
    const isHit = trace(index, options, 0);
    hits.entity[ray] = cast[CAST_ENTITY];
    hits.distance[ray] = isHit ? cast[CAST_FAR] : Infinity;
    hits.triangle[ray] = isHit ? cast[CAST_TRIANGLE] : -1;
    for (let axis = 0; axis < 3; axis++) hits.normal[ray * 3 + axis] = isHit ? cast[CAST_NORMAL + axis] : 0;
  }
  return hits;
}
