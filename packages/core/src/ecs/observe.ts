import * as bitecs from 'bitecs';
import { isOperation, matchesTerm, OPERANDS, OPERATOR, type QueryTerm } from './query-terms.ts';
import { query } from './query.ts';
import { incarnationsOf } from '../local/incarnations.ts';
import { callWhenSettled } from '../local/settle.ts';
import { checkOptionNames } from '../messages/option-names.ts';
import { addHooks, type Entity, type World } from '../world.ts';
import { getHandle } from './handle.ts';

type Observer = (entity: Entity) => void;

/** No entity has this, so each enters `Not(NOTHING)` when it is spawned and leaves when it is despawned. */
const NOTHING = {};

function componentsIn(term: unknown): unknown[] {
  return isOperation(term) ? term[OPERANDS].flatMap(componentsIn) : [term];
}

/** Watches every component of the terms, and works out for itself when an entity starts or stops matching. */
function observeTerms(
  world: World,
  terms: QueryTerm[],
  entering: boolean,
  callback: (entity: Entity) => void,
): () => void {
  let matching = new Set(query(world, terms));
  function update(entity: Entity, matches: boolean): void {
    if (matching.has(entity) === matches) return;
    if (matches) matching.add(entity);
    else matching.delete(entity);
    if (matches === entering) callback(entity);
  }
  const check = (entity: Entity): void => update(entity, matchesTerm(world, entity, bitecs.And(...terms)));
  const leave = (entity: Entity): void => update(entity, false);
  const stops = [
    ...terms.flatMap(componentsIn).flatMap((component) => [
      bitecs.observe(world, bitecs.onAdd(component), check),
      // bitECS reports a despawned entity's components as removed while it still has them.
      bitecs.observe(world, bitecs.onRemove(component), (entity) =>
        bitecs.hasComponent(world, entity, component) ? leave(entity) : check(entity),
      ),
    ]),
    bitecs.observe(world, bitecs.onAdd(bitecs.Not(NOTHING)), check),
    bitecs.observe(world, bitecs.onRemove(bitecs.Not(NOTHING)), leave),
    addHooks(world, { restored: () => void (matching = new Set(query(world, terms))) }),
  ];
  return () => stops.forEach((stop) => stop());
}

/** The entities that match, each under a key that a stranger with its id does not have. */
function listMatches(world: World, terms: QueryTerm[]): Map<string, Entity> {
  const incarnations = incarnationsOf(world);
  return new Map(query(world, terms).map((entity) => [`${getHandle(world, entity)} ${incarnations[entity]}`, entity]));
}

function observeLocally(world: World, terms: QueryTerm[], entering: boolean, callback: Observer): () => void {
  let result = query(world, terms);
  let known = listMatches(world, terms);
  return addHooks(world, {
    settled() {
      // A query gives the same array for as long as nothing that it depends on changes.
      if (result === (result = query(world, terms))) return;
      const [before, now] = [known, (known = listMatches(world, terms))];
      const [these, others] = entering ? [now, before] : [before, now];
      for (const [key, entity] of these) if (!others.has(key)) callWhenSettled(world, () => callback(entity));
    },
  });
}

export interface ObserveOptions {
  /** For code that shows the game and is no part of it. It is called between ticks, once for each change that has lasted. */
  local?: boolean;
}

/**
 * Calls back when an entity starts to match the terms of `onAdd`, or stops matching those of `onRemove`. Gives a function
 * that stops it. Unless it is `local`, an observer is part of the simulation: it is called at once, also in ticks that run
 * again, and not for local entities or by `restore`.
 */
export function observe(
  world: bitecs.World,
  hook: Parameters<typeof bitecs.observe>[1],
  callback: Parameters<typeof bitecs.observe>[2],
  options: ObserveOptions = {},
): () => void {
  checkOptionNames('observe', options, ['local']);
  const { [OPERATOR]: kind, [OPERANDS]: terms } = hook as unknown as { [OPERATOR]: string; [OPERANDS]: QueryTerm[] };
  if (kind !== 'add' && kind !== 'remove') return bitecs.observe(world, hook, callback);
  const parts = [world as World, terms, kind === 'add', callback] as const;
  if (options.local) return observeLocally(...parts);
  // With several components, bitECS ignores nesting, and can report an entity as leaving twice.
  const isSimple = terms.length < 2 && !terms.some(isOperation);
  return isSimple ? bitecs.observe(world, hook, callback) : observeTerms(...parts);
}
