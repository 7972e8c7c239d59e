import type { Kernels } from '@tickwork/kernels';
import type { Bitset } from './memory/bitset.ts';
import type { Component } from './ecs/component.ts';
import { reserve, type Heap } from './memory/heap.ts';
import type { ListColumn } from './ecs/list-column.ts';
import type { Store } from './ecs/store-interface.ts';
import type { App } from './app/app-interface.ts';
import { createSchedule, type Entry, type Schedule } from './app/schedule.ts';
import type { Entity, Time, World } from './world-interface.ts';

export type { Entity, Time, World };

/** The kinds of entity that queries find, as bits. */
export const SHARED = 1;
export const LOCAL = 2;

/** Lets recorders and players take part in each tick. */
export interface TickHooks {
  /** Before the tick starts. */
  before?(): void;
  /** Writes the tick's input in place of the `poll` stage, and says whether it did. */
  supplyInput?(): boolean;
  /** The tick's input is final. */
  afterInput?(): void;
  after?(): void;
  /** After `after`, and after the callbacks of `afterTick`. */
  ended?(): void;
  /** A tick, a rollback or a restore is over, or a frame is about to start: local state may catch up with the world. */
  settled?(): void;
  /** The first tick that this could still take back. */
  oldestTick?(): number;
  /** A snapshot or a hash is about to be made: state that lives outside the world goes into a resource now. */
  packing?(): void;
  /** A snapshot or a hash has been made. `hash` is what `hashWorld` gives. */
  packed?(hash: bigint): void;
  /** Adds plain data to a snapshot's notes, which are stored with it but not hashed. */
  writeNotes?(notes: Record<string, unknown>): void;
  /** A snapshot's state is in place; `loaded` and `restored` follow. Version 1 has no notes, and a file's may hold anything. */
  readNotes?(notes: Record<string, unknown>, version: number): void;
  /** The world is about to be replaced: the snapshot has been accepted, and nothing has changed yet. `hash` is the snapshot's. */
  restoring?(hash?: bigint): void;
  /** The shared entities are now those of the snapshot. */
  replaced?(): void;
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
  /** Rises whenever a shared entity is spawned or despawned, or gains or loses a shared component. */
  sharedChanges: number;
  /** How many entities have had each id before. */
  readonly generations: Uint32Array;
  /** Local ids: how many have ever been used, and the free ones among those. */
  readonly localIds: { count: number; free: Entity[] };
  /** Which entities queries find: in a tick only `SHARED` ones, and otherwise `LOCAL` ones too. */
  visible: number;
  /** Of shared components, in order of name. */
  stores: Store[];
  localStores: Store[];
  allStores: Store[];
  /** Those that may have members, which is all that a despawn looks at; or `undefined` until it next does. */
  usedStores?: Store[];
  /** Every `entityRef` column. */
  references: { store: Store; column: Uint32Array | ListColumn }[];
  /** How many subtrees are being despawned. References to their entities are cleared in one search, at the end. */
  cascades: number;
  hasDeadReferences: boolean;
  readonly storesByComponent: Map<Component, Store>;
  /** The values of `perWorld`. */
  readonly locals: Map<unknown, unknown>;
  readonly hooks: Set<TickHooks>;
  readonly schedule: Schedule;
  app: App;
  /** Tells one run of a system from another; 0 outside systems. */
  run: number;
  ticking: boolean;
  /** A rollback is going back and forward, and the world is not yet in the present. */
  rollingBack: boolean;
  /** Puts the world back to the start of this tick. A `before` hook that has a copy of it anyway sets this. */
  undoTick?: () => void;
  /** Otherwise this copies the world, unless it is too large, and gives the function that puts it back. */
  takeCheckpoint?: () => (() => void) | undefined;
  /** Set once the world has states. Runs in each tick, after the `input` stage. */
  applyStates?: Entry;
  /** A tick failed halfway, and could not be undone. */
  isTorn: boolean;
  /** The `step` that `setTickRate` has asked for in this tick, or 0. */
  nextStep: number;
  /** `setTickRate` has been called since the last tick ended, which makes the new rate a part of the next one's input. */
  isStepInput: boolean;
  /** Runs as a tick spawns a shared entity, in a world that can roll back. */
  onSpawn?: (entity: Entity, stores: readonly Store[]) => void;
  /** Runs as a shared entity goes, for the local state that hangs on it. */
  onVanish?: (entity: Entity) => void;
  /** Set by `timeSystems`. */
  onSystemRun?: (stage: string, name: string, milliseconds: number) => void;
  /** Set by `checkColumnsPlugin`. Runs before each system, and gives the check to run after it, whose error is blamed on it. */
  aroundSystem?: (stage: string) => () => void;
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
    sharedChanges: 0,
    generations: new Uint32Array(heap.buffer, reserve(heap, slots * 4), slots),
    localIds: { count: 0, free: [] },
    visible: SHARED | LOCAL,
    stores: [],
    localStores: [],
    allStores: [],
    usedStores: undefined,
    references: [],
    cascades: 0,
    hasDeadReferences: false,
    storesByComponent: new Map(),
    locals: new Map(),
    hooks: new Set(),
    schedule: createSchedule(),
    app: undefined!,
    run: 0,
    ticking: false,
    rollingBack: false,
    isTorn: false,
    nextStep: 0,
    isStepInput: false,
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

/** How many words of a bitset can have a bit set for a shared entity. */
export function usedWords(state: WorldState): number {
  return (state.ids.maxId >> 5) + 1;
}

/** The same for entities of both kinds. The words between the two kinds are empty. */
export function allWords(state: WorldState): number {
  const { count } = state.localIds;
  return count > 0 ? (state.firstLocal + count + 31) >> 5 : usedWords(state);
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
