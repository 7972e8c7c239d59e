import {
  addComponent,
  blend,
  blendWeights,
  columns,
  createMaterial,
  cylinderMesh,
  defineComponent,
  exact,
  f32,
  play,
  query,
  random,
  setPosition,
  setTint,
  spawnMesh,
  spawnModel,
  Transform,
  type App,
  type World,
} from 'tickwork';
import { addDaylight } from '../art/daylight.ts';
import { mixColors, PALETTE } from '../art/palette.ts';
import { GAITS, RUN_SPEED, WALK_SPEED } from '../art/robot-clips.ts';
import { createRobot } from '../art/robot.ts';
import { towerMesh } from '../art/buildings.ts';
import { MATTE } from '../art/shapes.ts';

export const CROWD_SIZE = 5000;

/** Goes round the tower: metres from it, radians round it, and metres a second. */
const Runner = defineComponent('Runner', { radius: f32(), angle: f32(), speed: f32() });

/** Metres between lanes, and between the characters in one. */
const LANE_WIDTH = 1.15;
const HEADWAY = 1.45;
const LANES_IN_A_BAND = 5;

const { amber, blue, brass, coral, cream, plum, teal } = PALETTE;
/** Each band of lanes has a colour and a speed, whose sign is its direction. At 0 it stands and cheers. */
const BANDS = [
  { color: brass, speed: 0 },
  { color: amber, speed: WALK_SPEED },
  { color: coral, speed: -RUN_SPEED },
  { color: plum, speed: 2.5 },
  { color: blue, speed: 0 },
  { color: teal, speed: -WALK_SPEED },
  { color: brass, speed: 4 },
  { color: coral, speed: -2 },
];

function run(world: World): void {
  const { x, z, qy, qw } = columns(world, Transform);
  const { radius, angle, speed } = columns(world, Runner);
  for (const runner of query(world, [Runner])) {
    angle[runner] += (speed[runner] / radius[runner]) * world.time.step;
    x[runner] = radius[runner] * exact.sin(angle[runner]);
    z[runner] = radius[runner] * exact.cos(angle[runner]);
    const heading = angle[runner] + (Math.sign(speed[runner]) * Math.PI) / 2;
    qy[runner] = exact.sin(heading / 2);
    qw[runner] = exact.cos(heading / 2);
  }
}

export function crowdPlugin(app: App): void {
  const { world } = app;
  addDaylight(world, 300);
  spawnMesh(world, towerMesh(), MATTE);
  const ground = spawnMesh(world, cylinderMesh({ radius: 900 }), createMaterial({ color: PALETTE.sand, roughness: 1 }));
  setPosition(world, ground, [0, -0.5, 0]);

  const robot = createRobot({ coat: cream, slices: 8 });
  for (let lane = 0, left = CROWD_SIZE; left > 0; lane++) {
    const band = Math.floor(lane / LANES_IN_A_BAND);
    const { color, speed: pace } = BANDS[band % BANDS.length];
    const radius = 6 + (lane + band) * LANE_WIDTH;
    const speed = pace * random(world, 0.8, 1);
    const count = Math.min(left, Math.floor((2 * Math.PI * radius) / HEADWAY));
    for (let place = 0; place < count; place++, left--) {
      const runner = spawnModel(world, robot);
      const angle = ((place + random(world, 0, 0.4)) / count) * 2 * Math.PI;
      addComponent(world, runner, Runner, { radius: radius + random(world, -0.2, 0.2), angle, speed });
      setTint(world, runner, mixColors(color, cream, random(world, 0, 0.25)));
      // A blend falls in step with the clip that is playing, so this also puts each runner at its own point of the stride.
      play(world, runner, speed === 0 ? 'Cheer' : 'Walk', { time: random(world, 0, 2.4) });
      if (speed !== 0) blend(world, runner, blendWeights(GAITS, Math.abs(speed)));
    }
  }
  // Once now, so that nobody is drawn on the way from the origin.
  run(world);
  app.addSystem('update', run);
  app.step();
}
