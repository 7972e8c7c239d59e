// The record that the GPU keeps of each entity, and the batches that the entities are in.
import {
  clearBit,
  engineOf,
  forEachBit,
  membersOf,
  setBit,
  type Bitset,
  type Entity,
  type Watcher,
  type World,
} from '@tickwork/core';
import { createMaterial, MeshRef, type Material } from '@tickwork/scene';
import type { Gpu } from '../gpu/gpu.ts';
import { INSTANCE } from '../gpu/layouts.ts';
import { createGrowingBuffer, type GrowingBuffer } from '../gpu/memory.ts';
import { createBlock, type Block } from '../gpu/struct.ts';
import { ROLES, type Batch, type Draw, type Role } from './batch.ts';

export interface Instances {
  readonly records: Block;
  readonly target: GrowingBuffer;
  /** Entities to put in their batch again. */
  readonly dirty: Bitset;
  /** Entities whose record is yet to be uploaded. */
  readonly unsent: Bitset;
  readonly roles: Record<Role, Bitset>;
  readonly batches: Map<string, Batch>;
  /** By id. */
  readonly draws: (Draw | undefined)[];
  readonly freeIds: number[];
  /** For meshes that have no material. */
  readonly plainMaterial: Material;
  /** These rise when the shadows of the casters that are not locked, or of those that are, must be drawn again. */
  readonly shadowRevisions: [free: number, locked: number];
  /** An entity has joined or left a mesh that has attributes for instances. */
  ordinalsStale: boolean;
}

export function createInstances(world: World, gpu: Gpu, watcher: Watcher): Instances {
  return {
    records: createBlock(engineOf(world).slots * INSTANCE.words),
    target: createGrowingBuffer(gpu, 'instances', GPUBufferUsage.STORAGE),
    dirty: watcher.bitset(),
    unsent: watcher.bitset(),
    roles: Object.fromEntries(ROLES.map((role) => [role, watcher.bitset()])) as Record<Role, Bitset>,
    batches: new Map(),
    draws: [undefined],
    freeIds: [],
    plainMaterial: createMaterial({ color: [0.8, 0.8, 0.8] }),
    shadowRevisions: [0, 0],
    ordinalsStale: false,
  };
}

export function batchOf({ records, draws }: Instances, entity: Entity): Batch | undefined {
  return draws[records.u32[entity * INSTANCE.words + INSTANCE.at.batch]]?.batch;
}

export function setRoles({ roles }: Instances, entity: Entity, batch: Batch | undefined): void {
  for (const role of ROLES) (batch?.roles[role] ? setBit : clearBit)(roles[role], entity);
}

export function noteCasterChanged({ shadowRevisions }: Instances, { roles }: Batch): void {
  if (roles.caster) shadowRevisions[0]++;
  if (roles.lockedCaster) shadowRevisions[1]++;
}

export function setPoseOffsets(
  { records, unsent }: Instances,
  entity: Entity,
  firstJoint: number,
  firstWeight: number,
  weights: number,
): void {
  const start = entity * INSTANCE.words;
  records.u32[start + INSTANCE.at.firstJoint] = firstJoint;
  records.u32[start + INSTANCE.at.firstWeight] = firstWeight;
  records.u32[start + INSTANCE.at.weights] = weights;
  setBit(unsent, entity);
}

/** Numbers the entities of each mesh that has attributes for instances, in rising order. */
export function updateOrdinals(world: World, instances: Instances, words: number): void {
  if (!instances.ordinalsStale) return;
  instances.ordinalsStale = false;
  const counts = new Map<number, number>();
  forEachBit(membersOf(world, MeshRef), words, (entity) => {
    const draw = batchOf(instances, entity)?.draws[0];
    if (!draw?.geometry?.instanced) return;
    const ordinal = counts.get(draw.meshId) ?? 0;
    counts.set(draw.meshId, ordinal + 1);
    instances.records.u32[entity * INSTANCE.words + INSTANCE.at.ordinal] = ordinal;
    setBit(instances.unsent, entity);
  });
}
