import type { Kernels } from '@tickwork/kernels';
import type { Bitset } from './memory/bitset.ts';
import type { Component } from './ecs/component.ts';
import { reserve, type Heap } from './memory/heap.ts';
import type { Store } from './ecs/store.ts';

/** An index into every column. 0 is no entity. */
export type Entity = number;

export interface Time {
  /** How many ticks have finished. */
  readonly tick: number;
  /** Seconds in a tick. */
  readonly step: number;
  /** Simulated seconds in the ticks that have finished. */
  readonly elapsed: number;
  /** Whether this tick has run before, and runs again for a rollback or a seek. Sounds and rumble should keep quiet. */
  readonly rerunning: boolean;
  /** For drawing only: how far this frame is from the last tick but one (0) to the last (1). */
  readonly alpha: number;
  /** For drawing only: real seconds since the last frame. */
  readonly frameStep: number;
}

/** A bitECS world with a clock. */
export interface World {
  readonly time: Time;
}

/** Lets recorders and players take part in each tick. */
export interface TickHooks {
  /** Before the tick starts. */
  before?(): void;
  /** Writes the tick's input in place of the `poll` stage, and says whether it did. */
  supplyInput?(): boolean;
  /** The tick's input is final. */
  afterInput?(): void;
  after?(): void;
  /** A snapshot or a hash is about to be made: state that lives outside the world goes into a resource now. */
  packing?(): void;
  /** A snapshot or a hash has been made. `hash` is what `hashWorld` gives. */
  packed?(hash: bigint): void;
  /** Adds plain data to a snapshot's notes, which are stored with it but not hashed. */
  writeNotes?(notes: Record<string, unknown>): void;
  /** A snapshot's state is in place; `loaded` and `restored` follow. Version 1 has no notes, and a file's may hold anything. */
  readNotes?(notes: Record<string, unknown>, version: number): void;
  /** The world is about to be replaced: the snapshot has been accepted, and nothing has changed yet. */
  restoring?(): void;
  /** Just before `restored`, if the snapshot came from a saved game or a replay: its columns may hold anything. */
  loaded?(): void;
  /** The world has been replaced by a snapshot; in a rollback, by one of its own past. */
  restored?(isRollback: boolean): void;
}

/** All that a world holds. Only `core` sees it. */
export interface WorldState {
  readonly heap: Heap;
  readonly kernels: Kernels;
  readonly time: { -readonly [Key in keyof Time]: Time[Key] };
  /** How many entities the game may have at once. */
  readonly capacity: number;
  /** Entities that the engine holds, on top of the capacity. */
  reserved: number;
  /** The length of a column: a multiple of 128, above every entity. */
  readonly slots: number;
  /** Local entities have the ids from here up to `slots`, so that they take none from shared ones. A multiple of 128. */
  readonly firstLocal: number;
  /** bitECS's own ids: the living ones come first in `dense`, then the free ones in the order of reuse. */
  readonly ids: { aliveCount: number; maxId: number; dense: number[]; sparse: number[] };
  readonly alive: Bitset;
  /** Rises whenever `alive` changes. */
  aliveVersion: number;
  /** How many entities have had each id before. */
  readonly generations: Uint32Array;
  stores: Store[];
  readonly storesByComponent: Map<Component, Store>;
  /** The values of `perWorld`. */
  readonly locals: Map<unknown, unknown>;
  readonly hooks: Set<TickHooks>;
  /** Tells one run of a system from another; 0 outside systems. */
  run: number;
  ticking: boolean;
  /** Set by `timeSystems`. */
  onSystemRun?: (stage: string, name: string, milliseconds: number) => void;
  /** Set by `checkColumnsPlugin`. What it throws is blamed on the system that has just run. */
  afterSystem?: () => void;
  /** Set by `cascadeDespawns`. */
  beforeDespawn(entity: Entity): void;
  /** Runs the start-up systems that have not run. */
  startUp(): void;
  /** Runs the `frame` stage outside a frame, with no time passed. */
  runFrameStage(): void;
  inFrameStage: boolean;
}

type StateParts = Pick<WorldState, 'heap' | 'kernels' | 'time' | 'capacity' | 'slots' | 'firstLocal' | 'ids'>;

export function createState(parts: StateParts): WorldState {
  const { heap, slots } = parts;
  return {
    ...parts,
    reserved: 0,
    alive: reserveBitset({ heap, slots }),
    aliveVersion: 0,
    generations: new Uint32Array(heap.buffer, reserve(heap, slots * 4), slots),
    stores: [],
    storesByComponent: new Map(),
    locals: new Map(),
    hooks: new Set(),
    run: 0,
    ticking: false,
    beforeDespawn() {},
    startUp() {},
    runFrameStage() {},
    inFrameStage: false,
  };
}

export const STATE: unique symbol = Symbol('tickwork');

export function stateOf(world: World): WorldState {
  const state = (world as { [STATE]?: WorldState } | undefined)?.[STATE];
  if (state) return state;
  const disposed = typeof world === 'object' && world !== null && STATE in world;
  throw new Error(disposed ? 'This app has been disposed.' : 'The first argument must be a world: pass app.world.');
}

/** How many words of a bitset can have a bit set. */
export function usedWords(state: WorldState): number {
  return (state.ids.maxId >> 5) + 1;
}

export function reserveBitset({ heap, slots }: Pick<WorldState, 'heap' | 'slots'>): Bitset {
  return new Int32Array(heap.buffer, reserve(heap, slots / 8), slots / 32);
}

/** Something that each world has one of, made on first use. It is not in snapshots: use it for what can be derived. */
/* @__NO_SIDE_EFFECTS__ */
export function perWorld<Value>(create: (world: World) => Value): (world: World) => Value {
  return (world) => {
    const { locals } = stateOf(world);
    let value = locals.get(create) as Value | undefined;
    if (value === undefined) locals.set(create, (value = create(world)));
    return value;
  };
}

export function runFrameStage(world: World): void {
  stateOf(world).runFrameStage();
}

export function isInFrameStage(world: World): boolean {
  return stateOf(world).inFrameStage;
}

/** Returns a function that takes the hooks away again. */
export function addHooks(world: World, hooks: TickHooks): () => void {
  const all = stateOf(world).hooks;
  all.add(hooks);
  return () => void all.delete(hooks);
}
