// The page behind `tickwork render`: it draws one picture, and posts it back.
import {
  createApp,
  play,
  screenshot,
  setColoration,
  spawnCamera,
  spawnModel,
  type CameraOptions,
  type PoseOptions,
} from 'tickwork';
import { CAPACITY } from './capacity.ts';
import { fetchModel, request } from './server.ts';
import { listenForWarnings } from './warnings.ts';

interface Job {
  size: [width: number, height: number];
  background: string;
  camera: CameraOptions;
  pose: PoseOptions;
  coloration?: string;
  /** What the command found when it read the model. */
  knownWarnings: string[];
}

async function draw(job: Job): Promise<Blob> {
  const {
    size: [width, height],
    background,
    camera,
    pose,
    coloration,
    knownWarnings,
  } = job;
  if (background !== 'sky' && !isColor(background))
    throw new Error(`--background must be a CSS colour, not "${background}"`);
  const model = await fetchModel();
  // A script's images are first checked here. A file has no more warnings than before, though their words may differ.
  if (model.warnings.length > knownWarnings.length)
    for (const warning of model.warnings) if (!knownWarnings.includes(warning)) console.warn(warning);
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const app = await createApp({ canvas, capacity: CAPACITY, display: { background, pixelRatio: 1 } });
  const root = spawnModel(app.world, model);
  if (pose.clip !== undefined) play(app.world, root, pose.clip, { time: pose.time, speed: 0, loop: 'clamp' });
  if (coloration !== undefined) setColoration(app.world, root, coloration);
  spawnCamera(app.world, camera);
  const picture = await screenshot(app);
  if (picture.width !== width || picture.height !== height)
    throw new Error(`this browser cannot draw ${width}x${height} pixels`);
  return picture.blob;
}

/** A canvas ignores what is not a colour, and unlike `CSS.supports` it also refuses `inherit` and `var()`. */
function isColor(text: string): boolean {
  const context = new OffscreenCanvas(1, 1).getContext('2d')!;
  const [overBlack, overWhite] = ['black', 'white'].map((before) => {
    context.fillStyle = before;
    context.fillStyle = text;
    return context.fillStyle;
  });
  return overBlack === overWhite;
}

function fail(error: unknown): void {
  void fetch('/failure', { method: 'POST', body: error instanceof Error ? error.message : String(error) });
}

addEventListener('error', (event) => fail(event.error ?? event.message));
addEventListener('unhandledrejection', (event) => fail(event.reason));

async function run(): Promise<void> {
  const warnings = new Set<string>();
  listenForWarnings((warning) => warnings.add(warning));
  const picture = await draw(await (await request('/job')).json());
  for (const body of warnings) await request('/warning', { method: 'POST', body });
  await request('/picture', { method: 'POST', body: picture });
}

run().catch(fail);
