import type { Entity, World } from '@tickwork/core';
import type { Clip, Track } from './clip.ts';
import { findClip, listNames, rigOf, type ClipRef } from './lookup.ts';
import { findTarget, type Rig } from './rig.ts';

function binds(rig: Rig, track: Track): boolean {
  const node = findTarget(rig, track);
  return node !== undefined && (track.property === 'weights' ? Boolean(node.morphWeights?.length) : node.slot >= 0);
}

/** The names that a clip animates and the entity lacks. The clip plays without them. */
export function findMissingTargets(world: World, entity: Entity, ref: ClipRef): string[] {
  const rig = rigOf(world, entity, 'findMissingTargets');
  const { tracks } = findClip(rig, ref, 'findMissingTargets');
  return [...new Set(tracks.filter((track) => !binds(rig, track)).map(({ target }) => target))];
}

/** A clip from elsewhere that would move nothing at all is a mistake. */
export function checkBinding(world: World, entity: Entity, clip: Clip, action: string): void {
  const rig = rigOf(world, entity, action);
  if (rig.clips.includes(clip) || clip.tracks.length === 0 || clip.tracks.some((track) => binds(rig, track))) return;
  const missing = findMissingTargets(world, entity, clip).map((name) => ({ name }));
  throw new Error(
    `${action}: clip "${clip.name}" animates ${listNames(missing)}, but ${rig.name || 'the model'} can move only: ${listNames(rig.slots)}.`,
  );
}

export function bindClip(_world: World, _entity: Entity, _playback: Entity, _clip: Clip): void {}
