import {
  addComponent,
  columns,
  createMaterial,
  cylinderMesh,
  defineTag,
  despawn,
  emit,
  hasComponent,
  OverlapEnter,
  readAttribute,
  readEvents,
  resource,
  rumble,
  setAttribute,
  setCollider,
  setName,
  setParent,
  setSceneState,
  spawnMesh,
  translateMesh,
  type App,
  type Mesh,
  type World,
} from 'tickwork';
import { cogMesh } from '../art/buildings.ts';
import { mixColors, PALETTE } from '../art/palette.ts';
import { Hero } from './hero.ts';
import { COGS } from './layout.ts';
import { putOnGround } from './placing.ts';
import { CogFound, FULL_SPRING, Quest } from './quest.ts';
import { Spin } from './spin.ts';

export const Cog = defineTag('Cog');

/** Seconds that a cog winds back into the spring. */
const WINDING = 8;

function collectCogs(world: World): void {
  const quest = resource(world, Quest);
  if (quest.outcome !== 'playing') return;
  for (const { a, b } of readEvents(world, OverlapEnter)) {
    const [hero, cog] = hasComponent(world, a, Hero) ? [a, b] : [b, a];
    if (!hasComponent(world, hero, Hero) || !hasComponent(world, cog, Cog)) continue;
    const player = columns(world, Hero).player[hero];
    despawn(world, cog);
    quest.cogs++;
    quest.spring = Math.min(FULL_SPRING, quest.spring + WINDING);
    emit(world, CogFound, { player });
    rumble(world, 0.5, { player });
  }
}

/** A shaft of light that fades upwards, to be seen from across the island. */
function beaconMesh(): Mesh {
  const shaft = translateMesh(
    cylinderMesh({ radius: 0.05, topRadius: 0.3, height: 14, slices: 6, caps: false }),
    [0, 7.7, 0],
  );
  const heights = [...readAttribute(shaft, 'position')!].filter((_, index) => index % 3 === 1);
  return setAttribute(
    shaft,
    'color',
    heights.map((y) => [1, 1, 1, y < 1 ? 0.85 : 0]),
  );
}

export function cogPlugin(app: App): void {
  const { world } = app;
  const [mesh, shaft] = [cogMesh(), beaconMesh()];
  const gold = createMaterial({ name: 'gold', metallic: 0.3, roughness: 0.35, emissive: [0.45, 0.22, 0.02] });
  const light = createMaterial({
    name: 'beacon',
    color: mixColors(PALETTE.sunlight, PALETTE.brass, 0.4),
    unlit: true,
    alphaMode: 'blend',
  });
  for (const { spot, height } of COGS) {
    const cog = spawnMesh(world, mesh, gold, Cog);
    setName(world, cog, 'Cog');
    putOnGround(world, cog, spot, height);
    addComponent(world, cog, Spin, { y: 2 });
    setCollider(world, cog, { shape: 'sphere', radius: 0.8, trigger: true });
    const beacon = spawnMesh(world, shaft, light);
    setParent(world, beacon, cog);
    setSceneState(world, beacon, { castShadows: false, pickable: false });
  }
  app.addSystem('late', collectCogs);
}
