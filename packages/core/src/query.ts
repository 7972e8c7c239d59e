import * as bitecs from 'bitecs';
import { lowestBit } from './bitset.ts';
import { storeOf } from './columns.ts';
import { isComponent, type Component } from './component.ts';
import type { Store } from './store.ts';
import { perWorld, stateOf, usedWords, type Entity, type World, type WorldState } from './world.ts';

/** A component, or bitECS's `Not`, `Or` or `And` of components. */
export type QueryTerm = Component | bitecs.OpReturnType;

const OPERATOR = Symbol.for('bitecs-opType');
const OPERANDS = Symbol.for('bitecs-opTerms');

interface Operation {
  [OPERATOR]?: 'And' | 'Or' | 'Not';
  [OPERANDS]: unknown[];
}

interface Query {
  all: Store[];
  none: Store[];
  /** An entity needs one of each group. */
  some: Store[][];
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
  query?: Query;
}

const rootOf = perWorld((): Node => ({ next: new Map() }));

function follow(node: Node, key: unknown): Node {
  let next = node.next.get(key);
  if (!next) node.next.set(key, (next = { next: new Map() }));
  return next;
}

/** `undefined` where a term is not made of our components. */
function findNode(world: World, terms: readonly unknown[]): Node | undefined {
  let node = rootOf(world);
  for (const term of terms) {
    const known = node.next.get(term) ?? (isComponent(term) ? follow(node, term) : undefined);
    if (known) {
      node = known;
      continue;
    }
    if (!term) throw new Error(`A query's term is ${String(term)}. Is a component used before it is defined?`);
    const { [OPERATOR]: operator, [OPERANDS]: operands } = term as Operation;
    if (!operator || !operands.every(isComponent)) return undefined;
    node = follow(operands.reduce(follow, follow(node, operator)), OPERANDS);
  }
  return node;
}

function compile(world: World, terms: readonly QueryTerm[]): Query {
  const query: Query = { all: [], none: [], some: [], stores: [], version: -1, result: [], heldBy: 0 };
  for (const term of terms) {
    const { [OPERATOR]: operator, [OPERANDS]: operands = [term] } = term as unknown as Operation;
    const stores = operands.map((component) => storeOf(world, component as Component));
    query.stores.push(...stores);
    if (operator === 'Or') query.some.push(stores);
    else (operator === 'Not' ? query.none : query.all).push(...stores);
  }
  return query;
}

function collect(state: WorldState, { all, none, some }: Query, result: Entity[]): void {
  let count = 0;
  for (let word = 0, words = usedWords(state); word < words; word++) {
    let bits = state.alive[word];
    for (let index = 0; index < all.length && bits; index++) bits &= all[index].members[word];
    if (!bits) continue;
    for (const store of none) bits &= ~store.members[word];
    for (const group of some) {
      let any = 0;
      for (const store of group) any |= store.members[word];
      bits &= any;
    }
    for (; bits; bits &= bits - 1) result[count++] = word * 32 + lowestBit(bits);
  }
  result.length = count;
}

/**
 * The entities that match every term, in rising order: the order depends on nothing but the world's present state.
 * The result does not change while the system that asked for it runs, whatever that spawns, despawns or asks.
 * bitECS's modifiers are accepted and not needed.
 */
export function query(
  world: World,
  terms: readonly QueryTerm[],
  ..._modifiers: (bitecs.QueryModifier | bitecs.QueryOptions)[]
): readonly Entity[] {
  const node = findNode(world, terms);
  if (!node) return Array.from(bitecs.query(world, [...terms])).sort((a, b) => a - b);
  const state = stateOf(world);
  const found = (node.query ??= compile(world, terms));
  let version = found.all.length > 0 ? 0 : state.aliveVersion;
  for (const store of found.stores) version += store.version;
  if (version !== found.version) {
    const inUse = found.heldBy === 0 || found.heldBy === state.run;
    if (inUse) found.result = [];
    collect(state, found, found.result);
    found.version = version;
    found.heldBy = state.run;
  } else if (found.heldBy !== 0) {
    found.heldBy = state.run;
  }
  return found.result;
}
