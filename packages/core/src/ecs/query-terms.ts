import * as bitecs from 'bitecs';
import type { Component } from './component.ts';
import type { Entity, World } from '../world.ts';

/** A component, or `Not`, `Or` or `And` of terms, nested to any depth. */
export type QueryTerm = Component | bitecs.OpReturnType;

export const OPERATOR: unique symbol = Symbol.for('bitecs-opType');
export const OPERANDS: unique symbol = Symbol.for('bitecs-opTerms');

/** What bitECS's `And`, `Or` and `Not` return. `Not` of several terms matches where none of them does. */
export interface Operation {
  [OPERATOR]: 'And' | 'Or' | 'Not';
  [OPERANDS]: unknown[];
}

export function isOperation(term: unknown): term is Operation {
  if (!term) throw new Error(`A query's term is ${String(term)}. Is a component used before it is defined?`);
  return (term as Operation)[OPERATOR] !== undefined;
}

/** The slow way, for one entity. Unlike a query's bitsets, it knows plain bitECS components too. */
export function matchesTerm(world: World, entity: Entity, term: unknown): boolean {
  if (!isOperation(term)) return bitecs.hasComponent(world, entity, term);
  const matches = (operand: unknown): boolean => matchesTerm(world, entity, operand);
  if (term[OPERATOR] === 'And') return term[OPERANDS].every(matches);
  return term[OPERANDS].some(matches) === (term[OPERATOR] === 'Or');
}
