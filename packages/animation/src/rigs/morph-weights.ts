import { checkAlive, columns, hasComponent, type Entity, type World } from '@tickwork/core';
import { Deformed, getDescendants, getMesh } from '@tickwork/scene';
import { Animator } from './animator.ts';
import { checkNumber, listNames, rigOf } from './lookup.ts';
import { poseIfNew } from '../playback/mix.ts';

/** One morph target of one mesh. */
interface Target {
  name: string;
  /** Its place among its mesh's targets, and among the rig's weights. */
  index: number;
  weight: number;
}

/** `entity` is a model's root, or one of its meshes. */
function findTargets(world: World, entity: Entity, action: string): { animator: Entity; targets: Target[] } {
  checkAlive(world, entity, action);
  const deformed = columns(world, Deformed);
  const isMesh = hasComponent(world, entity, Deformed);
  const animator = isMesh ? deformed.animator[entity] : entity;
  const { weightsAt } = rigOf(world, animator, action);
  const targets = (isMesh ? [entity] : getDescendants(world, entity)).flatMap((mesh) => {
    if (!hasComponent(world, mesh, Deformed) || deformed.animator[mesh] !== animator) return [];
    const first = deformed.firstWeight[mesh] - weightsAt;
    const morphTargets = getMesh(world, mesh)?.morphTargets.slice(0, deformed.weights[mesh]) ?? [];
    return morphTargets.map(({ name }, index) => ({ name, index, weight: first + index }));
  });
  return { animator, targets };
}

/**
 * Sets the weights of morph targets, by name or in order, on one mesh of a model or through its root on all. Clips that
 * have weights are blended over these.
 */
export function setMorphWeights(
  world: World,
  entity: Entity,
  weights: Readonly<Record<string, number>> | ArrayLike<number>,
): void {
  const action = 'setMorphWeights';
  const { animator, targets } = findTargets(world, entity, action);
  const inOrder = Array.isArray(weights) || ArrayBuffer.isView(weights);
  const changes = Object.entries(weights).flatMap(([key, value]) => {
    checkNumber(action, `the weight of "${key}"`, value ?? NaN);
    const found = targets.filter(({ name, index }) => (inOrder ? String(index) : name) === key);
    if (found.length > 0) return found.map(({ weight }) => [weight, value]);
    const names = [...new Map(targets.map((target) => [target.name || target.index, target])).values()];
    throw new Error(
      `${action}: there is no morph target ${inOrder ? key : `"${key}"`}. The targets are: ${listNames(names)}.`,
    );
  });
  const { restWeights } = columns(world, Animator);
  if (restWeights.length(animator) === 0)
    restWeights.set(
      animator,
      rigOf(world, animator, action).nodes.flatMap(({ morphWeights }) => morphWeights ?? []),
    );
  const rest = restWeights.get(animator);
  for (const [weight, value] of changes) rest[weight] = value;
  poseIfNew(world, animator);
}

/** The weights in the present pose, by the targets' names; one with no name goes by its number. */
export function getMorphWeights(world: World, entity: Entity): Record<string, number> {
  const { animator, targets } = findTargets(world, entity, 'getMorphWeights');
  const { weightsAt } = rigOf(world, animator, 'getMorphWeights');
  const pose = columns(world, Animator).pose.get(animator);
  return Object.fromEntries(targets.map(({ name, index, weight }) => [name || index, pose[weightsAt + weight]]));
}
