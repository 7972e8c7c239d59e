import * as bitecs from 'bitecs';
import { lowestBit } from '../memory/bitset.ts';
import { storeOf } from './columns.ts';
import { isComponent, type Component } from './component.ts';
import { isOperation, matchesTerm, OPERANDS, OPERATOR, type Operation, type QueryTerm } from './query-terms.ts';
import type { Store } from './store.ts';
import {
  allWords,
  LOCAL,
  SHARED,
  perWorld,
  stateOf,
  usedWords,
  type Entity,
  type World,
  type WorldState,
} from '../world.ts';

/** An operation, with the stores of its components in their place. */
interface Filter {
  operator: Operation[typeof OPERATOR];
  operands: (Store | Filter)[];
}

interface Query {
  /** The terms that are plain components. */
  all: Store[];
  filters: Filter[];
  /** Every store that the result depends on. */
  stores: Store[];
  /** The sum of the stores' versions when the result was made. */
  version: number;
  result: Entity[];
  /** The run of the system that last got the result, or 0 once code outside the systems has it. */
  heldBy: number;
}

/** Queries are found by walking their terms through a trie, so that asking makes no key and no garbage. */
interface Node {
  next: Map<unknown, Node>;
  /** For each value of the world's `visible`. */
  queries: (Query | undefined)[];
}

const END_OF_OPERANDS = ')';

const rootOf = perWorld((): Node => ({ next: new Map(), queries: [] }));

function follow(node: Node, key: unknown): Node {
  let next = node.next.get(key);
  if (!next) node.next.set(key, (next = { next: new Map(), queries: [] }));
  return next;
}

/** `undefined` where a term is not made of our components. */
function findNode(from: Node, terms: readonly unknown[]): Node | undefined {
  let node: Node | undefined = from;
  for (let index = 0; node && index < terms.length; index++) {
    const term = terms[index];
    const known: Node | undefined = node.next.get(term);
    if (known) node = known;
    else if (isComponent(term)) node = follow(node, term);
    else if (!isOperation(term)) return undefined;
    else {
      const last = findNode(follow(node, term[OPERATOR]), term[OPERANDS]);
      node = last && follow(last, END_OF_OPERANDS);
    }
  }
  return node;
}

function compile(world: World, terms: readonly QueryTerm[]): Query {
  const query: Query = { all: [], filters: [], stores: [], version: -1, result: [], heldBy: 0 };
  function resolve(term: unknown): Store | Filter {
    if (isOperation(term)) return { operator: term[OPERATOR], operands: term[OPERANDS].map(resolve) };
    const store = storeOf(world, term as Component);
    // To a tick, no entity has a local component.
    if (store.isLocal && stateOf(world).visible === SHARED) return { operator: 'Or', operands: [] };
    query.stores.push(store);
    return store;
  }
  for (const term of terms.map(resolve)) {
    if ('operator' in term) query.filters.push(term);
    else query.all.push(term);
  }
  return query;
}

/** Which of a word's 32 entities match. */
function matchWord(term: Store | Filter, word: number): number {
  if (!('operator' in term)) return term.members[word];
  let every = -1;
  let some = 0;
  for (const operand of term.operands) {
    const bits = matchWord(operand, word);
    every &= bits;
    some |= bits;
  }
  if (term.operator === 'And') return every;
  return term.operator === 'Or' ? some : ~some;
}

/** Adds the matches in some words of the bitsets to `result`, from `count` on. Returns the new count. */
function collect(
  state: WorldState,
  { all, filters }: Query,
  word: number,
  words: number,
  result: Entity[],
  count: number,
): number {
  for (; word < words; word++) {
    let bits = state.alive[word];
    for (let index = 0; index < all.length && bits; index++) bits &= all[index].members[word];
    for (let index = 0; index < filters.length && bits; index++) bits &= matchWord(filters[index], word);
    for (; bits; bits &= bits - 1) result[count++] = word * 32 + lowestBit(bits);
  }
  return count;
}

function refill(state: WorldState, found: Query): void {
  const { visible, firstLocal } = state;
  let count = visible & SHARED ? collect(state, found, 0, usedWords(state), found.result, 0) : 0;
  if (visible & LOCAL) count = collect(state, found, firstLocal >> 5, allWords(state), found.result, count);
  found.result.length = count;
}

/** Whether bitECS gets these terms right. It ignores nested operations, and merges two `Or`s into one. */
function suitsBitecs(terms: readonly unknown[]): boolean {
  const operations = terms.filter(isOperation);
  const ors = operations.filter((operation) => operation[OPERATOR] === 'Or');
  return ors.length < 2 && !operations.some((operation) => operation[OPERANDS].some(isOperation));
}

/** For terms with plain bitECS components or relations in them, which have no bitsets. */
function queryThroughBitecs(world: World, terms: readonly QueryTerm[]): readonly Entity[] {
  if (suitsBitecs(terms)) return Array.from(bitecs.query(world, [...terms])).sort((a, b) => a - b);
  const operations = terms.filter(isOperation);
  const candidates = query(
    world,
    terms.filter((term) => !isOperation(term)),
  );
  return candidates.filter((entity) => operations.every((term) => matchesTerm(world, entity, term)));
}

/**
 * The entities that match every term, in rising order: the order depends on nothing but the world's present state.
 * The result does not change while the system that asked for it runs, whatever that spawns, despawns or asks.
 * In a tick it passes over local entities and components. bitECS's modifiers are accepted and not needed.
 */
export function query(
  world: World,
  terms: readonly QueryTerm[],
  ..._modifiers: (bitecs.QueryModifier | bitecs.QueryOptions)[]
): readonly Entity[] {
  const node = findNode(rootOf(world), terms);
  if (!node) return queryThroughBitecs(world, terms);
  const state = stateOf(world);
  const found = (node.queries[state.visible] ??= compile(world, terms));
  let version = found.all.length > 0 ? 0 : state.aliveVersion;
  for (const store of found.stores) version += store.version;
  if (version !== found.version) {
    const inUse = found.heldBy === 0 || found.heldBy === state.run;
    if (inUse) found.result = [];
    refill(state, found);
    found.version = version;
    found.heldBy = state.run;
  } else if (found.heldBy !== 0) {
    found.heldBy = state.run;
  }
  return found.result;
}
