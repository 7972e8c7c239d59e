// Local state can hang on a shared entity: a child, a component, a reference. When that entity goes, a rollback may yet
// bring it back, so what hung on it is parked until it does or no longer can.
import { getHandle, resolveHandle } from '../ecs/handle.ts';
import { ListColumn } from '../ecs/list-column.ts';
import { enter, leave } from '../ecs/membership.ts';
import { clearReferences } from '../ecs/references.ts';
import { readField, writeField, type Store } from '../ecs/store.ts';
import { forEachBit, hasBit, lowestBit } from '../memory/bitset.ts';
import { addHooks, allWords, stateOf, usedWords, type Entity, type World } from '../world.ts';
import { firstOpenTick } from './settle.ts';
import { parkersOf } from './parkers.ts';
import { incarnationsOf } from './incarnations.ts';

interface Parked {
  entity: Entity;
  generation: number;
  incarnation: number;
  /** The last tick in which the entity can have gone. */
  tick: number;
  finish(isBack: boolean): void;
}

function parkComponent(world: World, store: Store, entity: Entity): Parked['finish'] {
  const values = Object.keys(store.fields).map((name) => [name, readField(store, name, entity).slice()] as const);
  leave(world, store, entity);
  return (isBack) => {
    if (!isBack || hasBit(store.members, entity)) return;
    enter(world, store, entity);
    for (const [name, numbers] of values) writeField(store, name, entity, numbers);
    clearReferences(stateOf(world), 0);
  };
}

/** Zeroes the references to `target` that local state holds, and adds to `found` how to put each back. */
function parkReferences(world: World, target: Entity, found: Parked['finish'][]): void {
  const state = stateOf(world);
  for (const { store, column } of state.references) {
    if (store.version === 0) continue;
    const valuesOf = (holder: Entity): Uint32Array =>
      column instanceof ListColumn ? (column.get(holder) as Uint32Array) : column.subarray(holder, holder + 1);
    for (let word = store.isLocal ? 0 : state.firstLocal >> 5, words = allWords(state); word < words; word++) {
      for (let rest = store.members[word]; rest; rest &= rest - 1) {
        const holder = word * 32 + lowestBit(rest);
        if (column instanceof Uint32Array && column[holder] !== target) continue;
        valuesOf(holder).forEach((value, index, values) => {
          if (value !== target || !hasBit(state.alive, holder)) return;
          values[index] = 0;
          const handle = getHandle(world, holder);
          found.push((isBack) => {
            if (isBack && resolveHandle(world, handle) && valuesOf(holder)[index] === 0)
              valuesOf(holder)[index] = target;
          });
        });
      }
    }
  }
}

export function startParking(world: World): void {
  const state = stateOf(world);
  const { alive, generations, time } = state;
  const hasLocalState = (): boolean => state.localIds.count > 0 || state.localStores.length > 0;
  let parked: Parked[] = [];
  let before: { alive: Int32Array; generations: Uint32Array; tick: number } | undefined;

  function park(entity: Entity, generation: number, tick: number): void {
    const found = parkersOf(world).flatMap((parker) => parker(entity) ?? []);
    for (const store of state.localStores)
      if (hasBit(store.members, entity)) found.push(parkComponent(world, store, entity));
    parkReferences(world, entity, found);
    for (const finish of found) {
      // Between ticks, with no way back, there is nothing to wait for.
      if (!state.ticking && !before && firstOpenTick(world) === tick) finish(false);
      else parked.push({ entity, generation, incarnation: incarnationsOf(world)[entity], tick, finish });
    }
  }

  state.onVanish = (entity) => park(entity, generations[entity], time.tick);
  addHooks(world, {
    restoring() {
      if (!hasLocalState()) return;
      const { tick } = time;
      before = {
        alive: alive.slice(0, usedWords(state)),
        generations: generations.slice(0, state.ids.maxId + 1),
        tick,
      };
    },
    // This comes before `loaded` and `restored`, in which other hooks look at what is left.
    replaced() {
      if (!before) return;
      const { generations: old, tick } = before;
      forEachBit(before.alive, before.alive.length, (entity) => {
        if (!hasBit(alive, entity) || generations[entity] !== old[entity]) park(entity, old[entity], tick);
      });
      before = undefined;
    },
    settled() {
      if (parked.length === 0) return;
      const open = firstOpenTick(world);
      const all = parked;
      parked = [];
      for (const entry of all) {
        const { entity, generation, tick, finish } = entry;
        // An entity that has not even been spawned in this past is gone for good: its id will be a stranger's.
        const mayReturn = generations[entity] > generation && open <= tick && open < time.tick;
        if (mayReturn) parked.push(entry);
        else
          finish(
            hasBit(alive, entity) &&
              generations[entity] === generation &&
              incarnationsOf(world)[entity] === entry.incarnation,
          );
      }
    },
  });
}
