// Puts each entity that has changed into the batch of those that look like it.
import {
  clearBit,
  columns,
  forEachBit,
  hasBit,
  membersOf,
  setBit,
  type Bitset,
  type Component,
  type Entity,
  type World,
} from '@tickwork/core';
import {
  Bounds,
  BoundsSource,
  CameraLayers,
  Deformed,
  InheritedState,
  LightSet,
  lockedSet,
  MeshRef,
  TextureSet,
  Transform,
} from '@tickwork/scene';
import { Billboard, DetailLevels, ScreenAnchor, SpriteRegion, Stroke, TextLabel, Tint } from '../components.ts';
import { displayOf } from '../display.ts';
import { INSTANCE, SHAPE } from '../gpu/layouts.ts';
import type { Batch } from './batch.ts';
import { DRAWN_SETTINGS, type Changes } from './changes.ts';
import { batchOf, noteCasterChanged, setRoles, type Instances } from './instances.ts';
import { lookUp, rolesOf } from './looks.ts';
import type { Motion } from './motion.ts';
import { rowOf, type Rows } from './rows.ts';

type Traits = Pick<Batch, 'key' | 'shape' | 'deformed' | 'hasOwnBounds' | 'shadowsLocked' | 'inherits' | 'single'>;

function createBatch(world: World, instances: Instances, entity: Entity, traits: Traits, detailed: boolean): Batch {
  const draws: Batch['draws'] = [];
  const batch = {
    ...traits,
    draws,
    count: 0,
    freeSlots: [] as number[],
    capacity: 0,
    sample: entity,
    surfaceRevision: -1,
    lightSet: 0,
  } as Batch;
  const { meshes, distances } = columns(world, DetailLevels);
  [columns(world, MeshRef).mesh[entity], ...(detailed ? meshes.get(entity) : [])].forEach((meshId, level) => {
    const id = instances.freeIds.pop() ?? instances.draws.length;
    const reach = (detailed && distances.get(entity)[level]) || 0;
    draws.push((instances.draws[id] = { id, batch, meshId, mesh: undefined, reach, first: 0 }));
  });
  batch.look = lookUp(world, entity, draws, instances.plainMaterial);
  batch.roles = rolesOf(batch.look, batch);
  instances.batches.set(traits.key, batch);
  return Object.assign(batch, { outdated: false, prepared: false, recorded: false, used: true });
}

/** Until its own pipelines and textures are ready, a new batch borrows those of the batch that an entity came from. */
function standIn(batch: Batch, old: Batch | undefined): void {
  if (!old || old.custom || old.single || old.draws[0].mesh !== batch.draws[0].mesh) return;
  if (old.look.state.wireframe !== batch.look.state.wireframe || 'shader' in batch.look.material) return;
  batch.surface = old.surface;
  batch.draws[0].pipeline = old.draws[0].pipeline;
  batch.draws[0].shadowPipeline = old.draws[0].shadowPipeline;
}

