// A world in which one of everything is spoiled, far from another of everything that must not notice.
import { ListColumn } from '../../core/src/ecs/list-column.ts';
import { listComponents } from '@tickwork/core';
import * as t from 'tickwork';
import { bumpyTerrain, physicsApp, spawnShape } from './playground.ts';

const CAPACITY = 200;
const FLOATS = [NaN, Infinity, -Infinity, 3e38, -1e20, 1e8, 1e-40, 0];
/** All ones, the greatest signed number, one that is 1 again when shifted, and an id that has a slot but no entity. */
const WHOLES = [-1, 0x7fffffff, 0x40000001, CAPACITY - 1];
const PLACEMENT = ['x', 'y', 'z', 'qx', 'qy', 'qz', 'qw', 'sx', 'sy', 'sz'];
export const COMPONENTS =
  `Animator AnimatedNode Playback FieldBinding JointControls JointControl RootMotion Gait Deformed
  JointMount Collider CollisionLayers CharacterController RigidBody PhysicsJoint Transform`.split(/\s+/);

const Glow = t.defineComponent('Glow', { level: t.f32() });
const Gait = t.defineStateMachine('Gait', {
  parameters: { pace: 0.5, rate: 1, wave: 'trigger' },
  states: {
    move: { space: t.createBlendSpace({ Walk: 0, Run: 1 }), x: 'pace', speed: 'rate' },
    wave: { clip: 'Sway', loop: 'clamp', speed: 'rate' },
  },
  transitions: [{ on: 'wave', to: 'wave' }],
});

function createWalker() {
  const stride = (name, z) =>
    t.createClip(name, [{ target: 'hip', property: 'position', times: [0, 0.1], values: [0, 0, 0, 0, 0, z] }], {
      events: [{ name: 'step', time: 0.05 }],
    });
  const sway = t.createKeyframes('Sway');
  for (const time of [0, 1]) {
    t.setKey(sway, 'knee', time, { rotation: t.quat.fromEuler(time, 0, 0) });
    t.setFieldKey(sway, Glow, 'level', time, time);
  }
  return t.createSkinnedModel({
    name: 'walker',
    joints: [
      { name: 'hip' },
      { name: 'knee', parent: 'hip', position: [0, 0.5, 0.1] },
      { name: 'foot', parent: 'knee', position: [0, 0.5, 0] },
    ],
    parts: [{ mesh: t.boxMesh() }],
    clips: [stride('Walk', 0.1), stride('Run', 0.3), t.buildClip(sway)],
  });
}

/** Returns the entities of a yard round `x`. */
function spawnYard(world, x, walker) {
  const before = new Set(t.query(world, []));
  spawnShape(world, [x, -0.5, 0], { shape: 'box', size: [20, 1, 20] });
  spawnShape(world, [x, -0.4, 0], { shape: 'terrain', terrain: bumpyTerrain(4, 4) });
  const wall = spawnShape(world, [x + 0.9, 1, 0], { shape: 'mesh', mesh: t.boxMesh() }, { type: 'kinematic' });
  const ball = spawnShape(world, [x + 5, 0.5, 0], { shape: 'sphere', reportStay: true }, { continuous: true });
  const rock = spawnShape(world, [x + 5, 1.5, 0], { shape: 'mesh', mesh: t.boxMesh() }, {});
  const log = spawnShape(world, [x, 1, 0.9], { shape: 'capsule' }, {});
  t.setParent(world, spawnShape(world, [0, 1, 0], { shape: 'box' }, {}), rock);
  t.spawnJoint(world, ball, rock, { type: 'hinge', limits: [-1, 1], motorSpeed: 1, motorForce: 2 });
  t.spawnJoint(world, log, wall, { type: 'spring' });

  const hero = t.spawnModel(world, walker, t.CharacterController, Gait, Glow);
  t.setPosition(world, hero, [x, 0.4, 0]);
  t.addComponent(world, hero, t.CharacterController, { moveX: 1, moveZ: 1 });
  t.setRootMotion(world, hero, { joint: 'hip', apply: 'turn' });
  t.play(world, hero, 'Sway', { layer: 1, mask: 'knee', additive: true, fade: 1 });
  t.setJointOverride(world, hero, 'hip', { scale: 1.1 });
  t.setJointLookAt(world, hero, 'knee', { target: ball });
  t.setTwoBoneIk(world, hero, 'foot', { target: [x, 1, 0.5], pole: rock });
  t.attachToJoint(world, spawnShape(world, [0, 0, 0], { shape: 'sphere', radius: 0.1 }), hero, 'foot');

  const statue = t.spawnModel(world, walker);
  t.setPosition(world, statue, [x - 5, 0.4, 0]);
  t.setCollider(world, statue, { shape: 'mesh' });
  t.setRootMotion(world, statue, { joint: 'hip', target: wall, scale: 0.1 });
  t.play(world, statue, 'Walk', { loop: 'ping-pong' });
  const lift = t.createClip('Lift', [{ target: 'it', property: 'scale', times: [0, 1], values: [1, 1, 1, 1, 2, 1] }]);
  const crane = t.spawn(world, t.Transform);
  t.addAnimator(world, crane, { clips: [lift], targets: { it: wall } });
  t.play(world, crane, 'Lift');
  t.applyForce(world, ball, [1, 0, 0]);
  return t.query(world, []).filter((entity) => !before.has(entity));
}

