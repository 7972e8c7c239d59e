import { dotColumns, read } from '../directions.ts';
import { createSphere, setEmpty } from './create.ts';
import { fitSphereAt } from './fit-simple.ts';
import { checkPoints, findFarthest } from './point-list.ts';
import type { Sphere } from './types.ts';

// Welzl's algorithm rests on two facts: at most four points, the support, decide the smallest sphere, and a point
// outside the sphere of some others lies on the sphere of them all. Taking the farthest such point each time
// (Gärtner's pivoting) needs no recursion and no shuffle, and only a handful of passes over the points.

/** How far outside its support's hull rounding may put a centre, as a barycentric weight. */
const WEIGHT_ROUNDING = -1e-9;

/** Where each support point starts in the list. */
const support = /* @__PURE__ */ new Uint32Array(4);
/** The support points, relative to the pivot. */
const offsets = /* @__PURE__ */ new Float64Array(12);
/** Up to three of those, padded with zeros. */
const edges = /* @__PURE__ */ new Float64Array(9);
const candidate = /* @__PURE__ */ new Float64Array(3);
const center = /* @__PURE__ */ new Float64Array(3);
const pivot = /* @__PURE__ */ new Float64Array(3);

/**
 * Writes to `candidate` the centre of the sphere through the pivot and the support points in a bit mask. False if it
 * is not the smallest sphere round them: if it lies outside their hull, or they are repeated, collinear or coplanar.
 */
function circumscribe(subset: number): boolean {
  edges.fill(0);
  let count = 0;
  for (let member = 0; member < 4; member++) {
    if ((subset & (1 << member)) === 0) continue;
    if (count === 3) return false;
    for (let axis = 0; axis < 3; axis++) edges[count * 3 + axis] = offsets[member * 3 + axis];
    count++;
  }
  // The centre is Σ weightᵢ · edgeᵢ with centre · edgeᵢ = |edgeᵢ|² / 2. An unused edge gets a row of the identity.
  const aa = dotColumns(edges, 0, 0);
  const ab = dotColumns(edges, 0, 3);
  const ac = dotColumns(edges, 0, 6);
  const bc = dotColumns(edges, 3, 6);
  const lengthB = dotColumns(edges, 3, 3);
  const lengthC = dotColumns(edges, 6, 6);
  const bb = count > 1 ? lengthB : 1;
  const cc = count > 2 ? lengthC : 1;
  const minorAA = bb * cc - bc * bc;
  const minorAB = ac * bc - ab * cc;
  const minorAC = ab * bc - ac * bb;
  const minorBC = ab * ac - aa * bc;
  const divisor = 2 * (aa * minorAA + ab * minorAB + ac * minorAC);
  const a = (minorAA * aa + minorAB * lengthB + minorAC * lengthC) / divisor;
  const b = (minorAB * aa + (aa * cc - ac * ac) * lengthB + minorBC * lengthC) / divisor;
  const c = (minorAC * aa + minorBC * lengthB + (aa * bb - ab * ab) * lengthC) / divisor;
  for (let axis = 0; axis < 3; axis++) candidate[axis] = a * edges[axis] + b * edges[3 + axis] + c * edges[6 + axis];
  return Math.min(a, b, c, 1 - a - b - c) >= WEIGHT_ROUNDING;
}

/** The squared radius that `candidate` needs to hold the pivot and the whole support. */
function coveringRadiusSquared(size: number): number {
  let greatest = dotColumns(candidate, 0, 0);
  for (let start = 0; start < size * 3; start += 3) {
    const x = offsets[start] - candidate[0];
    const y = offsets[start + 1] - candidate[1];
    const z = offsets[start + 2] - candidate[2];
    greatest = Math.max(greatest, x * x + y * y + z * z);
  }
  return greatest;
}

/** The subset of the support that, with the pivot, gives the smallest sphere round them all; 0 if there is none. */
function chooseSubset(size: number): number {
  let best = 0;
  let least = Infinity;
  for (let subset = 1; subset < 1 << size; subset++) {
    const squared = circumscribe(subset) ? coveringRadiusSquared(size) : Infinity;
    if (squared < least) {
      least = squared;
      best = subset;
    }
  }
  return best;
}

/** The smallest sphere round the points. None gives an empty sphere. */
export function fitSmallestSphere(points: ArrayLike<number>, out: Sphere = createSphere()): Sphere {
  checkPoints(points);
  if (points.length === 0) return setEmpty(out);
  read(points, 0, center);
  support[0] = 0;
  let size = 1;
  let radiusSquared = 0;
  for (;;) {
    const farthest = findFarthest(points, center);
    read(points, farthest, pivot);
    for (let member = 0; member < size; member++) {
      for (let axis = 0; axis < 3; axis++) offsets[member * 3 + axis] = points[support[member] + axis] - pivot[axis];
    }
    const subset = chooseSubset(size);
    if (subset === 0) break;
    circumscribe(subset);
    // Each round must grow the sphere, so no support comes up twice and rounding cannot make the search cycle.
    const grown = coveringRadiusSquared(size);
    if (grown <= radiusSquared) break;
    radiusSquared = grown;
    for (let axis = 0; axis < 3; axis++) center[axis] = pivot[axis] + candidate[axis];
    let kept = 0;
    for (let member = 0; member < size; member++) if (subset & (1 << member)) support[kept++] = support[member];
    support[kept] = farthest;
    size = kept + 1;
  }
  return fitSphereAt(points, center, out);
}
