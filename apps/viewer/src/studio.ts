import {
  addComponent,
  despawn,
  Light,
  LightKind,
  lookAt,
  setDisplay,
  setPosition,
  spawn,
  type Entity,
  type World,
} from 'tickwork';
import { element } from './page.ts';
import type { Config, LightConfig } from './status.ts';

const DEFAULT_BACKGROUND = '#30343c';

function spawnLight(world: World, config: LightConfig): Entity {
  const { kind = 'directional', position, target = [0, 0, 0], color, intensity, range, angle = Math.PI / 4 } = config;
  const light = spawn(world);
  addComponent(world, light, Light, {
    kind: LightKind[kind],
    color,
    intensity,
    range,
    innerAngle: angle * 0.8,
    outerAngle: angle,
  });
  setPosition(world, light, position);
  lookAt(world, light, target);
  return light;
}

/** Returns a function that sets the window and the lights as a configuration says, in place of the last. */
export function createStudio(world: World): (config: Config) => void {
  let lights: Entity[] = [];
  return ({ window: { width, height, background = DEFAULT_BACKGROUND } = {}, lights: wanted = [], skyLight = 1 }) => {
    const { style } = element('canvas');
    style.width = width ? `${width}px` : '';
    style.height = height ? `${height}px` : '';
    for (const light of lights) despawn(world, light);
    lights = wanted.map((light) => spawnLight(world, light));
    setDisplay(world, { environmentIntensity: skyLight });
    setDisplay(world, { background });
  };
}
