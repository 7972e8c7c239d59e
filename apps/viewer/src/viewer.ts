import {
  createApp,
  getModelInfo,
  getRenderStats,
  screenshot,
  setScreenSize,
  vec3,
  type Model,
  type ModelInfo,
} from 'tickwork';
import { createCameras, type Cameras } from './cameras.ts';
import { CAPACITY } from './capacity.ts';
import { createExhibit, type Exhibit, type Presentation } from './exhibit.ts';
import { drawGrid, drawMarker, originScale } from './origin.ts';
import { chosenIndex, element, fillChoices, formatLength, showInfo } from './page.ts';
import type { Config } from './status.ts';
import { createStudio } from './studio.ts';
import { createTimeline } from './timeline.ts';

export interface Viewer {
  /** With `isUpdate` it is the same model again, and the view, clip and coloration stay. If it rejects, the last model stays. */
  show(model: Model, isUpdate: boolean): Promise<void>;
  configure(config: Config): void;
  moveCamera: Cameras['move'];
  capture(): Promise<Blob>;
}

type Bounds = ModelInfo['bounds'];

/** An edit that changes a model's size by this factor has most likely lost it from the view. */
const REFRAME_FACTOR = 4;

function isResized(before: Bounds, after: Bounds): boolean {
  const [small, large] = [before, after].map(({ min, max }) => vec3.distance(min, max)).sort((a, b) => a - b);
  return large > small * REFRAME_FACTOR;
}

export async function createViewer(onError: (error: unknown) => void): Promise<Viewer> {
  const canvas = element('canvas');
  const app = await createApp({ canvas, capacity: CAPACITY });
  const { world } = app;
  const cameras = createCameras(app);
  const timeline = createTimeline();
  const setStudio = createStudio(world);
  let config: Config = {};
  let exhibit: Exhibit | undefined;
  let bounds: Bounds = { min: [0, 0, 0], max: [0, 0, 0] };
  // A still picture costs nothing: the world ticks only after a change, and is drawn only after that or a gesture.
  let needsTick = true;
  let needsFrame = true;

  const presentation = (): Presentation => ({
    clip: timeline.clip,
    time: timeline.time,
    coloration: chosenIndex(element('coloration')),
    shows: (toggle) => element(toggle).checked,
  });

  function drawOverlays(): void {
    const scale = originScale(bounds, config.origin);
    const origin = element('origin').value;
    element('spacing').textContent = origin === 'grid' ? `${formatLength(scale.spacing)} m squares` : '';
    if (origin === 'grid') drawGrid(world, scale);
    if (origin === 'axes') drawMarker(world, config.origin?.size ?? (vec3.distance(bounds.min, bounds.max) / 4 || 1));
    exhibit?.drawOverlays(presentation());
  }

  function tick(): void {
    needsTick = false;
    needsFrame = true;
    exhibit?.present(presentation());
    app.step();
  }

  function loop(timestamp: number, last: number): void {
    requestAnimationFrame((next) => loop(next, timestamp));
    try {
      if (timeline.advance((timestamp - last) / 1000) || needsTick) tick();
      if (!needsFrame) return;
      needsFrame = false;
      app.frame(timestamp);
      needsFrame = getRenderStats(world).pending > 0;
    } catch (error) {
      onError(error);
    }
  }

  app.clock.paused = true;
  app.addSystem('late', drawOverlays);
  element('frame').addEventListener('click', cameras.frame);
  for (const type of ['input', 'change', 'click']) addEventListener(type, () => (needsTick = true));
  for (const type of ['wheel', 'resize', 'focus']) addEventListener(type, () => (needsFrame = true), true);
  addEventListener('pointermove', ({ buttons }) => (needsFrame ||= buttons > 0), true);
  new ResizeObserver(() => (needsFrame = true)).observe(canvas);
  requestAnimationFrame((timestamp) => loop(timestamp, timestamp));

  return {
    async show(model, isUpdate) {
      const info = await getModelInfo(model);
      const colorations = element('coloration');
      const coloration = isUpdate ? exhibit?.model.colorations[chosenIndex(colorations)] : undefined;
      const restart = !isUpdate || isResized(bounds, info.bounds);
      const next = createExhibit(world, model);
      exhibit?.remove();
      [exhibit, bounds] = [next, info.bounds];
      showInfo(info);
      fillChoices(colorations, 'Default', model.colorations, model.colorations.indexOf(coloration!));
      element('coloration-section').hidden = model.colorations.length === 0;
      timeline.setClips(model.clips, isUpdate);
      tick();
      setScreenSize(world, canvas.clientWidth || 1, canvas.clientHeight || 1);
      cameras.update(exhibit.root, config.cameras ?? [], restart);
    },
    configure(next) {
      const changes = (key: keyof Config): boolean => JSON.stringify(next[key]) !== JSON.stringify(config[key]);
      if (changes('origin')) element('origin').value = next.origin?.show ?? 'grid';
      if (changes('cameras') && exhibit) cameras.update(exhibit.root, next.cameras ?? [], true);
      config = next;
      needsTick = true;
      setStudio(config);
    },
    moveCamera(steps, slides) {
      cameras.move(steps, slides);
      needsFrame = true;
    },
    async capture() {
      if (needsTick) tick();
      return (await screenshot(app)).blob;
    },
  };
}
