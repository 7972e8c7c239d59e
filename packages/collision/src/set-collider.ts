import {
  checkOptionNames,
  addComponent,
  assetId,
  checkAlive,
  columns,
  hasComponent,
  type Entity,
  type World,
} from '@tickwork/core';
import type { Vec3Like } from '@tickwork/math';
import type { Mesh, Terrain } from '@tickwork/mesh';
import { checkVector, listSubtree, MESH, MeshRef, Transform } from '@tickwork/scene';
import { Collider, collidersOf, ColliderShape } from './collider.ts';
import { CollisionLayers, layerBits, type CollisionLayerOptions } from './layers.ts';

export type ColliderOptions = CollisionLayerOptions & {
  /** Does not block characters. */
  trigger?: boolean;
  /** Is never tested against another static collider. It may still move. */
  static?: boolean;
  /** Its overlaps emit `OverlapStay` in every tick. */
  reportStay?: boolean;
} & (
    | { shape: 'sphere'; radius?: number; center?: Vec3Like }
    | { shape: 'box'; size?: Vec3Like; center?: Vec3Like }
    | { shape: 'capsule'; radius?: number; height?: number; center?: Vec3Like }
    | { shape: 'mesh'; mesh?: Mesh }
    | { shape: 'terrain'; terrain?: Terrain }
  );

/** What any of the shapes may have. */
interface Dimensions {
  center?: Vec3Like;
  size?: Vec3Like;
  radius?: number;
  height?: number;
  mesh?: Mesh;
  terrain?: Terrain;
}

const OPTION_NAMES = [
  'shape',
  'center',
  'size',
  'radius',
  'height',
  'mesh',
  'terrain',
  'layers',
  'mask',
  'trigger',
  'static',
  'reportStay',
] as const;

export function checkLength(action: string, name: string, value: number): void {
  if (!(Number.isFinite(value) && value >= 0))
    throw new Error(`${action}: ${name} must be a finite number, 0 or more, not ${String(value)}.`);
}

function meshesUnder(world: World, root: Entity): Entity[] {
  const subtree = hasComponent(world, root, Transform) ? listSubtree(columns(world, Transform), root) : [];
  const meshes = subtree.filter((entity) => hasComponent(world, entity, MeshRef));
  if (meshes.length === 0) throw new Error(`setCollider: entity ${root} and its descendants have no mesh. Pass one.`);
  return meshes;
}

/**
 * Gives an entity a collider, in place of any it had. A mesh or terrain collider that is given no mesh goes on each
 * entity of the subtree that draws one.
 */
export function setCollider(world: World, entity: Entity, options: ColliderOptions): void {
  checkAlive(world, entity, 'setCollider');
  if (!Object.hasOwn(ColliderShape, options?.shape)) {
    const names = Object.keys(ColliderShape).join(', ');
    throw new Error(`setCollider: shape must be one of ${names}, not ${String(options?.shape)}.`);
  }
  checkOptionNames('setCollider', options, OPTION_NAMES);
  const dimensions: Dimensions = options;
  const { center = [0, 0, 0], size = [1, 1, 1], radius = 0.5, height = 2, terrain, mesh = terrain?.mesh } = dimensions;
  const layers = layerBits('setCollider', options.layers);
  const mask = layerBits('setCollider', options.mask);
  checkVector('setCollider: center', center, 3);
  for (let axis = 0; axis < 3; axis++) checkLength('setCollider', `size[${axis}]`, size[axis]);
  checkLength('setCollider', 'radius', radius);
  checkLength('setCollider', 'height', height);
  if ((mesh ?? terrain) && !mesh?.attributes?.position)
    throw new Error('setCollider: expected a mesh from createMesh or the like, or a terrain from createTerrain.');

  const shape = ColliderShape[options.shape];
  const targets = shape >= ColliderShape.mesh && !mesh ? meshesUnder(world, entity) : [entity];
  for (const target of targets) {
    addComponent(world, target, Collider, {
      shape,
      center: [center[0], center[1], center[2]],
      size: [size[0], size[1], size[2]],
      radius,
      height,
      mesh: mesh ? assetId(world, MESH, mesh) : 0,
      trigger: options.trigger ? 1 : 0,
      static: options.static ? 1 : 0,
      reportStay: options.reportStay ? 1 : 0,
    });
    addComponent(world, target, CollisionLayers, { layers, mask });
    collidersOf(world).index.markStale(target);
  }
}
