import * as bitecs from 'bitecs';
import fc from 'fast-check';
import {
  addComponent,
  And,
  createApp,
  defineComponent,
  despawn,
  Not,
  observe,
  onAdd,
  onRemove,
  Or,
  query,
  removeComponent,
  restore,
  snapshot,
  spawn,
} from 'tickwork';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

const [P, Q, R, S] = ['P', 'Q', 'R', 'S'].map((name) => defineComponent(`nested.${name}`, {}));
const PLAIN = { x: [] };
const OPERATORS = { And, Or, Not };

/** A term is the index of a component, or an operator's name and its operands. */
const anyTerms = fc.array(
  fc.letrec((tie) => ({
    term: fc.oneof({ maxDepth: 4, depthSize: 'large' }, fc.nat(3), tie('operation'), tie('operation')),
    operation: fc.tuple(fc.constantFrom('And', 'Or', 'Not'), fc.array(tie('term'), { minLength: 1, maxLength: 3 })),
  })).term,
  { minLength: 1, maxLength: 3 },
);
const anyEdits = fc.array(fc.tuple(fc.constantFrom('spawn', 'despawn', 'flip', 'flip', 'flip'), fc.nat(), fc.nat(3)), {
  minLength: 40,
  maxLength: 60,
});

const build = (term, components) =>
  typeof term === 'number' ? components[term] : OPERATORS[term[0]](...term[1].map((inner) => build(inner, components)));

function holds(term, has) {
  if (typeof term === 'number') return has.has(term);
  const count = term[1].filter((inner) => holds(inner, has)).length;
  return { And: count === term[1].length, Or: count > 0, Not: count === 0 }[term[0]];
}

/** Makes one edit to the world and to `model`, which maps each entity to the indexes of its components. */
function edit(world, model, components, [action, pick, index]) {
  if (action === 'spawn' || model.size === 0) return void model.set(spawn(world), new Set());
  const entity = [...model.keys()][pick % model.size];
  if (action === 'despawn') return void (despawn(world, entity), model.delete(entity));
  const [add, remove] =
    components[index] === PLAIN ? [bitecs.addComponent, bitecs.removeComponent] : [addComponent, removeComponent];
  if (model.get(entity).delete(index)) return remove(world, entity, components[index]);
  add(world, entity, components[index]);
  model.get(entity).add(index);
}

const bruteForce = (model, terms) =>
  [...model].flatMap(([entity, has]) => (terms.every((term) => holds(term, has)) ? entity : [])).sort((a, b) => a - b);

describe('nested terms', () => {
  let app;
  beforeAll(async () => void (app = await createApp({ capacity: 1024 })));
  afterAll(() => app.dispose());
  const clear = () => query(app.world, []).forEach((entity) => despawn(app.world, entity));

  it('match as they read', () => {
    const { world } = app;
    const [p, qr, q] = [spawn(world, P), spawn(world, Q, R), spawn(world, Q)];
    expect(query(world, [Or(P, And(Q, R))])).toEqual([p, qr]);
    expect(query(world, [Q, Not(And(Q, R))])).toEqual([q]);
    expect(query(world, [Q, Not(Or(P, R))])).toEqual([q]);
    expect(() => query(world, [Or(P, And(undefined))])).toThrow("A query's term is undefined");
  });

  it.each([
    ['our components', [P, Q, R, S]],
    ['a plain bitECS component among them', [P, Q, R, PLAIN]],
  ])('give what brute force gives as the world changes, with %s', (_, components) => {
    const property = fc.property(anyTerms, anyEdits, (terms, edits) => {
      clear();
      const model = new Map(Array.from({ length: 35 }, () => [spawn(app.world), new Set()]));
      for (const step of edits) {
        edit(app.world, model, components, step);
        const built = terms.map((term) => build(term, components));
        expect(query(app.world, built)).toEqual(bruteForce(model, terms));
      }
    });
    fc.assert(property, { seed: 14, numRuns: 150 });
  });

  it('call an observer once as an entity starts or stops matching', () => {
    const { world } = app;
    const components = [P, Q, R, S];
    const property = fc.property(anyTerms, anyEdits, (terms, edits) => {
      clear();
      const model = new Map();
      const built = terms.map((term) => build(term, components));
      const [added, removed] = [[], []];
      const stops = [
        observe(world, onAdd(...built), (entity) => added.push(entity)),
        observe(world, onRemove(...built), (entity) => removed.push(entity)),
      ];
      for (const step of edits) {
        const before = bruteForce(model, terms);
        edit(world, model, components, step);
        const after = bruteForce(model, terms);
        expect(added.splice(0)).toEqual(after.filter((entity) => !before.includes(entity)));
        expect(removed.splice(0)).toEqual(before.filter((entity) => !after.includes(entity)));
      }
      stops.forEach((stop) => stop());
    });
    fc.assert(property, { seed: 14, numRuns: 150 });
  });

  it('are observed from the restored world after a restore', () => {
    const { world } = app;
    clear();
    const entity = spawn(world, Q);
    const added = [];
    observe(world, onAdd(Or(P, And(Q, R))), (found) => added.push(found));
    const before = snapshot(world);
    addComponent(world, entity, R);
    restore(world, before);
    addComponent(world, entity, R);
    expect(added).toEqual([entity, entity]);
  });
});
