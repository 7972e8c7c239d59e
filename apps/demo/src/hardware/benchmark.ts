import {
  attachCanvas,
  boxMesh,
  columns,
  createApp,
  createMaterial,
  defineComponent,
  exact,
  f32,
  addComponent,
  getGpuDevice,
  getRenderStats,
  planeMesh,
  play,
  query,
  random,
  setPosition,
  setTint,
  spawnCamera,
  spawnMesh,
  spawnModel,
  Transform,
  whenDrawn,
  type App,
  type World,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { createRobot } from '../art/robot.ts';
import { median, type Finding } from './report.ts';

const ROBOT_ROWS = 16;
const CUBE_ROWS = 100;
const [WIDTH, HEIGHT] = [1280, 720];

/** Each of the two parts stops after so many milliseconds, or frames, whichever comes first. */
const DURATION = 3000;
const MOST_FRAMES = 300;

/** The height that a cube bobs about. */
const Bobbing = defineComponent('Bobbing', { level: f32() });

function bob(world: World): void {
  const { x, y } = columns(world, Transform);
  const { level } = columns(world, Bobbing);
  for (const cube of query(world, [Bobbing])) y[cube] = level[cube] + exact.sin(world.time.elapsed * 2 + x[cube] / 3);
}

function buildScene(app: App): void {
  const { world } = app;
  const { coral, teal, brass, blue, sand } = PALETTE;
  spawnCamera(world, { position: [0, 5, 24], target: [0, 4, 0] });
  spawnMesh(world, planeMesh({ size: 2000 }), createMaterial({ color: sand, roughness: 1 }));
  const robot = createRobot({ slices: 8 });
  for (let index = 0; index < ROBOT_ROWS ** 2; index++) {
    const walker = spawnModel(world, robot);
    setPosition(world, walker, [
      ((index % ROBOT_ROWS) - ROBOT_ROWS / 2) * 2 + 1,
      0,
      14 - Math.floor(index / ROBOT_ROWS) * 2,
    ]);
    play(world, walker, 'Walk', { time: random(world) });
  }
  const [mesh, material] = [boxMesh({ size: 0.25 }), createMaterial()];
  for (let index = 0; index < CUBE_ROWS ** 2; index++) {
    const cube = spawnMesh(world, mesh, material);
    const row = Math.floor(index / CUBE_ROWS);
    setPosition(world, cube, [((index % CUBE_ROWS) - CUBE_ROWS / 2) * 0.8, 0, -20]);
    addComponent(world, cube, Bobbing, { level: 2 + row * 0.3 });
    setTint(world, cube, [coral, teal, brass, blue][Math.floor(row / 10) % 4]);
  }
  app.addSystem('update', bob);
}

/** Calls `sample` again and again, and gives what it returns, without the first fifth, in which code is still being compiled. */
async function repeat<Sample>(sample: (index: number) => Promise<Sample> | Sample): Promise<Sample[]> {
  const samples: Sample[] = [];
  const end = performance.now() + DURATION;
  while (samples.length < 2 || (samples.length < MOST_FRAMES && performance.now() < end))
    samples.push(await sample(samples.length));
  return samples.slice(Math.ceil(samples.length / 5));
}

/** The mean, since a browser may round each time to a millisecond. */
function describeTimes(times: number[]): string {
  const mean = times.reduce((sum, time) => sum + time) / times.length;
  return `${mean.toFixed(2)} ms (median ${median(times).toFixed(2)}, worst ${Math.max(...times).toFixed(2)}, of ${times.length})`;
}

async function* timeDrawing(app: App, canvas: HTMLCanvasElement): AsyncGenerator<Finding> {
  const { world } = app;
  await attachCanvas(app, canvas, { measureGpuTime: true, pixelRatio: WIDTH / canvas.clientWidth });
  await whenDrawn(app);
  const frames = await repeat(async (index) => {
    await new Promise(requestAnimationFrame);
    app.frame((index * 1000) / 60);
    // A slow GPU would otherwise be left with a queue of frames to draw.
    await getGpuDevice(world)?.queue.onSubmittedWorkDone();
    return getRenderStats(world);
  });
  const gpuTimes = frames.flatMap(({ gpuTime }) => gpuTime ?? []);
  const { triangles, drawCalls, gpuBytes } = getRenderStats(world);
  const load = `${triangles.toLocaleString('en')} triangles in ${drawCalls} draws, ${Math.round(gpuBytes / 2 ** 20)} MiB`;
  yield { name: 'Picture', detail: `${canvas.width}×${canvas.height} with shadows and MSAA; ${load}` };
  yield { name: 'Drawing, on the CPU', detail: describeTimes(frames.map(({ drawTime }) => drawTime)) };
  yield { name: 'Drawing, on the GPU', detail: gpuTimes.length > 0 ? describeTimes(gpuTimes) : 'no timestamp queries' };
}

/** The scene is shown in `stage` while it is drawn. */
export async function* runBenchmark(stage: HTMLElement): AsyncGenerator<Finding> {
  const app = await createApp({ capacity: 32_768 });
  const canvas = document.createElement('canvas');
  canvas.style.aspectRatio = `${WIDTH} / ${HEIGHT}`;
  try {
    app.use(buildScene);
    yield {
      name: 'Scene',
      detail: `${ROBOT_ROWS ** 2} animated robots and ${(CUBE_ROWS ** 2).toLocaleString('en')} moving cubes`,
    };
    const ticks = await repeat(() => {
      const start = performance.now();
      app.step();
      return performance.now() - start;
    });
    yield { name: 'A tick', detail: describeTimes(ticks) };
    if (!(await navigator.gpu?.requestAdapter()))
      return yield { name: 'Drawing', verdict: 'skip', detail: 'no WebGPU' };
    stage.append(canvas);
    yield* timeDrawing(app, canvas);
  } finally {
    app.dispose();
    canvas.remove();
  }
}
