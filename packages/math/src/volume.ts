export { clone, convert, merge, transform } from './volumes/combine.ts';
export { create, isEmpty, isInfinite, setEmpty, setInfinite } from './volumes/create.ts';
export { contains, intersects } from './volumes/overlap.ts';
export { planeSide } from './volumes/plane-side.ts';
export { center, closestPoint, containsPoint, distanceToPoint, halfExtents } from './volumes/point.ts';
export { raycast } from './volumes/raycast.ts';
