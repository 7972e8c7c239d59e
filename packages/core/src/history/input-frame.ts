// What came into one tick from outside. Input rests at its defaults nearly all the time, so only the rest is kept.
import { columns as columnsOf } from '../ecs/columns.ts';
import { InputSlot } from '../ecs/input-slot.ts';
import { query } from '../ecs/query.ts';
import { forEachBit, hasBit, lowestBit } from '../memory/bitset.ts';
import type { NumberArray } from '../ecs/field.ts';
import { findStore, type Store } from '../ecs/store.ts';
import { stateOf, usedWords, type World } from '../world.ts';

export interface InputColumn {
  component: string;
  field: string;
  /** As the column holds them. */
  defaults: number[];
}

/**
 * The `step` that was set before the tick, or 0; then for each value, its place in a list of `InputColumn`s, its owner, its
 * lane and itself. An owner is an `InputSlot`, or minus the id of an entity that has none, as those of older files have not.
 */
export type InputFrame = Float64Array;

/** The frame being captured. */
const captured: number[] = [];

function placeOf(columns: InputColumn[], { name: component, fields, columns: stored }: Store, field: string): number {
  for (let place = 0; place < columns.length; place++)
    if (columns[place].component === component && columns[place].field === field) return place;
  const defaults = (stored[field] as NumberArray).slice(0, fields[field].defaults.length);
  defaults.set(fields[field].defaults);
  return columns.push({ component, field, defaults: [...defaults] }) - 1;
}

/** Writes into `captured` from `at` the values that are not at their defaults, and returns where they end. */
function captureColumn(
  store: Store,
  slots: Uint32Array,
  words: number,
  { field, defaults }: InputColumn,
  place: number,
  at: number,
): number {
  const column = store.columns[field] as NumberArray;
  for (let word = 0; word < words; word++) {
    for (let rest = store.members[word]; rest; rest &= rest - 1) {
      const entity = word * 32 + lowestBit(rest);
      for (let lane = 0; lane < defaults.length; lane++) {
        const value = column[entity * defaults.length + lane];
        if (Object.is(value, defaults[lane])) continue;
        captured[at++] = place;
        captured[at++] = slots[entity] || -entity;
        captured[at++] = lane;
        captured[at++] = value;
      }
    }
  }
  return at;
}

/** Adds to `columns` the ones that it lacks. Returns `last` itself if nothing has changed since. */
export function captureInput(world: World, columns: InputColumn[], last?: InputFrame): InputFrame {
  const state = stateOf(world);
  const { slot } = columnsOf(world, InputSlot);
  captured[0] = state.isStepInput ? state.time.step : 0;
  let length = 1;
  for (const store of state.stores) {
    if (!store.component?.input) continue;
    for (const field in store.fields) {
      if (store.fields[field].transient) continue;
      const place = placeOf(columns, store, field);
      length = captureColumn(store, slot, usedWords(state), columns[place], place, length);
    }
  }
  let same = 0;
  if (last?.length === length) while (same < length && Object.is(captured[same], last[same])) same++;
  return same === length ? last! : Float64Array.from(captured.slice(0, length));
}

export function applyInput(world: World, columns: readonly InputColumn[], frame: InputFrame): void {
  const state = stateOf(world);
  const targets = columns.map(({ component, field, defaults }) => {
    const store = findStore(state, component);
    if (!store || !Object.hasOwn(store.fields, field) || (store.component && !store.component.input)) return undefined;
    const width = store.fields[field].defaults.length;
    if (!width) return undefined;
    const column = store.columns[field] as NumberArray;
    forEachBit(store.members, usedWords(state), (entity) => {
      for (let lane = 0; lane < width && lane < defaults.length; lane++) column[entity * width + lane] = defaults[lane];
    });
    return { column, width, members: store.members };
  });
  state.isStepInput = frame[0] > 0;
  if (state.isStepInput) state.time.step = frame[0];
  if (frame.length === 1) return;
  const { slot } = columnsOf(world, InputSlot);
  const owners = new Map(query(world, [InputSlot]).map((entity) => [slot[entity], entity]));
  for (let at = 1; at < frame.length; at += 4) {
    const target = targets[frame[at]];
    const entity = owners.get(frame[at + 1]) ?? Math.max(0, -frame[at + 1]);
    if (target && frame[at + 2] < target.width && hasBit(target.members, entity))
      target.column[entity * target.width + frame[at + 2]] = frame[at + 3];
  }
}

/** Runs ticks that have run before. */
export function rerun(world: World, run: () => void): void {
  const { time } = stateOf(world);
  const outer = time.rerunning;
  time.rerunning = true;
  try {
    run();
  } finally {
    time.rerunning = outer;
  }
}
