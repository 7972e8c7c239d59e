// All that the wind carries round the island: leaves, clouds, balloons and boats.
import {
  addComponent,
  columns,
  createMaterial,
  defineComponent,
  exact,
  f32,
  query,
  quat,
  random,
  setName,
  setParent,
  setPosition,
  setRotation,
  setScale,
  setSceneState,
  spawn,
  spawnMesh,
  teleport,
  Transform,
  type App,
  type World,
} from 'tickwork';
import { balloonMesh, boatMesh } from '../art/buildings.ts';
import { cloudMesh, leafMesh } from '../art/nature.ts';
import { PALETTE } from '../art/palette.ts';
import { MATTE } from '../art/shapes.ts';
import { face } from './placing.ts';
import { Spin } from './spin.ts';

/** Circles the tower at `swirl` radians a second, sinking at `fall` metres a second. */
export const Drift = defineComponent('Drift', { swirl: f32(0.004), fall: f32() }, { requires: [Transform] });

const LEAVES = 3000;
/** Metres. A leaf that reaches sea level starts again from here. */
const LEAF_CEILING = 12;

function drift(world: World): void {
  const { x, y, z } = columns(world, Transform);
  const { swirl, fall } = columns(world, Drift);
  const { step } = world.time;
  for (const entity of query(world, [Drift])) {
    x[entity] += z[entity] * swirl[entity] * step;
    z[entity] -= x[entity] * swirl[entity] * step;
    y[entity] -= fall[entity] * step;
    if (y[entity] >= 0) continue;
    y[entity] = LEAF_CEILING;
    teleport(world, entity);
  }
}

function spawnLeaves(world: World): void {
  const leaves = spawn(world, Transform);
  setName(world, leaves, 'Leaves');
  setSceneState(world, leaves, { castShadows: false });
  const mesh = leafMesh();
  const materials = [PALETTE.amber, PALETTE.brass, PALETTE.coral].map((color) =>
    createMaterial({ name: 'leaf', color, emissive: [color[0] / 4, color[1] / 4, color[2] / 4], doubleSided: true }),
  );
  for (let count = 0; count < LEAVES; count++) {
    const leaf = spawnMesh(world, mesh, materials[count % materials.length]);
    const [angle, radius] = [random(world, 0, 2 * Math.PI), 60 * Math.sqrt(random(world))];
    setParent(world, leaf, leaves);
    setName(world, leaf, `Leaf ${count + 1}`);
    setPosition(world, leaf, [radius * exact.sin(angle), random(world, 0, LEAF_CEILING), radius * exact.cos(angle)]);
    setRotation(world, leaf, quat.fromEuler(angle * 3, angle * 5, angle * 7));
    addComponent(world, leaf, Drift, { swirl: random(world, 0.02, 0.05), fall: random(world, 0.3, 0.8) });
    addComponent(world, leaf, Spin, { x: random(world, 1, 4), z: random(world, -3, 3) });
  }
}

function spawnClouds(world: World): void {
  const mesh = cloudMesh();
  const vapor = createMaterial({ name: 'cloud', color: [0.5, 0.52, 0.6], emissive: [0.72, 0.72, 0.8], roughness: 1 });
  for (let angle = 0.2; angle < 2 * Math.PI; angle += 0.42) {
    const cloud = spawnMesh(world, mesh, vapor, Drift);
    const radius = random(world, 110, 190);
    setName(world, cloud, 'Cloud');
    setPosition(world, cloud, [radius * exact.sin(angle), random(world, 26, 62), radius * exact.cos(angle)]);
    setScale(world, cloud, random(world, 0.9, 1.6));
    face(world, cloud, angle);
    setSceneState(world, cloud, { castShadows: false, fog: null });
  }
}

function spawnBalloons(world: World): void {
  const balloons = [
    { color: PALETTE.coral, position: [30, 15, 6] },
    { color: PALETTE.teal, position: [-27, 24, -36] },
    { color: PALETTE.brass, position: [34, 27, -60] },
  ];
  for (const { color, position } of balloons) {
    const balloon = spawnMesh(world, balloonMesh(color), MATTE);
    setName(world, balloon, 'Balloon');
    setPosition(world, balloon, position);
    addComponent(world, balloon, Drift, { swirl: 0.015 });
  }
}

function spawnBoats(world: World): void {
  const meshes = [PALETTE.coral, PALETTE.ink].map(boatMesh);
  [1.75, 2.25, 3.4, 4.3, 5.4, 0.6].forEach((angle, index) => {
    const boat = spawnMesh(world, meshes[index % meshes.length], MATTE);
    const radius = 74 + 12 * (index % 3);
    setName(world, boat, 'Boat');
    setPosition(world, boat, [radius * exact.sin(angle), 0, radius * exact.cos(angle)]);
    face(world, boat, angle);
    addComponent(world, boat, Drift, { swirl: 0.015 });
    addComponent(world, boat, Spin, { y: 0.015 });
  });
}

export function windPlugin(app: App): void {
  spawnLeaves(app.world);
  spawnClouds(app.world);
  spawnBalloons(app.world);
  spawnBoats(app.world);
  app.addSystem('update', drift);
}
