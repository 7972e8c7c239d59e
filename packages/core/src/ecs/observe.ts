import * as bitecs from 'bitecs';
import { isOperation, matchesTerm, OPERANDS, OPERATOR, type QueryTerm } from './query-terms.ts';
import { query } from './query.ts';
import { addHooks, type Entity, type World } from '../world.ts';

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

/**
 * Calls back when an entity starts to match the terms of `onAdd`, or stops matching those of `onRemove`.
 * Gives a function that stops it. A restore calls no observers.
 */
export const observe: typeof bitecs.observe = (world, hook, callback) => {
  const { [OPERATOR]: kind, [OPERANDS]: terms } = hook as unknown as { [OPERATOR]: string; [OPERANDS]: QueryTerm[] };
  // With several components, bitECS ignores nesting, and can report an entity as leaving twice.
  if (terms.length < 2 && !terms.some(isOperation)) return bitecs.observe(world, hook, callback);
  return observeTerms(world as World, terms, kind === 'add', callback);
};
