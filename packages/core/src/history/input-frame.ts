// What came into one tick from outside. Input rests at its defaults nearly all the time, so only the rest is kept.
import { forEachBit } from '../bitset.ts';
import type { NumberArray } from '../field.ts';
import { findStore } from '../store.ts';
import { stateOf, usedWords, type World } from '../world.ts';

export interface InputColumn {
  component: string;
  field: string;
  /** As the column holds them. */
  defaults: number[];
}

/** The tick's `step`; then for each value, its place in a list of `InputColumn`s, its entity, its lane and itself. */
export type InputFrame = Float64Array;

function placeOf(
  columns: InputColumn[],
  component: string,
  field: string,
  column: NumberArray,
  defaults: readonly number[],
): number {
  const place = columns.findIndex((known) => known.component === component && known.field === field);
  if (place >= 0) return place;
  const stored = column.slice(0, defaults.length);
  stored.set(defaults);
  return columns.push({ component, field, defaults: [...stored] }) - 1;
}

/** Adds to `columns` the ones that it lacks. Returns `last` itself if nothing has changed since. */
export function captureInput(world: World, columns: InputColumn[], last?: InputFrame): InputFrame {
  const state = stateOf(world);
  const frame = [state.time.step];
  for (const store of state.stores) {
    if (!store.component?.input) continue;
    const members: number[] = [];
    forEachBit(store.members, usedWords(state), (entity) => members.push(entity));
    for (const name in store.fields) {
      if (store.fields[name].transient) continue;
      const column = store.columns[name] as NumberArray;
      const place = placeOf(columns, store.name, name, column, store.fields[name].defaults);
      const { defaults } = columns[place];
      for (const entity of members) {
        for (let lane = 0; lane < defaults.length; lane++) {
          const value = column[entity * defaults.length + lane];
          if (!Object.is(value, defaults[lane])) frame.push(place, entity, lane, value);
        }
      }
    }
  }
  return last?.length === frame.length && frame.every((value, at) => Object.is(value, last[at]))
    ? last
    : Float64Array.from(frame);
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
    return { column, width };
  });
  state.time.step = frame[0];
  for (let at = 1; at < frame.length; at += 4) {
    const target = targets[frame[at]];
    if (target && frame[at + 2] < target.width)
      target.column[frame[at + 1] * target.width + frame[at + 2]] = frame[at + 3];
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
