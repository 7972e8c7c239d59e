import {
  addComponent,
  createFog,
  Light,
  lookAt,
  setDefaultSceneState,
  setDisplay,
  setName,
  setPosition,
  spawn,
  type World,
} from 'tickwork';
import { PALETTE } from './palette.ts';

/** A low, warm sun, and a haze in which things are lost at `visibility` metres. */
export function addDaylight(world: World, visibility: number): void {
  const sun = spawn(world);
  setName(world, sun, 'Sun');
  addComponent(world, sun, Light, { color: PALETTE.sunlight, intensity: 3.6 });
  setPosition(world, sun, [-10, 7.5, 7]);
  lookAt(world, sun, [0, 0, 0]);
  setDefaultSceneState(world, { fog: createFog({ color: PALETTE.haze, near: visibility / 12, far: visibility }) });
  setDisplay(world, {
    sky: { zenith: PALETTE.zenith, horizon: PALETTE.haze, ground: PALETTE.sand },
    environmentIntensity: 0.7,
    shadowDistance: Math.min(visibility, 110),
  });
}
