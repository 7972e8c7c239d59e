// Everything that a player's command can do in the fuzzer's game. Each move gets the world and ways to choose at random.
import * as t from 'tickwork';

export const Stats = t.defineComponent('Stats', {
  health: t.f32(5),
  isAngry: t.bool(),
  mood: t.choice(['calm', 'wild']),
  title: t.text(),
  enemy: t.entityRef(),
  friends: t.list(t.entityRef),
});
export const Thing = t.defineTag('Thing');
export const Phase = t.defineState('Phase', ['day', 'night']);
export const Shout = t.defineEvent('Shout');

export const WEAPONS = [{ damage: 1 }, { damage: 2 }];
export const Ledger = t.defineResource('Ledger', () => ({ sum: 0, refused: 0, weapon: WEAPONS[0], seen: new Map() }));

/** Folds numbers into the state, so that whatever a tick learns shows in the hash. */
export function note(world, ...values) {
  const ledger = t.resource(world, Ledger);
  for (const value of values.flat()) ledger.sum = (ledger.sum * 31 + (Number(value) || 0)) % 1e9;
}

const SHAPES = ['sphere', 'box', 'capsule', 'mesh'];

export const MOVES = {
  mesh: (world, { pick, place, assets }) =>
    t.spawnMesh(world, pick(assets.meshes), pick(assets.materials), Thing, place()),
  newMesh: (world, { place, roll }) => t.spawnMesh(world, t.boxMesh({ width: 1 + roll(3) }), null, Thing, place()),
  model: (world, { place, assets }) => t.spawnModel(world, assets.walker, Thing, Stats, place()),
  tied: (world, { place }) => t.spawn(world, Thing, place(), t.during(Phase, t.getState(world, Phase))),
  character: (world, { place }) => t.spawn(world, Thing, place(), t.CharacterController({ moveX: 2, moveZ: -1 })),
  light: (world, { place, thing }) => t.setLights(world, thing(), [t.spawn(world, Thing, place(), t.Light)]),
  despawn: (world, { thing }) => t.despawn(world, thing()),
  despawnAndSpawn(world, { thing, place }) {
    t.despawn(world, thing());
    t.spawn(world, Thing, Stats, t.Collider, place());
  },
  clone: (world, { thing }) => t.cloneSubtree(world, thing()),
  parent: (world, { thing, roll }) => t.setParent(world, thing(), roll(4) ? thing() : null, { keepWorld: !roll(2) }),
  move: (world, { thing, point }) => t.setPosition(world, thing(), point()),
  teleport: (world, { thing, point }) => t.teleport(world, thing(), point()),
  scale: (world, { thing, roll }) => t.setScale(world, thing(), [1, 1 + roll(2), 1]),
  updateNow: (world, { thing }) => t.updateSubtree(world, thing()),
  lock: (world, { thing, roll }) => (roll(2) ? t.lockSubtree : t.unlockSubtree)(world, thing()),
  settings: (world, { thing, pick }) =>
    t.setSceneState(world, thing(), { [pick(['pickable', 'collidable'])]: pick([false, 'inherit']) }),
  defaults: (world, { roll }) => t.setDefaultSceneState(world, { wireframe: !roll(2) }),
  fog: (world, { thing, roll }) => t.setSceneState(world, thing(), { fog: t.createFog({ near: roll(3), far: 9 }) }),
  material: (world, { having, roll }) =>
    t.setMaterial(world, having(t.MeshRef), t.createMaterial({ roughness: roll(3) / 3 })),
  name: (world, { thing, roll }) => t.setName(world, thing(), `thing ${roll(3)}`),
  userData: (world, { thing, roll }) => t.setUserData(world, thing(), 'loot', { coins: roll(3) }),
  collider: (world, { thing, pick, roll }) => t.setCollider(world, thing(), { shape: pick(SHAPES), trigger: !roll(2) }),
  noCollider: (world, { having }) => t.removeComponent(world, having(t.Collider), t.Collider),
  layers: (world, { thing, roll }) => t.setCollisionLayers(world, thing(), { layers: [roll(2)] }),
  ray(world, { point, pick }) {
    const options = { against: pick(['triangles', 'bounds', 'colliders']) };
    const hits = t.raycastAll(world, [0, 9, 0], t.vec3.subtract(point(), [0, 9, 0]), options);
    note(
      world,
      hits.flatMap(({ entity, distance }) => [entity, distance]),
    );
  },
  overlaps: (world, { point }) => note(world, t.findOverlaps(world, { shape: 'sphere', center: point(), radius: 2 })),
  look(world, { thing, roll }) {
    const entity = thing();
    const { min, max } = t.getWorldBounds(world, entity);
    note(
      world,
      t.getDescendants(world, entity),
      t.getChildren(world, entity),
      [...min, ...max].filter(Number.isFinite),
    );
    note(world, t.findByName(world, `thing ${roll(3)}`), t.countEntities(world), t.getLights(world, entity));
  },
  play: (world, { having, pick }) =>
    t.play(world, having(t.Animator), pick(['nod', 'wag', 'fade']), { fade: 0.1, loop: pick(['loop', 'clamp']) }),
  blend: (world, { having }) => t.blend(world, having(t.Animator), { nod: 0.3, wag: 0.7 }),
  stopPlaying: (world, { having }) => t.removePlayback(world, having(t.Animator)),
  animator(world, { having, assets }) {
    const entity = having(Stats);
    t.addAnimator(world, entity, { clips: [assets.fade] });
    t.play(world, entity, 'fade');
  },
  attach: (world, { thing, having }) => t.attachToJoint(world, thing(), having(t.Animator), 'hand'),
  lookAt: (world, { thing, having }) => t.setJointLookAt(world, having(t.Animator), 'hand', { target: thing() }),
  rootMotion: (world, { having }) => t.setRootMotion(world, having(t.Animator), { joint: 'hips' }),
  stats: (world, { thing, roll }) =>
    t.addComponent(world, thing(), Stats, {
      isAngry: true,
      mood: 'wild',
      title: 'é'.repeat(roll(4)),
      enemy: thing(),
      friends: [thing(), thing()],
    }),
  noStats: (world, { having }) => t.removeComponent(world, having(Stats), Stats),
  timer: (world, { thing, roll }) =>
    t.setTimer(world, 'fuse', 0.02 + roll(3) / 20, { entity: thing(), repeat: !roll(2) }),
  shout: (world, { thing }) => t.emit(world, Shout, { from: thing() }),
  phase: (world, { pick }) => t.setState(world, Phase, pick(Phase.values)),
  tickRate: (world, { pick }) => t.setTickRate(world, pick([30, 60, 90])),
  weapon(world, { pick, roll }) {
    const ledger = t.resource(world, Ledger);
    ledger.weapon = pick(WEAPONS);
    ledger.seen.set(roll(4), [ledger.weapon.damage]);
  },
  afterTick: (world, { place }) =>
    t.afterTick(
      world,
      (
        (at) => () =>
          t.spawn(world, Thing, at)
      )(place()),
    ),
  release: (world) => t.releaseUnusedAssets(world),
};

export const PHYSICS_MOVES = {
  body(world, { place, pick }) {
    const entity = t.spawn(world, Thing, place());
    t.setCollider(world, entity, { shape: pick(SHAPES.slice(0, 3)) });
    t.setRigidBody(world, entity, { type: pick(['dynamic', 'dynamic', 'kinematic']) });
  },
  embody: (world, { having }) => t.setRigidBody(world, having(t.Collider)),
  push: (world, { having, point }) => t.applyImpulse(world, having(t.RigidBody), point()),
  joint: (world, { having }) => t.spawnJoint(world, having(t.RigidBody), having(t.RigidBody), { type: 'ball' }),
};
