import type { Reading } from '../reading.ts';
import type { ObjPart } from './grouping.ts';
import { ABSENT, type ObjData } from './parse-obj.ts';
import { RowSet } from './rows.ts';

export function forEachElement(
  { elements }: ObjData,
  { runs }: ObjPart,
  visit: (first: number, count: number, smoothing: number) => void,
): void {
  const { data } = elements;
  for (let run = 0; run < runs.length; run += 2) {
    for (let at = runs[run] * 3; at < runs[run + 1] * 3; at += 3) visit(data[at], data[at + 1], data[at + 2]);
  }
}

/** The face's normal, as long as twice its area (Newell's method). */
function faceNormal({ corners, positions }: ObjData, first: number, count: number, out: Float64Array): void {
  const points = positions.data;
  out.fill(0);
  for (let corner = 0; corner < count; corner++) {
    const from = corners.data[(first + corner) * 3] * 3;
    const to = corners.data[(first + ((corner + 1) % count)) * 3] * 3;
    for (let axis = 0; axis < 3; axis++) {
      const across = (axis + 1) % 3;
      const up = (axis + 2) % 3;
      out[axis] += (points[from + across] - points[to + across]) * (points[from + up] + points[to + up]);
    }
  }
}

function hasNormal({ corners, normals }: ObjData, corner: number): boolean {
  const at = corners.data[corner * 3 + 2] * 3;
  return (
    at >= 0 &&
    at < normals.count * 3 &&
    (normals.data[at] !== 0 || normals.data[at + 1] !== 0 || normals.data[at + 2] !== 0)
  );
}

/** Whether some of the part's corners need a normal made. If it can go without any, it is stripped of them. */
function lacksSomeNormals(data: ObjData, part: ObjPart): boolean {
  let given = 0;
  let total = 0;
  let smooth = false;
  forEachElement(data, part, (first, count, smoothing) => {
    smooth ||= smoothing !== 0;
    total += count;
    if (data.normals.count > 0)
      for (let corner = first; corner < first + count; corner++) given += Number(hasNormal(data, corner));
  });
  if (given === total) return false;
  if (part.shape === 'triangles' && (smooth || given > 0)) return true;
  if (data.normals.count === 0) return false;
  forEachElement(data, part, (first, count) => {
    for (let corner = first; corner < first + count; corner++) data.corners.data[corner * 3 + 2] = ABSENT;
  });
  return false;
}

/**
 * Leaves every part with a normal at each corner or at none. Faces in a smoothing group share a normal at each vertex,
 * across parts too; other faces get their own. A part that is wholly flat needs none.
 */
export function fillInNormals(reading: Reading, data: ObjData): void {
  const parts = data.grouping.parts.filter((part) => lacksSomeNormals(data, part));
  if (parts.length === 0) return;
  const { corners, normals } = data;
  const made = new RowSet(reading, corners.count, Math.max(corners.count, data.positions.count));
  reading.reserve(undefined, corners.count * 24);
  const sums = new Float64Array(corners.count * 3);
  const face = new Float64Array(3);
  for (const part of parts) {
    forEachElement(data, part, (first, count, smoothing) => {
      faceNormal(data, first, count, face);
      for (let corner = first; corner < first + count; corner++) {
        if (hasNormal(data, corner)) continue;
        const row = made.numberOf(smoothing ? corners.data[corner * 3] : first, smoothing, 0);
        for (let axis = 0; axis < 3; axis++) sums[row * 3 + axis] += face[axis];
        corners.data[corner * 3 + 2] = normals.count + row;
      }
    });
  }
  for (let at = 0; at < made.rows.count * 3; at += 3) {
    const length = Math.sqrt(sums[at] * sums[at] + sums[at + 1] * sums[at + 1] + sums[at + 2] * sums[at + 2]);
    if (length > 0) normals.add(sums[at] / length, sums[at + 1] / length, sums[at + 2] / length);
    else normals.add(0, 1, 0);
  }
}
