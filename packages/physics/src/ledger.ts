// Rapier is touched only in the step, which compares the columns with what it last told Rapier. That record is
// simulation state. It is kept off the entities, so a clone is simply new and a despawn leaves a line to strike out.
import { defineResource, type Entity, type Handle } from 'tickwork';
import type { Pose } from './pose.ts';

export interface Entry {
  /** Tells the entity from others that have had its id. */
  handle: Handle;
  /** Rapier's handle. */
  id: number;
  /** What Rapier was last told, in an order that each kind of entry sets. */
  settings: Float64Array;
}

export interface BodyEntry extends Entry {
  pose: Pose;
  scale: Float64Array;
  /** The linear velocity, then the angular. */
  motion: Float32Array;
  /** It has been teleported since the last step. */
  jumped: boolean;
}

export interface ShapeEntry extends Entry {
  /** The entity of its body, or 0. */
  owner: Entity;
  /** Rapier's handle of its body, or `NO_BODY`. */
  body: number;
  scale: Float64Array;
}

export const NO_BODY = -1;

export interface Ledger {
  /** Which layout of these entries and which Rapier wrote it. Empty until the first body. */
  format: string;
  /** Rapier's world, as of the last snapshot or hash. */
  bytes: Uint8Array;
  /** The fixed body that joints to the world hold on to. */
  ground: number;
  bodies: Map<Entity, BodyEntry>;
  shapes: Map<Entity, ShapeEntry>;
  joints: Map<Entity, Entry>;
}

export const LEDGER_VERSION = 1;

export function emptyLedger(): Ledger {
  return { format: '', bytes: new Uint8Array(0), ground: 0, bodies: new Map(), shapes: new Map(), joints: new Map() };
}

export const SavedPhysics = defineResource('tickwork.Physics', emptyLedger);