export function createBatcher(
  world: World,
  instances: Instances,
  changes: Changes,
  { mirrored, hasOwnBounds }: Motion,
  rows: Rows,
): (words: number) => void {
  const members = (...components: Component[]): Bitset[] => components.map((component) => membersOf(world, component));
  const [meshes, deformed, inherited, detailed] = members(MeshRef, Deformed, InheritedState, DetailLevels);
  const [billboards, sprites, labels] = members(Billboard, SpriteRegion, TextLabel);
  const [tints, strokes, layers, anchors, lightSets, textureSets] = members(
    Tint,
    Stroke,
    CameraLayers,
    ScreenAnchor,
    LightSet,
    TextureSet,
  );
  const settings = DRAWN_SETTINGS.map((setting) => columns(world, InheritedState)[setting]);
  const { mesh, material } = columns(world, MeshRef);
  const { parent } = columns(world, Transform);
  const { source } = columns(world, Bounds);
  const { joints } = columns(world, Deformed);
  const levels = columns(world, DetailLevels);
  const locked = lockedSet(world, 'shadows');
  const { hooks } = displayOf(world);
  const { records, dirty } = instances;

  function holder(holders: Bitset, entity: Entity): Entity {
    if (!changes.inherits) return 0;
    while (entity && !hasBit(holders, entity)) entity = parent[entity];
    return entity;
  }

  function findBatch(entity: Entity, old: Batch | undefined): Batch {
    const isDeformed = hasBit(deformed, entity);
    const [pin, lightSet, textureSet] = [
      holder(anchors, entity),
      holder(lightSets, entity),
      holder(textureSets, entity),
    ];
    const shape =
      (isDeformed && joints[entity] > 0 ? SHAPE.skinned : 0) |
      (hasBit(mirrored, entity) ? SHAPE.mirrored : 0) |
      (pin ? SHAPE.pinned : hasBit(billboards, entity) ? SHAPE.billboard : 0) |
      (hasBit(sprites, entity) ? SHAPE.sprite : 0) |
      (hasBit(labels, entity) ? SHAPE.glyphs : 0);
    const shadowsLocked = hasBit(locked, entity);
    const single = shape & SHAPE.glyphs || hooks.has(entity) ? entity : 0;
    const inherits = (pin || lightSet || textureSet) !== 0;
    const isBoxed = isDeformed || source[entity] === BoundsSource.hand;
    const flags = shape * 8 + Number(isBoxed) * 4 + Number(isDeformed) * 2 + Number(shadowsLocked);
    const isDetailed = hasBit(detailed, entity);

    let key = `${mesh[entity]} ${material[entity]} ${flags}`;
    if (single) key += ` only ${single}`;
    if (inherits) key += ` under ${pin} ${lightSet} ${textureSet} ${textureSet === entity}`;
    if (isDetailed) key += ` then ${levels.meshes.get(entity).join()} ${levels.distances.get(entity).join()}`;
    if (hasBit(inherited, entity) && settings.some((column) => column[entity]))
      key += ` ${settings.map((column) => column[entity]).join()}`;

    let batch = instances.batches.get(key);
    if (!batch) {
      batch = createBatch(
        world,
        instances,
        entity,
        { key, shape, deformed: isDeformed, hasOwnBounds: isBoxed, shadowsLocked, inherits, single },
        isDetailed,
      );
      standIn(batch, old);
    }
    return batch;
  }

  function count(batch: Batch | undefined, change: number): void {
    if (!batch) return;
    batch.count += change;
    noteCasterChanged(instances, batch);
    instances.ordinalsStale ||= batch.draws[0].geometry?.instanced === true;
  }

  function assign(entity: Entity): void {
    const old = batchOf(instances, entity);
    const batch = hasBit(meshes, entity) ? findBatch(entity, old) : undefined;
    if (!batch && !old) return;
    const start = entity * INSTANCE.words;
    if (batch !== old) {
      if (old?.count === 1) old.freeSlots.length = 0;
      else old?.freeSlots.push(records.u32[start + INSTANCE.at.slot]);
      if (batch) records.u32[start + INSTANCE.at.slot] = batch.freeSlots.pop() ?? batch.count;
      count(old, -1);
      count(batch, 1);
      setRoles(instances, entity, batch);
      (batch?.hasOwnBounds ? setBit : clearBit)(hasOwnBounds, entity);
      if (batch) batch.sample = entity;
    }
    const [layered, stroked] = [holder(layers, entity), holder(strokes, entity)];
    records.u32[start + INSTANCE.at.batch] = batch?.draws[0].id ?? 0;
    records.u32[start + INSTANCE.at.tintedBy] = rowOf(rows, holder(tints, entity));
    records.u32[start + INSTANCE.at.layers] = layered ? columns(world, CameraLayers).mask[layered] : 1;
    records.f32[start + INSTANCE.at.stroke] = stroked ? columns(world, Stroke).width[stroked] : 0;
    setBit(instances.unsent, entity);
  }

  return (words) => {
    forEachBit(dirty, words, assign);
    dirty.fill(0, 0, words);
  };
}
