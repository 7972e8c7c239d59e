import {
  boxMesh,
  createMaterial,
  createTexture,
  orbitCamera,
  setName,
  setPosition,
  spawnMesh,
  type App,
  type Entity,
  type OrbitOptions,
  type Texture,
} from 'tickwork';
import { fitOrbitLens } from '../page/lens.ts';
import { addDaylight } from './daylight.ts';

/** Texels along the side of a tile. */
const TILE = 64;

/** Pale tiles with darker joints, repeated so many times each way. */
function tileTexture(repeats: number): Texture {
  const pixels = new Uint8Array(TILE * TILE * 4);
  for (let texel = 0; texel < TILE * TILE; texel++) {
    const isJoint = texel % TILE === 0 || texel < TILE;
    pixels.set(isJoint ? [190, 194, 210, 255] : [226, 230, 240, 255], texel * 4);
  }
  return createTexture({ name: 'tiles', width: TILE, height: TILE, pixels }, { scale: [repeats, repeats] });
}

/** Daylight, a floor of one-metre tiles at y = 0 and a camera to drag about. Returns the floor. */
export function setStage(app: App, view: OrbitOptions = {}): Entity {
  const { distance = 11 } = view;
  const size = distance * 16;
  addDaylight(app.world, distance * 7);
  fitOrbitLens(app, orbitCamera(app, { target: [0, 1, 0], distance, ...view }));
  const tiles = createMaterial({ colorMap: tileTexture(size), roughness: 1 });
  const floor = spawnMesh(app.world, boxMesh({ size, height: 1 }), tiles);
  setName(app.world, floor, 'Floor');
  setPosition(app.world, floor, [0, -0.5, 0]);
  return floor;
}
