/** Throws unless `points` is x, y, z, x, y, z… and finite. */
export function checkPoints(points: ArrayLike<number>): void {
  for (let index = 0; index < points.length; index++) {
    if (Number.isFinite(points[index])) continue;
    if (typeof points[index] !== 'number')
      throw new TypeError(`Points are one flat array of numbers (x, y, z, x, …), but item ${index} is not a number.`);
    throw new RangeError(
      `Cannot fit a volume: ${'xyz'[index % 3]} of point ${Math.floor(index / 3)} is ${points[index]}.`,
    );
  }
  if (points.length % 3 !== 0)
    throw new RangeError(`Points have three numbers each, but the array has ${points.length}.`);
}

/** Where in `points` the farthest one from `from` starts. */
export function findFarthest(points: ArrayLike<number>, from: Float64Array): number {
  const fromX = from[0];
  const fromY = from[1];
  const fromZ = from[2];
  let farthest = 0;
  let greatest = 0;
  for (let start = 0; start < points.length; start += 3) {
    const x = points[start] - fromX;
    const y = points[start + 1] - fromY;
    const z = points[start + 2] - fromZ;
    const squared = x * x + y * y + z * z;
    if (squared > greatest) {
      greatest = squared;
      farthest = start;
    }
  }
  return farthest;
}
