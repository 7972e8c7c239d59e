import {
  columns,
  defineComponent,
  despawn,
  entityLink,
  f32,
  perWorld,
  query,
  transient,
  u32,
  withLocal,
  type Entity,
  type World,
} from '@tickwork/core';
import { findBrokenLink, listSubtree, unlink, type Links } from '../hierarchy/links.ts';
import { marksOf, markSnapped } from './marks.ts';
import { forgetLocalChild, isLocalChild, localChildrenOf } from '../hierarchy/local-children.ts';

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];

const FIELDS = {
  x: f32(),
  y: f32(),
  z: f32(),
  /** The rotation, a unit quaternion. */
  qx: f32(),
  qy: f32(),
  qz: f32(),
  qw: f32(1),
  sx: f32(1),
  sy: f32(1),
  sz: f32(1),
  /** To read only, like all that follow: `setParent` writes it. 0 is no parent. */
  parent: entityLink(),
  firstChild: entityLink(),
  nextSibling: entityLink(),
  previousSibling: entityLink(),
  /** Three rows of four, with the position last in each, as the `transforms` stage left them. */
  worldMatrix: f32(IDENTITY),
  /** For drawing: the world matrix of the tick before, if the entity has moved since. */
  previousMatrix: transient(f32(IDENTITY)),
};

/** Where an entity is, relative to its parent. Writing a column is all it takes to move it. */
export const Transform = defineComponent('Transform', FIELDS, {
  onAdd: (world, entity) => markSnapped(marksOf(world), entity),
  onRemove(world, entity): void {
    const { links, localChildren } = hierarchyOf(world);
    despawnDescendants(world, links, entity);
    if (localChildren.size > 0) {
      for (const child of localChildren.get(entity) ?? []) despawn(world, child);
      forgetLocalChild(world, links.parent[entity], entity);
    }
    unlink(links, entity);
  },
  findFault(world): string | undefined {
    const links = columns(world, Transform);
    const isLoose = (entity: Entity): boolean => isLocalChild(world, links, entity);
    return withLocal(world, () => findBrokenLink(links, query(world, [Transform]), isLoose));
  },
});

const hierarchyOf = perWorld((world): { links: Links; localChildren: ReturnType<typeof localChildrenOf> } => ({
  links: columns(world, Transform),
  localChildren: localChildrenOf(world),
}));

/** Puts an entity on one of its parent's joints. Animation keeps `matrix`, laid out like `worldMatrix`, at the joint's pose. */
export const JointMount = defineComponent(
  'tickwork.JointMount',
  { joint: u32(), matrix: f32(IDENTITY) },
  { requires: [Transform] },
);

/** Scales the axes of the joint that an entity is on. Apart from `JointMount`, so that worlds without it keep their hashes. */
export const JointMountScale = defineComponent('tickwork.JointMountScale', { scale: f32([1, 1, 1]) });

/** Leaves go first, so that no removal sets off another and depth is no limit. */
export function despawnDescendants(world: World, links: Links, root: Entity): void {
  if (!links.firstChild[root]) return;
  const entities = listSubtree(links, root);
  for (let index = entities.length - 1; index > 0; index--) despawn(world, entities[index]);
}
