// A check for development: it reads every column after every system, so it costs many times what a tick does.
import type { App } from '../app/app.ts';
import { assetTableOf } from '../assets/asset.ts';
import { compareWorlds } from '../history/compare.ts';
import { snapshot } from '../history/snapshot.ts';
import { forEachBit } from '../memory/bitset.ts';
import type { Field, NumberArray } from './field.ts';
import { ListColumn } from './list-column.ts';
import type { Store } from './store.ts';
import { addHooks, allWords, stateOf, type World } from '../world.ts';

/** The least and the greatest that a field may hold, or `undefined` if any value of its type will do. */
function rangeOf(world: World, { type, defaults, unbounded }: Field): [number, number] | undefined {
  if (unbounded && (type === 'entity' || type === 'asset')) return undefined;
  if (type === 'entity') return [0, stateOf(world).ids.maxId];
  if (type === 'asset') return [0, assetTableOf(world).slots.length - 1];
  if ((type !== 'f32' && type !== 'f64') || defaults.includes(NaN)) return undefined;
  const most = unbounded || !defaults.every(Number.isFinite) ? Infinity : Number.MAX_VALUE;
  return [-most, most];
}

function checkField(world: World, { name, fields, columns, members, isLocal }: Store, key: string): void {
  const range = rangeOf(world, fields[key]);
  if (!range) return;
  const [least, most] = range;
  const { firstLocal, localIds } = stateOf(world);
  const { type, defaults } = fields[key];
  const column = columns[key];
  const check = (entity: number, values: NumberArray, from: number, to: number): void => {
    for (let at = from; at < to; at++) {
      if (values[at] >= least && values[at] <= most) continue;
      const namesLocal = type === 'entity' && values[at] >= firstLocal && values[at] < firstLocal + localIds.count;
      if (namesLocal && (isLocal || entity >= firstLocal || fields[key].isLink)) continue;
      const lane = column instanceof ListColumn || defaults.length > 1 ? `[${at - from}]` : '';
      const reason = least === 0 ? `, which is no ${namesLocal ? 'shared ' : ''}${type} of this world` : '';
      throw new Error(`${name}.${key}${lane} of entity ${entity} is ${values[at]}${reason}.`);
    }
  };
  forEachBit(members, allWords(stateOf(world)), (entity) => {
    if (column instanceof ListColumn) check(entity, column.get(entity), 0, column.length(entity));
    else check(entity, column, entity * defaults.length, (entity + 1) * defaults.length);
  });
}

function checkColumns(world: World): void {
  for (const store of stateOf(world).allStores) {
    for (const key in store.fields) checkField(world, store, key);
    const fault = store.component?.findFault?.(world);
    if (fault) throw new Error(`${store.name}: ${fault}.`);
  }
}

/** `undefined` for a world that cannot be copied, as one whose resources are not plain data. */
function trySnapshot(world: World): { tick: number; bytes: Uint8Array } | undefined {
  try {
    return { tick: world.time.tick, bytes: snapshot(world) };
  } catch {
    return undefined;
  }
}

/**
 * Makes it an error to leave NaN, an infinity or an id that is out of range in a column. The error names the system, the
 * entity and the field. A field may hold what its default is, and an `unbounded` one an infinity.
 * So is a change to shared state from the `frame` stage. It is slow: use it in development.
 */
export function checkColumnsPlugin({ world }: App): void {
  stateOf(world).aroundSystem = (stage) => {
    const before = stage === 'frame' ? trySnapshot(world) : undefined;
    return () => {
      checkColumns(world);
      const change = before && before.tick === world.time.tick && compareWorlds(before.bytes, world);
      if (change)
        throw new Error(
          `The frame stage changed shared state, which only a tick may do. Make what it changes local. ${change.message}`,
        );
    };
  };
  addHooks(world, {
    before() {
      try {
        checkColumns(world);
      } catch (cause) {
        throw new Error(`Outside any system, before tick ${world.time.tick}: ${(cause as Error).message}`, { cause });
      }
    },
  });
}
