import * as vec3 from '../lean/vec3.ts';
import type { Mat4Like } from '../types.ts';
import { copyVec3 } from '../write.ts';
import { create, createAabb, createObb, createSphere, isEmpty, setEmpty } from './create.ts';
import { enclose } from './enclose.ts';
import { contains } from './overlap.ts';
import { roundUp } from './rounding.ts';
import { createShape, loadShape, transformShape } from './shape.ts';
import type { Aabb, Sphere, Volume, VolumeKind, VolumeOfKind } from './types.ts';

const first = /* @__PURE__ */ createShape();
const second = /* @__PURE__ */ createShape();

/** Fits a volume of another kind round this one: a new one of the kind named, or `out`. The same kind is copied. */
export function convert<Kind extends VolumeKind>(source: Volume, kind: Kind): VolumeOfKind<Kind>;
export function convert<Out extends Volume>(source: Volume, out: Out): Out;
export function convert(source: Volume, target: Volume | VolumeKind): Volume {
  const out = typeof target === 'string' ? create(target) : target;
  if (isEmpty(source)) return setEmpty(out);
  if (source.kind === 'sphere' && out.kind === 'sphere') return createSphere(source.center, source.radius, out);
  if (source.kind === 'aabb' && out.kind === 'aabb') return createAabb(source.min, source.max, out);
  if (source.kind === 'obb' && out.kind === 'obb')
    return createObb(source.center, source.halfExtents, source.rotation, out);
  enclose(loadShape(source, first), null, out);
  return out;
}

export function clone<T extends Volume>(source: T): T {
  return convert(source, source.kind) as T;
}

/**
 * A volume round the image of `source` under an affine matrix, which may scale, mirror and shear. It is of the kind
 * of `out`, or else of `source`.
 */
export function transform<T extends Volume>(source: T, matrix: Mat4Like): T;
export function transform<Out extends Volume>(source: Volume, matrix: Mat4Like, out: Out): Out;
export function transform(source: Volume, matrix: Mat4Like, out: Volume = create(source.kind)): Volume {
  if (isEmpty(source)) return setEmpty(out);
  enclose(transformShape(loadShape(source, first), matrix), null, out);
  return out;
}

function mergeAabbs(a: Aabb, b: Aabb, out: Aabb): Aabb {
  for (let axis = 0; axis < 3; axis++) {
    out.min[axis] = Math.min(a.min[axis], b.min[axis]);
    out.max[axis] = Math.max(a.max[axis], b.max[axis]);
  }
  return out;
}

function mergeSpheres(a: Sphere, b: Sphere, out: Sphere): Sphere {
  const apart = vec3.distance(a.center, b.center);
  const holder = apart + b.radius <= a.radius ? a : apart + a.radius <= b.radius ? b : null;
  if (holder) {
    out.radius = holder.radius;
    copyVec3(holder.center, out.center);
    return out;
  }
  const share = 0.5 + (b.radius - a.radius) / (2 * apart);
  let toASquared = 0;
  let toBSquared = 0;
  for (let axis = 0; axis < 3; axis++) {
    const fromA = a.center[axis];
    const fromB = b.center[axis];
    const middle = Math.fround(fromA + (fromB - fromA) * share);
    toASquared += (fromA - middle) * (fromA - middle);
    toBSquared += (fromB - middle) * (fromB - middle);
    out.center[axis] = middle;
  }
  out.radius = roundUp(Math.max(Math.sqrt(toASquared) + a.radius, Math.sqrt(toBSquared) + b.radius));
  return out;
}

/** A volume round both, of the kind of `out`, or else of `a`. */
export function merge<T extends Volume>(a: T, b: Volume): T;
export function merge<Out extends Volume>(a: Volume, b: Volume, out: Out): Out;
export function merge(a: Volume, b: Volume, out: Volume = create(a.kind)): Volume {
  if (isEmpty(a)) return convert(b, out);
  if (isEmpty(b)) return convert(a, out);
  if (a.kind === 'aabb' && b.kind === 'aabb' && out.kind === 'aabb') return mergeAabbs(a, b, out);
  if (a.kind === 'sphere' && b.kind === 'sphere' && out.kind === 'sphere') return mergeSpheres(a, b, out);
  // Fitting again would round outwards again, and a volume that is merged into every tick would creep.
  if (contains(a, b)) return convert(a, out);
  if (contains(b, a)) return convert(b, out);
  enclose(loadShape(a, first), loadShape(b, second), out);
  return out;
}
