import { assetById, checkAlive, columns, hasComponent, type Entity, type World } from '@tickwork/core';
import { Animator } from './animator.ts';
import type { Clip } from '../clips/clip.ts';
import { RIG, type Rig, type RigNode } from './rig.ts';

/** A clip of the entity's model, by name or by index; or any clip, which binds to the nodes that have its tracks' names. */
export type ClipRef = string | number | Clip;

export function listNames(items: readonly { name: string }[]): string {
  return items.map(({ name }) => JSON.stringify(name)).join(', ') || 'none';
}

export function rigOf(world: World, entity: Entity, action: string): Rig {
  checkAlive(world, entity, action);
  const rig = hasComponent(world, entity, Animator) && assetById(world, RIG, columns(world, Animator).rig[entity]);
  if (!rig)
    throw new Error(
      `${action}: entity ${entity} has nothing to animate. Pass the root of a model that has clips, joints or morph targets, or call addAnimator.`,
    );
  return rig;
}

export function checkClip(clip: Clip, action: string): Clip {
  if (!clip?.tracks) throw new Error(`${action}: expected a clip, from createClip or buildClip.`);
  return clip;
}

/** A name that no clip has may be an index, as on a command line. */
export function findClip(owner: { name: string; clips: readonly Clip[] }, clip: ClipRef, action: string): Clip {
  if (typeof clip === 'object' && clip) return checkClip(clip, action);
  for (const candidate of owner.clips) if (candidate.name === clip) return candidate;
  const found = /^\d+$/.test(String(clip)) ? owner.clips[Number(clip)] : undefined;
  if (!found)
    throw new Error(
      `${action}: ${owner.name || 'the model'} has no clip ${JSON.stringify(clip)}. Its clips are: ${listNames(owner.clips)}.`,
    );
  return found;
}

export function findJoint(rig: Rig, name: string, action: string): RigNode {
  const joint = rig.nodesByName.get(name)?.find(({ slot }) => slot >= 0 && slot < rig.jointCount);
  if (!joint)
    throw new Error(
      `${action}: there is no joint ${JSON.stringify(name)}. The joints are: ${listNames(rig.slots.slice(0, rig.jointCount))}.`,
    );
  return joint;
}

/** A joint, or any other node that clips can move. */
export function findMovable(rig: Rig, name: string, action: string): RigNode {
  const node = rig.nodesByName.get(name)?.find(({ slot }) => slot >= 0);
  if (!node)
    throw new Error(`${action}: there is no joint ${JSON.stringify(name)}. The joints are: ${listNames(rig.slots)}.`);
  return node;
}

export function checkNumber(action: string, name: string, value: number | undefined, least = -Infinity): void {
  if (value === undefined || (Number.isFinite(value) && value >= least)) return;
  throw new Error(
    `${action}: ${name} must be a finite number${least === 0 ? ', 0 or more' : ''}, not ${String(value)}.`,
  );
}
