// Surveys and CAD models lie millions of metres from the origin, where 32-bit floats have steps of a quarter of a metre.
// Their vertices are stored relative to a point near them, and that point becomes the position of their node.
import type { ModelNode } from '@tickwork/model';
import { FAR, roundingError, VISIBLE_ERROR } from '../far-offset.ts';
import type { ObjPart } from './grouping.ts';
import type { ObjData } from './parse-obj.ts';
import { forEachElement } from './smoothing.ts';

export type Origin = ModelNode['position'];

const AXES = [0, 1, 2];
const ZERO: Origin = [0, 0, 0];
/** An origin is moved only if that makes the coordinates this many times smaller. */
const LEAST_GAIN = 8;
/** The share of its size by which a node may be distorted before it leaves the origin that the others share. */
const TOLERANCE = 1e-4;

/** The middle of some parts, if rounding them relative to `current` does harm that this would cure. */
function chooseOrigin(data: ObjData, parts: readonly ObjPart[], current: Origin, tolerance: number): Origin {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  let error = 0;
  for (const part of parts) {
    forEachElement(data, part, (first, count) => {
      for (let corner = first; corner < first + count; corner++) {
        for (let axis = 0; axis < 3; axis++) {
          const value = data.positions.data[data.corners.data[corner * 3] * 3 + axis];
          min[axis] = Math.min(min[axis], value);
          max[axis] = Math.max(max[axis], value);
          error = Math.max(error, roundingError(value - current[axis]));
        }
      }
    });
  }
  // Whole numbers that a `Transform` holds exactly.
  const middle = AXES.map((axis) => Math.fround(Math.round((min[axis] + max[axis]) / 2)));
  const origin = AXES.map((axis) => {
    const distance = Math.abs(middle[axis] - current[axis]);
    return distance > Math.max(FAR / 2, (LEAST_GAIN * (max[axis] - min[axis])) / 2) ? middle[axis] : current[axis];
  });
  const size = Math.max(...AXES.map((axis) => max[axis] - min[axis]));
  return error > Math.max(VISIBLE_ERROR, size * tolerance) ? (origin as Origin) : current;
}

function reachesFar({ positions: { data, count } }: ObjData): boolean {
  for (let at = 0; at < count * 3; at++) if (Math.abs(data[at]) >= FAR) return true;
  return false;
}

/** Sets the nodes' positions. Returns a function that gives the point which a node's vertices are to be relative to. */
export function placeNodes(data: ObjData): (node: ModelNode) => Origin {
  if (!reachesFar(data)) return () => ZERO;
  const { nodes, parts } = data.grouping;
  // Nodes share one origin where they can, so that vertices which they share round alike and leave no cracks.
  const shared = chooseOrigin(data, parts, ZERO, 0);
  const partsOf = new Map(nodes.map((node): [ModelNode, ObjPart[]] => [node, []]));
  for (const part of parts) partsOf.get(part.node)?.push(part);
  const origins = new Map<ModelNode, Origin>();
  const originOf = (node: ModelNode): Origin => origins.get(node) ?? ZERO;
  for (const [node, own] of partsOf) {
    origins.set(node, chooseOrigin(data, own, shared, TOLERANCE));
    node.position = AXES.map((axis) => originOf(node)[axis] - originOf(nodes[node.parent])[axis]) as Origin;
  }
  return originOf;
}
