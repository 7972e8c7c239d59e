import {
  Camera,
  columns,
  getDescendants,
  getName,
  getRotation,
  getWorldBounds,
  hasComponent,
  orbitCamera,
  quat,
  vec3,
  volume,
  type App,
  type Entity,
} from 'tickwork';
import { chosenIndex, element, fillChoices } from './page.ts';
import type { CameraConfig } from './status.ts';

/** The orbit, the configuration's starting points for it, and the model's own cameras. */
export interface Cameras {
  /** Lists the cameras anew. With `restart` it goes to the first configured one, or else frames the model. */
  update(root: Entity, presets: CameraConfig[], restart: boolean): void;
  frame(): void;
  /** Takes steps to the right, up and away: round the target, or along with it. */
  move(steps: readonly number[], slides: boolean): void;
}

const DEFAULT_FOV = (35 * Math.PI) / 180;
/** What one key press turns in radians, slides as a part of the distance, and zooms by. */
const STEP = { turn: Math.PI / 24, slide: 0.03, zoom: 1.15 };

export function createCameras(app: App): Cameras {
  const { world } = app;
  const orbit = orbitCamera(app);
  const heading = { yaw: orbit.yaw, pitch: orbit.pitch };
  const lens = columns(world, Camera);
  const select = element('camera');
  let root: Entity | undefined;
  let presets: CameraConfig[] = [];
  let own: Entity[] = [];

  function moveTo({ position, target, fov = DEFAULT_FOV }: CameraConfig): void {
    const box = getWorldBounds(world, root!);
    orbit.target = target ?? (volume.isEmpty(box) ? [0, 0, 0] : volume.center(box));
    const [x, y, z] = vec3.subtract(Array.from(position), Array.from(orbit.target));
    Object.assign(orbit, {
      distance: Math.hypot(x, y, z) || 1,
      yaw: Math.atan2(x, z),
      pitch: Math.atan2(y, Math.hypot(x, z)),
    });
    lens.fov[orbit.camera] = fov;
  }

  function activate(): void {
    const chosen = own[chosenIndex(select) - presets.length] ?? orbit.camera;
    for (const camera of [orbit.camera, ...own]) lens.active[camera] = Number(camera === chosen);
  }

  function choose(index: number): void {
    select.selectedIndex = index + 1;
    activate();
    if (presets[index]) moveTo(presets[index]);
    else if (index < 0) {
      lens.fov[orbit.camera] = DEFAULT_FOV;
      orbit.frame(root);
    }
  }

  select.addEventListener('change', () => choose(chosenIndex(select)));
  // Depth is precise enough for a near plane that follows the zoom, at any size of model.
  app.addSystem('frame', () => void (lens.near[orbit.camera] = orbit.distance / 200), { name: 'followZoom' });

  return {
    update(newRoot, newPresets, restart) {
      [root, presets] = [newRoot, newPresets];
      own = getDescendants(world, root).filter((entity) => hasComponent(world, entity, Camera));
      const names = [
        ...presets.map(({ name }, index) => name || `Camera ${index + 1}`),
        ...own.map((camera, index) => `In the model: ${getName(world, camera) || `camera ${index + 1}`}`),
      ];
      fillChoices(select, 'Whole model', names, chosenIndex(select) < names.length ? chosenIndex(select) : -1);
      if (!restart) return activate();
      Object.assign(orbit, heading);
      choose(presets.length > 0 ? 0 : -1);
    },
    frame: () => choose(-1),
    move([right, up, away], slides) {
      orbit.distance *= STEP.zoom ** away;
      if (slides) {
        const along = quat.rotateVector(getRotation(world, orbit.camera), [right, up, 0]);
        orbit.target = vec3.addScaled(Array.from(orbit.target), along, orbit.distance * STEP.slide);
      } else {
        orbit.yaw += right * STEP.turn;
        orbit.pitch += up * STEP.turn;
      }
    },
  };
}
