import {
  createApp,
  despawn,
  getDisplay,
  getGpuDevice,
  query,
  screenshot,
  setDisplay,
  spawnCamera,
  Transform,
  type App,
  type Screenshot,
  type World,
} from 'tickwork';
import { messageOf, type Finding } from './report.ts';
import { SCENES, VIEW_SIZE } from './scenes.ts';

const SIDE = 96;

/** Milliseconds after which a scene is given up, so that one that hangs does not hold up the report. */
const TIME_LIMIT = 60_000;

/** Says what is wrong with a picture that should be green in the middle, and not in the corner. */
export function findFault({
  width,
  height,
  pixels,
}: Pick<Screenshot, 'width' | 'height' | 'pixels'>): string | undefined {
  const colorAt = (x: number, y: number): number[] => [
    ...pixels.subarray((y * width + x) * 4, (y * width + x) * 4 + 3),
  ];
  const isGreen = ([red, green, blue]: number[]): boolean => green > 90 && green > 1.15 * Math.max(red, blue);
  const [middle, corner] = [colorAt(width >> 1, height >> 1), colorAt(1, 1)];
  if (!isGreen(middle)) return `the middle is (${middle.join(', ')}), not green`;
  return isGreen(corner) ? `the corner is green, (${corner.join(', ')})` : undefined;
}

/** An app that draws the scenes one after another, and what its GPU device has complained of. */
interface Studio {
  app: App;
  errors: string[];
  clear(): void;
}

async function openStudio(): Promise<Studio> {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIDE, height: SIDE });
  const app = await createApp({ canvas, capacity: 1024, display: { background: '#1c2238', shadows: false } });
  const { world } = app;
  const settings = getDisplay(world);
  const errors: string[] = [];
  getGpuDevice(world)?.addEventListener('uncapturederror', ({ error }) => errors.push(error.message));
  function clear(): void {
    for (const entity of query(world, [Transform])) despawn(world, entity);
    setDisplay(world, settings);
    spawnCamera(world, { position: [0, 0, 10], height: VIEW_SIZE, far: 30 });
  }
  return { app, errors, clear };
}

async function drawScene(
  { app, errors, clear }: Studio,
  name: string,
  build: (world: World) => unknown,
): Promise<Finding> {
  clear();
  await build(app.world);
  app.step();
  const shot = await screenshot(app);
  const picture = new ImageData(new Uint8ClampedArray(shot.pixels), shot.width, shot.height);
  const fault = errors[0] ?? findFault(shot);
  return { name, picture, verdict: fault ? 'fail' : 'pass', detail: fault };
}

function withTimeLimit<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`nothing was drawn in ${TIME_LIMIT / 1000} s`)), TIME_LIMIT);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export async function* checkPipelines(): AsyncGenerator<Finding> {
  let studio: Studio | undefined;
  for (const [name, build] of Object.entries(SCENES)) {
    studio ??= await openStudio();
    const finding = await withTimeLimit(drawScene(studio, name, build)).catch((error: unknown): Finding => ({
      name,
      verdict: 'fail',
      detail: messageOf(error),
    }));
    if (finding.verdict === 'fail') {
      // One fault must not spoil the scenes after it.
      studio.app.dispose();
      studio = undefined;
    }
    yield finding;
  }
  studio?.app.dispose();
}
