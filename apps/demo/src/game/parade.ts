import {
  addComponent,
  columns,
  defineComponent,
  defineTag,
  exact,
  f32,
  play,
  query,
  random,
  randomInt,
  setCollider,
  setScale,
  spawnModel,
  Transform,
  type App,
  type Entity,
  type Model,
  type World,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { WALK_SPEED } from '../art/robot-clips.ts';
import { createRobot } from '../art/robot.ts';
import { groundHeight } from './island.ts';
import { face, putOnGround } from './placing.ts';
import { ROAD_LENGTH, roadSpot, type Spot } from './road.ts';

export const Islander = defineTag('Islander');

/** Metres along the road, and to one side of its middle. */
export const Marcher = defineComponent('Marcher', { along: f32(), aside: f32() });

/** Their collision layer, which physics leaves out: they jostle the hero, but cost the props nothing. */
export const ISLANDERS = 2;

/** Islanders are smaller than the hero, and their steps shorter to match. */
const SIZE = 0.75;
const BANDS = 9;
const RANKS = 5;
const ONLOOKERS = 70;

function march(world: World): void {
  const { x, y, z } = columns(world, Transform);
  const { along, aside } = columns(world, Marcher);
  const spot: Spot = [0, 0];
  for (const marcher of query(world, [Marcher])) {
    along[marcher] = (along[marcher] + WALK_SPEED * SIZE * world.time.step) % ROAD_LENGTH;
    roadSpot(along[marcher], aside[marcher], spot);
    x[marcher] = spot[0];
    y[marcher] = groundHeight(spot[0], spot[1]);
    z[marcher] = spot[1];
    roadSpot(along[marcher] + 0.5, aside[marcher], spot);
    face(world, marcher, exact.atan2(spot[0] - x[marcher], spot[1] - z[marcher]));
  }
}

function spawnIslander(world: World, model: Model, clip: string): Entity {
  const islander = spawnModel(world, model, Islander);
  setScale(world, islander, SIZE);
  setCollider(world, islander, {
    shape: 'capsule',
    radius: 0.35,
    height: 1.7,
    center: [0, 0.85, 0],
    layers: [ISLANDERS],
    static: true,
  });
  play(world, islander, clip, { time: random(world, 0, 0.8) });
  return islander;
}

export function paradePlugin(app: App): void {
  const { world } = app;
  const { blue, brass, plum, teal } = PALETTE;
  const models = [teal, brass, plum, blue].map((coat) => createRobot({ name: 'Islander', coat, slices: 8 }));
  for (let band = 0; band < BANDS; band++) {
    for (let place = 0; place < RANKS * 3; place++) {
      const along = (band / BANDS) * ROAD_LENGTH + Math.floor(place / 3) * 1.4;
      const marcher = spawnIslander(world, models[band % models.length], 'Walk');
      addComponent(world, marcher, Marcher, { along, aside: (place % 3) - 1 });
    }
  }
  for (let count = 0; count < ONLOOKERS; count++) {
    const onlooker = spawnIslander(world, models[randomInt(world, 0, models.length)], count % 3 ? 'Cheer' : 'Idle');
    const along = ((count + random(world, 0, 0.6)) / ONLOOKERS) * ROAD_LENGTH;
    const [middle, spot] = [roadSpot(along, 0), roadSpot(along, count % 2 ? 2.7 : -2.7)];
    putOnGround(world, onlooker, spot);
    face(world, onlooker, exact.atan2(middle[0] - spot[0], middle[1] - spot[1]));
  }
  // Once now, so that nobody is drawn on the way from the origin.
  march(world);
  app.addSystem('update', march);
}
