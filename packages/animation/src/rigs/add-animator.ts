import {
  addComponent,
  assetId,
  checkAlive,
  checkComponent,
  columns,
  hasComponent,
  registerAsset,
  warnOptionNames,
  type Entity,
  type World,
} from '@tickwork/core';
import { getDescendants, getName, getPosition, getRotation, getScale, Transform } from '@tickwork/scene';
import { AnimatedNode, Animator } from './animator.ts';
import type { Clip } from '../clips/clip.ts';
import { checkClip } from './lookup.ts';
import { CLIP, createRig, offerClips, RIG } from './rig.ts';

export interface AnimatorOptions {
  /** The clips that it can play by name. */
  clips?: readonly Clip[];
  /** What clips call each entity. They may be anywhere. The default is the entity and those below it that have names. */
  targets?: Readonly<Record<string, Entity>>;
}

/** Whether an animator moves the entity. */
function isTaken(world: World, entity: Entity): boolean {
  const owner = columns(world, AnimatedNode).animator[entity];
  return (
    hasComponent(world, entity, AnimatedNode) &&
    hasComponent(world, owner, Animator) &&
    columns(world, Animator).nodes.get(owner).includes(entity)
  );
}

function findTargets(world: World, root: Entity): [string, Entity][] {
  const all = hasComponent(world, root, Transform) ? [root, ...getDescendants(world, root)] : [];
  return all.flatMap((entity) => {
    const name = getName(world, entity);
    return name && !isTaken(world, entity) ? [[name, entity]] : [];
  });
}

/** Lets `entity` play clips on a group of entities. Their transforms at this moment are the rest pose. */
export function addAnimator(world: World, entity: Entity, options: AnimatorOptions = {}): void {
  warnOptionNames('addAnimator', options, ['clips', 'targets']);
  const { clips = [], targets } = options;
  checkAlive(world, entity, 'addAnimator');
  const name = getName(world, entity);
  if (hasComponent(world, entity, Animator))
    throw new Error(
      `addAnimator: entity ${entity} already has an Animator. Pass a clip to play, or use another entity.`,
    );
  for (const clip of clips) checkClip(clip, 'addAnimator');
  const given = targets ? Object.entries(targets) : findTargets(world, entity);
  const seen = new Set<Entity>();
  for (const [target, node] of given) {
    checkComponent(world, node, Transform, 'addAnimator');
    if (isTaken(world, node) || seen.has(node))
      throw new Error(
        `addAnimator: "${target}" (entity ${node}) is already animated, and can have only one animator and one name there.`,
      );
    seen.add(node);
  }

  const { parent } = columns(world, Transform);
  const ancestorsOf = (node: Entity): Entity[] => {
    const ancestors: Entity[] = [];
    while ((node = parent[node])) if (seen.has(node)) ancestors.push(node);
    return ancestors;
  };
  // A rig wants parents first. The default order has that, and it tells namesakes apart.
  if (targets) given.sort(([, a], [, b]) => ancestorsOf(a).length - ancestorsOf(b).length);
  const nodes = given.map(([, node]) => node);
  const places = new Map(nodes.map((node, place) => [node, place]));
  const sources = given.map(([target, node]) => ({
    name: target,
    parent: places.get(ancestorsOf(node)[0]) ?? -1,
    position: getPosition(world, node),
    rotation: getRotation(world, node),
    scale: getScale(world, node),
  }));
  const rig = createRig(name, sources, [...clips], 'all');
  offerClips(world, rig);
  addComponent(world, entity, Animator, {
    rig: assetId(world, RIG, rig),
    nodes,
  });
  for (const node of nodes) addComponent(world, node, AnimatedNode, { animator: entity, written: 0 });
}

/** Lets a world restore snapshots and saved games that play clips which belong to no model and which it has not played. */
export function registerClips(world: World, ...clips: Clip[]): void {
  for (const clip of clips) {
    checkClip(clip, 'registerClips');
    registerAsset(world, CLIP, clip);
  }
}
