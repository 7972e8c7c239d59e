import {
  createMaterial,
  cylinderMesh,
  orbitCamera,
  setName,
  setPosition,
  spawnMesh,
  type App,
  type Entity,
  type OrbitOptions,
} from 'tickwork';
import { addDaylight } from './daylight.ts';
import { PALETTE } from './palette.ts';

/** Daylight, a floor at y = 0 and a camera to drag about. Returns the floor. */
export function setStage(app: App, view: OrbitOptions = {}): Entity {
  const { distance = 11 } = view;
  addDaylight(app.world, distance * 7);
  orbitCamera(app, { target: [0, 1, 0], distance, ...view });
  const slab = cylinderMesh({ radius: distance * 20, height: 1 });
  const floor = spawnMesh(app.world, slab, createMaterial({ color: PALETTE.stone, roughness: 1 }));
  setName(app.world, floor, 'Floor');
  setPosition(app.world, floor, [0, -0.5, 0]);
  return floor;
}
