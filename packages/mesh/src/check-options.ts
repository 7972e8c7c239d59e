import { flatten, isNested } from './buffers/vertex-buffer.ts';
import type { VertexValues } from './buffers/vertex-buffer.ts';

/** Above a terrain of 8193 × 8193, and about where a mesh stops fitting in memory. */
const MAX_VERTICES = 100_000_000;

function checkEach(
  place: string,
  values: Record<string, number>,
  rule: string,
  holds: (value: number) => boolean,
): void {
  for (const [name, value] of Object.entries(values)) {
    if (!Number.isFinite(value) || !holds(value))
      throw new RangeError(`${place}: ${name} must be ${rule}, not ${value}.`);
  }
}

export function checkFinite(place: string, values: Record<string, number>): void {
  checkEach(place, values, 'a finite number', () => true);
}

export function checkPositive(place: string, values: Record<string, number>): void {
  checkEach(place, values, 'a number above 0', (value) => value > 0);
}

export function checkNotNegative(place: string, values: Record<string, number>): void {
  checkEach(place, values, 'a number of 0 or more', (value) => value >= 0);
}

export function checkFraction(place: string, values: Record<string, number>): void {
  checkEach(place, values, 'from 0 to 1', (value) => value >= 0 && value <= 1);
}

export function checkAngle(place: string, values: Record<string, number>, max: number): void {
  checkEach(place, values, `from 0 to ${max.toFixed(2)} radians`, (value) => value >= 0 && value <= max);
}

export function checkWhole(place: string, values: Record<string, number>, min: number): void {
  checkEach(place, values, `a whole number of ${min} or more`, (value) => Number.isInteger(value) && value >= min);
}

export function checkVector(place: string, name: string, vector: ArrayLike<number>, length: number): void {
  let valid = vector?.length === length;
  for (let i = 0; valid && i < length; i++) valid = Number.isFinite(vector[i]);
  if (!valid) throw new RangeError(`${place}: ${name} must be ${length} finite numbers, not [${String(vector)}].`);
}

export function checkChoice(place: string, name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value))
    throw new Error(`${place}: unknown ${name} "${value}". Use one of: ${choices.join(', ')}.`);
}

/** Refuses an absurd size before anything is allocated. */
export function checkVertexLimit(place: string, vertices: number): void {
  if (vertices > MAX_VERTICES)
    throw new RangeError(`${place}: that would be ${vertices} vertices; the limit is ${MAX_VERTICES}.`);
}

/** Checked points of `width` coordinates, from flat numbers or a list of points. */
export function toPoints(place: string, name: string, values: VertexValues, width: number): number[][] {
  const flat = flatten(values ?? [], name);
  if (isNested(values) ? values[0].length !== width : flat.length % width) {
    throw new Error(`${place}: each point of ${name} needs ${width} coordinates.`);
  }
  return Array.from({ length: flat.length / width }, (_, index) => {
    const point = Array.from({ length: width }, (_, c) => flat[index * width + c]);
    checkVector(place, `point ${index} of ${name}`, point, width);
    return point;
  });
}

export function isSamePoint(a: readonly number[], b: readonly number[]): boolean {
  return a.every((value, axis) => value === b[axis]);
}

/** Leaves out each point that repeats the one before, and a closed path's repeat of its start. */
export function toPath(place: string, name: string, values: VertexValues, width: number, closed: boolean): number[][] {
  const path = toPoints(place, name, values, width).filter(
    (point, i, all) => i === 0 || !isSamePoint(point, all[i - 1]),
  );
  if (closed && path.length > 1 && isSamePoint(path[0], path[path.length - 1])) path.pop();
  const needed = closed ? 3 : 2;
  if (path.length < needed)
    throw new Error(`${place}: ${name} needs ${needed} or more distinct points, but has ${path.length}.`);
  return path;
}
