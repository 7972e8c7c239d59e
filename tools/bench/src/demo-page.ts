// The demo game as it is played, with its rewind buffer, and a hero who runs round in a square.
import { feedControl, getGpuDevice, whenDrawn } from 'tickwork';
import { createGame } from '../../../apps/demo/src/game/game.ts';
import { timePlugin } from '../../../apps/demo/src/game/time.ts';

const KEYS = ['KeyW', 'KeyA', 'KeyS', 'KeyD'] as const;
const TICKS_PER_KEY = 30;

const canvas = document.body.appendChild(document.createElement('canvas'));
canvas.style.cssText = 'width:160px;height:100px';
const app = await createGame({ canvas });
const { world } = app;
app.use(timePlugin);
await whenDrawn(app);
let now = 0;

function time(work: () => void): number {
  const held = Math.floor(world.time.tick / TICKS_PER_KEY) % KEYS.length;
  if (world.time.tick % TICKS_PER_KEY === 0) KEYS.forEach((key, index) => feedControl(world, key, index === held));
  const start = performance.now();
  work();
  return performance.now() - start;
}

export function timeTicks(count: number): number[] {
  return Array.from({ length: count }, () => time(app.step));
}

/** Each frame has one tick. The GPU finishes it before the next starts, outside the timing. */
export async function timeFrames(count: number): Promise<number[]> {
  const times: number[] = [];
  while (times.length < count) {
    await new Promise(requestAnimationFrame);
    times.push(time(() => app.frame((now += world.time.step * 1000))));
    await getGpuDevice(world)!.queue.onSubmittedWorkDone();
  }
  return times;
}
