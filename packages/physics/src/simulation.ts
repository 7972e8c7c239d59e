import type * as Rapier from '@dimforge/rapier3d-deterministic-compat';
import { resource, type Entity, type World } from 'tickwork';
import { emptyLedger, LEDGER_VERSION, SavedPhysics, type Ledger } from './ledger.ts';

export type RapierModule = typeof Rapier;

/** A Rapier world, and its ties to ours. */
export interface Simulation {
  readonly rapier: RapierModule;
  readonly world: World;
  readonly space: Rapier.World;
  readonly events: Rapier.EventQueue;
  readonly ledger: Ledger;
  /** By Rapier's handle. */
  readonly colliderEntities: Map<number, Entity>;
  /** Colliders removed in this step, whose last contacts are still to be reported. */
  readonly removedColliders: number[];
  /** Bodies whose mass must be spread again before this step. */
  readonly reweighed: Set<Entity>;
  /** It has not stepped yet, so its ledger may name colliders that have gone. */
  isNew: boolean;
}

/** `World.restoreSnapshot` leaves its two helpers to the garbage collector, which a run of rollbacks outpaces. */
function deserialize(rapier: RapierModule, bytes: Uint8Array): Rapier.World | undefined {
  const pipeline = new rapier.SerializationPipeline();
  const parts = pipeline.raw.deserializeAll(bytes);
  const space = parts && rapier.World.fromRaw(parts);
  parts?.free();
  pipeline.free();
  return space;
}

/** Carries on from the ledger. One from another version is dropped, and the step builds all again from the columns. */
export function openSimulation(rapier: RapierModule, world: World): Simulation {
  const ledger = resource(world, SavedPhysics);
  const format = `${LEDGER_VERSION}/${rapier.version()}`;
  let space = ledger.format === format ? deserialize(rapier, ledger.bytes) : undefined;
  if (!space) {
    space = new rapier.World({ x: 0, y: 0, z: 0 });
    Object.assign(ledger, emptyLedger(), {
      format,
      ground: space.createRigidBody(rapier.RigidBodyDesc.fixed()).handle,
    });
  }
  return {
    rapier,
    world,
    space,
    events: new rapier.EventQueue(true),
    ledger,
    colliderEntities: new Map([...ledger.shapes].map(([entity, { id }]) => [id, entity])),
    removedColliders: [],
    reweighed: new Set(),
    isNew: true,
  };
}

export function closeSimulation({ space, events }: Simulation): void {
  space.free();
  events.free();
}
