// Random edits of a hierarchy, held against a tree of three.js objects that does everything the plain way.
import fc from 'fast-check';
import { Box3, Object3D, Vector3 } from 'three';
import { expect, it } from 'vitest';
import {
  boxMesh,
  cloneSubtree,
  createApp,
  despawn,
  getChildren,
  getDescendants,
  getParent,
  getSceneState,
  getWorldBounds,
  getWorldMatrix,
  isAncestor,
  isLocked,
  lockSubtree,
  query,
  restore,
  setParent,
  setPosition,
  setRotation,
  setScale,
  setSceneState,
  snapshot,
  spawn,
  spawnMesh,
  Transform,
  unlockSubtree,
} from 'tickwork';
import { expectClose, storedMatrix } from './matchers.ts';

const KINDS = [
  'spawn',
  'spawn',
  'attach',
  'attach',
  'attach',
  'keepWorld',
  'detach',
  'move',
  'move',
  'despawn',
  'clone',
  'cull',
  'lock',
  'step',
  'restore',
];
const edit = fc.record({
  kind: fc.constantFrom(...KINDS),
  a: fc.nat(),
  b: fc.nat(),
  numbers: fc.array(fc.integer({ min: -8, max: 8 }), { minLength: 7, maxLength: 7 }),
});

function subtreeOf(object) {
  const all = [];
  object.traverse((below) => all.push(below));
  return all;
}

function lineOf(object) {
  return object.parent ? [object, ...lineOf(object.parent)] : [];
}

const idsOf = (objects) => objects.map(({ userData }) => userData.entity);

function expectSame(world, scene) {
  scene.updateMatrixWorld(true);
  const objects = subtreeOf(scene).slice(1);
  expect(query(world, [Transform])).toEqual(idsOf(objects).sort((a, b) => a - b));
  for (const object of objects) {
    const { entity } = object.userData;
    const line = lineOf(object).map(({ userData }) => userData);
    expect({
      parent: getParent(world, entity),
      children: getChildren(world, entity),
      descendants: getDescendants(world, entity),
      culling: getSceneState(world, entity).culling,
      locked: isLocked(world, entity, 'shadows'),
    }).toEqual({
      parent: object.parent.userData.entity ?? null,
      children: idsOf(object.children),
      descendants: idsOf(subtreeOf(object).slice(1)),
      culling: line.find(({ culling }) => culling !== 'inherit')?.culling ?? 'frustum',
      locked: line.some(({ locked }) => locked),
    });
    expectClose(storedMatrix(world, entity), object.matrixWorld.elements, 1e-3);
    expect(getWorldMatrix(world, entity)).toEqual(storedMatrix(world, entity));
    const box = new Box3();
    for (const { userData, matrixWorld } of subtreeOf(object)) {
      if (userData.hasMesh)
        box.union(new Box3().setFromCenterAndSize(new Vector3(), new Vector3(1, 1, 1)).applyMatrix4(matrixWorld));
    }
    const { min, max } = getWorldBounds(world, entity);
    expectClose([...min, ...max], [...box.min, ...box.max], 1e-3);
  }
}

async function applyEdits(edits) {
  const app = await createApp({ capacity: 2000 });
  const { world } = app;
  const scene = new Object3D();
  const mesh = boxMesh();
  for (const { kind, a, b, numbers } of edits) {
    const objects = subtreeOf(scene).slice(1);
    const [object, other] = [objects[a % objects.length], objects[b % objects.length]];
    const [entity, otherEntity] = [object?.userData.entity, other?.userData.entity];
    if (kind === 'spawn' || !object) {
      const userData = {
        entity: a % 2 ? spawnMesh(world, mesh) : spawn(world, Transform),
        hasMesh: a % 2,
        culling: 'inherit',
      };
      scene.add(Object.assign(new Object3D(), { userData }));
    } else if (kind === 'attach' || kind === 'keepWorld') {
      const attach = () => setParent(world, entity, otherEntity, { keepWorld: kind === 'keepWorld' });
      expect(isAncestor(world, entity, otherEntity)).toBe(lineOf(other).indexOf(object) > 0);
      if (lineOf(other).includes(object)) {
        expect(attach).toThrow('cannot go under');
      } else {
        attach();
        if (object.parent !== other) other[kind === 'attach' ? 'add' : 'attach'](object);
      }
    } else if (kind === 'detach') {
      setParent(world, entity, null);
      scene.add(object);
    } else if (kind === 'move') {
      setPosition(world, entity, object.position.fromArray(numbers).toArray());
      setRotation(world, entity, object.quaternion.fromArray(numbers, 3).normalize().toArray());
      setScale(world, entity, object.scale.setScalar([0.8, 1, 1.25, -1][b % 4]).toArray());
    } else if (kind === 'despawn') {
      despawn(world, entity);
      object.removeFromParent();
    } else if (kind === 'clone' && objects.length < 60) {
      const [root, copy] = [cloneSubtree(world, entity), object.clone()];
      [root, ...getDescendants(world, root)].forEach((made, index) => (subtreeOf(copy)[index].userData.entity = made));
      object.parent.add(copy);
    } else if (kind === 'cull') {
      setSceneState(world, entity, { culling: (object.userData.culling = ['inherit', 'hidden', 'always'][b % 3]) });
    } else if (kind === 'lock') {
      object.userData.locked = b % 2 === 0;
      (object.userData.locked ? lockSubtree : unlockSubtree)(world, entity, 'shadows');
    } else if (kind === 'restore') {
      const saved = snapshot(world);
      despawn(world, entity);
      setParent(world, spawnMesh(world, mesh), spawn(world));
      app.step();
      restore(world, saved);
    } else {
      app.step();
      expectSame(world, scene);
    }
  }
  app.step();
  expectSame(world, scene);
}

it('random edits of the hierarchy agree with a plain model', async () => {
  await fc.assert(fc.asyncProperty(fc.array(edit, { maxLength: 200, size: 'max' }), applyEdits), {
    seed: 7,
    numRuns: 40,
  });
});
