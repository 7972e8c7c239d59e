import { warnOptionNames } from '../messages/option-names.ts';
import type { World } from '../world-interface.ts';

export type System = (world: World) => void;

/** Says whether a system should run now. It only reads the world. */
export type Condition = (world: World) => boolean;

/** The stages of a tick, in order. `update` and `late` are the game's. */
export type TickStage = 'poll' | 'input' | 'update' | 'animation' | 'transforms' | 'bounds' | 'collision' | 'late';

/** `startup` runs once before the first tick, `frame` and `draw` for each picture, and `cleanup` on `dispose`. */
export type Stage = TickStage | 'startup' | 'frame' | 'draw' | 'cleanup' | (string & {});

/** A system, or its name. */
export type SystemRef = System | string;

export interface SystemOrder {
  /** For errors and for ordering. The default is the function's name. */
  name?: string;
  before?: SystemRef | readonly SystemRef[];
  after?: SystemRef | readonly SystemRef[];
  /** The system runs only while this holds, or all of these do. */
  when?: Condition | readonly Condition[];
}

export interface Entry {
  readonly system: System;
  readonly name: string;
  readonly stage: string;
  readonly when: readonly Condition[];
  before: SystemRef[];
  after: SystemRef[];
}

export interface Schedule {
  tickStages: string[];
  /** In the order they were added. */
  entries: Entry[];
  /** Each stage's systems in running order. A list is replaced, never edited, so a running stage is not disturbed. */
  readonly sorted: Map<string, readonly Entry[]>;
  /** Whether every `before` and `after` has been found to name a system. */
  checked: boolean;
}

export function createSchedule(): Schedule {
  const tickStages = ['poll', 'input', 'update', 'animation', 'transforms', 'bounds', 'collision', 'late'];
  return { tickStages, entries: [], sorted: new Map(), checked: true };
}

function allStages({ tickStages }: Schedule): string[] {
  return ['startup', ...tickStages, 'frame', 'draw', 'cleanup'];
}

function refersTo(ref: SystemRef, entry: Entry): boolean {
  return ref === entry.system || ref === entry.name;
}

function mustPrecede(first: Entry, second: Entry): boolean {
  return first.before.some((ref) => refersTo(ref, second)) || second.after.some((ref) => refersTo(ref, first));
}

/** Systems run in the order they were added, but each after all that must precede it. */
function sortStage(entries: Entry[]): Entry[] {
  const sorted = new Set<Entry>();
  const visit = (entry: Entry, waiting: Entry[]): void => {
    if (sorted.has(entry)) return;
    if (waiting.includes(entry)) {
      const cycle = [...waiting.slice(waiting.indexOf(entry)), entry].map(({ name }) => name).reverse();
      throw new Error(`Systems in stage "${entry.stage}" are ordered in a cycle: ${cycle.join(' → ')}.`);
    }
    for (const other of entries) if (mustPrecede(other, entry)) visit(other, [...waiting, entry]);
    sorted.add(entry);
  };
  for (const entry of entries) visit(entry, []);
  return [...sorted];
}

function checkAcrossStages(schedule: Schedule, entry: Entry): void {
  const stages = allStages(schedule);
  for (const other of schedule.entries) {
    const [early, late] = stages.indexOf(entry.stage) < stages.indexOf(other.stage) ? [entry, other] : [other, entry];
    if (early.stage !== late.stage && mustPrecede(late, early)) {
      throw new Error(
        `System "${late.name}" cannot run before "${early.name}": stage "${late.stage}" comes after "${early.stage}".`,
      );
    }
  }
}

export function addSystem(schedule: Schedule, stage: Stage, system: System, order: SystemOrder = {}): void {
  warnOptionNames('addSystem', order, ['name', 'before', 'after', 'when']);
  const stages = allStages(schedule);
  if (!stages.includes(stage))
    throw new Error(`There is no stage "${String(stage)}". The stages are: ${stages.join(', ')}.`);
  if (typeof system !== 'function') throw new Error(`A system is a function of the world, not ${String(system)}.`);
  const siblings = schedule.entries.filter((entry) => entry.stage === stage);
  const name = order.name ?? (system.name || `${stage} #${siblings.length + 1}`);
  const when = [order.when ?? []].flat();
  if (when.some((condition) => typeof condition !== 'function'))
    throw new Error(`System "${name}": when takes a function of the world, such as inState(Screen, 'play').`);
  const entry = { system, name, stage, when, before: [order.before ?? []].flat(), after: [order.after ?? []].flat() };
  checkAcrossStages(schedule, entry);
  schedule.sorted.set(stage, sortStage([...siblings, entry]));
  schedule.entries.push(entry);
  schedule.checked = false;
}

export function removeSystem(schedule: Schedule, ref: SystemRef): void {
  const removed = schedule.entries.filter((entry) => refersTo(ref, entry));
  if (removed.length === 0) throw new Error(`There is no system "${nameOf(ref)}" to remove.`);
  schedule.entries = schedule.entries.filter((entry) => !removed.includes(entry));
  const remains = (other: SystemRef): boolean => !removed.some((entry) => refersTo(other, entry));
  for (const entry of schedule.entries) {
    entry.before = entry.before.filter(remains);
    entry.after = entry.after.filter(remains);
  }
  for (const { stage } of removed)
    schedule.sorted.set(stage, sortStage(schedule.entries.filter((entry) => entry.stage === stage)));
}

export function addStage(schedule: Schedule, name: string, place: { before: Stage } | { after: Stage }): void {
  warnOptionNames('addStage', place, ['before', 'after']);
  if (allStages(schedule).includes(name)) throw new Error(`There is already a stage "${name}".`);
  const neighbor = 'before' in place ? place.before : place.after;
  const index = schedule.tickStages.indexOf(neighbor) + ('before' in place ? 0 : 1);
  if (index < 1)
    throw new Error(`Stage "${name}" must go after "poll", beside one of: ${schedule.tickStages.join(', ')}.`);
  schedule.tickStages = schedule.tickStages.toSpliced(index, 0, name);
}

function nameOf(ref: SystemRef): string {
  return typeof ref === 'string' ? ref : ref?.name;
}

/** A system may name one that is added later, so a misspelt name shows only when the schedule is about to run. */
export function checkReferences(schedule: Schedule): void {
  if (schedule.checked) return;
  for (const { name, before, after } of schedule.entries) {
    for (const ref of [...before, ...after]) {
      if (schedule.entries.some((entry) => refersTo(ref, entry))) continue;
      throw new Error(`System "${name}" is ordered against "${nameOf(ref)}", which has not been added.`);
    }
  }
  schedule.checked = true;
}
