import {
  CharacterController,
  columns,
  defineEvent,
  emit,
  exact,
  physicsPlugin,
  PhysicsSettings,
  query,
  resource,
  RigidBody,
  defineTag,
  setCollider,
  setName,
  setPosition,
  setRigidBody,
  setVelocity,
  spawnMesh,
  Transform,
  type App,
  type Entity,
  type World,
} from 'tickwork';
import { ballMesh, crateMesh } from '../art/buildings.ts';
import { ENAMEL, MATTE } from '../art/shapes.ts';
import { Hero } from './hero.ts';
import { groundHeight } from './island.ts';
import { BALLS, CRATE_STACKS } from './layout.ts';
import { ISLANDERS } from './parade.ts';
import { putOnGround } from './placing.ts';

export const Prop = defineTag('Prop');
export const Kicked = defineEvent<{ prop: Entity }>('Kicked');

const BALL_RADIUS = 0.7;
/** Metres from a hero to the middle of a prop that it can kick. */
const REACH = 1.25;

/** A character is stopped by whatever it walks into, so it sends props flying just before it gets there. */
function kickProps(world: World): void {
  const { x, y, z } = columns(world, Transform);
  const { moveX, moveZ } = columns(world, CharacterController);
  const { velocity } = columns(world, RigidBody);
  for (const hero of query(world, [Hero])) {
    for (const prop of query(world, [Prop])) {
      const dx = x[prop] - x[hero];
      const dy = y[prop] - y[hero] - 0.6;
      const dz = z[prop] - z[hero];
      const distance = exact.hypot(dx, dy, dz);
      const approach =
        ((moveX[hero] - velocity[prop * 3]) * dx + (moveZ[hero] - velocity[prop * 3 + 2]) * dz) / distance;
      if (distance > REACH || approach < 0.8) continue;
      const force = (1.6 * exact.hypot(moveX[hero], moveZ[hero])) / distance;
      setVelocity(world, prop, [dx * force, 0.6 * approach, dz * force]);
      emit(world, Kicked, { prop });
    }
  }
}

/** The sea slows what is in it, and holds it up. */
function floatProps(world: World): void {
  const { y } = columns(world, Transform);
  const { gravityScale, linearDamping, angularDamping } = columns(world, RigidBody);
  for (const prop of query(world, [Prop])) {
    const sunk = Math.min(1, Math.max(0, 0.5 - y[prop]));
    gravityScale[prop] = 1 - 2.5 * sunk;
    linearDamping[prop] = 0.1 + 3 * sunk;
    angularDamping[prop] = 1 + 2 * sunk;
  }
}

function spawnProps(world: World): void {
  const [crateLook, ballLook] = [crateMesh(), ballMesh(BALL_RADIUS)];
  for (const [x, z] of CRATE_STACKS) {
    for (let row = 0; row < 3; row++) {
      for (let place = 0; place < 3 - row; place++) {
        const crate = spawnMesh(world, crateLook, MATTE, Prop);
        setName(world, crate, 'Crate');
        setPosition(world, crate, [x + (place - 1 + row / 2) * 1.1, groundHeight(x, z) + 0.6 + row, z]);
        setCollider(world, crate, { shape: 'box' });
        setRigidBody(world, crate, { mass: 5, friction: 0.9 });
      }
    }
  }
  for (const spot of BALLS) {
    const ball = spawnMesh(world, ballLook, ENAMEL, Prop);
    setName(world, ball, 'Ball');
    putOnGround(world, ball, spot, BALL_RADIUS);
    setCollider(world, ball, { shape: 'sphere', radius: BALL_RADIUS });
    setRigidBody(world, ball, { restitution: 0.7 });
  }
}

export async function propPlugin(app: App): Promise<void> {
  await app.use(physicsPlugin);
  resource(app.world, PhysicsSettings).ignoredLayers = [ISLANDERS];
  spawnProps(app.world);
  app.addSystem('update', kickProps);
  app.addSystem('update', floatProps);
}
