import { addComponent, columns, hasComponent, perWorld, warnOnce, type Entity, type World } from '@tickwork/core';
import { findByName } from '@tickwork/scene';
import { AnimatedNode, AnimationTarget, Animator } from '../rigs/animator.ts';
import { describeField, type Clip, type FieldTrack, type Track } from './clip.ts';
import { FieldBinding, fieldsOf } from '../fields/field-binding.ts';
import { findFields, readField } from '../fields/field-column.ts';
import { findClip, listNames, rigOf, type ClipRef } from '../rigs/lookup.ts';
import { matchTracks } from '../retargeting/match-names.ts';
import { findTarget, type Rig } from '../rigs/rig.ts';

function binds(rig: Rig, track: Track): boolean {
  const node = findTarget(rig, track);
  return node !== undefined && (track.property === 'weights' ? Boolean(node.morphWeights?.length) : node.slot >= 0);
}

/** By the name that the animator knows it by, or else by its own among the animator's descendants. */
function findNamed(world: World, entity: Entity, name: string): Entity {
  const rig = rigOf(world, entity, 'play');
  const slot = findTarget(rig, { target: name, occurrence: 0 })?.slot ?? -1;
  const node = columns(world, Animator).nodes.get(entity)[slot - rig.jointCount];
  return node && hasComponent(world, node, AnimatedNode) ? node : (findByName(world, name, entity) ?? 0);
}

/** The entity that a field track writes, or 0 if there is none that has the component. */
function findFieldTarget(world: World, entity: Entity, track: FieldTrack): Entity {
  const target = track.target === null ? entity : findNamed(world, entity, track.target);
  return findFields(world, target, track.component) ? target : 0;
}

function findFieldFault(world: World, entity: Entity, track: FieldTrack): string | undefined {
  const { component, field, index } = track;
  const fields = findFields(world, findFieldTarget(world, entity, track), component);
  if (!fields) return undefined;
  if (!Object.hasOwn(fields, field))
    return `there is no such field. ${component} has: ${Object.keys(fields).join(', ')}`;
  const { type, list, defaults } = fields[field];
  if (list || type === 'entity' || type === 'asset') return 'only plain numbers can be animated';
  return index < defaults.length ? undefined : `it has ${defaults.length} number(s), so none at index ${index}`;
}

/** For each rig and clip, the tracks that move nothing. Clips start often, and names are slow to match. */
const unboundTracksOf = perWorld(() => new WeakMap<Rig, WeakMap<Clip, Track[]>>());

function findUnboundTracks(world: World, rig: Rig, clip: Clip): Track[] {
  const byRig = unboundTracksOf(world);
  const byClip = byRig.get(rig) ?? byRig.set(rig, new WeakMap()).get(rig)!;
  if (!byClip.has(clip)) {
    const matched = matchTracks(clip.tracks, rig.nodes);
    byClip.set(
      clip,
      clip.tracks.filter((_, index) => !binds(rig, matched[index])),
    );
  }
  return byClip.get(clip)!;
}

function findUnbound(world: World, entity: Entity, rig: Rig, clip: Clip): (Track | FieldTrack)[] {
  return [
    ...findUnboundTracks(world, rig, clip),
    ...clip.fields.filter((track) => !findFieldTarget(world, entity, track)),
  ];
}

function targetsOf(tracks: (Track | FieldTrack)[]): string[] {
  return [...new Set(tracks.map((track) => ('field' in track ? describeField(track) : track.target)))];
}

/** The joints, nodes and fields that a clip animates and the entity lacks. The clip plays without them. */
export function findMissingTargets(world: World, entity: Entity, ref: ClipRef): string[] {
  const rig = rigOf(world, entity, 'findMissingTargets');
  return targetsOf(findUnbound(world, entity, rig, findClip(rig, ref, 'findMissingTargets')));
}

/**
 * Throws for a field that cannot be animated, and for a clip from elsewhere that would move nothing at all. Warns of
 * any other track that moves nothing.
 */
export function checkBinding(world: World, entity: Entity, clip: Clip, action: string): void {
  const rig = rigOf(world, entity, action);
  const { name, tracks, fields } = clip;
  for (const track of fields) {
    const fault = findFieldFault(world, entity, track);
    if (fault) throw new Error(`${action}: clip "${name}", ${describeField(track)}: ${fault}.`);
  }
  const unbound = findUnbound(world, entity, rig, clip);
  if (unbound.length === 0) return;
  const missing = targetsOf(unbound).join(', ');
  if (unbound.length < tracks.length + fields.length || rig.clips.includes(clip))
    return warnOnce(
      `Clip "${name}" plays without its tracks for ${missing}: ${rig.name || 'the entity'} cannot move those.`,
    );
  throw new Error(
    `${action}: ${rig.name || `entity ${entity}`} has nothing that clip "${name}" animates (${missing}). It can move: ${listNames(rig.slots)}.`,
  );
}

/** Finds what a new playback's field tracks write. It must not be in the animator's list yet. */
export function bindFields(world: World, entity: Entity, playback: Entity, { fields }: Clip): void {
  if (fields.length === 0) return;
  const binding = columns(world, FieldBinding);
  const keyOf = ({ component, field, index }: FieldTrack, target: Entity): string =>
    `${target} ${index} ${field} ${component}`;
  const known = new Map<string, [channel: number, rest: number]>();
  for (const other of columns(world, Animator).playbacks.get(entity)) {
    if (!hasComponent(world, other, FieldBinding)) continue;
    const [targets, channels, rests] = [
      binding.targets.get(other),
      binding.channels.get(other),
      binding.rests.get(other),
    ];
    fieldsOf(world, other).forEach((track, place) =>
      known.set(keyOf(track, targets[place]), [channels[place], rests[place]]),
    );
  }

  const used = new Set([...known.values()].map(([channel]) => channel));
  let free = 0;
  const targets = fields.map((track) => findFieldTarget(world, entity, track));
  const bound = fields.map((track, place) => {
    const target = targets[place];
    const key = keyOf(track, target);
    if (known.has(key)) return known.get(key)!;
    while (used.has(free)) free++;
    known.set(key, [free++, readField(world, track, target)]);
    return known.get(key)!;
  });
  for (const target of targets) if (target) addComponent(world, target, AnimationTarget);
  addComponent(world, playback, FieldBinding, {
    targets,
    channels: bound.map(([channel]) => channel),
    rests: bound.map(([, rest]) => rest),
  });
}
