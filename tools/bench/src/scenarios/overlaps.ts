import {
  Collider,
  columns,
  createApp,
  createRandom,
  nextRandomRange,
  OverlapEnter,
  OverlapExit,
  readEvents,
  spawn,
  Transform,
} from 'tickwork';
import type { Scenario } from '../scenario.ts';

const SPHERES = 10_000;
/** Cubic metres for each sphere of radius 0.5, which has each touch about one other. */
const ROOM = 4;
/** Ticks in a sample, so that the work that only some ticks do is counted. */
const TICKS = 30;
/** Positions are whole multiples of this, so that every engine holds them exactly. */
const GRAIN = 1 / 256;
/** A little over 0.5, so that no two spheres on that grid exactly touch. */
const RADIUS = Math.sqrt(1 + GRAIN * GRAIN * 0.5) / 2;

/** Spheres that bounce about in a cube at up to 3 m/s along each axis. */
function createSwarm(count: number): { positions: Float32Array; move(): void } {
  const random = createRandom(1);
  const side = Math.cbrt(count * ROOM);
  const grains = (least: number, most: number): number =>
    Math.round(nextRandomRange(random, least, most) / GRAIN) * GRAIN;
  const positions = new Float32Array(count * 3).map(() => grains(0, side));
  const steps = new Float32Array(count * 3).map(() => grains(-0.05, 0.05));
  return {
    positions,
    move() {
      for (let at = 0; at < positions.length; at++) {
        positions[at] += steps[at];
        if (positions[at] < 0 || positions[at] > side) steps[at] = -steps[at];
      }
    },
  };
}

/** Follows the events, as each sphere's number of partners and the sum of their numbers. */
function createTally(count: number): { sums: Float64Array; note(a: number, b: number, change: number): void } {
  const sums = new Float64Array(count * 2);
  return {
    sums,
    note(a, b, change) {
      sums[a * 2] += change;
      sums[b * 2] += change;
      sums[a * 2 + 1] += b * change;
      sums[b * 2 + 1] += a * change;
    },
  };
}

function timeTicks(tick: () => void): number {
  const start = performance.now();
  for (let count = 0; count < TICKS; count++) tick();
  return (performance.now() - start) / TICKS;
}

/** One whole tick: every sphere is moved, and the pairs that began or ceased to touch are read. */
export default {
  goal: 3,
  warmUps: 2,
  samples: 7,
  tolerance: 0,
  async ours(scale) {
    const count = SPHERES * scale;
    const app = await createApp();
    const { world } = app;
    const { positions, move } = createSwarm(count);
    const { sums, note } = createTally(count);
    const [first] = Array.from({ length: count }, () => spawn(world, Collider));
    const { x, y, z } = columns(world, Transform);
    columns(world, Collider).radius.fill(RADIUS, first, first + count);
    function tick(): void {
      move();
      for (let sphere = 0; sphere < count; sphere++) {
        x[first + sphere] = positions[sphere * 3];
        y[first + sphere] = positions[sphere * 3 + 1];
        z[first + sphere] = positions[sphere * 3 + 2];
      }
      app.step();
      for (const { a, b } of readEvents(world, OverlapEnter)) note(a - first, b - first, 1);
      for (const { a, b } of readEvents(world, OverlapExit)) note(a - first, b - first, -1);
    }
    return { run: () => timeTicks(tick), result: () => sums };
  },
  peers: {
    // Sensors, so that there are no contacts to make or solve. Without bodies they report nothing, and of the ways to
    // move a body this is the quickest.
    async Rapier(scale) {
      const count = SPHERES * scale;
      const { default: rapier } = await import('@dimforge/rapier3d-simd-compat');
      await rapier.init();
      const world = new rapier.World({ x: 0, y: 0, z: 0 });
      const events = new rapier.EventQueue(true);
      const { positions, move } = createSwarm(count);
      const { sums, note } = createTally(count);
      const sensor = rapier.ColliderDesc.ball(RADIUS)
        .setSensor(true)
        .setActiveCollisionTypes(rapier.ActiveCollisionTypes.KINEMATIC_KINEMATIC)
        .setActiveEvents(rapier.ActiveEvents.COLLISION_EVENTS);
      const bodies = Array.from({ length: count }, (_, sphere) => {
        const [x, y, z] = positions.subarray(sphere * 3);
        return world.createRigidBody(rapier.RigidBodyDesc.kinematicPositionBased().setTranslation(x, y, z));
      });
      const numbers = new Map(bodies.map((body, sphere) => [world.createCollider(sensor, body).handle, sphere]));
      const place = { x: 0, y: 0, z: 0 };
      world.numSolverIterations = 1;
      world.maxCcdSubsteps = 0;
      function step(): void {
        world.step(events);
        events.drainCollisionEvents((a, b, started) => note(numbers.get(a)!, numbers.get(b)!, started ? 1 : -1));
      }
      function tick(): void {
        move();
        for (let sphere = 0; sphere < count; sphere++) {
          place.x = positions[sphere * 3];
          place.y = positions[sphere * 3 + 1];
          place.z = positions[sphere * 3 + 2];
          bodies[sphere].setNextKinematicTranslation(place);
        }
        step();
      }
      return {
        run: () => timeTicks(tick),
        result() {
          // A step finds the pairs first and then moves the bodies, so its events are one tick behind.
          step();
          return sums;
        },
      };
    },
  },
} satisfies Scenario;
