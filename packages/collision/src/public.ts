export { Collider, ColliderShape } from './collider.ts';
export { CollisionLayers, setCollisionLayers, type LayerOptions } from './layers.ts';
export { forEachOverlap, OverlapEnter, OverlapExit, OverlapStay, type Overlap } from './overlaps.ts';
export type { QueryOptions } from './queries/cast.ts';
export type { RayHit } from './queries/ray-hit.ts';
export { raycast, raycastAll, raycastAny, type RayOptions } from './queries/raycast.ts';
export { setCollider, type ColliderOptions } from './set-collider.ts';
