import {
  addComponent,
  defineTag,
  exact,
  lockSubtree,
  quat,
  random,
  randomInt,
  setCollider,
  setName,
  setParent,
  setPosition,
  setRotation,
  setScale,
  spawn,
  spawnMesh,
  Transform,
  type Entity,
  type Mesh,
  type World,
} from 'tickwork';
import { AXLE, DIAL, handMesh, houseMesh, pavingMesh, sailsMesh, towerMesh, windmillMesh } from '../art/buildings.ts';
import { pineMesh, rockMesh, treeMesh, tuftMesh } from '../art/nature.ts';
import { PALETTE } from '../art/palette.ts';
import { MATTE, type Triple } from '../art/shapes.ts';
import { WALLS } from './chase-camera.ts';
import { groundHeight, ripple, SQUARE_RADIUS } from './island.ts';
import { COGS, CRATE_STACKS, HOUSES, START, TOWER, WINDMILL } from './layout.ts';
import { spawnOnGround } from './placing.ts';
import { distanceToRoad, type Spot } from './road.ts';
import { Spin } from './spin.ts';

export const ClockHand = defineTag('ClockHand');

const { amber, brass, coral, cream, plum, teal } = PALETTE;
const SOLID = { static: true, layers: [0, WALLS] };
const TAKEN = [START, WINDMILL, ...HOUSES, ...CRATE_STACKS, ...COGS.map(({ spot }) => spot)];

function mount(world: World, parent: Entity, name: string, mesh: Mesh, at: Triple, tilt: number): Entity {
  const part = spawnMesh(world, mesh, MATTE, Spin);
  setName(world, part, name);
  setParent(world, part, parent);
  setPosition(world, part, at);
  setRotation(world, part, quat.fromEuler(0, 0, tilt));
  return part;
}

function spawnVillage(world: World): void {
  const tower = spawnOnGround(world, 'Clock tower', towerMesh(), TOWER, -0.2);
  setCollider(world, tower, { shape: 'box', size: [5.3, 40, 5.3], ...SOLID });
  addComponent(world, mount(world, tower, 'Hour hand', handMesh(1.3), DIAL, 1), ClockHand);
  addComponent(world, mount(world, tower, 'Minute hand', handMesh(1.8), DIAL, -1), ClockHand);

  spawnOnGround(world, 'Square', pavingMesh(SQUARE_RADIUS - 0.5), TOWER, -0.2);

  const windmill = spawnOnGround(world, 'Windmill', windmillMesh(), WINDMILL, 0.3);
  setCollider(world, windmill, { shape: 'capsule', radius: 2.5, height: 14, ...SOLID });
  addComponent(world, mount(world, windmill, 'Sails', sailsMesh(), AXLE, 0.5), Spin, { z: -0.6 });

  const styles = [coral, teal, amber].map(houseMesh);
  HOUSES.forEach(([x, z], index) => {
    const house = spawnOnGround(world, 'House', styles[index % styles.length], [x, z], exact.atan2(-x, -z));
    setCollider(world, house, { shape: 'box', size: [4, 8, 4.4], ...SOLID });
  });
}

interface Scatter {
  name: string;
  meshes: Mesh[];
  count: number;
  scale: [least: number, most: number];
  /** The ground that it is found on, in metres above the sea. */
  heights: [lowest: number, highest: number];
  /** Metres kept from the road and from other things. */
  clearance: number;
  /** The capsule that blocks the way, half of it underground. */
  body?: { radius: number; height: number };
  where?: (x: number, z: number) => boolean;
}

function findSpot(world: World, { heights, clearance, where = () => true }: Scatter): Spot {
  for (;;) {
    const [x, z] = [random(world, -62, 62), random(world, -62, 70)];
    const height = groundHeight(x, z);
    if (height < heights[0] || height > heights[1] || !where(x, z)) continue;
    const isClear = TAKEN.every((spot) => exact.hypot(x - spot[0], z - spot[1]) > clearance * 2);
    if (isClear && exact.hypot(x, z) > SQUARE_RADIUS + clearance && distanceToRoad(x, z) > 2.4 + clearance)
      return [x, z];
  }
}

/** They never move, so their group is locked and costs a tick nothing. */
function scatter(world: World, kind: Scatter): void {
  const group = spawn(world, Transform);
  setName(world, group, `${kind.name}s`);
  for (let count = 0; count < kind.count; count++) {
    const mesh = kind.meshes[randomInt(world, 0, kind.meshes.length)];
    const entity = spawnOnGround(world, kind.name, mesh, findSpot(world, kind), random(world, 0, 2 * Math.PI));
    setScale(world, entity, random(world, ...kind.scale));
    setParent(world, entity, group);
    if (kind.body) setCollider(world, entity, { shape: 'capsule', ...kind.body, static: true });
  }
  lockSubtree(world, group);
}

export function spawnScenery(world: World): void {
  spawnVillage(world);
  // Groves, which leave open the view from the headland to the tower.
  const inGrove = (x: number, z: number): boolean =>
    ripple(x + 40, z) > -0.2 && (z < 8 || (z < 36 && Math.abs(x - 4) > 11));
  const trees = [amber, coral, brass, amber].map(treeMesh);
  const tufts = [undefined, undefined, undefined, cream, coral, plum].map(tuftMesh);
  scatter(world, {
    name: 'Tree',
    meshes: trees,
    count: 60,
    scale: [0.75, 1.3],
    heights: [1.2, 8],
    clearance: 2.4,
    body: { radius: 0.3, height: 5 },
    where: inGrove,
  });
  scatter(world, {
    name: 'Pine',
    meshes: [pineMesh()],
    count: 60,
    scale: [0.8, 1.5],
    heights: [2.5, 11],
    clearance: 2.4,
    body: { radius: 0.5, height: 6 },
    where: (_, z) => z < -6,
  });
  scatter(world, {
    name: 'Rock',
    meshes: [rockMesh()],
    count: 60,
    scale: [0.5, 1.6],
    heights: [-0.6, 0.8],
    clearance: 1.5,
    body: { radius: 0.7, height: 1.4 },
  });
  scatter(world, {
    name: 'Tuft',
    meshes: tufts,
    count: 1100,
    scale: [0.7, 1.3],
    heights: [1.2, 11],
    clearance: 0.2,
    where: (x, z) => z > 30 || ripple(z, x) > 0.2,
  });
}
