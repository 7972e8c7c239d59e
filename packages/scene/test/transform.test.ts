import { Matrix4, Object3D, Quaternion, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import {
  alignUp,
  Camera,
  columns,
  composeMatrix,
  createApp,
  despawn,
  directionToLocal,
  directionToWorld,
  getChildren,
  getDrawnMatrix,
  getParent,
  getRotation,
  getScale,
  getWorldBounds,
  getWorldMatrix,
  getWorldPosition,
  getWorldRotation,
  getWorldScale,
  getWorldVolume,
  hashWorld,
  isAlive,
  lookAt,
  pointToLocal,
  pointToWorld,
  quat,
  query,
  setBounds,
  setParent,
  setPosition,
  setRotation,
  setScale,
  setWorldPosition,
  setWorldRotation,
  spawn,
  sphere,
  Transform,
  vec3,
} from 'tickwork';
import { expectClose, storedMatrix } from './matchers.ts';

const turn = (axis, degrees) => quat.fromAxisAngle(axis, (degrees * Math.PI) / 180);

async function createPair() {
  const app = await createApp({ capacity: 100 });
  const { world } = app;
  const [child, parent] = [spawn(world, Transform), spawn(world, Transform)];
  setParent(world, child, parent);
  return { app, world, parent, child };
}

describe('transforms', () => {
  it('keep a scale of (−1,−1,−1) as set, and decompose to the same matrix', async () => {
    const { app, world, parent } = await createPair();
    setScale(world, parent, -1);
    app.step();
    expect([...getScale(world, parent), ...getRotation(world, parent)]).toEqual([-1, -1, -1, 0, 0, 0, 1]);
    const composed = composeMatrix(
      getWorldPosition(world, parent),
      getWorldRotation(world, parent),
      getWorldScale(world, parent),
    );
    expectClose(composed, storedMatrix(world, parent));
  });

  it('give the rotation of a scaled entity', async () => {
    const { world, parent } = await createPair();
    setRotation(world, parent, turn([0, 0, 1], 90));
    setScale(world, parent, [2, 3, 4]);
    expectClose(getWorldRotation(world, parent), [0, 0, Math.SQRT1_2, Math.SQRT1_2]);
    expectClose(getWorldScale(world, parent), [2, 3, 4]);
  });

  it('keep shear, and bound it', async () => {
    const { app, world, parent, child } = await createPair();
    setScale(world, parent, [2, 1, 1]);
    setRotation(world, child, turn([0, 0, 1], 45));
    setBounds(world, child, sphere.create([0, 0, 0], 1));
    app.step();
    const half = Math.SQRT1_2;
    expectClose(storedMatrix(world, child).slice(0, 8), [2 * half, half, 0, 0, -2 * half, half, 0, 0]);
    expect(getWorldVolume(world, child).radius).toBeGreaterThanOrEqual(2 - 1e-6);
    expectClose(getWorldBounds(world, parent).max, [2, 1, 1]);
  });

  it('follow detaching and attaching', async () => {
    const { app, world, parent, child } = await createPair();
    columns(world, Transform).x[parent] = columns(world, Transform).x[child] = 50;
    const worldX = () => {
      const now = getWorldPosition(world, child)[0];
      app.step();
      return [now, storedMatrix(world, child)[12]];
    };
    expect(worldX()).toEqual([100, 100]);
    setParent(world, child, null);
    expect(worldX()).toEqual([50, 50]);
    setParent(world, child, parent);
    expect(worldX()).toEqual([100, 100]);
  });

  it('refuse a cycle, and a parent of no size to keep the world under, and leave the tree unchanged', async () => {
    const { world, parent, child } = await createPair();
    const flat = spawn(world, Transform);
    setScale(world, flat, 0);
    const before = hashWorld(world);
    expect(() => setParent(world, parent, child)).toThrow(
      `entity ${parent} cannot go under its own descendant ${child}`,
    );
    expect(() => setParent(world, child, child)).toThrow('cannot go under itself');
    expect(() => setParent(world, child, flat, { keepWorld: true })).toThrow('has a scale of zero');
    expect(() => setPosition(world, child, [1, NaN, 0])).toThrow('setPosition: expected 3 finite numbers');
    expect([hashWorld(world), getParent(world, child), getChildren(world, child)]).toEqual([before, parent, []]);
  });

  it('look straight down, or at their own position, with a finite, orthonormal result', async () => {
    const { world } = await createPair();
    for (const [components, forward] of [
      [[Transform], 1],
      [[Camera], -1],
    ]) {
      const entity = spawn(world, ...components);
      setPosition(world, entity, [10, 38, 2]);
      for (const target of [
        [10, 8, 2],
        [10, 38, 2],
      ]) {
        lookAt(world, entity, target, [0, 1, 0]);
        const rotation = new Matrix4().fromArray(getWorldMatrix(world, entity)).setPosition(0, 0, 0);
        expectClose(rotation.clone().transpose().multiply(rotation).elements, new Matrix4().elements);
        expectClose(directionToWorld(world, entity, [0, 0, forward]), [0, -1, 0]);
      }
    }
  });

  it('convert, aim and place under a moved parent as three.js does', async () => {
    const { world, parent, child } = await createPair();
    const [above, below] = [new Object3D(), new Object3D()];
    above.add(below);
    for (const [entity, object, position, rotation, scale] of [
      [parent, above, [1, 2, 3], turn([0.6, 0.8, 0], 70), 2],
      [child, below, [-4, 0, 1], turn([0, 0, 1], 20), 0.25],
    ]) {
      setPosition(world, entity, object.position.fromArray(position).toArray());
      setRotation(world, entity, object.quaternion.fromArray(rotation).toArray());
      setScale(world, entity, object.scale.setScalar(scale).toArray());
    }
    const point = [3, -1, 7];
    expectClose(pointToWorld(world, child, point), below.localToWorld(new Vector3(...point)).toArray());
    expectClose(pointToLocal(world, child, point), below.worldToLocal(new Vector3(...point)).toArray());
    const direction = new Vector3(...point).applyQuaternion(below.getWorldQuaternion(new Quaternion())).toArray();
    expectClose(directionToWorld(world, child, point), direction);
    expectClose(directionToLocal(world, child, direction), point);
    lookAt(world, child, point);
    below.lookAt(...point);
    below.updateMatrixWorld();
    expectClose(getWorldMatrix(world, child), below.matrixWorld.elements);

    alignUp(world, child, [3, 0, 0]);
    expectClose(directionToWorld(world, child, [0, 1, 0]), [1, 0, 0]);
    setWorldPosition(world, child, point);
    setWorldRotation(world, child, turn([1, 0, 0], 30));
    expectClose(getWorldMatrix(world, child), composeMatrix(point, turn([1, 0, 0], 30), [0.5, 0.5, 0.5]));
  });

  it('are drawn at full size halfway through a quick turn', async () => {
    const { app, world, parent } = await createPair();
    app.addSystem('update', () => setRotation(world, parent, turn([0, 1, 0], 80)));
    app.frame(0);
    app.frame(25);
    expect(world.time.alpha).toBeCloseTo(0.5);
    expectClose(getDrawnMatrix(world, parent), composeMatrix([0, 0, 0], turn([0, 1, 0], 40), [1, 1, 1]));
  });

  it.each(['deep, from the root', 'deep, from the leaf', 'wide'])(
    'work in a hierarchy of 100,000: %s',
    async (shape) => {
      const app = await createApp();
      const { world } = app;
      const all = Array.from({ length: 100_000 }, () => spawn(world, Transform));
      if (shape === 'deep, from the leaf') all.reverse();
      const order = [...all.keys()].slice(1);
      for (const index of shape === 'deep, from the leaf' ? order.reverse() : order)
        setParent(world, all[index], all[shape === 'wide' ? 0 : index - 1]);
      for (const entity of all) columns(world, Transform).x[entity] = 1;
      app.step();
      const expected = shape === 'wide' ? 2 : 100_000;
      expect([storedMatrix(world, all.at(-1))[12], getWorldPosition(world, all.at(-1))[0]]).toEqual([
        expected,
        expected,
      ]);
      despawn(world, all[0]);
      expect([query(world, [Transform]).length, isAlive(world, all.at(-1))]).toEqual([0, false]);
    },
  );

  it('survive NaN and wild parents in their columns, and keep the damage to those entities', async () => {
    const { app, world, parent, child } = await createPair();
    const [a, b, c, d] = [1, 2, 3, 4].map(() => spawn(world, Transform));
    const transform = columns(world, Transform);
    transform.x[parent] = 3;
    transform.qw[a] = NaN;
    transform.parent[b] = 0xfffffff0;
    transform.parent[c] = d;
    transform.parent[d] = c;
    app.step(2);
    expect(storedMatrix(world, child)[12]).toBe(3);
    expect(vec3.length(getWorldPosition(world, c))).toBe(0);
  });
});