const valuesOf = (column, width, entity) =>
  column instanceof ListColumn ? column.get(entity) : column.subarray(entity * width, (entity + 1) * width);

function look(world, x) {
  const [from, down] = [
    [x, 9, 0.1],
    [0, -1, 0],
  ];
  const filter = (entity) => Math.abs(t.getWorldPosition(world, entity)[0] - x) < 20;
  const ball = { shape: 'sphere', center: from, radius: 0.3 };
  return [
    ...['triangles', 'bounds', 'colliders'].map((against) => t.raycastAll(world, from, down, { against, filter })),
    t.sweepShape(world, ball, down, { filter }),
    t.findContacts(world, { ...ball, radius: 10 }, { filter }),
    t.findClosestPoint(world, from, { filter }),
  ];
}

export async function createYards() {
  const app = await physicsApp({ capacity: CAPACITY });
  const { world } = app;
  t.addStateMachine(app, Gait);
  const walker = createWalker();
  const [spoiled, bystanders] = [0, 100].map((x) => spawnYard(world, x, walker));
  // A collider that has grown to reach the other yard would be no stranger to it, so each has a layer.
  for (const [layer, yard] of [spoiled, bystanders].entries()) {
    for (const entity of yard.filter((member) => t.hasComponent(world, member, t.Collider)))
      t.setCollisionLayers(world, entity, { layers: [layer], mask: [layer] });
  }
  const known = new Set(t.query(world, []));
  app.step(3);
  const { animator } = t.columns(world, t.Playback);
  for (const playback of t.query(world, [t.Playback]).filter((entity) => !known.has(entity)))
    (spoiled.includes(animator[playback]) ? spoiled : bystanders).push(playback);
  const start = t.snapshot(world);
  const components = listComponents(world);

  /** Goes on from the start, and returns all that there is to know of the bystanders. */
  function run(spoil = () => {}) {
    t.restore(world, start);
    spoil();
    app.step(3);
    look(world, 0);
    t.raycast(world, [0, 9, 0], [0, -1, 0]);
    t.snapshot(world);
    const seen = look(world, 100);
    for (const entity of spoiled) t.despawn(world, entity);
    app.step();
    const state = components.flatMap((component) =>
      bystanders
        .filter((entity) => t.hasComponent(world, entity, component))
        .flatMap((entity) =>
          Object.entries(t.columns(world, component)).map(
            ([key, column]) =>
              `${component.name}.${key} of ${entity}: ${valuesOf(column, component.fields[key].defaults.length, entity).join()}`,
          ),
        ),
    );
    return [JSON.stringify(seen), ...state];
  }

  function joinLayers() {
    const { layers, mask } = t.columns(world, t.CollisionLayers);
    for (const entity of spoiled) layers[entity] = mask[entity] = 0b10;
  }

  /** For each field and bad value, a name and the function that writes it to some lanes of some members. */
  function* listSpoilers(name, seed) {
    const component = components.find((other) => other.name.replace('tickwork.', '') === name);
    const dice = t.createRandom(seed);
    const pick = (count) => Math.floor(t.nextRandom(dice) * count);
    t.restore(world, start);
    const members = spoiled.filter((entity) => t.hasComponent(world, entity, component));
    for (const key of component === t.Transform ? PLACEMENT : Object.keys(component.fields)) {
      const { type, defaults } = component.fields[key];
      const column = t.columns(world, component)[key];
      for (const value of type[0] === 'f' ? FLOATS : WHOLES) {
        const chosen = pick(members.length);
        const victims = members.filter((_, place) => place === chosen || pick(2));
        const spoil = () => {
          if (!Number.isFinite(value)) joinLayers();
          for (const entity of victims) {
            if (column instanceof ListColumn && (column.length(entity) === 0 || pick(4) === 0))
              column.resize(entity, column.length(entity) ? pick(column.length(entity) + 2) : 8);
            const values = valuesOf(column, defaults.length, entity);
            values.fill(value, pick(2) * pick(values.length));
          }
        };
        yield [`${value} in ${name}.${key} of ${victims}`, spoil];
      }
    }
  }
  return { app, run, listSpoilers };
}
